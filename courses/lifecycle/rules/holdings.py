"""Finds all that a course, a person or an assignment holds, by following foreign keys.

A model that leads to a course says in its attribute `holding` which of three things it is:

- "setup" is copied, with every field but those in its `not_copied`;
- "personal" is about one student, so it is exported and erased with them;
- "record" is about this year's course, and nobody in particular.

`_DECLARED` says it for those without the attribute. All of them are deleted with the course.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, reduce
from operator import or_
from typing import Any

from django.apps import apps
from django.db import models

from courses.models import Enrolment

Table = type[models.Model]
Rows = models.QuerySet[Any]

SETUP, PERSONAL, RECORD = "setup", "personal", "record"

_DECLARED = {
    SETUP: "courses.Course courses.Assignment courses.Item",
    PERSONAL: "courses.Enrolment courses.Sitting courses.Attempt courses.Submission "
    "courses.AuditEntry lms.Delivery",
    RECORD: "courses.Regrade lms.Context lms.Link lms.Column api.ApiToken",
}


def holding(table: Table) -> str | None:
    listed = (kind for kind, labels in _DECLARED.items() if table._meta.label in labels.split())
    return getattr(table, "holding", None) or next(listed, None)


@cache
def paths(root: Table) -> dict[Table, list[str]]:
    """Each table that belongs to `root`, after those it belongs to, with its lookups of `root`."""
    found = defaultdict(list)
    for table, path in _walk((root,), "pk"):
        found[table].append(path)
    return dict(sorted(found.items(), key=lambda each: max(p.count("__") for p in each[1])))


def _walk(trail: tuple[Table, ...], path: str) -> Iterator[tuple[Table, str]]:
    yield trail[-1], path
    for table in apps.get_models():
        for link in links(table):
            if link.related_model is trail[-1] and table not in trail and _owned(link):
                yield from _walk((*trail, table), f"{link.name}__{path}")


def links(table: Table) -> list[Any]:
    return [field for field in table._meta.concrete_fields if field.is_relation]


def _owned(link: Any) -> bool:
    """A link that may be cut only mentions its target, unless it ties personal data to work."""
    if link.remote_field.on_delete is not models.SET_NULL:
        return True
    target = link.related_model
    return target is not Enrolment and holding(link.model) == holding(target) == PERSONAL


def held_by(root: models.Model) -> dict[Table, Rows]:
    """Itself first."""
    return {
        table: table._base_manager.filter(reduce(or_, (models.Q((p, root.pk)) for p in lookups)))
        for table, lookups in paths(type(root)).items()
    }


def destroy(root: models.Model) -> None:
    """From the leaves up, since work is protected from going by accident."""
    for rows in reversed(held_by(root).values()):
        rows.delete()
