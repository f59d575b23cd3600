"""Who may have hints and the solution, and what they cost.

Hints hold no result and cost nothing. The solution holds the keys, so it closes that variant: what
was earned stays, and the rest can be earned on another.
"""

from dataclasses import dataclass

from django.utils import timezone
from django.utils.translation import gettext as _

from bank.presentation.hints import Hint, hints
from courses.coursework.rules import secrecy, timing
from courses.coursework.rules.answering import locked
from courses.models import Assignment, Attempt
from solver import sql
from solver.errors import Refused


@dataclass(frozen=True)
class Help:
    """What a student has been given on one attempt, and what more they may ask for."""

    given: list[Hint]
    total: int = 0
    may_hint: bool = False
    may_give_up: bool = False
    held_back: bool = False
    """There is none for now, because they have the same problem in work that counts."""


def is_practice(attempt: Attempt) -> bool:
    return not attempt.sitting or attempt.sitting.assignment.kind == Assignment.Kind.PRACTICE


def help_of(attempt: Attempt, locale: str) -> Help:
    """Hints are feedback, and follow its rule. Where the solution is in view, none is needed."""
    if not is_practice(attempt):
        return Help([])
    released, sitting = secrecy.released_of(attempt), attempt.sitting
    if released.sealed or secrecy.counts_elsewhere(attempt):
        return Help([], held_back=True)
    if not released.feedback or released.solutions:
        return Help([])
    every = hints(attempt.instance(), locale)
    is_open = not (attempt.given_up or (sitting and timing.is_over(sitting)))
    return Help(
        every[: attempt.hints],
        len(every),
        may_hint=is_open and attempt.hints < len(every),
        may_give_up=is_open and secrecy.solution_on_request(sitting),
    )


def take_hint(attempt: Attempt, locale: str, number: int | None = None) -> None:
    """The next one. Asking by its `number` for one that was given already changes nothing."""
    offered = help_of(attempt, locale)
    if number and number <= len(offered.given):
        return
    if not offered.may_hint:
        raise _refusal(attempt, offered, _("There is no further hint for this problem."), "no_hint")
    wanted = attempt.hints + 1
    with locked(attempt):
        attempt.hints = max(attempt.hints, wanted)
        sql.save(attempt, "hints")


def give_up(attempt: Attempt, locale: str) -> None:
    """Release this variant's keys and solution, and take no more answers to it."""
    if is_practice(attempt) and secrecy.released_of(attempt).solutions:
        return
    if not (offered := help_of(attempt, locale)).may_give_up:
        withheld = _("Your instructor has not released the solution.")
        raise _refusal(attempt, offered, withheld, "withheld")
    with locked(attempt):
        attempt.given_up = attempt.given_up or timezone.now()
        sql.save(attempt, "given_up")


def _refusal(attempt: Attempt, offered: Help, otherwise: str, code: str) -> Refused:
    if not is_practice(attempt):
        return Refused(_("Only practice gives hints and solutions on request."), "not_practice")
    if offered.held_back:
        message = _("This problem is in work that counts. Hints wait until its solutions are out.")
        return Refused(message, "sealed")
    return Refused(otherwise, code)
