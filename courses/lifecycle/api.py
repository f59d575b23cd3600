"""Copying, archiving and deleting, and a person's data."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Shape, Strict, View, require_unlimited
from courses import archive
from courses.access import INSTRUCTORS
from courses.api.access import assignment_for, membership
from courses.assignments.api.assignments import AssignmentSerializer
from courses.downloads import download
from courses.lifecycle.rules import copying, ending, personal
from courses.people.api.courses import CourseSerializer, course_json
from courses.people.api.enrolments import person_for


class _Shifted(Strict):
    shift_days = serializers.IntegerField(
        default=0,
        min_value=-copying.MAX_SHIFT,
        max_value=copying.MAX_SHIFT,
        help_text="Dates move by so many days, and keep their local time of day",
    )


class CourseCopySerializer(_Shifted):
    name = serializers.CharField(max_length=200)


class AssignmentCopySerializer(_Shifted):
    title = serializers.CharField(max_length=200, required=False)
    course = serializers.UUIDField(required=False, help_text="One of yours. By default, its own")


class DeletionSerializer(Strict):
    name = serializers.CharField(help_text="The course's name, to confirm")


class AssignmentDeletionSerializer(Strict):
    title = serializers.CharField(default="", help_text="Its title, if students have work in it")


class _Work(Shape):
    grades = serializers.IntegerField()
    answers = serializers.IntegerField()


class CourseLossSerializer(_Work):
    students = serializers.IntegerField()
    assignments = serializers.IntegerField()


class AssignmentLossSerializer(_Work):
    started = serializers.IntegerField(help_text="Students who have started it")
    papers = serializers.IntegerField(help_text="Printed papers")


class PersonLossSerializer(_Work):
    account = serializers.BooleanField(help_text="Whether their account goes too")


class _EvenArchived(View):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        archive.exempt(request)
        super().initial(request, *args, **kwargs)


class CourseCopy(_EvenArchived):
    rate = "jobs"

    @extend_schema(request=CourseCopySerializer, responses={201: CourseSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Copy a course: its assignments as drafts, with no students or work. For instructors."""
        course = membership(request, id, INSTRUCTORS).course
        require_unlimited(request)
        new = copying.copy_course(course, signed_in(request), **self.body(CourseCopySerializer))
        return Response(course_json(new.enrolments.get()), status=201)


class AssignmentCopy(_EvenArchived):
    @extend_schema(request=AssignmentCopySerializer, responses={201: AssignmentSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Copy an assignment as a new draft. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        given = self.body(AssignmentCopySerializer)
        if "course" in given:
            given["course"] = membership(request, given["course"], INSTRUCTORS).course
        new = copying.copy_assignment(assignment, signed_in(request), **given)
        return Response(AssignmentSerializer(new).data, status=201)


@extend_schema(responses={200: AssignmentLossSerializer})
class AssignmentDeletion(View):
    def get(self, request: Request, id: UUID) -> Response:
        """Count what deleting an assignment would destroy. For instructors."""
        return Response(ending.at_stake(assignment_for(request, id, INSTRUCTORS)[0]))

    @extend_schema(request=AssignmentDeletionSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Delete an assignment with all the work in it, for good. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        given = self.body(AssignmentDeletionSerializer)
        return Response(ending.delete_assignment(assignment, signed_in(request), **given))


@extend_schema(request=None, responses={200: CourseSerializer})
class Archive(_EvenArchived):
    def post(self, request: Request, id: UUID) -> Response:
        """Archive a course: it can be read, and not changed. For instructors."""
        return self._set(id, True)

    def delete(self, request: Request, id: UUID) -> Response:
        """Reopen it. For instructors."""
        return self._set(id, False)

    def _set(self, id: UUID, archived: bool) -> Response:
        member = membership(self.request, id, INSTRUCTORS)
        ending.set_archived(member.course, signed_in(self.request), archived)
        return Response(course_json(member))


@extend_schema(responses=CourseLossSerializer)
class Deletion(_EvenArchived):
    def get(self, request: Request, id: UUID) -> Response:
        """Count what deleting a course would destroy. For instructors."""
        return Response(ending.at_stake(membership(request, id, INSTRUCTORS).course))

    @extend_schema(request=DeletionSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Delete it for good, with all its work. For instructors."""
        course = membership(request, id, INSTRUCTORS).course
        return Response(ending.delete_course(course, **self.body(DeletionSerializer)))


class PersonalData(View):
    @extend_schema(responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """Export everything held about a person. For instructors."""
        person = person_for(request, id, INSTRUCTORS)
        return download(personal.export(person, signed_in(request)), personal.FILE)


@extend_schema(request=None, responses=PersonLossSerializer)
class Erasure(_EvenArchived):
    def get(self, request: Request, id: UUID) -> Response:
        """Count what erasing a person would destroy. For instructors."""
        return Response(personal.erasable(person_for(request, id, INSTRUCTORS)))

    def post(self, request: Request, id: UUID) -> Response:
        """Erase their details and work for good, from the history too. For instructors."""
        return Response(personal.erase(person_for(request, id, INSTRUCTORS), signed_in(request)))
