"""A student's copy of an assignment, from start to finish, and what staff may change in it."""

from datetime import datetime
from uuid import UUID

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from courses import audit
from courses.coursework.rules import timing
from courses.coursework.rules.answering import (
    is_standing,
    locked,
    locked_sitting,
    record_as_of,
    tries_left,
)
from courses.coursework.rules.preparation import request_preparation
from courses.coursework.rules.reopening import knows_results, reopening
from courses.coursework.rules.retiming import lock_all, retime
from courses.coursework.rules.scores import tally, update_total
from courses.models import Assignment, Attempt, Enrolment, Sitting
from grading.marking.marks import Typed, check_parts
from solver import jobs, sql
from solver.errors import Refused, TorsorError

_LOW_STOCK = 3
# A queryset takes 3-16 times as long, which would add 6-14 % to a problem's page.
_SIBLINGS = """
    SELECT item.id, attempt.id
    FROM courses_attempt attempt JOIN courses_item item ON item.id = attempt.item_id
    WHERE attempt.sitting_id = %s ORDER BY item.position, attempt.created
"""
_sitting = sql.Lookup(Sitting, by="assignment enrolment")


def sitting_of(assignment: Assignment, member: Enrolment) -> Sitting | None:
    """The member's own. A late joiner takes a spare; None means that a worker is making more."""
    sitting = _sitting(assignment.id, member.id)
    if not sitting and assignment.kind != Assignment.Kind.PAPER:
        spares = assignment.sittings.filter(enrolment=None, code="")
        free = list(spares.order_by("number").values_list("id", flat=True)[:50])
        extension = assignment.extension_of(member.id)
        for spare in free:
            try:
                with transaction.atomic():
                    if spares.filter(id=spare).update(enrolment=member, **extension):
                        break
            except IntegrityError:  # their other tab was quicker
                break
        if not (sitting := _sitting(assignment.id, member.id)) or len(free) <= _LOW_STOCK:
            jobs.hurry(request_preparation(assignment))
    if sitting:
        sitting.assignment, sitting.enrolment = assignment, member
        close_if_over(sitting)
    return sitting


def start(assignment: Assignment, member: Enrolment) -> Sitting:
    """Start the clock. Starting again changes nothing."""
    if assignment.kind == Assignment.Kind.PAPER:
        raise Refused(_("This exam is sat on paper."), "on_paper")
    opens = assignment.dates_of(member.section).opens
    early = opens and timezone.now() < opens and not member.is_staff
    if early or not assignment.published:
        raise Refused(_("This assignment is not open yet."), "not_open")
    sitting = sitting_of(assignment, member)
    if sitting is None:
        raise Refused(_("Your problems are being prepared. Try again in a moment."), "preparing")
    with locked_sitting(sitting):
        if not sitting.started:
            if timing.is_over(sitting):
                raise Refused(_("This assignment has closed."), "over")
            sitting.started = timezone.now()
            sitting.ends = timing.ending(sitting)
            sql.save(sitting, "started ends")
    return sitting


def attempts_of(sitting: Sitting) -> list[Attempt]:
    """In the order of the items, and within a practice item from oldest to newest."""
    attempts = sitting.attempts.select_related("variant__solution", "item")
    return list(attempts.order_by("item__position", "item", "created"))


def latest_attempts(sitting: Sitting) -> dict[int | None, UUID]:
    """By item, in their order."""
    return {item: UUID(str(id)) for item, id in sql.run(_SIBLINGS, sitting.id.hex)}


def finish(sitting: Sitting, expired_only: bool = False) -> None:
    """Hand in. Drafts are marked, and one that cannot be read is flagged for the instructor."""
    with locked_sitting(sitting):
        if sitting.finished or not sitting.started:
            return
        if sitting.ends != (ends := timing.ending(sitting)):  # stored under an earlier rule
            sitting.ends = ends
            sitting.save(update_fields=["ends"])
        timed_out = timing.is_over(sitting)
        if expired_only and not timed_out:
            return
        for attempt in sitting.attempts.exclude(drafts={}).select_related(
            "variant__solution", "item"
        ):
            # The student did not choose to spend a try, and will need it if they get more time.
            sitting.flagged |= not _mark_drafts(attempt, uses_try=not timed_out)
        now = timezone.now()
        sitting.finished = min(now, ends or now)
        sql.save(sitting, "finished flagged")
        update_total(sitting)


def changed_drafts(attempt: Attempt) -> dict[str, bool]:
    """The parts with text that was not submitted, and whether handing in will mark it.

    Outside an exam, a draft never displaces a submitted answer.
    """
    assert attempt.sitting
    exam = attempt.sitting.assignment.kind == Assignment.Kind.EXAM
    return {
        part: (exam or part not in attempt.answers) and tries_left(attempt, part) != 0
        for part, (text, locale, _saved) in attempt.drafts.items()
        if text.strip() and not is_standing(attempt, part, Typed(text, locale))
    }


def _mark_drafts(attempt: Attempt, uses_try: bool) -> bool:
    """Whether all could be read."""
    wanted = changed_drafts(attempt)
    by_time: dict[datetime, dict[str, Typed]] = {}
    for part, (text, locale, saved) in attempt.drafts.items():
        if wanted.get(part):
            by_time.setdefault(datetime.fromisoformat(saved), {})[part] = Typed(text, locale)
    told = [record_as_of(attempt, by_time[saved], saved, uses_try) for saved in sorted(by_time)]
    return all(mark.verdict != "invalid" for marks in told for mark in marks.values())


