"""What a launch means in Torsor: a course, a place in it, and an assignment."""

from contextlib import suppress
from dataclasses import dataclass
from uuid import UUID

from django.conf import settings
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from courses.lifecycle.rules.copying import counterpart
from courses.models import Assignment, Course, Enrolment, Role
from courses.people.rules.enrolments import change_course, time_zones
from lms import places, roster
from lms.grades import outbox
from lms.models import Context, Platform
from lms.protocol.claims import Launch, course_role
from lms.protocol.services import GRADE_SCOPES, SCORE
from solver.errors import Refused


@dataclass(frozen=True)
class Arrival:
    context: Context
    member: Enrolment
    assignment: Assignment | None


def arrive(platform: Platform, launch: Launch) -> Arrival:
    """Creates the course and the person on first sight."""
    if launch.context is None:
        raise Refused(_("Open Torsor from inside a course."), "no_course")
    role = _role(platform, launch)
    with transaction.atomic():
        context = _context(platform, launch)
        member = places.admit(context, launch.sub, role, launch.details)
        if role == Role.INSTRUCTOR or context.roster_job_id is None:
            roster.refresh(context)
        assignment = _assignment(context, launch)
        if member and launch.link and assignment:
            bind(context, launch.link.id, assignment, launch.grades.lineitem)
            outbox.retry(member, assignment)  # the LMS now has them doing this activity
    return Arrival(context, places.let_in(context, launch.sub, member), assignment)


def _role(platform: Platform, launch: Launch) -> Role:
    assert launch.context
    known = platform.contexts.filter(deployment=launch.deployment, key=launch.context.id).first()
    place = known and places.place_of(known, launch.sub)
    if (role := course_role(launch.roles)) is None:
        if place:
            places.end(place)
        message = _("The LMS does not list you as a student or teacher of this course.")
        raise Refused(message, "no_role")
    # Moodle's "switch role" launches a teacher as a student. Only today's class list can tell.
    demoted = place and place.active and place.is_staff and role == Role.STUDENT
    if known and place and demoted and roster.lists_as_staff(known, launch.sub):
        return Role(place.role)
    return role


def needs_zone(context: Context) -> bool:
    return context.course.time_zone == "UTC" and not context.zone_known


@transaction.atomic
def set_zone(context: Context, actor: User, zone: str) -> None:
    change_course(context.course, actor, time_zone=zone)
    Context.objects.filter(id=context.id).update(zone_known=True)


def origin(context: Context, launch: Launch) -> Course | None:
    """The course that the LMS seems to have copied this one from. A teacher can forge that."""
    others = context.platform.contexts.exclude(id=context.id)
    for key in launch.custom.history.split(","):
        if earlier := others.filter(key=key.strip()).exclude(course__assignments=None).first():
            return earlier.course
    with suppress(ValueError):
        earlier = others.filter(course__assignments=UUID(launch.custom.assignment)).first()
    return earlier.course if earlier else None


def bind(context: Context, link: str, assignment: Assignment, line_item: str) -> None:
    """From now on this activity of the LMS opens the assignment, and gets its scores."""
    if not context.links.filter(key=link, assignment=assignment).exists():
        context.links.update_or_create(key=link, defaults={"assignment": assignment})
    if line_item:
        outbox.connect(context, assignment, line_item)


def is_graded(assignment: Assignment) -> bool:
    return assignment.kind != Assignment.Kind.PRACTICE


def expect_column(context: Context, assignment: Assignment) -> None:
    """Nobody launches an exam on paper, so its column has to be looked for."""
    if is_graded(assignment) and SCORE in context.scopes and context.columns_url:
        outbox.connect(context, assignment, awaited=True)


def _context(platform: Platform, launch: Launch) -> Context:
    """Locked, so that a person who launches twice at once is enrolled once."""
    assert launch.context
    identity = {"platform": platform, "deployment": launch.deployment, "key": launch.context.id}
    contexts = Context.objects.filter(**identity)
    if not contexts.exists():
        with suppress(IntegrityError), transaction.atomic():  # a classmate was quicker
            zone = next(
                (z for z in (launch.custom.time_zone, platform.time_zone) if z in time_zones()), ""
            )
            Context.objects.create(
                course=_new_course(launch, zone), zone_known=bool(zone), **identity
            )
    context = contexts.select_for_update().get()
    # A launch may leave out a service that other activities of the course offer.
    scopes = [scope for scope in GRADE_SCOPES if scope in launch.grades.scope]
    offered = {
        "scopes": SCORE in scopes and scopes,
        "columns_url": launch.grades.lineitems,
        "roster_url": launch.roster.context_memberships_url,
    }
    if changes := {
        name: new for name, new in offered.items() if new and new != vars(context)[name]
    }:
        contexts.update(**changes)
        vars(context).update(changes)
    return context


def _new_course(launch: Launch, zone: str) -> Course:
    assert launch.context
    course = Course(
        name=launch.context.title or launch.context.label or launch.context.id[:200],
        time_zone=zone or "UTC",
        open_to_join=False,  # whoever joined by code would have no grade in the LMS
    )
    locale = launch.presentation.locale.lower().replace("_", "-")
    known = [code for code in (locale, locale[:2]) if code in dict(settings.LANGUAGES)]
    course.locale = known[0] if known else course.locale
    course.save()
    return course


def _assignment(context: Context, launch: Launch) -> Assignment | None:
    """A link copied from another course names that course's assignment, and opens its copy."""
    if launch.link is None or launch.deep_linking:
        return None
    with suppress(ValueError):
        named, course = UUID(launch.custom.assignment), context.course
        if found := course.assignments.filter(id=named).first() or counterpart(course, named):
            return found
    link = context.links.filter(key=launch.link.id).first()
    return link.assignment if link else None
