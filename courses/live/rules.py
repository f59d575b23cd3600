"""Who is sitting an exam, more minutes for them, and notices to them."""

import secrets
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from django.contrib.auth.models import User
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from courses import audit
from courses.coursework.rules import timing
from courses.coursework.rules.presence import OFFLINE_AFTER
from courses.coursework.rules.reopening import reopening
from courses.coursework.rules.retiming import retime
from courses.models import Assignment, Enrolment
from courses.schedule.rules import extensions
from solver.errors import Refused, TorsorError

MAX_MINUTES = 600
MAX_NOTICES = 20
MAX_NOTICE = 500  # characters
_MOST_EXTRA = 10_000


class State(models.TextChoices):
    NOT_STARTED = "not_started", gettext_lazy("Not started")
    WORKING = "working", gettext_lazy("Working")
    OFFLINE = "offline", gettext_lazy("Offline")
    HANDED_IN = "handed_in", gettext_lazy("Handed in")
    TIMED_OUT = "timed_out", gettext_lazy("Out of time")


class Seat(NamedTuple):
    state: str = State.NOT_STARTED
    ends: datetime | None = None
    """When their time is up, or when they handed in."""


def seats(exam: Assignment, students: Iterable[Enrolment]) -> dict[UUID, Seat]:
    """Of those who have started, by enrolment."""
    begun = exam.sittings.filter(enrolment__in=students, started__isnull=False)
    rows = begun.values_list("enrolment", "started", "ends", "finished", "presence__seen")
    now, found = timezone.now(), {}
    for student, started, ends, finished, seen in rows:
        if finished and finished != ends:
            state = State.HANDED_IN
        elif finished or (ends and ends < now):
            state = State.TIMED_OUT
        else:
            state = (
                State.OFFLINE if now - (seen or started or now) > OFFLINE_AFTER else State.WORKING
            )
        found[student] = Seat(state, finished or ends)
    return found


def counts(taken: Mapping[UUID, Seat], students: int) -> dict[str, int]:
    found = Counter(seat.state for seat in taken.values())
    found[State.NOT_STARTED] = students - len(taken)
    return {state: found[state] for state in State.values}


def add_minutes(
    exam: Assignment,
    students: Collection[Enrolment],
    minutes: int,
    actor: User,
    reopen: bool = True,
) -> tuple[int, list[Enrolment]]:
    """On top of what each has, started or not. Whoever chose to hand in is left alone.

    Returns how many got them, and those who know their results and may now work again. Without
    `reopen`, that is refused.
    """
    _require_exam(exam)
    if not 1 <= minutes <= MAX_MINUTES:
        raise TorsorError(_("Add from 1 to %(most)d minutes.") % {"most": MAX_MINUTES})
    with reopening(exam.id, reopen) as reopened:
        found = extensions.locked_sittings(exam, students)
        given = [sitting for sitting in found if sitting.finished in (None, sitting.ends)]
        for sitting in given:
            sitting.extra_minutes = min(sitting.extra_minutes + minutes, _MOST_EXTRA)
            # No mark of a running exam depends on its end, and answers wait for these locks.
            if sitting.started and not sitting.finished:
                sitting.ends = timing.ending(sitting)
        extensions.store(exam, given, "ends")
        retime(sitting for sitting in given if sitting.finished)
        data = {"assignment": exam.title, "extra_minutes": minutes}
        if len(students) == exam.course.students().count():
            audit.record(exam.course, actor, "minutes_for_all", None, **data)
        else:
            for sitting in given:
                audit.record(exam.course, actor, "minutes_added", sitting.enrolment, **data)
    return len(given), reopened


@transaction.atomic
def send_notice(exam: Assignment, text: str, actor: User) -> dict[str, str]:
    """It shows on every page of the exam, to those who start later too."""
    _require_exam(exam)
    if not 0 < len(text := text.strip()) <= MAX_NOTICE:
        raise TorsorError(_("A notice has from 1 to %(most)d characters.") % {"most": MAX_NOTICE})
    _lock_notices(exam)
    if len(exam.notices) >= MAX_NOTICES:
        message = _("An exam may show %(most)d notices. Take one down first.")
        raise Refused(message % {"most": MAX_NOTICES}, "too_many")
    sent = timezone.localtime(timezone=exam.course.zone).isoformat(timespec="seconds")
    notice = {"id": secrets.token_hex(4), "text": text, "sent": sent}
    exam.notices.insert(0, notice)
    exam.save(update_fields=["notices"])
    audit.record(exam.course, actor, "notice_sent", assignment=exam.title, comment=text)
    return notice


@transaction.atomic
def take_down(exam: Assignment, notice_id: str, actor: User) -> None:
    """Taking it down again changes nothing."""
    _lock_notices(exam)
    for notice in [notice for notice in exam.notices if notice["id"] == notice_id]:
        exam.notices.remove(notice)
        exam.save(update_fields=["notices"])
        data = {"assignment": exam.title, "comment": notice["text"]}
        audit.record(exam.course, actor, "notice_taken_down", None, **data)


def _lock_notices(exam: Assignment) -> None:
    exam.refresh_from_db(fields=["notices"], from_queryset=Assignment.objects.select_for_update())


def _require_exam(exam: Assignment) -> None:
    if exam.kind != Assignment.Kind.EXAM or not exam.published:
        raise Refused(_("This is for a timed exam that is published."), "no_exam")
