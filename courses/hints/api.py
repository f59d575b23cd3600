"""Hints and the solution of an attempt in practice."""

from uuid import UUID

from django.template.loader import render_to_string
from django.utils import translation
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank import memos
from bank.api.base import LANG, Json, WorkView, locale_of
from courses.api.access import STUDENT, own_attempt
from courses.coursework.rules.secrecy import note_keys_shown
from courses.hints.rules import give_up, help_of, take_hint
from courses.models import Attempt
from solver.locales import language_of


class HintsSerializer(serializers.Serializer[Json]):
    hints = serializers.ListField(child=serializers.CharField(), help_text="HTML; those given")
    total = serializers.IntegerField(help_text="0 where there are none to be had")
    may_hint = serializers.BooleanField()
    may_give_up = serializers.BooleanField(help_text="Whether `solution/` would answer")


class SolutionSerializer(serializers.Serializer[Json]):
    key = serializers.DictField(child=serializers.CharField(), help_text="By part")
    solution = serializers.CharField(help_text="HTML")


def _html(template: str, context: Json, locale: str) -> str:
    with translation.override(language_of(locale)):
        return render_to_string(template, context).strip()


def _hints(attempt: Attempt, locale: str) -> Json:
    offered = help_of(attempt, locale)
    given = memos.illustrated(attempt.instance(), offered.given, locale, wait=True)
    return {
        "hints": [_html("courses/hints/_hint.html", {"hint": h}, locale) for h in given],
        "total": offered.total,
        "may_hint": offered.may_hint,
        "may_give_up": offered.may_give_up,
    }


@extend_schema(parameters=[STUDENT, LANG], request=None, responses=HintsSerializer)
class Hints(WorkView):
    def get(self, request: Request, id: UUID) -> Response:
        """Read the hints that have been given."""
        return Response(_hints(own_attempt(request, id), locale_of(request)))

    def post(self, request: Request, id: UUID) -> Response:
        """Take the next hint, in practice: a step's sentence, sketch and law, with no result."""
        attempt, locale = own_attempt(request, id), locale_of(request)
        take_hint(attempt, locale)
        return Response(_hints(attempt, locale))


@extend_schema(parameters=[STUDENT, LANG], request=None, responses=SolutionSerializer)
class Solution(WorkView):
    def post(self, request: Request, id: UUID) -> Response:
        """Give a variant up, in practice, and get its solution. It then takes no more answers."""
        attempt, locale = own_attempt(request, id), locale_of(request)
        give_up(attempt, locale)
        note_keys_shown(attempt.sitting)
        instance = attempt.instance()
        solution = memos.solution_html(instance, locale)
        return Response({"key": instance.answers(), "solution": solution})
