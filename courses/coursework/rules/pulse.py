"""What an open exam page asks every few seconds.

A whole class asks at once, so it costs one query: a signed ticket stands in for the session. The
ticket opens nothing else, and the reply holds nothing of anyone's work.
"""

import json
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import Any, TypedDict

from django.core.signing import BadSignature, Signer
from django.utils import timezone

from courses.coursework.rules import presence, timing
from courses.models import Assignment, Sitting
from solver import sql

SECONDS = 15
"""Between two polls of a page in a large class. A small one can afford to ask more often."""
_SOONEST = 4
_AFTERWARDS = timedelta(minutes=15)  # for so long, a page that timed out learns of more time
# With a queryset, this would be most of what a poll costs.
_STATE = """
    SELECT sitting.ends, sitting.finished, CAST(assignment.notices AS text)
    FROM courses_sitting sitting
    JOIN courses_assignment assignment ON assignment.id = sitting.assignment_id
    WHERE sitting.id = %s
"""


class Pulse(TypedDict):
    over: bool
    remaining: int | None
    """Milliseconds on the clock, while there is one."""
    again: int | None
    """Seconds until the page should ask again, if it should."""
    notices: list[Any]


def ticket_for(sitting: Sitting) -> str:
    return Signer(salt="pulse").sign(sitting.id.hex)


def pulse(sitting: Sitting) -> Pulse:
    """For a page that is being made."""
    exam, ends = sitting.assignment, timing.ending(sitting)
    if ends and sitting.started and exam.kind == Assignment.Kind.EXAM:
        return _pulse(ends, sitting.finished, exam.notices, timezone.now())
    return Pulse(over=timing.is_over(sitting), remaining=None, again=None, notices=[])


def in_passing(sitting: Sitting) -> Pulse | None:
    """For an open page that asks something else, so it need not poll. None if it never does."""
    if not (news := pulse(sitting))["again"]:
        return None
    if not sitting.finished:
        presence.note(sitting.id.hex, timezone.now())
    return news


def poll(ticket: str) -> Pulse | None:
    """For a page that is open, which shows that its student is there. None for a bad ticket."""
    try:
        ((ends, finished, notices),) = sql.run(_STATE, sitting := _unsigned(ticket))
    except (BadSignature, ValueError):
        return None
    now = timezone.now()
    if not finished:
        presence.note(sitting, now)
    return _pulse(_aware(ends), _aware(finished), json.loads(notices), now)


def _pulse(
    ends: datetime | None, finished: datetime | None, notices: list[Any], now: datetime
) -> Pulse:
    wait = min(max(presence.crowd() // 2, _SOONEST), SECONDS)
    if ends and not finished and now <= ends:
        left = int((ends - now).total_seconds() * 1000)
        return Pulse(over=False, remaining=left, again=wait, notices=notices)
    ended = finished or ends
    again = wait if ended and now < ended + _AFTERWARDS else None
    return Pulse(over=bool(ended), remaining=None, again=again, notices=notices)


@lru_cache(maxsize=8192)
def _unsigned(ticket: str) -> str:
    return Signer(salt="pulse").unsign(ticket)


def _aware(moment: datetime | None) -> datetime | None:
    """SQLite keeps UTC, and does not say so."""
    return moment.replace(tzinfo=UTC) if moment and not moment.tzinfo else moment
