"""Sittings: a student's copy of an assignment, from start to finish."""

from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Shape, Strict, View, WorkView
from courses.access import INSTRUCTORS, STAFF
from courses.api.access import STUDENT, acting_for, asker, assignment_for, sitting_for
from courses.api.fields import MomentField, Reopening
from courses.coursework.rules import secrecy, sittings, timing
from courses.models import Assignment, Attempt, Enrolment, Sitting
from courses.people.api.enrolments import NewcomerSerializer
from courses.people.rules.enrolments import enrol_unknown
from solver.errors import Refused


class ReleasedSerializer(Shape):
    marks = serializers.BooleanField()
    feedback = serializers.BooleanField()
    solutions = serializers.BooleanField()


class ExtensionSerializer(Strict):
    due = MomentField(allow_null=True, default=None, help_text="In place of the class's deadline")
    extra_minutes = serializers.IntegerField(min_value=0, max_value=10_000, default=0)


class SittingSerializer(Shape):
    id = serializers.UUIDField()
    assignment = serializers.UUIDField(source="assignment_id")
    enrolment = serializers.UUIDField(source="enrolment_id", allow_null=True)
    code = serializers.CharField(help_text="That of its printed paper")
    started = serializers.DateTimeField(allow_null=True)
    deadline = serializers.DateTimeField(allow_null=True, help_text="After this, work is late")
    ends = serializers.DateTimeField(allow_null=True, help_text="After this, none is taken")
    minutes = serializers.FloatField(
        allow_null=True, help_text="An exam's time in all, or what a start now would give"
    )
    finished = serializers.DateTimeField(allow_null=True)
    extension = ExtensionSerializer()
    released = ReleasedSerializer(help_text="What its student may see")
    score = serializers.FloatField(
        allow_null=True, help_text="In points. Null if there is no grade, or it is withheld"
    )
    flagged = serializers.BooleanField(help_text="For staff: text was unreadable, or overdue")
    attempts = serializers.ListField(
        child=serializers.UUIDField(), help_text="In order. A student sees them once started"
    )


class SittingFilter(Shape):
    enrolment = serializers.UUIDField(required=False)
    code = serializers.CharField(required=False)
    flagged = serializers.BooleanField(required=False, help_text="For staff")


class StartSerializer(Strict):
    enrol = NewcomerSerializer(
        required=False, help_text="If the course has nobody with that external id, add them"
    )


def shown(found: Sequence[Sitting], member: Enrolment) -> list[Json]:
    """Sittings of one assignment, as this member may see them."""
    closed = bool(found) and timing.closed_for_everyone(found[0].assignment)
    visible = [sitting for sitting in found if sitting.started or member.is_staff]
    rows = Attempt.objects.filter(sitting__in=visible).order_by("item__position", "created")
    attempts = defaultdict(list)
    for sitting_id, attempt_id in rows.values_list("sitting", "id"):
        attempts[sitting_id].append(attempt_id)

    def fields(sitting: Sitting) -> Json:
        released = (timing if member.is_staff else secrecy).released(sitting, closed)
        given = timing.time_given(sitting)
        return vars(sitting) | {
            "deadline": timing.deadline(sitting),
            "ends": sitting.ends if sitting.finished else timing.ending(sitting),
            "minutes": None if given is None else round(given.total_seconds() / 60, 2),
            "extension": sitting,
            "released": released,
            "score": sitting.score if released.marks or member.is_staff else None,
            "flagged": sitting.flagged and member.is_staff,
            "attempts": attempts[sitting.id],
        }

    return list(SittingSerializer(list(map(fields, found)), many=True).data)


def reply(sitting: Sitting, member: Enrolment) -> Response:
    return Response(shown([sitting], member)[0])


class Sittings(WorkView):
    @extend_schema(parameters=[STUDENT, SittingFilter], responses=SittingSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List an assignment's sittings. A student sees their own."""
        (assignment, member), wanted = assignment_for(request, id), self.query(SittingFilter)
        found = assignment.sittings.exclude(enrolment=None, code="").select_related("enrolment")
        if not member.is_staff:
            found = found.filter(enrolment=member)
            wanted.pop("flagged", None)
        return self.paged(found.filter(**wanted).order_by("number"), lambda p: shown(p, member))

    @extend_schema(parameters=[STUDENT], request=StartSerializer, responses=SittingSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Start the assignment, and its clock. Starting again changes nothing.

        The code `preparing` means that a worker is still solving this student's copy: try again.
        """
        if (newcomer := self.body(StartSerializer).get("enrol")) is not None:
            course_id = get_object_or_404(Assignment, id=id).course_id
            instructor = asker(request, course_id, INSTRUCTORS)
            if not (external_id := acting_for(request)):
                raise exceptions.ValidationError({"enrol": "Say whom, with ?student=EXTERNAL_ID."})
            enrol_unknown(instructor.course, signed_in(request), external_id, newcomer)
        assignment, member = assignment_for(request, id)
        return reply(sittings.start(assignment, member), member)


@extend_schema(parameters=[STUDENT], responses=SittingSerializer)
class SittingDetail(WorkView):
    def get(self, request: Request, id: UUID) -> Response:
        """Read a sitting: its clock, its attempts and its score."""
        sitting, member = sitting_for(request, id)
        sittings.close_if_over(sitting)
        return reply(sitting, member)


@extend_schema(parameters=[STUDENT], request=None, responses=SittingSerializer)
class Finish(WorkView):
    def post(self, request: Request, id: UUID) -> Response:
        """Hand in. Drafts are marked. Handing in again changes nothing."""
        sitting, member = sitting_for(request, id)
        if sitting.enrolment_id != member.id:
            raise exceptions.PermissionDenied("To hand in for a student, use ?student=EXTERNAL_ID.")
        if not sitting.started:
            raise Refused("This assignment has not been started.", "not_started")
        sittings.finish(sitting)
        return reply(sitting, member)


class Extension(View):
    @extend_schema(parameters=[Reopening], request=ExtensionSerializer, responses=SittingSerializer)
    def put(self, request: Request, id: UUID) -> Response:
        """Set a student's own deadline and minutes, and reopen their work. For instructors."""
        sitting, member = sitting_for(request, id, INSTRUCTORS)
        given = self.body(ExtensionSerializer) | self.query(Reopening)
        sittings.extend(sitting, **given, actor=signed_in(request))
        return reply(sitting, member)


class Flag(View):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Clear a sitting's flag, and decline any overdue text that still waits. For staff."""
        sittings.clear_flag(sitting_for(request, id, STAFF)[0], signed_in(request))
        return Response(status=204)
