"""A course's connection to an LMS, for instructors."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.api.base import Json, Shape, Strict, View
from courses.access import INSTRUCTORS
from courses.api.access import assignment_for, membership
from courses.models import Course
from lms import roster
from lms.grades import comparing, outbox
from lms.models import Context
from solver.errors import Refused


class LmsColumnSerializer(Shape):
    assignment = serializers.UUIDField()
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="Students, by state")
    fault = serializers.CharField(help_text="Why scores wait, or grades could not be read")
    read_at = serializers.DateTimeField(allow_null=True)


class CourseLmsSerializer(Shape):
    platform = serializers.CharField()
    columns = LmsColumnSerializer(many=True)


class LmsGradeSerializer(Shape):
    enrolment = serializers.UUIDField()
    name = serializers.CharField()
    score = serializers.FloatField(allow_null=True, help_text="What Torsor holds, in points")
    sent = serializers.FloatField(allow_null=True)
    lms_score = serializers.FloatField(allow_null=True, help_text="When it was last read")
    lms_maximum = serializers.FloatField(allow_null=True)
    state = serializers.ChoiceField(comparing.State.values)
    reason = serializers.CharField()


class LmsActionSerializer(Strict):
    action = serializers.ChoiceField(["connect", *comparing.ACTIONS])


class CourseLms(View):
    @extend_schema(responses=CourseLmsSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """See how each assignment's scores compare with the LMS's grades. For instructors."""
        context = _context(membership(request, id, INSTRUCTORS).course)
        columns = [
            {
                "assignment": each.column.assignment_id,
                "counts": each.counts,
                "fault": each.column.reason or each.unread,
                "read_at": each.column.read_at,
            }
            for each in comparing.compare(context)
        ]
        page = {"platform": context.platform.name, "columns": columns}
        return Response(CourseLmsSerializer(page).data)

    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: UUID) -> Response:
        """Have a worker read the class list from the LMS. For instructors."""
        roster.refresh(_context(membership(request, id, INSTRUCTORS).course), now=True)
        return Response(status=204)


class AssignmentLms(View):
    @extend_schema(responses=LmsGradeSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List what Torsor holds, what it sent and what the LMS has. For instructors."""
        assignment, member = assignment_for(request, id, INSTRUCTORS)
        compared = comparing.compare(_context(member.course), assignment=assignment)
        lines = [line for each in compared for line in each.lines]
        return self.paged(lines, lambda page: map(_line, page))

    @extend_schema(request=LmsActionSerializer, responses={204: None})
    def post(self, request: Request, id: UUID) -> Response:
        """Press one of its buttons on the LMS tab. For instructors."""
        assignment, member = assignment_for(request, id, INSTRUCTORS)
        context, action = _context(member.course), self.body(LmsActionSerializer)["action"]
        if action == "connect":
            outbox.connect(context, assignment)
        elif columns := context.columns.filter(assignment=assignment):
            for column in columns:
                comparing.act(column, action)
        else:
            raise Refused("This assignment's scores are not sent to the LMS.", "not_connected")
        return Response(status=204)


def _context(course: Course) -> Context:
    if context := Context.objects.filter(course=course).first():
        return context
    raise Refused("This course is not connected to an LMS.", "not_connected")


def _line(line: comparing.Line) -> Json:
    return {
        "enrolment": line.student.id,
        "name": str(line.student),
        "score": line.score,
        "sent": line.sent,
        "lms_score": line.result and line.result.score,
        "lms_maximum": line.result and line.result.maximum,
        "state": line.state,
        "reason": line.reason,
    }
