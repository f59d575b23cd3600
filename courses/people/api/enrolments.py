"""A course's people."""

from dataclasses import asdict
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Shape, Strict, View, locale_of
from courses.access import INSTRUCTORS, STAFF, Roles
from courses.api.access import membership
from courses.models import Enrolment, Role
from courses.people.rules import enrolments
from courses.people.rules.importing import import_people, plan_import
from courses.people.rules.search import matching
from courses.rosters import read_roster
from courses.tables import MAX_BYTES


class NewcomerSerializer(Strict, serializers.ModelSerializer[Enrolment]):
    class Meta:
        model = Enrolment
        fields = ["first_name", "last_name", "email", "student_id", "username", "section"]


class EnrolmentSerializer(NewcomerSerializer):
    external_id = serializers.CharField(
        max_length=255, allow_blank=True, required=False, help_text="Your own id for this person"
    )

    class Meta:
        model = Enrolment
        fields = ["id", "course", "external_id", "role", "active", "extra_time"]
        fields += NewcomerSerializer.Meta.fields
        read_only_fields = ["course"]
        extra_kwargs = {"extra_time": {"max_value": 500}}


class EnrolmentFilter(Shape):
    external_id = serializers.CharField(required=False)
    section = serializers.CharField(required=False, help_text="Their group")
    role = serializers.ChoiceField(Role.choices, required=False)
    active = serializers.BooleanField(required=False)
    q = serializers.CharField(default="", allow_blank=True, help_text="Words of a name or number")


class RosterSerializer(Strict):
    file = serializers.FileField(help_text="CSV, tab-separated, xlsx, xls or ods")
    dry_run = serializers.BooleanField(default=False)
    renumber = serializers.BooleanField(default=False, help_text="Change stored student numbers")


class SkippedSerializer(Shape):
    row = serializers.IntegerField()
    text = serializers.CharField()
    code = serializers.CharField()
    reason = serializers.CharField()


class ImportSerializer(Shape):
    added = serializers.IntegerField()
    updated = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    skipped = SkippedSerializer(many=True)
    renumbered = serializers.ListField(
        child=serializers.DictField(),
        required=False,
        help_text="`row`, `name`, `old` and `new`, of each stored number that `renumber` changes",
    )
    notes = serializers.ListField(child=serializers.CharField())


class Enrolments(View):
    @extend_schema(parameters=[EnrolmentFilter], responses=EnrolmentSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List a course's people. For staff."""
        course, wanted = membership(request, id, STAFF).course, self.query(EnrolmentFilter)
        people = matching(course.enrolments.all(), wanted.pop("q")).filter(**wanted)
        return self.paged(people, lambda page: EnrolmentSerializer(page, many=True).data)

    @extend_schema(request=EnrolmentSerializer, responses={201: EnrolmentSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Add a person, who needs no account. For instructors."""
        course = membership(request, id, INSTRUCTORS).course
        added = enrolments.enrol(course, signed_in(request), **self.body(EnrolmentSerializer))
        return Response(EnrolmentSerializer(added).data, status=201)


class EnrolmentDetail(View):
    @extend_schema(responses=EnrolmentSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read a person's place in a course. For staff."""
        return Response(EnrolmentSerializer(person_for(request, id, STAFF)).data)

    @extend_schema(request=EnrolmentSerializer, responses=EnrolmentSerializer)
    def patch(self, request: Request, id: UUID) -> Response:
        """Change their details, role or extra time. For instructors."""
        person = person_for(request, id, INSTRUCTORS)
        enrolments.change(person, signed_in(request), **self.body(EnrolmentSerializer, True))
        return Response(EnrolmentSerializer(person).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Remove them. Their work is kept, and `active` brings them back. For instructors."""
        enrolments.remove(person_for(request, id, INSTRUCTORS), signed_in(request))
        return Response(status=204)


def person_for(request: Request, enrolment_id: UUID, roles: Roles) -> Enrolment:
    person = get_object_or_404(Enrolment, id=enrolment_id)
    person.course = membership(request, person.course_id, roles).course
    return person


class Roster(View):
    parser_classes = [parsers.MultiPartParser]
    rate = "jobs"

    @extend_schema(request=RosterSerializer, responses=ImportSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Import a class list, as an LMS exports it. It removes nobody. For instructors."""
        course, given = membership(request, id, INSTRUCTORS).course, self.body(RosterSerializer)
        upload = given["file"]
        roster = read_roster(upload.read(MAX_BYTES + 1), upload.name, locale_of(request))
        if given["dry_run"]:
            plan = plan_import(course, roster.people, given["renumber"])
        else:
            plan = import_people(course, signed_in(request), roster.people, given["renumber"])
        skipped = sorted(map(asdict, roster.skipped + plan.skipped), key=lambda each: each["row"])
        more = {"renumbered": list(map(asdict, plan.renumbered))} if plan.renumbered else {}
        return Response({**plan.counts, "skipped": skipped, "notes": roster.notes, **more})
