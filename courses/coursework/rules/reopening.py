"""Giving time again to students who have been shown how they did."""

from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import ngettext

from courses.coursework.rules import timing
from courses.models import Assignment, Enrolment, Release, Role, Sitting
from solver.errors import Refused


class WouldReopen(Refused):
    def __init__(self, students: list[Enrolment]) -> None:
        message = ngettext(
            "This reopens the work of %(count)d student to whom keys or marks have been released.",
            "This reopens the work of %(count)d students to whom keys or marks have been released.",
            len(students),
        )
        super().__init__(message % {"count": len(students)}, "would_reopen")
        self.students = students


def knows_results(sitting: Sitting, closed: bool | None = None) -> bool:
    """Its student has had keys, or marks that waited for the end."""
    assignment, shown = sitting.assignment, timing.released(sitting, closed)
    waited = shown.marks and assignment.marks != Release.AT_ONCE
    known = bool(sitting.keys_shown) or shown.solutions or waited
    return known and assignment.kind != Assignment.Kind.PRACTICE


@contextmanager
def reopening(assignment_id: UUID, allowed: bool, **only: UUID) -> Iterator[list[Enrolment]]:
    """Around a change of times. Afterwards the list has those who know results and may work again.

    Unless that is `allowed`, the change is undone.
    """
    affected: list[Enrolment] = []
    with transaction.atomic():
        running = Q(finished=None, ends__isnull=False, ends__gt=timezone.now())
        assignment, sittings = _load(assignment_id, Q(**only) & ~running)
        closed = timing.closed_for_everyone(assignment)
        sat = (
            assignment.sittings.filter(enrolment__role=Role.STUDENT).exclude(started=None).exists()
        )
        knowing = {s.id for s in sittings if sat and timing.is_over(s) and knows_results(s, closed)}
        yield affected
        after = _load(assignment_id, Q(**only))[1] if knowing else []
        affected += [
            s.enrolment for s in after if s.enrolment and s.id in knowing and not timing.is_over(s)
        ]
        if affected and not allowed:
            raise WouldReopen(affected)


def _load(assignment_id: UUID, which: Q) -> tuple[Assignment, list[Sitting]]:
    assignment = Assignment.objects.get(id=assignment_id)
    found = assignment.sittings.filter(which, enrolment__role=Role.STUDENT, enrolment__active=True)
    return assignment, list(found.select_related("enrolment").order_by("enrolment"))
