"""Drafts on their way to being published, and private copies of problems."""

import re
from itertools import count
from pathlib import Path

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from bank.format.source import Source
from bank.models import Draft, Problem, Version
from bank.template import Template
from bank.variants.derived import with_stored_steps
from bank.versions import add_version
from solver import jobs
from solver.models import Job
from solver.publishing import as_stored

VERIFIED_VARIANTS = 200

NAME = "template"
"""What stands for the file's name in a draft's errors."""

_STARTER = Path(__file__).with_name("starter.yaml")
_ID = re.compile(r"^id:[ \t]*['\"]?([\w-]*).*$", re.MULTILINE)


def new_draft(author: User, text: str | None = None) -> Draft:
    text = _under_free_id(_STARTER.read_text("utf-8"), "my-problem") if text is None else text
    return Draft.objects.create(owner=author, text=text)


def draft_from(problem: Problem, author: User) -> Draft:
    """One's own problem is edited; anybody else's is copied under a new id."""
    text = problem.version.source
    if problem.owner_id != author.id:
        text = _under_free_id(text, f"{problem.slug[:70]}-copy")
    return new_draft(author, text)


def private_copy(version: Version, author: User) -> Version:
    """Published at once under a new id, since the original was verified and solved."""
    text = _under_free_id(version.source, f"{version.problem.slug[:70]}-copy")
    with as_stored():
        template = Template(Source(text, NAME), version.template.derivation)
        with_stored_steps(template, version.derived)
    return add_version(template, author)


def _under_free_id(text: str, stem: str) -> str:
    taken = set(Problem.objects.filter(slug__startswith=stem).values_list("slug", flat=True))
    slug = next(s for n in count(1) if (s := stem if n == 1 else f"{stem}-{n}") not in taken)
    return _ID.sub(f"id: {slug}", text, count=1)


def id_of(draft: Draft) -> str:
    """As far as it can be told from a text that may not load."""
    match = _ID.search(draft.text)
    return match[1][:80] if match else ""


@transaction.atomic
def save(draft: Draft, text: str, locale: str, action: str | None = None) -> None:
    """Keep the text, whatever is wrong with it, and have a worker preview it.

    The `action` "publish" has it published instead, and "derive" has its steps written into it.
    """
    draft.text = text.replace("\r\n", "\n").replace("\0", "")
    previews = Job.objects.filter(kind="preview_draft", arguments__draft=str(draft.id))
    previews.exclude(status=Job.Status.RUNNING).delete()
    arguments = {"draft": str(draft.id), "name": NAME, "text": draft.text, "locale": locale}
    kind = "publish" if action == "publish" else "preview_draft"
    draft.job = jobs.enqueue(kind, arguments | {"derive": action == "derive"}, owner=draft.owner)
    draft.updated = timezone.now()
    draft.save()


def rewrite(draft_id: str, before: str, after: str) -> None:
    """Unless its author has typed something else meanwhile."""
    Draft.objects.filter(id=draft_id, text=before).update(text=after, updated=timezone.now())


def request_publication(
    source: Source,
    owner: User | None = None,
    variants: int = VERIFIED_VARIANTS,
    warning: str | None = None,
) -> Job:
    """A `warning` about how the file was read joins those of the result."""
    arguments = {"name": source.name, "text": source.text, "variants": variants, "warning": warning}
    return jobs.enqueue("publish", arguments, owner=owner)
