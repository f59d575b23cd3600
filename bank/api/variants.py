"""Variants: drawing a batch, and the JSON of one."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor, signed_in, visible_problem
from bank.api.base import Json, Shape, View
from bank.api.jobs import JobSerializer, accepted
from bank.batches import request_variants
from bank.memos import figure
from bank.models import Variant
from bank.presentation.question import Prompt, question
from bank.variants.draw import MAX_VARIANTS
from bank.variants.stream import MAX_SEED


class BatchSerializer(Shape):
    count = serializers.IntegerField(min_value=1, max_value=MAX_VARIANTS, default=1)
    seed = serializers.IntegerField(min_value=0, max_value=MAX_SEED, allow_null=True, default=None)


class AxesSerializer(Shape):
    length = serializers.FloatField(help_text="The pieces of the answer run from 0 to this")
    length_unit = serializers.CharField()
    nodes = serializers.DictField(child=serializers.FloatField(), help_text="The place of each")


class PartSerializer(Shape):
    id = serializers.CharField()
    kind = serializers.CharField()
    points = serializers.FloatField(help_text="Its weight within the problem")
    ask = serializers.CharField(source="ask.inline_html", help_text="HTML")
    unit = serializers.CharField(allow_blank=True, help_text="The unit of a bare number")
    symbols = serializers.ListField(child=serializers.CharField())
    options = serializers.SerializerMethodField(help_text="Each option's id and HTML label")
    axes = AxesSerializer(allow_null=True, help_text="Those of a diagram")

    def get_options(self, prompt: Prompt) -> list[dict[str, str]]:
        return [{"id": id, "label": label.inline_html()} for id, label in prompt.options.items()]


class VariantSerializer(Shape):
    id = serializers.UUIDField()
    problem = serializers.CharField()
    version = serializers.IntegerField()
    title = serializers.CharField()
    statement = serializers.CharField(help_text="HTML with MathML")
    figure = serializers.CharField(allow_null=True, help_text="SVG")
    parameters = serializers.DictField(child=serializers.CharField())
    parts = PartSerializer(many=True)

    def to_representation(self, variant: Variant) -> Json:
        instance, locale = variant.instance(), self.context["locale"]
        shown, drawing = question(instance, locale), figure(instance, locale, wait=True)
        return super().to_representation(
            {
                "id": variant.id,
                "problem": instance.template.spec.id,
                "version": variant.version.number,
                "title": shown.title,
                "statement": shown.statement.html(),
                "figure": drawing and drawing.svg,
                "parameters": instance.parameters_json(),
                "parts": shown.prompts,
            }
        )


class KeySerializer(Shape):
    answers = serializers.DictField(child=serializers.CharField())


class VariantBatch(View):
    permission_classes = [IsInstructor]
    rate = "jobs"

    @extend_schema(request=BatchSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: str) -> Response:
        """Draw and solve variants. Follow the job for their ids. For instructors."""
        version, batch = visible_problem(request, id).version, self.body(BatchSerializer)
        return accepted(request_variants(version, **batch, owner=signed_in(request)))
