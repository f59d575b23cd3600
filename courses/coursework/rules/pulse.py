"""What an open exam page asks every few seconds.

A whole class asks at once, so it costs one query: a signed ticket stands in for the session. The
ticket opens nothing else, and the reply holds nothing of anyone's work.
"""

from datetime import timedelta
from typing import TypedDict
from uuid import UUID

from django.core.signing import BadSignature, Signer
from django.utils import timezone

from courses.coursework.rules import timing
from courses.models import Assignment, Sitting
from courses.models.attempts import timed_sitting

_SECONDS = 5
_AFTERWARDS = timedelta(minutes=15)  # for so long, a page that timed out learns of more time


class Pulse(TypedDict):
    over: bool
    remaining: int | None
    """Milliseconds on the clock, while there is one."""
    again: int | None
    """Seconds until the page should ask again, if it should."""


def ticket_for(sitting: Sitting) -> str:
    return Signer(salt="pulse").sign(sitting.id.hex)


def sitting_with(ticket: str) -> Sitting | None:
    try:
        return timed_sitting(UUID(Signer(salt="pulse").unsign(ticket)))
    except BadSignature:
        return None


def pulse(sitting: Sitting) -> Pulse:
    over, ends, now = timing.is_over(sitting), timing.ending(sitting), timezone.now()
    if not (ends and sitting.started and sitting.assignment.kind == Assignment.Kind.EXAM):
        return Pulse(over=over, remaining=None, again=None)
    if over:
        recent = now < (sitting.finished or ends) + _AFTERWARDS
        return Pulse(over=True, remaining=None, again=2 * _SECONDS if recent else None)
    return Pulse(over=False, remaining=int((ends - now).total_seconds() * 1000), again=_SECONDS)
