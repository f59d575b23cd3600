"""When a student may work, and when they may see how they did. The server's clock rules."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from courses.models import Assignment, Enrolment, Release, Sitting
from courses.models.assignments import Dates


def dates(sitting: Sitting) -> Dates:
    """Those of its student's group, or else the class's."""
    member = sitting.enrolment if sitting.assignment.group_dates else None
    return sitting.assignment.dates_of(member.section if member else "")


def deadline(sitting: Sitting) -> datetime | None:
    """After this, work is late: the group's date or the student's own, whichever is later.

    Extra time in an exam moves it too, or it could not be used.
    """
    given = [due.astimezone(UTC) for due in (dates(sitting).due, sitting.due) if due]
    return max(given) + _extra(sitting) if given else None


def closing(sitting: Sitting) -> datetime | None:
    """After this, no work is taken."""
    due, late_until = deadline(sitting), dates(sitting).late_until
    return due and max(due, late_until or due)


def allowance(sitting: Sitting) -> timedelta | None:
    minutes = sitting.assignment.minutes
    timed = minutes and sitting.assignment.kind == Assignment.Kind.EXAM
    return timedelta(minutes=minutes or 0) + _extra(sitting) if timed else None


def time_given(sitting: Sitting) -> timedelta | None:
    """The allowance, or as much of it as fits between the start, past or soonest, and closing."""
    allowed, closes, now = allowance(sitting), closing(sitting), timezone.now()
    start = sitting.started or max(now, dates(sitting).opens or now)
    return max(min(allowed, closes - start), timedelta()) if allowed and closes else allowed


def _extra(sitting: Sitting) -> timedelta:
    assignment = sitting.assignment
    if assignment.kind != Assignment.Kind.EXAM:
        return timedelta()
    percent = sitting.enrolment.extra_time if sitting.enrolment else 0
    return timedelta(minutes=(assignment.minutes or 0) * percent / 100 + sitting.extra_minutes)


def ending(sitting: Sitting) -> datetime | None:
    """When a started sitting is over. In UTC, an hour is an hour across a clock change."""
    ends, allowed = [closing(sitting)], allowance(sitting)
    if allowed and sitting.started:
        ends.append(sitting.started.astimezone(UTC) + allowed)
    return min(filter(None, ends), default=None)


def is_over(sitting: Sitting) -> bool:
    ends = ending(sitting)
    return bool(sitting.finished or (ends and ends < timezone.now()))


def is_late(sitting: Sitting, moment: datetime) -> bool:
    due = deadline(sitting)
    return bool(due and moment > due and sitting.assignment.kind != Assignment.Kind.PAPER)


def closed_for_everyone(assignment: Assignment) -> bool:
    """Past its deadline and every group's, with nobody still entitled to work on it."""
    now = timezone.now()
    for _opens, due, late_until in map(assignment.dates_of, ["", *assignment.group_dates]):
        if due is None or now <= max(due, late_until or due):
            return False
    extended = Q(due__isnull=False) | Q(extra_minutes__gt=0) | Q(enrolment__extra_time__gt=0)
    sittings = assignment.sittings.filter(extended, finished=None, enrolment__active=True)
    # A late joiner has no sitting until they first look, but has their extra time.
    entitled = Q(extra_time__gt=0) | Q(id__in=list(assignment.extensions))
    joiners = Enrolment.objects.filter(entitled, course=assignment.course_id, active=True)
    unseen = (
        Sitting(assignment=assignment, enrolment=member, **assignment.extension_of(member.id))
        for member in joiners.exclude(sittings__assignment=assignment)
    )
    return all(is_over(sitting) for sitting in (*sittings.select_related("enrolment"), *unseen))


@dataclass(frozen=True)
class Released:
    marks: bool
    feedback: bool
    solutions: bool
    sealed: bool = False
    """Nothing is, because the student is sitting the same problem elsewhere."""


PRACTICE = Released(marks=True, feedback=True, solutions=False)
EVERYTHING = Released(marks=True, feedback=True, solutions=True)


def released(sitting: Sitting | None, closed: bool | None = None) -> Released:
    """What the assignment's rules let the student see. `secrecy` may hold back more.

    For many sittings, pass `closed_for_everyone` as `closed`.
    """
    if sitting is None:
        return PRACTICE
    assignment = sitting.assignment
    rules = (assignment.marks, assignment.feedback, assignment.solutions)
    if closed is None:
        closed = Release.CLOSED in rules and closed_for_everyone(assignment)
    met: dict[str, bool] = {
        Release.AT_ONCE: True,
        Release.HANDED_IN: is_over(sitting),
        Release.CLOSED: closed,
        Release.WITHHELD: False,
    }
    marks, feedback, solutions = (assignment.published and met[rule] for rule in rules)
    # Feedback tells right from wrong, so it waits for the marks.
    return Released(marks, marks and feedback, solutions)
