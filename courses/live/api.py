"""An exam while it is sat."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Shape, Strict, View
from courses.access import INSTRUCTORS, STAFF
from courses.api.access import STUDENT, assignment_for
from courses.api.fields import Reopening
from courses.live import rules as live
from courses.models import Enrolment
from courses.people.rules.search import find_students
from courses.schedule.api import ReopenedSerializer
from courses.schedule.rules import extensions


class SeatSerializer(Shape):
    enrolment = serializers.UUIDField()
    state = serializers.CharField(
        help_text="not_started, working, offline (no page is open), handed_in or timed_out"
    )
    ends = serializers.DateTimeField(allow_null=True, help_text="Or when they handed in")


class SeatFilter(Shape):
    group = serializers.CharField(default="", help_text="Only this `section`")


class MinutesSerializer(Strict):
    minutes = serializers.IntegerField(min_value=1, max_value=live.MAX_MINUTES)
    enrolments = serializers.ListField(
        child=serializers.UUIDField(), max_length=1000, required=False, help_text="By default, all"
    )


class MinutesAddedSerializer(ReopenedSerializer):
    students = serializers.IntegerField(help_text="How many got them")


class NoticeSerializer(Strict):
    id = serializers.CharField(read_only=True)
    text = serializers.CharField(max_length=live.MAX_NOTICE)
    sent = serializers.DateTimeField(read_only=True)


class Seats(View):
    @extend_schema(parameters=[SeatFilter], responses=SeatSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List who has started, is offline or has handed in. For staff."""
        exam = assignment_for(request, id, STAFF)[0]

        def shown(page: list[Enrolment]) -> list[Json]:
            taken = live.seats(exam, page)
            return [{"enrolment": s.id, **taken.get(s.id, live.Seat())._asdict()} for s in page]

        students = find_students(exam.course, **self.query(SeatFilter))
        return self.paged(students, lambda page: SeatSerializer(shown(page), many=True).data)


class Minutes(View):
    @extend_schema(
        parameters=[Reopening], request=MinutesSerializer, responses=MinutesAddedSerializer
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Add minutes to an exam, but not for those who chose to hand in. For instructors."""
        exam, given = assignment_for(request, id, INSTRUCTORS)[0], self.body(MinutesSerializer)
        if "enrolments" in given:
            students = extensions.chosen(exam.course, given["enrolments"])
        else:
            students = list(exam.course.students())
        count, reopened = live.add_minutes(
            exam, students, given["minutes"], signed_in(request), **self.query(Reopening)
        )
        return Response({"students": count, "reopened": [student.id for student in reopened]})


class Notices(View):
    acts_for_students = True

    @extend_schema(parameters=[STUDENT], responses=NoticeSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List an exam's notices, the newest first. A student gets them once they have started."""
        exam, member = assignment_for(request, id)
        begun = exam.sittings.filter(enrolment=member).exclude(started=None)
        return self.paged(exam.notices if member.is_staff or begun.exists() else [], list)

    @extend_schema(request=NoticeSerializer, responses={201: NoticeSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Send a notice to every open page of an exam. For staff."""
        exam, text = assignment_for(request, id, STAFF)[0], self.body(NoticeSerializer)["text"]
        return Response(live.send_notice(exam, text, signed_in(request)), status=201)


class NoticeDetail(View):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID, notice: str) -> Response:
        """Take a notice down. For staff."""
        live.take_down(assignment_for(request, id, STAFF)[0], notice, signed_in(request))
        return Response(status=204)
