"""The class list of a connected course."""

from datetime import timedelta

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from courses.people.rules import enrolments
from lms import places
from lms.models import Context
from lms.protocol import services
from solver import jobs

_FRESH_FOR = timedelta(hours=12)
_RETRY_AFTER = timedelta(minutes=1)


@transaction.atomic
def refresh(context: Context, now: bool = False) -> None:
    """Have a worker read the class list, unless one is doing so or has lately."""
    job = Context.objects.select_for_update().get(id=context.id).roster_job
    wait = _RETRY_AFTER if job and "fault" in job.result else _FRESH_FOR
    due = job is None or (job.finished and (now or job.created < timezone.now() - wait))
    if due and context.roster_url and not context.course.archived:
        job = jobs.enqueue("sync_roster", {"context": context.id})
        Context.objects.filter(id=context.id).update(roster_job=job)


def lists_as_staff(context: Context, sub: str) -> bool:
    members = services.members(context) if context.roster_url else []
    return any(each.user_id == sub and each.status == "Active" and each.teaches for each in members)


def sync(context: Context) -> dict[str, int]:
    """Students who have left lose their place and keep their work.

    Staff are removed only when the list says so, since it may leave out a visiting administrator.
    """
    asked = timezone.now()
    members, register = services.members(context), places.register_of(context)
    listed = {member.user_id for member in members if member.status == "Active"}
    for member in members:
        if member.status == "Active" and member.role:
            with transaction.atomic():  # one each, so that no launch or answer waits for long
                current = Context.objects.select_for_update().get(id=context.id)
                if current.course_id != context.course_id:  # attached, with a job of its own
                    return {"listed": len(listed), "removed": 0}
                details, vague = member.details, member.is_vague
                places.admit(current, member.user_id, member.role, details, vague, register)
    if listed:
        context.claimants.exclude(sub__in=listed).delete()
    ended = {member.user_id for member in members} - listed
    own = context.course.enrolments.filter(
        active=True, created__lt=asked, user__lms_person__platform=context.platform
    )
    gone = [
        place
        for place in own.annotate(sub=F("user__lms_person__sub"))
        # An empty list is a fault of the LMS: somebody launched this course.
        if place.sub in ended or (listed and place.sub not in listed and not place.is_staff)
    ]
    for place in gone:
        places.end(place)
    enrolments.prepare_for(context.course)
    return {"listed": len(listed), "removed": len(gone)}
