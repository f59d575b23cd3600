"""The JSON of problems, jobs and variants."""

from typing import Any

from rest_framework import serializers

from bank.catalogue import entry
from bank.models import Problem, Variant
from bank.presentation.drawings import figure
from bank.presentation.question import Prompt, question
from bank.variants.draw import MAX_VARIANTS
from bank.variants.stream import MAX_SEED
from solver.models import Job


class ProblemSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    version = serializers.IntegerField()
    title = serializers.CharField()
    origin = serializers.CharField(allow_blank=True)
    topics = serializers.ListField(child=serializers.CharField())
    difficulty = serializers.IntegerField(allow_null=True)
    points = serializers.FloatField()

    def to_representation(self, problem: Problem) -> dict[str, Any]:
        fields = vars(entry(problem.version.template, self.context["locale"]))
        return super().to_representation(fields | {"version": problem.version.number})


class BatchSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField(min_value=1, max_value=MAX_VARIANTS, default=1)
    seed = serializers.IntegerField(min_value=0, max_value=MAX_SEED, allow_null=True, default=None)


class JobSerializer(serializers.ModelSerializer[Job]):
    progress = serializers.SerializerMethodField()
    variants = serializers.SerializerMethodField()

    class Meta:
        model = Job
        fields = ["id", "status", "progress", "done", "total", "error", "variants"]
        read_only_fields = fields

    def get_progress(self, job: Job) -> float:
        return job.done / job.total

    def get_variants(self, job: Job) -> list[str]:
        """Empty until the job is done."""
        ids = job.variants.order_by("position").values_list("id", flat=True)
        return list(map(str, ids)) if job.status == Job.Status.DONE else []


class PartSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    kind = serializers.CharField()
    points = serializers.FloatField()
    ask = serializers.CharField(source="ask.inline_html", help_text="HTML")
    unit = serializers.CharField(allow_blank=True, help_text="The unit of a bare number")
    symbols = serializers.ListField(child=serializers.CharField())
    options = serializers.SerializerMethodField(help_text="Each option's id and HTML label")

    def get_options(self, prompt: Prompt) -> list[dict[str, str]]:
        return [{"id": id, "label": label.inline_html()} for id, label in prompt.options.items()]


class VariantSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    problem = serializers.CharField()
    version = serializers.IntegerField()
    title = serializers.CharField()
    statement = serializers.CharField(help_text="HTML with MathML")
    figure = serializers.CharField(allow_null=True, help_text="SVG")
    parameters = serializers.DictField(child=serializers.CharField())
    parts = PartSerializer(many=True)

    def to_representation(self, variant: Variant) -> dict[str, Any]:
        instance, locale = variant.instance(), self.context["locale"]
        shown, drawing = question(instance, locale), figure(instance, locale)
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


class KeySerializer(serializers.Serializer[Any]):
    answers = serializers.DictField(child=serializers.CharField())
