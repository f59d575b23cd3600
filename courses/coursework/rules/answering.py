"""Saving drafts and submitting answers."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from bank.variants.instance import Instance
from courses.coursework.rules.scores import stand, tally, update_total
from courses.coursework.rules.timing import is_late, is_over
from courses.models import Assignment, Attempt, Release, Sitting, Submission
from courses.models.attempts import timed_sitting, whole_attempt
from grading.marking.marks import NO_TRIES_LEFT, Mark, Typed, check_parts
from grading.repeats import repeats
from solver import sql
from solver.errors import Refused
from solver.locales import language_of

_IN_TRANSIT = timedelta(seconds=30)  # longer than a page waits for any request


@contextmanager
def locked_sitting(sitting: Sitting) -> Iterator[None]:
    """A transaction in which the sitting is up to date, and it and its attempts are ours alone."""
    with transaction.atomic():
        sql.lock(sitting)
        timed_sitting.refresh(sitting)
        yield


@contextmanager
def locked(attempt: Attempt) -> Iterator[None]:
    """The same for an attempt, with all that another request or a regrade may have changed."""
    with transaction.atomic():
        sql.lock(attempt.sitting or attempt)
        whole_attempt.refresh(attempt)
        yield


def save_drafts(attempt: Attempt, drafts: Mapping[str, Typed]) -> None:
    """One that reads as it did keeps its time, so that retouching it does not make it late."""
    drafts = storable(attempt, drafts)
    with locked(attempt):
        _require_open(attempt)
        now = timezone.now().isoformat()
        for part, typed in drafts.items():
            if _repeats(attempt, attempt.drafts, part, typed):
                text, locale, saved = attempt.drafts[part]
                same_text = text.strip() == typed.text.strip()
                attempt.drafts[part] = [typed.text, locale if same_text else typed.locale, saved]
            else:
                attempt.drafts[part] = [*typed, now]
                attempt.overdue.pop(part, None)
        sql.save(attempt, "drafts overdue")


def is_superseded(attempt: Attempt, part: str, text: str, typed: datetime) -> bool:
    """Text that waited on a device with no connection, while the student went on with another.

    The same text, stored meanwhile, is no later work: it is this one, which arrived late.
    """
    held = [each[part] for each in (attempt.answers, attempt.drafts) if part in each]
    saved = [when for other, _locale, when in held if other != text]
    return any(datetime.fromisoformat(when) > typed + _IN_TRANSIT for when in saved)


def submitted_since(attempt: Attempt, answers: Mapping[str, Typed], since: datetime) -> set[str]:
    """The parts whose answers have arrived already, though the reply to them was lost."""
    had = set(attempt.submissions.filter(created__gt=since).values_list("part", "text"))
    return {part for part, typed in storable(attempt, answers).items() if (part, typed.text) in had}


def submit(attempt: Attempt, answers: Mapping[str, Typed]) -> dict[str, Mark]:
    """Mark and store a student's answers; they are on disk when this returns.

    An unreadable answer costs no try, and nor does one that reads as the standing answer does.
    """
    answers = storable(attempt, answers)
    with locked(attempt):
        _require_open(attempt)
        now, told = timezone.now(), dict[str, Mark]()
        new = {p: typed for p, typed in answers.items() if not is_standing(attempt, p, typed)}
        allowed = {part: typed for part, typed in new.items() if tries_left(attempt, part) != 0}
        for part, saved in _drafted_in_time(attempt, allowed, now).items():
            told |= record_as_of(attempt, {part: allowed.pop(part)}, saved)
        if allowed:
            told |= record(attempt, allowed, now)
        # A repeat is the student's last word too.
        taken = (answers.keys() - new) | {p for p in told if told[p].verdict != "invalid"}
        if stale := taken & (attempt.drafts.keys() | attempt.overdue):
            for part in stale:
                attempt.drafts.pop(part, None)
                attempt.overdue.pop(part, None)
            sql.save(attempt, "drafts overdue")
    marks = attempt.standing_marks()
    return {p: told.get(p) or (NO_TRIES_LEFT if p in new else marks[p]) for p in answers}


def is_standing(attempt: Attempt, part: str, typed: Typed) -> bool:
    return _repeats(attempt, attempt.answers, part, typed)


def _repeats(attempt: Attempt, held: Mapping[str, list[str]], part: str, typed: Typed) -> bool:
    return part in held and repeats(attempt.instance(), part, Typed(*held[part][:2]), typed)


def _drafted_in_time(
    attempt: Attempt, answers: Mapping[str, Typed], now: datetime
) -> dict[str, datetime]:
    """Late answers that, left as drafts, would have been marked as in time; and when they were."""
    if not ((sitting := attempt.sitting) and is_late(sitting, now)):
        return {}
    saved = {
        part: datetime.fromisoformat(attempt.drafts[part][2])
        for part, typed in answers.items()
        if part not in attempt.answers and _repeats(attempt, attempt.drafts, part, typed)
    }
    return {part: when for part, when in saved.items() if not is_late(sitting, when)}


def tries_left(attempt: Attempt, part: str) -> int | None:
    limit = attempt.sitting and attempt.sitting.assignment.tries
    return max(limit - int(attempt.tries.get(part, 0)), 0) if limit else None


def record_as_of(
    attempt: Attempt, answers: Mapping[str, Typed], sent: datetime, uses_try: bool = True
) -> dict[str, Mark]:
    """`record` at a past time. A regrade takes those that share a time as sent together."""
    taken = set(attempt.submissions.values_list("created", flat=True))
    while sent in taken:
        sent -= timedelta(microseconds=1)
    return record(attempt, answers, sent, uses_try)


def record(
    attempt: Attempt, answers: Mapping[str, Typed], sent: datetime, uses_try: bool = True
) -> dict[str, Mark]:
    """Mark and store answers, whatever the clock and the tries. Call it inside `locked`.

    For an exam on paper, `answers` is the whole of the problem and replaces what was entered.
    """
    instance, sitting = attempt.instance(), attempt.sitting
    answers = storable(attempt, answers, instance)
    on_paper = bool(sitting and sitting.assignment.kind == Assignment.Kind.PAPER)
    credit = sitting.assignment.credit if sitting else None
    told = stand(attempt, instance, answers, sent, credit, afresh=on_paper)
    for part, found in told.items():
        if found.verdict != "invalid":
            attempt.tries[part] = attempt.tries.get(part, 0) + uses_try
            attempt.drafts.pop(part, None)
    before = attempt.score
    tally(attempt, instance)
    sql.save(attempt, "drafts answers earlier tries marks credits score")
    for part, mark in told.items():
        submission = Submission(
            attempt=attempt,
            created=sent,
            part=part,
            text=answers[part].text,
            locale=answers[part].locale,
            verdict=mark.verdict,
            reason=mark.reason,
            credit=mark.credit,
            mistake=mark.mistake or "",
            withheld=bool(sitting and sitting.assignment.marks != Release.AT_ONCE),
            slip=mark.slip or "",
        )
        sql.add(submission)
    if sitting and attempt.score != before:
        update_total(sitting)
    return told


def _require_open(attempt: Attempt) -> None:
    if attempt.given_up:
        raise Refused(_("You asked for the solution, so this variant is closed."), "given_up")
    sitting = attempt.sitting
    if sitting and not sitting.started:
        raise Refused(_("This assignment has not been started."), "not_started")
    if sitting and is_over(sitting):
        raise Refused(_("This assignment is over. What you saved in time is kept."), "over")


def storable(
    attempt: Attempt, answers: Mapping[str, Typed], instance: Instance | None = None
) -> dict[str, Typed]:
    """PostgreSQL refuses NUL and half a surrogate pair."""
    instance = instance or attempt.instance()
    check_parts(instance, answers)
    clean = {}
    for part, (text, locale) in answers.items():
        language_of(locale)
        text = text[: instance.template.spec.parts[part].stored_length]
        text = text.replace("\0", "\ufffd").encode(errors="replace").decode()
        clean[part] = Typed(text, locale)
    return clean
