"""What Torsor holds, what it sent and what the LMS has; and what an instructor can do about it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from courses.models import Enrolment
from lms.faults import explain
from lms.grades import outbox, reading
from lms.grades.sending import SPACING
from lms.models import Column, Context, Delivery, Result

ACTIONS = ("resend", "resend_all", "read", "clear", "disconnect")
_ROUNDING = 0.00501  # an LMS may keep only two decimals


class State(models.TextChoices):
    """The gravest first."""

    LEFT_OVER = "left_over", _("Old grade in the LMS")
    DIFFERS = "differs", _("Different in the LMS")
    REFUSED = "refused", _("Refused")
    ONLY_THERE = "only_there", _("Only in the LMS")
    PENDING = "pending", _("Pending")
    HELD = "held", _("Waiting for marks to be released")
    SENT = "sent", _("Sent, not read back")
    SAME = "same", _("The same in the LMS")


@dataclass(frozen=True)
class Line:
    column: Column
    student: Enrolment
    score: float | None
    points: float
    delivery: Delivery | None
    result: Result | None
    state: State

    @property
    def sent(self) -> float | None:
        return self.delivery.sent if self.delivery else None

    @property
    def reason(self) -> str:
        if self.state == State.PENDING:
            return self.column.reason
        return self.delivery.reason if self.delivery and self.state == State.REFUSED else ""


@dataclass(frozen=True)
class Comparison:
    column: Column
    lines: list[Line]

    @property
    def counts(self) -> Counter[str]:
        return Counter(line.state.value for line in self.lines)

    @property
    def unread(self) -> str:
        """Why the LMS's grades could not be read."""
        return explain(*self.column.read_fault) if self.column.read_fault else ""


def compare(context: Context, **which: object) -> list[Comparison]:
    """Grades that were read long ago are asked for again."""
    students = list(context.course.students())
    columns = context.columns.filter(**which).order_by("assignment__created", "id")
    found = []
    for column in columns.select_related("assignment"):
        if not column.read_at or column.read_at < timezone.now() - reading.FRESH_FOR:
            reading.request(column)
        found.append(Comparison(column, list(_lines(column, students))))
    return found


def act(column: Column, action: str) -> None:
    """`action` is one of ACTIONS."""
    if action == "disconnect":
        column.delete()
    elif action == "read":
        reading.request(column)
    elif action == "clear":
        outbox.clear(column)
    elif action == "resend_all":
        outbox.resend(column, column.deliveries.values_list("enrolment", flat=True))
    else:
        lines = _lines(column, list(column.context.course.students()))
        outbox.resend(column, [line.student.id for line in lines if line.state == State.DIFFERS])


def _lines(column: Column, students: Sequence[Enrolment]) -> Iterator[Line]:
    """Of each student with a score on either side."""
    points = column.assignment.points
    scores = dict(column.assignment.sittings.values_list("enrolment", "score")) if points else {}
    deliveries = {each.enrolment_id: each for each in column.deliveries.all()}
    results = {} if column.read_fault else {r.enrolment_id: r for r in column.results.all()}
    for student in students:
        score, delivery = scores.get(student.id), deliveries.get(student.id)
        result = results.get(student.id)
        if delivery is None:
            if score is None and result is None:
                continue
            state = State.ONLY_THERE if score is None else State.PENDING
        elif (delivery.stale or delivery.fault == "withdrawn") and not delivery.erase:
            state = State.LEFT_OVER
        elif delivery.status != Delivery.Status.SENT or not _read_since(column, delivery):
            state = State(delivery.status)
        else:
            state = State.SAME if _agree(score, points, result) else State.DIFFERS
        yield Line(column, student, score, points, delivery, result, state)


def _read_since(column: Column, delivery: Delivery) -> bool:
    posted = delivery.free - SPACING
    return bool(column.read_at and column.read_at >= posted and not column.read_fault)


def _agree(score: float | None, points: float, result: Result | None) -> bool:
    """The LMS rescales a score to its column."""
    if score is None or result is None or not points:
        return False
    return abs(score / points * result.maximum - result.score) <= _ROUNDING
