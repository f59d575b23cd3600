"""Work under way follows a change of deadline, duration, extra time or penalty.

Answers wait for these locks, so a whole class is read at once and only what changes is written.
"""

from collections.abc import Iterable

from django.db.models import QuerySet
from django.utils import timezone

from courses.coursework.rules import timing
from courses.coursework.rules.scores import credits_of, tally, update_total
from courses.models import Attempt, Sitting
from solver import sql


def lock_all(sittings: QuerySet[Sitting]) -> list[Sitting]:
    """Fresh, and ours until the transaction ends. In order, against deadlock."""
    return list(sittings.select_related("enrolment").select_for_update(of=["self"]).order_by("id"))


def retime(sittings: Iterable[Sitting], reopen: bool = True, new_penalty: bool = False) -> None:
    """Call it with the sittings locked and up to date.

    With `reopen`, a sitting that the clock had closed opens again if it now has time left.
    """
    begun = [sitting for sitting in sittings if sitting.started]
    rescored = _follow_lateness([s for s in begun if new_penalty or s.assignment.late_penalty])
    for sitting in begun:
        ends, finished = sitting.ends, sitting.finished
        ran_out = finished and finished == ends
        if reopen or not ran_out:
            sitting.ends = timing.ending(sitting)
        if ran_out:
            left = sitting.ends is None or sitting.ends > timezone.now()
            sitting.finished = None if left else sitting.ends
        if (ends, finished) != (sitting.ends, sitting.finished):
            sql.save(sitting, "ends finished")
        if sitting in rescored or bool(finished) != bool(sitting.finished):
            update_total(sitting)


def _follow_lateness(sittings: list[Sitting]) -> set[Sitting]:
    """Returns those in which a credit has changed."""
    by_id, changed = {sitting.id: sitting for sitting in sittings}, set()
    for attempt in Attempt.objects.filter(sitting__in=by_id).exclude(answers={}) if by_id else ():
        assert attempt.sitting_id
        attempt.sitting = sitting = by_id[attempt.sitting_id]
        if credits_of(attempt) != attempt.credits:
            tally(attempt, attempt.instance())
            sql.save(attempt, "credits score")
            changed.add(sitting)
    return changed
