"""An assignment's insight, for staff."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.api.base import Shape, View
from courses.access import STAFF
from courses.api.access import assignment_for
from courses.insight.rules import distribution, insight


class PartFiguresSerializer(Shape):
    number = serializers.IntegerField(
        source="question.number", allow_null=True, help_text="None if drawn from a topic"
    )
    problem = serializers.CharField(source="question.version.template.spec.id")
    part = serializers.CharField()
    students = serializers.IntegerField()
    answered = serializers.IntegerField()
    facility = serializers.FloatField(help_text="The mean share of its points that was earned")
    discrimination = serializers.FloatField(
        allow_null=True, help_text="The correlation of its credit with the rest of the score"
    )


class MistakeCountSerializer(Shape):
    problem = serializers.CharField(source="version.template.spec.id")
    reason = serializers.CharField()
    mistake = serializers.CharField(help_text="The template's id for it, if it has one")
    students = serializers.IntegerField()
    share = serializers.FloatField(help_text="Of those who were set its problem")


class InsightSerializer(Shape):
    scores = serializers.ListField(child=serializers.FloatField(), help_text="In points, sorted")
    distribution = serializers.ListField(
        child=serializers.IntegerField(), help_text="Students in each tenth of the points"
    )
    parts = PartFiguresSerializer(many=True)
    mistakes = MistakeCountSerializer(many=True, help_text="Commonest first")


class AssignmentInsight(View):
    @extend_schema(responses=InsightSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """See how the class did, how hard each part was, and its mistakes. For staff."""
        assignment = assignment_for(request, id, STAFF)[0]
        found = insight(assignment)
        bands = distribution(found.scores, assignment.points or 1)
        whole = vars(found) | {"scores": sorted(found.scores), "distribution": bands}
        return Response(InsightSerializer(whole).data)
