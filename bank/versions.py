"""Stores verified templates as versions."""

import hashlib

from django.contrib.auth.models import User
from django.db import transaction

from bank.format.source import Source
from bank.models import Problem, Version
from bank.template import Template, builtin_files
from bank.variants.derived import derived_to_json
from solver.errors import TorsorError
from solver.steps.derivation import formulas_to_json


def digest(source: Source) -> str:
    return hashlib.sha256(source.text.encode()).hexdigest()


@transaction.atomic
def add_version(template: Template, author: User | None = None) -> Version:
    """Make the template its problem's current version, unless it is that already.

    With no author it comes from whoever runs the server, and everybody sees it.
    """
    Problem.objects.get_or_create(slug=template.spec.id, defaults={"owner": author})
    problem = Problem.objects.select_for_update().get(slug=template.spec.id)
    if problem.owner != author:
        with template.source.errors():
            raise TorsorError(f"The id '{problem}' is taken. Choose another.", ("id",))
    latest = problem.current
    derived = derived_to_json(template)
    if latest and latest.digest == digest(template.source) and (latest.derived or not derived):
        return latest
    problem.current = Version.objects.create(
        problem=problem,
        number=latest.number + 1 if latest else 1,
        source=template.source.text,
        digest=digest(template.source),
        derivation=formulas_to_json(template.derivation),
        derived=derived,
    )
    problem.save()
    return problem.version


def unpublished_builtins() -> list[Source]:
    """One that was ever published is left alone, so a local correction outlives a restart."""
    published = set(Version.objects.values_list("digest", flat=True))
    sources = (Source(path.read_text("utf-8"), path.name) for path in builtin_files().values())
    return [source for source in sources if digest(source) not in published]
