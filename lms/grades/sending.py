"""Takes scores from the outbox to the LMS. No transaction is open while it waits for a reply."""

import math
import time
from contextlib import suppress
from datetime import datetime, timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import F, Max, Q, QuerySet
from django.utils import timezone
from pylti1p3.lineitem import LineItem

from courses.coursework.rules import secrecy
from courses.lifecycle.rules.copying import counterpart
from courses.models import Assignment, Sitting, Submission
from lms.faults import Fault
from lms.grades import outbox, reading
from lms.models import Column, Context, Delivery, Platform
from lms.protocol.services import Connector, Gradebook, erased, graded
from solver import jobs
from solver.models import Job

Status = Delivery.Status

SPACING = timedelta(seconds=1)  # Moodle compares timestamps in whole seconds
LEASE = timedelta(minutes=5)  # after which the worker that took a score is thought dead
FIRST_WAIT, LONGEST_WAIT = timedelta(seconds=5), timedelta(minutes=15)
_FINAL = ("refused", "stranger", "withdrawn")  # any other fault is the whole column's, and passes
_SECONDS_A_JOB = 30  # then other jobs get their turn


def line_item(assignment: Assignment) -> LineItem:
    """A draft may have no points yet. The LMS rescales scores to its column."""
    item = LineItem().set_label(assignment.title[:100]).set_resource_id(str(assignment.id))
    return item.set_score_maximum(assignment.points or 100)


def _due() -> QuerySet[Delivery]:
    now = timezone.now()
    return Delivery.objects.filter(
        status=Status.PENDING,
        free__lte=now,
        column__resume__lte=now,
        column__context__platform__active=True,
    )


def start_jobs() -> None:
    """One at a time for each platform that has scores to send, or grades to read."""
    platforms = Platform.objects.filter(
        Q(id__in=_due().values("column__context__platform"))
        | Q(id__in=reading.due().values("context__platform"))
    )
    for platform in platforms.exclude(sender__status__in=Job.ACTIVE):
        with transaction.atomic():
            own = Platform.objects.filter(id=platform.id)
            if own.select_for_update().get().sender_id == platform.sender_id:
                own.update(sender=jobs.enqueue("send_scores", {"platform": str(platform.id)}))
                Job.objects.filter(id__in=[platform.sender_id]).delete()


def send_due(platform: Platform) -> None:
    """Scores, and then the readings that are due.

    The longest untried goes first, so that a score which always fails holds up no other.
    """
    stop = time.monotonic() + _SECONDS_A_JOB
    with Connector(platform) as connector:
        while time.monotonic() < stop:
            due = _due().filter(column__context__platform=platform)
            due = due.select_related("column__context", "column__assignment")
            delivery = due.order_by("column__failures", F("tried").asc(nulls_first=True)).first()
            if delivery:
                _attempt(delivery, connector)
            elif column := reading.due().filter(context__platform=platform).first():
                reading.read(column, connector)
            else:
                return


def _attempt(delivery: Delivery, connector: Connector) -> None:
    row, lease = Delivery.objects.filter(id=delivery.id), timezone.now() + LEASE
    if not row.filter(free=delivery.free, change=delivery.change).update(free=lease):
        return
    row, column = row.filter(free=lease), Column.objects.filter(id=delivery.column_id)
    try:
        status, fault, detail = _deliver(delivery, row, connector), "", ""
    except Fault as error:
        status, fault, detail = Status.REFUSED, error.code, error.detail
    with transaction.atomic():
        if fault and fault not in _FINAL:
            failures = delivery.column.failures
            resume = timezone.now() + min(FIRST_WAIT * 2 ** min(failures, 20), LONGEST_WAIT)
            column.update(failures=failures + 1, resume=resume, fault=fault, detail=detail)
        else:
            column.exclude(fault="").update(failures=0, fault="", detail="")
            # If the score has changed meanwhile, the row stays in the outbox.
            row.filter(change=delivery.change).update(status=status, fault=fault, detail=detail)
        row.update(free=timezone.now() + SPACING)


