"""The bank's problems."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor, signed_in, visible_problem
from bank.api.base import LANG, Json, Shape, Strict, View, locale_of, require_unlimited
from bank.catalogue import entry
from bank.models import Problem


class ProblemSerializer(Shape):
    id = serializers.CharField()
    version = serializers.IntegerField()
    title = serializers.CharField()
    origin = serializers.CharField(allow_blank=True)
    topics = serializers.ListField(child=serializers.CharField())
    difficulty = serializers.IntegerField(allow_null=True)
    points = serializers.FloatField()
    shared = serializers.BooleanField(help_text="Its author lets other instructors use it")

    def to_representation(self, problem: Problem) -> Json:
        fields = vars(entry(problem.version.template, self.context["locale"]))
        stored = {"version": problem.version.number, "shared": problem.shared}
        return super().to_representation(fields | stored)


class ProblemFilter(Shape):
    topic = serializers.CharField(default="", allow_blank=True)
    difficulty = serializers.CharField(default="", allow_blank=True)
    q = serializers.CharField(default="", allow_blank=True, help_text="Words of its text")


class SharingSerializer(Strict):
    shared = serializers.BooleanField()


class TemplateSerializer(Strict):
    template = serializers.CharField(trim_whitespace=False, help_text="YAML")


class ProblemList(View):
    @extend_schema(parameters=[LANG, ProblemFilter], responses=ProblemSerializer(many=True))
    def get(self, request: Request) -> Response:
        """List the bank."""
        wanted, locale = self.query(ProblemFilter), locale_of(request)
        problems: Any = Problem.objects.visible_to(signed_in(request)).select_related("current")
        if any(terms := (wanted["topic"], wanted["difficulty"], wanted["q"])):
            problems = [p for p in problems if entry(p.version.template, locale).matches(*terms)]
        return self.paged(problems, lambda page: [_shown(each, locale) for each in page])


@extend_schema(parameters=[LANG], responses=ProblemSerializer)
class ProblemDetail(View):
    def get(self, request: Request, id: str) -> Response:
        """Read a problem."""
        return Response(_shown(visible_problem(request, id), locale_of(request)))

    @extend_schema(request=SharingSerializer)
    def patch(self, request: Request, id: str) -> Response:
        """Share your problem with other instructors, or stop sharing it."""
        require_unlimited(request)
        problem, locale = visible_problem(request, id), locale_of(request)
        if problem.owner_id != signed_in(request).id:
            raise exceptions.PermissionDenied("Only its author may share a problem.")
        problem.shared = self.body(SharingSerializer, partial=True).get("shared", problem.shared)
        problem.save(update_fields=["shared"])
        return Response(_shown(problem, locale))


class ProblemTemplate(View):
    permission_classes = [IsInstructor]

    @extend_schema(responses=TemplateSerializer)
    def get(self, request: Request, id: str) -> Response:
        """Read the template of a problem's current version. For instructors."""
        return Response({"template": visible_problem(request, id).version.source})


def _shown(problem: Problem, locale: str) -> Json:
    return ProblemSerializer(problem, context={"locale": locale}).data
