"""Puts scores into the outbox, and finds those that have become sendable."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid4

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from courses.coursework.rules import secrecy, timing
from courses.models import Assignment, Enrolment, Release, Role, Sitting
from lms.models import Column, Context, Delivery
from solver import sql

Status = Delivery.Status

_FIRST_REVIEW = timedelta(minutes=1)
_LATER_REVIEWS = timedelta(days=1)


def on_scores_changed(sittings: list[Sitting], **_: Any) -> None:
    """Inside the transaction of the change. With no LMS it costs one look at an index."""
    students: dict[UUID, list[UUID | None]] = defaultdict(list)
    for sitting in sittings:
        students[sitting.assignment_id].append(sitting.enrolment_id)
    for assignment, enrolments in students.items():
        if not _has_column(assignment):
            continue
        for column in Column.objects.filter(assignment=assignment).select_related("assignment"):
            put(column, enrolments)
            if column.assignment.kind == Assignment.Kind.PAPER:
                review(column)  # the paper may have been taken from another student


def _has_column(assignment: UUID) -> bool:
    """In SQL: a queryset takes 3.3-21 times as long, which would add 6-11 % to an answer."""
    return bool(sql.run("SELECT 1 FROM lms_column WHERE assignment_id = %s", assignment.hex))


def on_rules_changed(assignment: Assignment, **_: Any) -> None:
    """Marks may have been hidden again. `release` lets through those that still show."""
    pending = Delivery.objects.filter(column__assignment=assignment, status=Status.PENDING)
    _move(pending, Status.HELD)


def put(column: Column, enrolments: Iterable[Any]) -> None:
    """Staff who try an assignment out have no grade in the LMS."""
    students = Enrolment.objects.filter(id__in=enrolments, role=Role.STUDENT).order_by("id")
    shown = column.assignment.published and column.assignment.marks == Release.AT_ONCE
    status = Status.PENDING if shown else Status.HELD
    Delivery.objects.bulk_create(
        [
            Delivery(column=column, enrolment_id=student, status=status)
            for student in students.values_list("id", flat=True)
        ],
        update_conflicts=True,
        unique_fields=["column", "enrolment"],
        update_fields=["status", "change", "fault", "detail", "erase"],
    )


@transaction.atomic
def connect(
    context: Context, assignment: Assignment, url: str = "", awaited: bool = False
) -> Column:
    """Send its scores, past and future, to this line item or to one that is yet to be found."""
    Context.objects.select_for_update().get(id=context.id)
    own = context.columns.filter(assignment=assignment)
    if column := (own.filter(url=url) if url else own).first():
        if not column.url and column.awaited != awaited:
            own.filter(url="").update(awaited=awaited, failures=0, resume=timezone.now())
        return column
    left: list[Delivery] = []
    if url:
        former = context.columns.filter(url=url)  # its activity used to open another assignment
        left = list(Delivery.objects.filter(column__in=former).exclude(tried=None))
        former.delete()
        own.filter(url="").delete()
    review = timezone.now() + _FIRST_REVIEW
    column = context.columns.create(assignment=assignment, url=url, review=review, awaited=awaited)
    for delivery in left:
        delivery.column, delivery.stale = column, True
    Delivery.objects.bulk_create(left)
    scored = _scored(column).values_list("enrolment", flat=True)
    put(column, [*scored, *(delivery.enrolment_id for delivery in left)])
    return column


def retry(member: Enrolment, assignment: Assignment | None = None) -> None:
    """Whatever made the LMS refuse their scores may have passed."""
    refused = Delivery.objects.filter(enrolment=member, status=Status.REFUSED)
    own = refused.filter(column__assignment=assignment) if assignment else refused
    own.update(status=Status.PENDING)


LEFT_OVER = Q(stale=True) | Q(fault="withdrawn")


def clear(column: Column) -> None:
    """Erase the grades in the LMS that no score of this assignment stands behind."""
    Column.objects.filter(id=column.id).update(failures=0, resume=timezone.now())
    column.deliveries.filter(LEFT_OVER).update(erase=True, status=Status.PENDING, change=uuid4())


@transaction.atomic
def resend(column: Column, also: Iterable[UUID] = ()) -> None:
    """Try what is pending or was refused without more delay, and `also` these students' scores."""
    Column.objects.filter(id=column.id).update(failures=0, resume=timezone.now())
    refused = column.deliveries.filter(status=Status.REFUSED).values_list("enrolment", flat=True)
    put(column, [*refused, *also])
    review(column)


def review(column: Column) -> None:
    """Catch what no signal told of, like a score committed just as the column was connected."""
    sent = column.deliveries.filter(status=Status.SENT)
    same = _scored(column).filter(enrolment=OuterRef("enrolment"), score=OuterRef("sent"))
    known = column.deliveries.filter(enrolment=OuterRef("enrolment"))
    missing = _scored(column).exclude(Exists(known)).values_list("enrolment", flat=True)
    put(column, [*missing, *sent.exclude(Exists(same)).values_list("enrolment", flat=True)])


def review_due() -> None:
    now = timezone.now()
    due = Column.objects.filter(review__lte=now)
    for column in due.select_related("assignment")[:20]:
        with transaction.atomic():
            if due.filter(id=column.id).update(review=now + _LATER_REVIEWS):
                review(column)


def release() -> None:
    """Marks are also released by the clock, and by handing in, and neither sends a signal."""
    held = Delivery.objects.filter(status=Status.HELD)
    assignments = Assignment.objects.filter(id__in=held.values("column__assignment"))
    for assignment in assignments.filter(published=True).exclude(marks=Release.WITHHELD):
        closed = timing.closed_for_everyone(assignment)
        if assignment.marks == Release.CLOSED and not closed:
            continue
        own = held.filter(column__assignment=assignment)
        sittings = assignment.sittings.filter(enrolment__in=own.values("enrolment"))
        hidden = [
            sitting.enrolment_id
            for sitting in sittings.select_related("enrolment")
            if not secrecy.released(sitting, closed).marks
        ]
        if (shown := own.exclude(enrolment__in=hidden)).exists():
            _move(shown, Status.PENDING)


def _scored(column: Column) -> QuerySet[Sitting]:
    return Sitting.objects.filter(
        assignment=column.assignment_id, enrolment__role=Role.STUDENT, score__isnull=False
    )


@transaction.atomic
def _move(deliveries: QuerySet[Delivery], status: str) -> None:
    """Waiting for a row that a regrade holds could deadlock; the next sweep sees to that one."""
    free = deliveries.select_for_update(skip_locked=True, of=["self"]).values_list("id", flat=True)
    Delivery.objects.filter(id__in=list(free)).update(status=status)
