"""Fetches a course's objects and checks access to them, for pages and API alike.

To someone outside the course nothing of it exists (404); a member in the wrong role gets 403.
"""

from uuid import UUID

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone, translation
from rest_framework.request import Request

from bank.access import signed_in
from courses import archive
from courses.models import Assignment, Attempt, Course, Enrolment, Role, Sitting
from courses.models.attempts import whole_attempt
from solver.sql import Lookup

AnyRequest = HttpRequest | Request
Roles = tuple[Role, ...]

INSTRUCTORS: Roles = (Role.INSTRUCTOR,)
STAFF: Roles = (*INSTRUCTORS, Role.ASSISTANT)
MEMBERS: Roles = (*STAFF, Role.STUDENT)

_enrolment = Lookup(Enrolment, "course", by="course user")
_assignment = Lookup(Assignment)


def membership(request: AnyRequest, course_id: UUID, roles: Roles = MEMBERS) -> Enrolment:
    """The asker's place in the course. From here on, its zone and conventions apply."""
    member = _enrolment(course_id, signed_in(request).id)
    if not (member and member.active):
        raise Http404
    if member.role not in roles:
        raise PermissionDenied
    adopt(member.course, request)
    archive.guard(request, member.course)
    return member


def assignment_for(
    request: AnyRequest, assignment_id: UUID, roles: Roles = MEMBERS
) -> tuple[Assignment, Enrolment]:
    if (assignment := _assignment(assignment_id)) is None:
        raise Http404
    member = membership(request, assignment.course_id, roles)
    require_visible(assignment, member)
    assignment.course = member.course
    return assignment, member


def sitting_for(
    request: AnyRequest, sitting_id: UUID, roles: Roles = STAFF
) -> tuple[Sitting, Enrolment]:
    """A student, if `roles` admits them, reaches only their own."""
    sitting = get_object_or_404(
        Sitting.objects.select_related("assignment", "enrolment"), id=sitting_id
    )
    member = membership(request, sitting.assignment.course_id, roles)
    require_visible(sitting.assignment, member, sitting)
    return sitting, member


def require_visible(
    assignment: Assignment, member: Enrolment, sitting: Sitting | None = None
) -> None:
    """Staff see everything. A student sees what is visible, and only their own sitting of it."""
    own = sitting is None or sitting.enrolment_id == member.id
    if not (member.is_staff or (assignment.visible and own)):
        raise Http404


def own_attempt(request: AnyRequest, attempt_id: UUID) -> Attempt:
    """One that the asker may answer: their own practice, or part of a sitting they have started."""
    attempt, user = whole_attempt(attempt_id), signed_in(request)
    if attempt is None:
        raise Http404
    sitting = attempt.sitting
    if sitting is None:
        if attempt.student_id == user.id:
            return attempt
    elif (
        (member := sitting.enrolment)
        and member.user_id == user.id
        and member.active
        and sitting.started
        and (member.is_staff or not sitting.assignment.hidden)
    ):
        adopt(sitting.assignment.course, request)
        archive.guard(request, sitting.assignment.course)
        return attempt
    raise Http404


def adopt(course: Course, request: AnyRequest) -> None:
    """For the rest of this request, use the course's zone and language."""
    timezone.activate(course.zone)
    if settings.LANGUAGE_COOKIE_NAME not in request.COOKIES:  # the reader's own choice comes first
        translation.activate(course.locale)