def close_if_over(sitting: Sitting | None) -> bool:
    """Whether the clock had just run out. The sweep would do this too, in a few seconds."""
    expired = sitting and sitting.started and not sitting.finished and timing.is_over(sitting)
    if sitting and expired:
        finish(sitting, expired_only=True)
    return bool(expired)


def clear_flag(sitting: Sitting, actor: User) -> None:
    """Somebody has looked. Overdue text that they did not accept is declined."""
    with locked_sitting(sitting):
        if sitting.flagged:
            for attempt in sitting.attempts.exclude(overdue={}):
                attempt.overdue = {p: o | {"declined": True} for p, o in attempt.overdue.items()}
                attempt.save(update_fields=["overdue"])
            sitting.flagged, assignment = False, sitting.assignment
            sitting.save(update_fields=["flagged"])
            data = {"assignment": assignment.title}
            audit.record(assignment.course, actor, "flag_cleared", sitting.enrolment, **data)


def extend(
    sitting: Sitting, due: datetime | None, extra_minutes: int, actor: User, reopen: bool = True
) -> None:
    """One student's own deadline and extra minutes. It reopens work that was handed in.

    Without `reopen`, that is refused if the student knows their results.
    """
    check_extension(sitting, due, extra_minutes)
    with locked_sitting(sitting), reopening(sitting.assignment_id, reopen, id=sitting.id):
        give_extension(sitting, due, extra_minutes, actor)


def give_extension(sitting: Sitting, due: datetime | None, extra_minutes: int, actor: User) -> None:
    """The change itself. Call it with the sitting locked, inside `reopening`."""
    sitting.due, sitting.extra_minutes = due, extra_minutes
    ends = timing.ending(sitting)
    reopened = sitting.finished and (not ends or ends > timezone.now())
    if reopened:
        sitting.finished = None
    sql.save(sitting, "due extra_minutes finished")
    retime([sitting])
    if reopened:
        update_total(sitting)
    record_extension(sitting, actor)


def record_extension(sitting: Sitting, actor: User) -> None:
    audit.record(
        sitting.assignment.course,
        actor,
        "extension",
        sitting.enrolment,
        assignment=sitting.assignment.title,
        due=sitting.due and sitting.due.isoformat(),
        extra_minutes=sitting.extra_minutes,
    )


def check_extension(sitting: Sitting, due: datetime | None, extra_minutes: int) -> None:
    assignment = sitting.assignment
    if assignment.kind == Assignment.Kind.PAPER or not sitting.enrolment:
        raise Refused(_("Only a student's work online can be extended."), "on_paper")
    usual = timing.dates(sitting).due or timing.dates(sitting).opens
    if due and not 2000 <= due.year < 3000:
        raise ValidationError({"due": _("Check the year.")})
    given = sitting.due and sitting.due.timestamp()  # the class's date may have passed it since
    if due and usual and given != due.timestamp() < usual.timestamp():
        raise ValidationError({"due": _("An extension cannot leave less time than the class has.")})
    if extra_minutes and assignment.kind != Assignment.Kind.EXAM:
        raise ValidationError({"extra_minutes": _("Only a timed exam has minutes.")})


@transaction.atomic
def set_extra_time(member: Enrolment, percent: int, actor: User) -> list[str]:
    """For every timed exam of the course. Returns a word on each that it would give time again.

    One that the clock has closed reopens, unless the student knows their results.
    """
    if not 0 <= percent <= 500:
        raise TorsorError(_("Extra time is a percentage from 0 to 500."))
    if percent == member.extra_time:
        return []
    exams = member.sittings.filter(assignment__kind=Assignment.Kind.EXAM).exclude(started=None)
    begun = lock_all(exams.select_related("assignment"))
    for sitting in begun:
        close_if_over(sitting)
    timed_out = {s: knows_results(s) for s in begun if s.finished and s.finished == s.ends}
    audit.record(
        member.course, actor, "extra_time", member, before=member.extra_time, after=percent
    )
    member.extra_time = percent
    member.save(update_fields=["extra_time"])
    for sitting in begun:
        sitting.enrolment = member
    retime(sitting for sitting in begun if not sitting.finished)
    notes = []
    for sitting, knows in timed_out.items():
        ends = timing.ending(sitting)
        if not ends or ends <= timezone.now():
            continue
        if knows:
            note = _(
                "“%(title)s” stays closed, as its keys or marks have been released. "
                "To reopen it, give an extension."
            )
        else:
            retime([sitting])
            note = _("“%(title)s” had closed, and is open again for the time that is left.")
        notes.append(note % {"title": sitting.assignment.title})
    return notes


def override(
    attempt: Attempt, part: str, credit: float | None, comment: str, actor: User | None
) -> None:
    """Set a part's credit by hand, or with None give it back to the marker."""
    sitting, instance = attempt.sitting, attempt.instance()
    assert sitting
    check_parts(instance, [part])
    if credit is not None and not (0 <= credit <= 1 and comment.strip()):
        raise TorsorError(_("An override needs a mark within the part's points, and a comment."))
    with locked(attempt):
        before = attempt.credits.get(part)
        attempt.overrides.pop(part, None)
        if credit is not None:
            attempt.overrides[part] = {"credit": credit, "comment": comment.strip()}
        tally(attempt, instance)
        attempt.save(update_fields=["overrides", "credits", "score"])
        update_total(sitting)
        audit.record(
            sitting.assignment.course,
            actor,
            "override",
            sitting.enrolment,
            assignment=sitting.assignment.title,
            problem=instance.template.spec.id,
            part=part,
            before=before,
            after=attempt.credits.get(part),
            comment=comment.strip(),
        )
