"""Attempts: showing a student's variant, taking their answers, and staff's decisions on them."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.http import HttpResponse, JsonResponse
from django.template.loader import render_to_string
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in, visible_problem
from bank.api.base import LANG, Json, Strict, View, WorkView, locale_of, require_unlimited
from bank.api.families import RecipeSerializer
from bank.api.variants import PartSerializer
from bank.memos import figure, solution_html
from bank.presentation.question import question
from bank.recipes import Recipe
from courses.api.access import STUDENT, own_attempt, readable_attempt, staff_attempt
from courses.api.fields import AnswerField
from courses.coursework.api.marks import MarksSerializer, marks_json
from courses.coursework.rules import overdue, practice, secrecy, sittings, timing
from courses.coursework.rules.answering import save_drafts, submit
from courses.coursework.rules.feedback import unreadable_drafts
from courses.models import Attempt, Submission
from courses.models.attempts import whole_attempt
from grading.marking.marks import Mark, Typed, as_typed


class AttemptSerializer(MarksSerializer):
    id = serializers.UUIDField()
    sitting = serializers.UUIDField(allow_null=True, help_text="Null for practice from the bank")
    item = serializers.IntegerField(allow_null=True)
    counting = serializers.CharField(
        required=False, help_text="`dropped` or `full_points`, if the total ignores `earned`"
    )
    problem = serializers.CharField()
    title = serializers.CharField()
    html = serializers.CharField(help_text="The statement with MathML, and its figure as SVG")
    parameters = serializers.DictField(child=serializers.CharField())
    parts = PartSerializer(many=True)
    key = serializers.DictField(
        child=serializers.CharField(), allow_null=True, help_text="By part, once released"
    )
    solution = serializers.CharField(allow_null=True, help_text="HTML, once released")


class AnswersSerializer(Strict):
    answers = serializers.DictField(
        child=AnswerField(allow_blank=True), allow_empty=False, help_text="By part, as typed"
    )
    locale = serializers.CharField(
        required=False, help_text="How its numbers are written. By default, as `lang` is"
    )


class SubmissionSerializer(serializers.ModelSerializer[Submission]):
    class Meta:
        model = Submission
        fields = ["part", "text", "locale", "verdict", "reason", "credit", "mistake", "created"]
        read_only_fields = fields


class OverrideSerializer(Strict):
    credit = serializers.FloatField(min_value=0, max_value=1, help_text="A share of the part")
    comment = serializers.CharField(max_length=1000, help_text="The student sees it")


class DecisionSerializer(Strict):
    accept = serializers.BooleanField()
    arrived = serializers.DateTimeField(help_text="That of the text that you have seen")


def _shown(attempt: Attempt, locale: str, as_staff: bool = False) -> Json:
    """Never the variant's id: with it, a student who teaches elsewhere could ask for the key."""
    instance, sitting = attempt.instance(), attempt.sitting
    released = timing.EVERYTHING if as_staff else secrecy.released_of(attempt)
    if released.solutions and not as_staff:
        secrecy.note_keys_shown(sitting)
    over = as_staff or (sitting and timing.is_over(sitting))
    told = {} if over else unreadable_drafts(attempt, instance)
    asked = question(instance, locale)
    statement = {"question": asked, "figure": figure(instance, locale, wait=True)}
    return {
        "id": attempt.id,
        "sitting": attempt.sitting_id,
        "item": attempt.item_id,
        "counting": attempt.item.counting if attempt.item else "marks",
        "problem": instance.template.spec.id,
        "title": asked.title,
        "html": render_to_string("bank/_statement.html", statement).strip(),
        "parameters": instance.parameters_json(),
        "parts": PartSerializer(asked.prompts, many=True).data,
        **marks_json(attempt, instance, released, locale, told),
        "key": instance.answers() if released.solutions else None,
        "solution": solution_html(instance, locale) if released.solutions else None,
    }


class Practice(View):
    @extend_schema(parameters=[LANG], request=None, responses=AttemptSerializer)
    def post(self, request: Request, id: str) -> Response:
        """Practise a problem of the bank yourself, on a variant that you have not answered."""
        require_unlimited(request)
        version, locale = visible_problem(request, id).version, locale_of(request)
        return Response(_shown(practice.await_practice(signed_in(request), version), locale))


class FamilyPractice(View):
    @extend_schema(parameters=[LANG], request=RecipeSerializer, responses=AttemptSerializer)
    def post(self, request: Request) -> Response:
        """Practise on a generated problem yourself, with a layout that you have not met."""
        require_unlimited(request)
        recipe, locale = Recipe(**self.body(RecipeSerializer)), locale_of(request)
        return Response(_shown(practice.start_practice(signed_in(request), recipe), locale))


