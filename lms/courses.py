"""What a launch means in Torsor: a course, a place in it, and an assignment."""

from contextlib import suppress
from dataclasses import dataclass
from uuid import UUID

from django.conf import settings
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from courses.models import Assignment, Course, Enrolment
from courses.people.rules.enrolments import time_zones
from lms import roster
from lms.grades import outbox
from lms.models import Context, Delivery, Platform
from lms.protocol.claims import Launch, course_role
from lms.protocol.services import GRADE_SCOPES, SCORE
from solver.errors import Refused


@dataclass(frozen=True)
class Arrival:
    member: Enrolment
    assignment: Assignment | None


def arrive(platform: Platform, launch: Launch) -> Arrival:
    """Creates the course and the person on first sight."""
    if launch.context is None:
        raise Refused(_("Open Torsor from inside a course."), "no_course")
    if (role := course_role(launch.roles)) is None:
        message = _("The LMS does not list you as a student or teacher of this course.")
        raise Refused(message, "no_role")
    with transaction.atomic():
        context = _context(platform, launch)
        member = roster.admit(context, launch.sub, role, launch.details)
        if not (member.user and member.user.is_active):
            raise Refused(_("Your account in Torsor has been switched off."), "no_role")
        if member.is_instructor or context.roster_job_id is None:
            roster.refresh(context)
        assignment = _assignment(context, launch)
        if launch.link and assignment:
            bind(context, launch.link.id, assignment, launch.grades.lineitem)
            # Whatever made the LMS refuse their score, it now has them doing this activity.
            refused = Delivery.objects.filter(enrolment=member, status=Delivery.Status.REFUSED)
            refused.filter(column__assignment=assignment).update(status=Delivery.Status.PENDING)
    return Arrival(member, assignment)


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
        outbox.connect(context, assignment)


def _context(platform: Platform, launch: Launch) -> Context:
    """Locked, so that a person who launches twice at once is enrolled once."""
    assert launch.context
    identity = {"platform": platform, "deployment": launch.deployment, "key": launch.context.id}
    contexts = Context.objects.filter(**identity)
    if not contexts.exists():
        with suppress(IntegrityError), transaction.atomic():  # a classmate was quicker
            Context.objects.create(course=_new_course(launch), **identity)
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


def _new_course(launch: Launch) -> Course:
    assert launch.context
    course = Course(
        name=launch.context.title or launch.context.label or launch.context.id[:200],
        open_to_join=False,  # whoever joined by code would have no grade in the LMS
    )
    locale = launch.presentation.locale.lower().replace("_", "-")
    known = [code for code in (locale, locale[:2]) if code in dict(settings.LANGUAGES)]
    course.locale = known[0] if known else course.locale
    if launch.custom.time_zone in time_zones():
        course.time_zone = launch.custom.time_zone
    course.save()
    return course


def _assignment(context: Context, launch: Launch) -> Assignment | None:
    """A link copied from another course names an assignment that is not this course's."""
    if launch.link is None or launch.deep_linking:
        return None
    with suppress(ValueError, Assignment.DoesNotExist):
        return context.course.assignments.get(id=UUID(launch.custom.assignment))
    link = context.links.filter(key=launch.link.id).first()
    return link.assignment if link else None
