"""The starter course."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Strict, View
from courses.access import INSTRUCTORS
from courses.api.access import membership
from courses.assignments.api.assignments import AssignmentSerializer
from courses.starter import rules


class StarterSerializer(Strict):
    first_day = serializers.DateField(required=False, help_text="By default, next Monday")


class StarterDraftsSerializer(serializers.Serializer[object]):
    assignments = AssignmentSerializer(many=True)


class Starter(View):
    rate = "jobs"

    @extend_schema(request=StarterSerializer, responses={201: StarterDraftsSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Fill an empty course with twelve weeks of drafts and two exams. For instructors."""
        course = membership(request, id, INSTRUCTORS).course
        drafts = rules.fill(course, signed_in(request), **self.body(StarterSerializer))
        return Response(StarterDraftsSerializer({"assignments": drafts}).data, status=201)
