"""Saving drafts and submitting answers."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from bank.variants.instance import Instance
from courses.coursework.rules.entering import enter
from courses.coursework.rules.scores import tally, update_total
from courses.coursework.rules.timing import is_over
from courses.models import Assignment, Attempt, Sitting, Submission
from courses.models.attempts import whole_attempt
from grading.marking.marks import NO_TRIES_LEFT, Mark, Typed, check_parts
from solver import sql
from solver.errors import Refused
from solver.locales import language_of

_STORED_LENGTH = 2_000  # past the limit of an answer, so a longer one is still seen to be too long

_SITTING = sql.Lookup(Sitting, "assignment", "enrolment")


@contextmanager
def locked_sitting(sitting: Sitting) -> Iterator[None]:
    """A transaction in which the sitting is up to date, and it and its attempts are ours alone."""
    with transaction.atomic():
        sql.lock(sitting)
        _SITTING.refresh(sitting)
        yield


@contextmanager
def locked(attempt: Attempt) -> Iterator[None]:
    """The same for an attempt, with all that another request or a regrade may have changed."""
    with transaction.atomic():
        sql.lock(attempt.sitting or attempt)
        whole_attempt.refresh(attempt)
        yield


def save_drafts(attempt: Attempt, drafts: Mapping[str, Typed]) -> None:
    drafts = _storable(attempt, drafts)
    with locked(attempt):
        _require_open(attempt.sitting)
        now = timezone.now().isoformat()
        changed = {
            p: [*t, now] for p, t in drafts.items() if attempt.drafts.get(p, [None])[0] != t.text
        }
        attempt.drafts |= changed
        sql.save(attempt, "drafts")


def submit(attempt: Attempt, answers: Mapping[str, Typed]) -> dict[str, Mark]:
    """Mark and store a student's answers; they are on disk when this returns.

    An unreadable answer costs no try, and nor does one that repeats the standing answer.
    """
    answers = _storable(attempt, answers)
    with locked(attempt):
        _require_open(attempt.sitting)
        now, standing = timezone.now(), attempt.standing_answers()
        new = {part: typed for part, typed in answers.items() if typed != standing.get(part)}
        allowed = {part: typed for part, typed in new.items() if tries_left(attempt, part) != 0}
        told = record(attempt, allowed, now) if allowed else {}
    marks = attempt.standing_marks()
    return {p: told.get(p) or (NO_TRIES_LEFT if p in new else marks[p]) for p in answers}


def tries_left(attempt: Attempt, part: str) -> int | None:
    limit = attempt.sitting and attempt.sitting.assignment.tries
    return max(limit - int(attempt.tries.get(part, 0)), 0) if limit else None


def record(attempt: Attempt, answers: Mapping[str, Typed], sent: datetime) -> dict[str, Mark]:
    """Mark and store answers, whatever the clock and the tries. Call it inside `locked`.

    For an exam on paper, `answers` is the whole of the problem and replaces what was entered.
    """
    instance, sitting = attempt.instance(), attempt.sitting
    answers = _storable(attempt, answers, instance)
    on_paper = bool(sitting and sitting.assignment.kind == Assignment.Kind.PAPER)
    credit = sitting.assignment.credit if sitting else None
    told = enter(attempt, instance, answers, sent, credit, afresh=on_paper)
    for part, found in told.items():
        if found.verdict != "invalid":
            attempt.tries[part] = attempt.tries.get(part, 0) + 1
            attempt.drafts.pop(part, None)
    before = attempt.score
    tally(attempt, instance)
    sql.save(attempt, "drafts answers tries marks credits score")
    Submission.objects.bulk_create(
        Submission(
            attempt=attempt,
            created=sent,
            part=part,
            text=answers[part].text,
            locale=answers[part].locale,
            verdict=mark.verdict,
            reason=mark.reason,
            credit=mark.credit,
            mistake=mark.mistake or "",
            slip=mark.slip or "",
        )
        for part, mark in told.items()
    )
    if sitting and attempt.score != before:
        update_total(sitting)
    return told


def _require_open(sitting: Sitting | None) -> None:
    if sitting and not sitting.started:
        raise Refused(_("This assignment has not been started."), "not_started")
    if sitting and is_over(sitting):
        raise Refused(_("This assignment is over. What you saved in time is kept."), "over")


def _storable(
    attempt: Attempt, answers: Mapping[str, Typed], instance: Instance | None = None
) -> dict[str, Typed]:
    """PostgreSQL refuses NUL and half a surrogate pair."""
    check_parts(instance or attempt.instance(), answers)
    clean = {}
    for part, (text, locale) in answers.items():
        language_of(locale)
        text = text[:_STORED_LENGTH].replace("\0", "\ufffd").encode(errors="replace").decode()
        clean[part] = Typed(text, locale)
    return clean
