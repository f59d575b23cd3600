"""What a change of group does to work that has begun."""

from django.db import transaction
from django.utils import timezone

from courses.coursework.rules.reopening import knows_results
from courses.coursework.rules.retiming import lock_all, retime
from courses.models import Enrolment


@transaction.atomic
def follow_group(member: Enrolment, former: str) -> None:
    """Call it once the new group is stored. Their work takes its dates, and loses no mark by it.

    So a later deadline that they had stays, as an extension. Work stays closed if they know its
    results.
    """
    begun = member.sittings.exclude(started=None).exclude(assignment__group_dates={})
    for sitting in lock_all(begun.select_related("assignment")):
        assert sitting.enrolment
        old, new = map(sitting.assignment.dates_of, (former, sitting.enrolment.section))
        if old == new:
            continue
        kept = old.due or timezone.now()
        if new.due and kept > max(new.due, sitting.due or new.due):
            sitting.due = kept
            sitting.save(update_fields=["due"])
        retime([sitting], reopen=not knows_results(sitting))