@extend_schema(parameters=[STUDENT, LANG], responses=AttemptSerializer)
class AttemptDetail(WorkView):
    def get(self, request: Request, id: UUID) -> Response:
        """Read an attempt: its statement, parts, answers and marks.

        A student sees what has been released. Staff see everything, the key included, unless
        they act for the student.
        """
        attempt, as_staff = readable_attempt(request, id)
        if sittings.close_if_over(attempt.sitting):
            whole_attempt.refresh(attempt)
        return Response(_shown(attempt, locale_of(request), as_staff))


@extend_schema(parameters=[STUDENT, LANG], request=None, responses=AttemptSerializer)
class Fresh(WorkView):
    def post(self, request: Request, id: UUID) -> Response:
        """Get another variant of the same problem, in practice."""
        attempt, locale = own_attempt(request, id), locale_of(request)
        return Response(_shown(practice.fresh_variant(attempt), locale))


class _Answering(WorkView):
    def typed(self) -> tuple[dict[str, Typed], str]:
        """The answers and their locale. The usual body is read without building a serializer."""
        given: Any = self.request.data
        if not _is_plain(given):
            given = self.body(AnswersSerializer)
        locale = given.get("locale") or locale_of(self.request)
        return {p: Typed(as_typed(text), locale) for p, text in given["answers"].items()}, locale


def _is_plain(body: object) -> bool:
    return (
        isinstance(body, dict)
        and body.keys() <= {"answers", "locale"}
        and isinstance(body.get("locale", ""), str)
        and isinstance(answers := body.get("answers"), dict)
        and bool(answers)
        and all(type(text) in (str, int, float) for text in answers.values())
    )


def _standing(attempt: Attempt, locale: str, told: Mapping[str, Mark]) -> Json:
    return marks_json(attempt, attempt.instance(), secrecy.released_of(attempt), locale, told)


class Drafts(_Answering):
    @extend_schema(parameters=[STUDENT, LANG], request=AnswersSerializer, responses=MarksSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Save answers unmarked, at no cost. They are marked when the sitting ends.

        One that cannot be read comes back as `invalid`, with the reason. After the end they
        are refused with `over`, but kept for an instructor to accept or decline.
        """
        attempt, (drafts, locale) = own_attempt(request, id), self.typed()
        with overdue.keeping(attempt, drafts):
            save_drafts(attempt, drafts)
        return Response(_standing(attempt, locale, unreadable_drafts(attempt, attempt.instance())))


class Submissions(_Answering):
    @extend_schema(responses=SubmissionSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List every answer that was sent, with the mark that it got then. For staff."""
        sent = staff_attempt(request, id).submissions.all()
        return self.paged(sent, lambda page: SubmissionSerializer(page, many=True).data)

    @extend_schema(
        parameters=[STUDENT, LANG], request=AnswersSerializer, responses={201: MarksSerializer}
    )
    def post(self, request: Request, id: UUID) -> HttpResponse:
        """Submit answers to any of the parts. They are on disk when the reply comes."""
        attempt, (answers, locale) = own_attempt(request, id), self.typed()
        with overdue.keeping(attempt, answers):
            return self.respond(attempt, answers, locale)

    def respond(self, attempt: Attempt, answers: dict[str, Typed], locale: str) -> HttpResponse:
        return JsonResponse(_standing(attempt, locale, submit(attempt, answers)), status=201)


@extend_schema(responses={200: MarksSerializer})
class Override(View):
    @extend_schema(request=OverrideSerializer)
    def put(self, request: Request, id: UUID, part: str) -> Response:
        """Set a part's credit by hand. For staff."""
        return self._set(staff_attempt(request, id), part, **self.body(OverrideSerializer))

    def delete(self, request: Request, id: UUID, part: str) -> Response:
        """Give a part back to the marker. For staff."""
        return self._set(staff_attempt(request, id), part, None, "")

    def _set(self, attempt: Attempt, part: str, credit: float | None, comment: str) -> Response:
        locale = locale_of(self.request)
        sittings.override(attempt, part, credit, comment, signed_in(self.request))
        return Response(marks_json(attempt, attempt.instance(), timing.EVERYTHING, locale))


class Overdue(View):
    @extend_schema(request=DecisionSerializer, responses=MarksSerializer)
    def put(self, request: Request, id: UUID, part: str) -> Response:
        """Accept or decline text that came after the end. For staff."""
        attempt, locale = staff_attempt(request, id), locale_of(request)
        overdue.decide(attempt, part, **self.body(DecisionSerializer), actor=signed_in(request))
        return Response(marks_json(attempt, attempt.instance(), timing.EVERYTHING, locale))
