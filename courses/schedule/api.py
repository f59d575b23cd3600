"""Dates by group, and extensions for many."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Shape, Strict, View
from courses.access import INSTRUCTORS, STAFF
from courses.api.access import assignment_for
from courses.api.fields import MomentField, Reopening
from courses.models import Enrolment
from courses.schedule.rules import extensions, groups


class DatesSerializer(Strict):
    opens = MomentField(allow_null=True, default=None)
    due = MomentField(allow_null=True, default=None)
    late_until = MomentField(allow_null=True, default=None)


class GroupDatesSerializer(Strict):
    groups = serializers.DictField(
        child=DatesSerializer(), help_text="By `section`. A date left out or null is the class's"
    )


class ReopenedSerializer(Shape):
    reopened = serializers.ListField(
        child=serializers.UUIDField(),
        help_text="Enrolments with keys or marks released, who may now work again",
    )


class ExtensionsSerializer(Strict):
    enrolments = serializers.ListField(child=serializers.UUIDField(), max_length=1000)
    due = MomentField(allow_null=True, default=None)
    extra_minutes = serializers.IntegerField(min_value=0, max_value=10_000, default=0)
    remove = serializers.BooleanField(default=False, help_text="Take theirs away instead")

    def validate(self, given: Json) -> Json:
        if given["remove"] and (given["due"] or given["extra_minutes"]):
            raise serializers.ValidationError("Either give an extension or remove it.")
        return given


class GivenExtensionSerializer(Shape):
    enrolment = serializers.UUIDField(source="enrolment_id")
    due = serializers.DateTimeField(allow_null=True)
    extra_minutes = serializers.IntegerField()


def reopened(students: list[Enrolment]) -> Response:
    return Response({"reopened": [student.id for student in students]})


class GroupDates(View):
    @extend_schema(responses=GroupDatesSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read the dates that groups have in place of the class's. For staff."""
        assignment = assignment_for(request, id, STAFF)[0]
        return Response(GroupDatesSerializer({"groups": assignment.group_dates}).data)

    @extend_schema(
        parameters=[Reopening], request=GroupDatesSerializer, responses=ReopenedSerializer
    )
    def put(self, request: Request, id: UUID) -> Response:
        """Set them for all groups. Work under way follows. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        dates, actor = self.body(GroupDatesSerializer)["groups"], signed_in(request)
        return reopened(groups.set_group_dates(assignment, dates, actor, **self.query(Reopening)))


class Extensions(View):
    @extend_schema(responses=GivenExtensionSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List the students who have an extension. For staff."""
        assignment = assignment_for(request, id, STAFF)[0]

        def shown(page: list[Enrolment]) -> object:
            return GivenExtensionSerializer(
                extensions.sittings_of(assignment, page), many=True
            ).data

        return self.paged(extensions.extended(assignment), shown)

    @extend_schema(
        parameters=[Reopening], request=ExtensionsSerializer, responses=ReopenedSerializer
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Give many students an extension, and reopen their work. For instructors.

        Whoever already has a later deadline or more minutes keeps them.
        """
        assignment, actor = assignment_for(request, id, INSTRUCTORS)[0], signed_in(request)
        given = self.body(ExtensionsSerializer) | self.query(Reopening)
        students = extensions.chosen(assignment.course, given.pop("enrolments"))
        if given.pop("remove"):
            extensions.remove(assignment, students, actor)
            return reopened([])
        return reopened(extensions.extend(assignment, students, **given, actor=actor))
