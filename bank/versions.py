"""Stores verified templates as versions."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from bank.builtin import algebra_of
from bank.format.source import Source, digest_of
from bank.models import Problem, Version
from bank.template import Template, builtin_files
from solver.errors import TorsorError


def add_version(template: Template, author: User | None = None) -> Version:
    """Make the template its problem's current version, unless it is that already.

    With no author it comes from whoever runs the server, and everybody sees it.
    """
    return add_solved(template.spec.id, template.source, algebra_of(template), author)


@transaction.atomic
def add_solved(
    slug: str, source: Source, algebra: dict[str, Any], author: User | None = None
) -> Version:
    Problem.objects.get_or_create(slug=slug, defaults={"owner": author})
    problem = Problem.objects.select_for_update().get(slug=slug)
    if problem.owner != author:
        with source.errors():
            raise TorsorError(f"The id '{problem}' is taken. Choose another.", ("id",))
    latest = problem.current
    if latest and latest.digest == source.digest and (latest.derived or not algebra["derived"]):
        return latest
    problem.current = Version.objects.create(
        problem=problem, number=latest.number + 1 if latest else 1, source=source.text, **algebra
    )
    problem.save()
    return problem.version


def unpublished_builtins() -> dict[str, Source]:
    """One that was ever published is left alone, so a local correction outlives a restart."""
    texts = {problem: path.read_text("utf-8") for problem, path in builtin_files().items()}
    known = set(Version.objects.filter(problem__slug__in=texts).values_list("digest", flat=True))
    return {
        problem: Source(text, f"{problem}.yaml")
        for problem, text in texts.items()
        if digest_of(text) not in known
    }
