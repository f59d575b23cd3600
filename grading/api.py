"""The API's marking."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from bank.access import IsInstructor, visible_variant
from grading.marking.marks import as_typed, grade


class AnswerField(serializers.CharField):
    """Any text at all: it is for marking to say what is wrong with it."""

    def run_validation(self, data: Any = "") -> str:
        if isinstance(data, bool | list | dict):
            self.fail("invalid")
        return "" if data is None else as_typed(data)


class GradeRequestSerializer(serializers.Serializer[Any]):
    answers = serializers.DictField(child=AnswerField(allow_blank=True))
    locale = serializers.CharField(default="en")


class MarkSerializer(serializers.Serializer[Any]):
    verdict = serializers.ChoiceField(["correct", "incorrect", "invalid"])
    credit = serializers.FloatField()
    reason = serializers.CharField()
    message = serializers.CharField()
    follow_through = serializers.BooleanField()
    mistake = serializers.CharField(allow_null=True)
    read_as = serializers.CharField(allow_blank=True)


class GradeSerializer(serializers.Serializer[Any]):
    score = serializers.FloatField()
    parts = serializers.DictField(child=MarkSerializer())


class VariantGrade(APIView):
    """Mark answers to a variant. Nothing is recorded."""

    permission_classes = [IsInstructor]

    @extend_schema(request=GradeRequestSerializer, responses=GradeSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        variant = visible_variant(request, id)
        given = GradeRequestSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        return Response(grade(variant.instance(), **given.validated_data))
