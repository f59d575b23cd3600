"""Courses."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor, signed_in
from bank.api.base import Json, Strict, View, require_unlimited
from courses.access import INSTRUCTORS
from courses.api.access import membership, own_enrolments
from courses.models import Course, Enrolment, Role
from courses.people.rules.enrolments import change_course, create_course


class CourseSerializer(Strict, serializers.ModelSerializer[Course]):
    role = serializers.ChoiceField(Role.choices, read_only=True, help_text="Yours")
    join_code = serializers.CharField(read_only=True, allow_null=True, help_text="For staff")
    copied_from = serializers.UUIDField(source="copied_from_id", read_only=True, allow_null=True)

    class Meta:
        model = Course
        fields = ["id", "name", "time_zone", "locale", "open_to_join", "join_code", "role"]
        fields += ["approve_joins", "archived", "copied_from"]
        read_only_fields = ["archived"]


def course_json(member: Enrolment) -> Json:
    code = member.course.join_code if member.is_staff else None
    fields: Any = vars(member.course) | {"role": member.role, "join_code": code}
    return CourseSerializer(fields).data


class Courses(View):
    def get_permissions(self) -> Any:
        return [IsInstructor()] if self.request.method == "POST" else super().get_permissions()

    @extend_schema(responses=CourseSerializer(many=True))
    def get(self, request: Request) -> Response:
        """List your courses, the newest first."""
        own = own_enrolments(request).order_by("-course__created")
        return self.paged(own, lambda page: list(map(course_json, page)))

    @extend_schema(request=CourseSerializer, responses={201: CourseSerializer})
    def post(self, request: Request) -> Response:
        """Create a course, with you as its instructor. For instructors."""
        require_unlimited(request)
        course = create_course(signed_in(request), **self.body(CourseSerializer))
        return Response(course_json(course.enrolments.get()), status=201)


@extend_schema(responses=CourseSerializer)
class CourseDetail(View):
    def get(self, request: Request, id: UUID) -> Response:
        """Read a course."""
        return Response(course_json(membership(request, id)))

    @extend_schema(request=CourseSerializer)
    def patch(self, request: Request, id: UUID) -> Response:
        """Change a course's settings. For instructors."""
        member = membership(request, id, INSTRUCTORS)
        change_course(member.course, signed_in(request), **self.body(CourseSerializer, True))
        return Response(course_json(member))
