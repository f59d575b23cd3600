"""Draws the figures of an assignment's copies before anybody opens them."""

import time
from datetime import timedelta
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from bank.memos import store
from bank.memos.making import draw_ahead
from courses.models import Assignment, Attempt
from solver import jobs
from solver.models import Job

_AT_A_TIME = 50
_SLICE = 3  # seconds


def draw_figures(assignment: Assignment) -> None:
    """In a worker, in the course's language. It raises `jobs.Paused` while more are left."""
    if assignment.kind == Assignment.Kind.PAPER:
        return
    locale, start = assignment.course.locale, time.monotonic()
    attempts = Attempt.objects.filter(sitting__assignment=assignment, sitting__finished=None)
    rows = attempts.order_by("sitting__number").values_list("id", "variant")
    marks = {store.key("drawn", variant, locale): id for id, variant in rows}
    lacking = store.lacking(list(marks))
    left = [mark for mark in marks if mark in lacking]
    for first in range(0, len(left), _AT_A_TIME):
        if first and time.monotonic() - start > _SLICE:
            raise jobs.Paused
        lot = left[first : first + _AT_A_TIME]
        chosen = Attempt.objects.filter(id__in=[marks[mark] for mark in lot])
        chosen = chosen.select_related("variant__solution").prefetch_related("item")
        draw_ahead(map(Attempt.instance, chosen), locale, also=dict.fromkeys(lot, True))


def request_figures(assignment: UUID) -> None:
    jobs.enqueue("draw_assignment", {"assignment": str(assignment)})


def coming_exams() -> QuerySet[Assignment]:
    """Those that are open, or will be within the hour."""
    now = timezone.now()
    exams = Assignment.objects.filter(kind=Assignment.Kind.EXAM, published=True)
    return exams.exclude(opens__gt=now + timedelta(hours=1)).exclude(due__lt=now)


def request_coming_exams() -> None:
    """Their figures may be gone after an upgrade or a restore, or be in another language."""
    exams = coming_exams().filter(preparation__status=Job.Status.DONE)
    marks = {store.key("asked", *row): row[0] for row in exams.values_list("id", "course__locale")}
    for mark in store.lacking(list(marks)):
        request_figures(marks[mark])
        store.write({mark: True})
