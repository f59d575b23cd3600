"""A variant outside any attempt: its statement, its key, and marking that records nothing."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor
from bank.api.base import LANG, Shape, View, locale_of
from bank.api.variants import KeySerializer, VariantSerializer
from courses.api.access import variant_for
from courses.api.fields import AnswerField
from grading.marking.marks import grade


class GradingSerializer(Shape):
    answers = serializers.DictField(child=AnswerField(allow_blank=True))
    locale = serializers.CharField(default="en")


class MarkSerializer(Shape):
    verdict = serializers.ChoiceField(["correct", "incorrect", "invalid"])
    credit = serializers.FloatField()
    reason = serializers.CharField()
    message = serializers.CharField()
    follow_through = serializers.BooleanField()
    mistake = serializers.CharField(allow_null=True)
    slip = serializers.CharField(allow_null=True, help_text="One that Torsor found by itself")
    follows = serializers.ListField(
        child=serializers.CharField(), help_text="The parts that it follows from"
    )
    read_as = serializers.CharField(allow_blank=True)


class GradeSerializer(Shape):
    score = serializers.FloatField()
    parts = serializers.DictField(child=MarkSerializer())


class VariantDetail(View):
    @extend_schema(parameters=[LANG], responses=VariantSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read a variant's statement, figure, parameters and parts. It holds no key."""
        variant = variant_for(request, id)
        return Response(VariantSerializer(variant, context={"locale": locale_of(request)}).data)


class VariantKey(View):
    permission_classes = [IsInstructor]

    @extend_schema(responses=KeySerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read a variant's reference answers. For instructors."""
        return Response({"answers": variant_for(request, id).instance().answers()})


class VariantGrade(View):
    permission_classes = [IsInstructor]

    @extend_schema(request=GradingSerializer, responses=GradeSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Mark answers to a variant. Nothing is recorded. For instructors."""
        return Response(grade(variant_for(request, id).instance(), **self.body(GradingSerializer)))