def _deliver(delivery: Delivery, row: QuerySet[Delivery], connector: Connector) -> str:
    column = delivery.column
    sitting = (
        Sitting.objects.select_related("assignment", "enrolment")
        .filter(assignment=column.assignment_id, enrolment=delivery.enrolment_id)
        .first()
    )
    person = connector.platform.people.filter(user__enrolments=delivery.enrolment_id).first()
    points = sitting.assignment.points if sitting else 0
    if sitting is None or sitting.score is None or not points:  # every problem may be dropped
        if delivery.tried and person and not _cleared(delivery, row, connector, person.sub):
            raise Fault("withdrawn")
        column.results.filter(enrolment=delivery.enrolment_id).delete()
        row.filter(change=delivery.change).delete()
        return Status.HELD
    if not secrecy.released(sitting).marks:
        if delivery.erase and person and _cleared(delivery, row, connector, person.sub):
            row.update(stale=False)
        return Status.HELD
    if person is None:
        raise Fault("stranger")
    gradebook = Gradebook(connector, column.context)
    if not column.url:
        _locate(column, gradebook)
        return Status.PENDING
    _fit(column, gradebook, points)

    first = delivery.sent is None
    if first and delivery.tried:  # an earlier one may have arrived, and its reply been lost
        first = _stored(gradebook, column, person.sub) is None
    if not (at := _stamp(delivery, row)):
        return Status.PENDING
    answered = Submission.objects.filter(attempt__sitting=sitting).aggregate(last=Max("created"))
    submitted = answered["last"] or sitting.finished or at
    grade = graded(person.sub, sitting.score, points, at=at, submitted=submitted, first=first)
    try:
        gradebook.post(column.url, grade)
    except Fault as error:
        stored = _stored(gradebook, column, person.sub) if error.code == "refused" else None
        if stored is None or not math.isclose(stored, sitting.score / points, abs_tol=1e-5):
            raise
    row.update(sent=sitting.score, stale=False, erase=False)
    reading.request(column, reading.AFTER_SENDING)
    return Status.SENT


def _fit(column: Column, gradebook: Gradebook, points: float) -> None:
    """The column's maximum follows a dropped problem, before any score is sent on the new one."""
    whole = round(sum(item.points for item in column.assignment.items.all()), 6)
    if (column.maximum or whole) == points:
        return
    try:
        gradebook.resize(column.url, {column.maximum or whole, whole}, points)
    except Fault as error:  # if it may not be changed, the LMS rescales the scores to it
        if error.code not in ("refused", "unauthorised", "unreadable"):
            raise
    Column.objects.filter(id=column.id).update(maximum=points)


def _stamp(delivery: Delivery, row: QuerySet[Delivery]) -> datetime | None:
    """The timestamp of the next post. None if the lease ran out, and another worker has the row."""
    now = timezone.now()
    at = max(now, delivery.tried + SPACING) if delivery.tried else now
    return at if row.update(tried=at) else None


def _cleared(delivery: Delivery, row: QuerySet[Delivery], connector: Connector, sub: str) -> bool:
    """Whether the LMS is now without a grade. It is erased only if an instructor has asked."""
    gradebook, url = Gradebook(connector, delivery.column.context), delivery.column.url
    if delivery.erase and (at := _stamp(delivery, row)):
        gradebook.post(url, erased(sub, at))
        row.update(erase=False)
    if not gradebook.service.can_read_grades():
        return delivery.erase
    return gradebook.share(url, sub) is None


def _stored(gradebook: Gradebook, column: Column, sub: str) -> float | None:
    """A gradebook that will not be read may still take scores."""
    try:
        return gradebook.share(column.url, sub)
    except Fault as error:
        if error.code in ("unreachable", "throttled"):
            raise
        return None


def _locate(column: Column, gradebook: Gradebook) -> None:
    """A second column would count twice, so none is added while an activity may bring one."""
    assignment, context = column.assignment, column.context

    def is_ours(resource: str) -> bool:
        with suppress(ValueError):  # a copied course's columns name last year's assignments
            named = UUID(resource)
            return named == assignment.id or counterpart(context.course, named) == assignment
        return False

    taken = context.columns.exclude(assignment=assignment).values_list("url", flat=True)
    try:
        found = gradebook.find(is_ours)
        if not found and Column.objects.filter(id=column.id, url="", awaited=False).exists():
            found = [gradebook.add(line_item(assignment))]
    except Fault as error:  # the fault is the column's, so its scores wait
        raise Fault("no_column", error.detail) if error.code == "refused" else error from None
    with transaction.atomic():
        Context.objects.select_for_update().get(id=context.id)
        if not (free := [url for url in found if url not in taken]):
            raise Fault("no_activity")
        outbox.connect(context, assignment, free[0])
