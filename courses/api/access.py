"""The pages' access checks, with the two things that only the API has.

A token may be limited to one course, and to it no other exists. An instructor may act for a
student with `?student=EXTERNAL_ID`, and then has that student's rights and no more. A view fetches
a course's objects only through here.
"""

from contextlib import suppress
from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter
from rest_framework import exceptions
from rest_framework.request import Request

from bank.access import signed_in, visible_variant
from bank.api.base import token_course
from bank.models import Variant
from courses import access
from courses.access import INSTRUCTORS, MEMBERS, STAFF, Roles
from courses.models import Assignment, Attempt, Enrolment, Sitting
from courses.models.attempts import whole_attempt

STUDENT = OpenApiParameter(
    "student", description="Act for the student with this `external_id`. For instructors."
)


def _confine(request: Request, course_id: UUID | None) -> None:
    if token_course(request) not in (None, course_id):
        raise Http404


def acting_for(request: Request) -> str | None:
    """An empty id is refused: it must never fall back on the instructor's own view of the keys."""
    student = request.query_params.get("student")
    if student is not None and (not 0 < len(student.strip()) <= 255 or "\0" in student):
        raise exceptions.ValidationError({"student": "Give an external id of 1 to 255 characters."})
    return student and student.strip()


def student_of(member: Enrolment, external_id: str) -> Enrolment:
    if not member.is_instructor:
        raise exceptions.PermissionDenied("Only an instructor may act for a student.")
    if student := member.course.students().filter(external_id=external_id).first():
        return student
    raise exceptions.NotFound("The course has no student with this external id.", "unknown_student")


def _viewer(request: Request, member: Enrolment, roles: Roles) -> Enrolment:
    if (external_id := acting_for(request)) is None:
        return member
    student = student_of(member, external_id)
    if student.role not in roles:
        raise exceptions.PermissionDenied("A student may not do this.")
    return student


def own_enrolments(request: Request) -> QuerySet[Enrolment]:
    own = signed_in(request).enrolments.filter(active=True).select_related("course")
    return own.filter(course=course) if (course := token_course(request)) else own


def asker(request: Request, course_id: UUID, roles: Roles = MEMBERS) -> Enrolment:
    """The token's own place in the course, whoever it acts for."""
    _confine(request, course_id)
    return access.membership(request, course_id, roles)


def membership(request: Request, course_id: UUID, roles: Roles = MEMBERS) -> Enrolment:
    return _viewer(request, asker(request, course_id, roles), roles)


def assignment_for(
    request: Request, assignment_id: UUID, roles: Roles = MEMBERS
) -> tuple[Assignment, Enrolment]:
    assignment, member = access.assignment_for(request, assignment_id)
    member = _admit(request, member, roles)
    access.require_visible(assignment, member)
    return assignment, member


def sitting_for(
    request: Request, sitting_id: UUID, roles: Roles = MEMBERS
) -> tuple[Sitting, Enrolment]:
    sitting, member = access.sitting_for(request, sitting_id, MEMBERS)
    member = _admit(request, member, roles)
    access.require_visible(sitting.assignment, member, sitting)
    sitting.assignment.course = member.course
    return sitting, member


def _admit(request: Request, member: Enrolment, roles: Roles) -> Enrolment:
    _confine(request, member.course_id)
    if member.role not in roles:
        raise exceptions.PermissionDenied
    return _viewer(request, member, roles)


def own_attempt(request: Request, attempt_id: UUID) -> Attempt:
    """One that the asker, or the student they act for, may answer."""
    if (external_id := acting_for(request)) is None:
        attempt = access.own_attempt(request, attempt_id)
        _confine(request, attempt.sitting.assignment.course_id if attempt.sitting else None)
        return attempt
    attempt, sitting = _set_work(attempt_id)
    asker(request, sitting.assignment.course_id, INSTRUCTORS)
    student = sitting.enrolment
    theirs = student and student.external_id == external_id and student.active
    if not (student and theirs and not student.is_staff and sitting.started):
        raise Http404
    access.require_visible(sitting.assignment, student)
    return attempt


def staff_attempt(request: Request, attempt_id: UUID) -> Attempt:
    attempt, sitting = _set_work(attempt_id)
    membership(request, sitting.assignment.course_id, STAFF)
    return attempt


def readable_attempt(request: Request, attempt_id: UUID) -> tuple[Attempt, bool]:
    """With whether it is read as staff, who see everything of another's work."""
    with suppress(Http404):
        return own_attempt(request, attempt_id), False
    attempt, sitting = _set_work(attempt_id)
    if not membership(request, sitting.assignment.course_id).is_staff:
        raise Http404
    return attempt, True


def _set_work(attempt_id: UUID) -> tuple[Attempt, Sitting]:
    attempt = whole_attempt(attempt_id)
    if attempt is None or attempt.sitting is None:
        raise Http404
    return attempt, attempt.sitting


def variant_for(request: Request, variant_id: UUID) -> Variant:
    """A batch belongs to the bank. Any other variant was drawn for a course."""
    variant, course = visible_variant(request, variant_id), token_course(request)
    if course and variant.job.kind != "variants":
        get_object_or_404(variant.attempts.filter(sitting__assignment__course=course)[:1])
    return variant
