"""The people of a connected course. The LMS decides who they are, and what their role is."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import F
from django.utils import timezone

from courses import audit
from courses.models import Enrolment, Role
from courses.people.rules import enrolments
from lms.models import Context, Person, Platform, new_secret
from lms.protocol import services
from solver import jobs

_FRESH_FOR = timedelta(hours=12)


def admit(context: Context, sub: str, role: Role, details: Mapping[str, str]) -> Enrolment:
    """Call it with the context locked. What the LMS keeps private stays as it is."""
    course, user = context.course, _account(context.platform, sub, details)
    member = course.enrolments.filter(user=user).first()
    wanted = {**details, "role": role, "active": True}
    changes = {name: new for name, new in wanted.items() if new != getattr(member, name, None)}
    for name in changes.keys() & {"email", "student_id"}:  # the LMS may repeat these, and we do not
        if course.enrolments.exclude(user=user).filter(**{f"{name}__iexact": changes[name]}):
            del changes[name]
    if member is None:
        return enrolments.enrol(course, None, user, **changes)
    if changes:
        _change(member, "person_changed", changes)
    if "role" in changes and member.is_instructor:
        enrolments.let_teach(user)
    return member


@transaction.atomic
def _change(member: Enrolment, action: str, changes: Mapping[str, object]) -> None:
    """Unlike a change made in Torsor, it may leave no instructor: the LMS can send another."""
    vars(member).update(changes)
    member.save(update_fields=changes)
    audit.record(member.course, None, action, member, **changes)


def _account(platform: Platform, sub: str, details: Mapping[str, str]) -> User:
    """It has no password and no email address, so the only way into it is a launch."""
    names = {name: details[name] for name in ("first_name", "last_name") if name in details}
    people = Person.objects.filter(platform=platform, sub=sub).select_related("user")
    if not people.exists():
        with suppress(IntegrityError), transaction.atomic():  # another of their courses was quicker
            user = User.objects.create_user(f"lms-{new_secret()[:12]}", **names)
            Person.objects.create(platform=platform, sub=sub, user=user)
    user = people.get().user
    if any(getattr(user, name) != new for name, new in names.items()):
        vars(user).update(names)
        user.save(update_fields=names)
    return user


@transaction.atomic
def refresh(context: Context, now: bool = False) -> None:
    """Have a worker read the class list, unless one is doing so or has lately."""
    job = Context.objects.select_for_update().get(id=context.id).roster_job
    due = job is None or (job.finished and (now or job.created < timezone.now() - _FRESH_FOR))
    if due and context.roster_url:
        job = jobs.enqueue("sync_roster", {"context": context.id})
        Context.objects.filter(id=context.id).update(roster_job=job)


def sync(context: Context) -> dict[str, int]:
    """Students who have left lose their place and keep their work.

    Staff are removed only when the list says so, since it may leave out a visiting administrator.
    """
    course, asked = context.course, timezone.now()
    members = services.members(context)
    listed = {member.user_id for member in members if member.status == "Active"}
    for member in members:
        if member.status == "Active" and member.role:
            with transaction.atomic():  # one each, so that no launch or answer waits for long
                Context.objects.select_for_update().get(id=context.id)
                admit(context, member.user_id, member.role, member.details)
    ended = {member.user_id for member in members} - listed
    places = course.enrolments.filter(
        active=True, created__lt=asked, user__lms_person__platform=context.platform
    )
    gone = [
        place
        for place in places.annotate(sub=F("user__lms_person__sub"))
        # An empty list is a fault of the LMS: somebody launched this course.
        if place.sub in ended or (listed and place.sub not in listed and not place.is_staff)
    ]
    for place in gone:
        _change(place, "person_removed", {"active": False})
    enrolments.prepare_for(course)
    return {"listed": len(listed), "removed": len(gone)}
