"""What a student's home page and their page of grades say."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.api.base import Shape, WorkView
from courses.api.access import STUDENT, membership
from courses.gradebook.api.gradebook import FinalGradeSerializer, final_json
from courses.gradebook.rules import standing


class DueSerializer(Shape):
    assignment = serializers.UUIDField(source="assignment.id")
    title = serializers.CharField(source="assignment.title")
    deadline = serializers.DateTimeField(allow_null=True, help_text="The student's own")
    started = serializers.DateTimeField(source="sitting.started", allow_null=True)


class TopicStandingSerializer(Shape):
    id = serializers.CharField()
    name = serializers.CharField()
    problems = serializers.IntegerField()
    percent = serializers.IntegerField()


class OwnGradeSerializer(Shape):
    id = serializers.UUIDField(help_text="Of an assignment, or of a column if it is `outside`")
    title = serializers.CharField()
    outside = serializers.BooleanField()
    category = serializers.IntegerField(allow_null=True)
    points = serializers.FloatField()
    score = serializers.FloatField(allow_null=True)
    state = serializers.CharField(help_text="`graded`, `withheld`, `missed` (a zero) or `none`")
    dropped = serializers.BooleanField(help_text="As one of its category's lowest")
    counts = serializers.BooleanField()


class OwnCategorySerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    weight = serializers.FloatField(help_text="In per cent of the final grade")
    drop_lowest = serializers.IntegerField()
    percent = serializers.FloatField(allow_null=True)


class OwnStandingSerializer(Shape):
    due = DueSerializer(many=True)
    topics = TopicStandingSerializer(many=True)
    grades = OwnGradeSerializer(many=True)
    categories = OwnCategorySerializer(many=True)
    final = FinalGradeSerializer(allow_null=True, help_text="So far, if the course shows it")


class OwnStanding(WorkView):
    @extend_schema(parameters=[STUDENT], responses=OwnStandingSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read what is due, and one's grades. No mark that is withheld has any part in it."""
        report = standing.report(membership(request, id))
        found = {
            "due": standing.due(report.standings),
            "topics": standing.topics(report.standings),
            "grades": report.lines,
            "categories": report.categories,
            "final": report.row and final_json(report.book, report.row),
        }
        return Response(OwnStandingSerializer(found).data)
