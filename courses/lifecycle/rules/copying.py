"""Copying a course or an assignment: all its set-up, and none of its people or their work."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from graphlib import TopologicalSorter
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import models, transaction
from django.utils.translation import gettext as _

from courses import audit
from courses.archive import require_open
from courses.lifecycle.rules.holdings import SETUP, Table, held_by, holding, links, paths
from courses.models import Assignment, Course, Origin, Role
from courses.people.rules.enrolments import enrol
from solver.errors import TorsorError
from solver.models import Job

MAX_SHIFT = 3660  # days
YEAR = 364  # days: whole weeks, so that a Monday's deadline stays on a Monday

_NOT_COPIED: dict[Table, set[str]] = {
    Course: {"join_code", "archived"},
    # With last year's seed, this year's class would get last year's values.
    Assignment: {"published", "drawn", "seed", "extensions"},
}


@transaction.atomic
def copy_course(course: Course, actor: User, name: str, shift_days: int = 0) -> Course:
    """Its assignments are drafts, and `actor` is its only member."""
    copier = _Copier(course, None, shift_days)
    new: Course = copier.copy(course, name=name, copied_from_id=course.id)
    audit.record(new, actor, "course_copied", name=course.name)
    enrol(new, actor, actor, role=Role.INSTRUCTOR)
    return new


@transaction.atomic
def copy_assignment(
    assignment: Assignment,
    actor: User,
    course: Course | None = None,
    title: str = "",
    shift_days: int = 0,
) -> Assignment:
    """A draft in `course`, which by default is its own."""
    source = assignment.course
    course = course or source
    require_open(course)
    if not course.enrolments.filter(user=actor, role=Role.INSTRUCTOR, active=True).exists():
        raise TorsorError(_("Choose a course in which you are an instructor."))
    usual = _("%(title)s (copy)") % {"title": assignment.title[:180]}
    title = title or (usual if course == source else assignment.title)
    new: Assignment = _Copier(source, course, shift_days).copy(assignment, title=title)
    return new


def counterpart(course: Course, assignment_id: UUID) -> Assignment | None:
    """The course's own copy of another course's assignment, however many years lie between."""
    origins = Origin.objects.filter(assignment__course=course).select_related("assignment")
    found = (o for o in origins.order_by("id") if str(assignment_id) in o.forebears)
    return next((origin.assignment for origin in found), None)


def teaching(user: User) -> "models.QuerySet[Course]":
    """Where they may put a copy."""
    own = user.enrolments.filter(role=Role.INSTRUCTOR, active=True)
    return Course.objects.filter(id__in=own.values("course"), archived=False)


class _Copier:
    """With no `target`, the course itself is copied."""

    def __init__(self, source: Course, target: Course | None, days: int) -> None:
        if abs(days) > MAX_SHIFT:
            raise TorsorError(_("Dates can move by %(most)d days at most.") % {"most": MAX_SHIFT})
        self.zones, self.shift = (source.zone, (target or source).zone), timedelta(days)
        self.beside = source == target
        self.copies: dict[Table, dict[Any, Any]] = defaultdict(dict)  # new keys, by the old
        if target:
            self.copies[Course][source.id] = target.id

    def copy(self, root: models.Model, **changes: Any) -> Any:
        held = {table: rows for table, rows in held_by(root).items() if holding(table) == SETUP}
        needs = {t: {link.related_model for link in links(t)} & (held.keys() - {t}) for t in held}
        pairs = []
        for table in TopologicalSorter(needs).static_order():
            for row in held[table]:
                own = changes if row == root else {}
                new = table(**self._values(row) | own)
                new.clean_fields(exclude={f.name for f in table._meta.fields} - own.keys())
                new.save()
                self.copies[table][row.pk] = new.pk
                pairs.append((row, new))
        for row, new in pairs:
            for field in _copied(row._meta.many_to_many):
                keys = getattr(row, field.name).values_list("pk", flat=True)
                getattr(new, field.name).set({self._linked(field, key) for key in keys} - {None})
        self._remember()
        return type(root)._base_manager.get(pk=self.copies[type(root)][root.pk])

    def _remember(self) -> None:
        copies = self.copies[Assignment]
        earlier = {
            o.assignment_id: o.forebears for o in Origin.objects.filter(assignment__in=copies)
        }
        for old, new in copies.items():
            forebears = [] if self.beside else [str(old), *earlier.get(old, [])]
            Origin.objects.create(assignment_id=new, source=old, forebears=forebears)

    def _values(self, row: models.Model) -> dict[str, Any]:
        values = {}
        for field in _copied(row._meta.concrete_fields):
            value = getattr(row, field.attname)
            values[field.attname] = (
                self._linked(field, value) if field.is_relation else self._moved(value)
            )
        return values

    def _linked(self, field: Any, key: Any) -> Any:
        """A link leads to the copy of its target, and never into another course."""
        table = field.related_model
        if key in self.copies[table]:
            return self.copies[table][key]
        if table in paths(Course):
            return key if self.beside and holding(table) == SETUP else None
        return None if table is Job else key

    def _moved(self, value: Any) -> Any:
        """By the clock on the wall: 23:59 stays 23:59 across a change to summer time."""
        if isinstance(value, dict):
            return {key: self._moved(each) for key, each in value.items()}
        try:
            if isinstance(value, datetime):
                local = value.astimezone(self.zones[0])
                local = local + self.shift if self.shift else local
                return local.replace(tzinfo=self.zones[1]).astimezone(UTC)
            return value + self.shift if isinstance(value, date) else value
        except OverflowError:
            raise TorsorError(_("A date would move beyond the calendar.")) from None


def _copied(fields: Any) -> Iterator[Any]:
    for field in fields:
        fresh = {*_NOT_COPIED.get(field.model, ()), *getattr(field.model, "not_copied", ())}
        own_key = field.primary_key and not field.is_relation
        if not own_key and field.name not in {"created", *fresh}:
            yield field
