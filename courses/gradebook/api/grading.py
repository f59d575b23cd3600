"""How the final grade is made."""

from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Strict, View
from courses.access import INSTRUCTORS, STAFF, Roles
from courses.api.access import membership
from courses.gradebook.rules import schemes
from courses.models import Category, Scheme


class LetterSerializer(Strict):
    letter = serializers.CharField(max_length=30)
    least = serializers.FloatField(min_value=0, max_value=100, help_text="In per cent")


class SchemeSerializer(Strict):
    active = serializers.BooleanField(read_only=True, help_text="The course gives a final grade")
    scale = serializers.ChoiceField(Scheme.Scale.choices, required=False)
    letters = LetterSerializer(many=True, required=False)
    missing = serializers.ChoiceField(Scheme.Missing.choices, required=False)
    shown = serializers.BooleanField(required=False, help_text="Students see their grade so far")


class CategorySerializer(Strict, serializers.ModelSerializer[Category]):
    work = serializers.ListField(
        child=serializers.UUIDField(),
        required=False,
        max_length=1000,
        help_text="All its assignments and columns, which leave any other category",
    )

    class Meta:
        model = Category
        fields = ["id", "course", "name", "weight", "drop_lowest", "work"]
        read_only_fields = ["course"]


class Grading(View):
    @extend_schema(responses=SchemeSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read the rules of the final grade. For staff."""
        scheme = schemes.scheme_of(membership(request, id, STAFF).course)
        letters = [{"letter": letter, "least": least} for letter, least in scheme.letters]
        shown = vars(scheme) | {"active": bool(scheme.pk), "letters": letters}
        return Response(SchemeSerializer(shown).data)

    @extend_schema(request=SchemeSerializer, responses=SchemeSerializer)
    def patch(self, request: Request, id: UUID) -> Response:
        """Give a final grade, or change its rules. For instructors."""
        course, rules = membership(request, id, INSTRUCTORS).course, self.body(SchemeSerializer)
        if "letters" in rules:
            rules["letters"] = [(each["letter"], each["least"]) for each in rules["letters"]]
        schemes.save_scheme(course, signed_in(request), **rules)
        return self.get(request, id)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Give no final grade. The categories are kept. For instructors."""
        schemes.remove_scheme(membership(request, id, INSTRUCTORS).course, signed_in(request))
        return Response(status=204)


def _shown(categories: list[Category]) -> list[Json]:
    work = schemes.work_in(categories[0].course) if categories else {}
    return [CategorySerializer(each).data | {"work": work.get(each.id, [])} for each in categories]


def _saved(request: Request, category: Category, given: Json) -> Json:
    work = given.pop("work", None)
    vars(category).update(given)
    schemes.save_category(category, signed_in(request), work)
    return _shown([category])[0]


class Categories(View):
    @extend_schema(responses=CategorySerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List the weighted categories of the final grade. For staff."""
        return self.paged(membership(request, id, STAFF).course.categories.all(), _shown)

    @extend_schema(request=CategorySerializer, responses={201: CategorySerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Add a category. The course then gives a final grade. For instructors."""
        category = Category(course=membership(request, id, INSTRUCTORS).course)
        return Response(_saved(request, category, self.body(CategorySerializer)), status=201)


class CategoryDetail(View):
    @extend_schema(responses=CategorySerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read a category. For staff."""
        return Response(_shown([_category(request, id, STAFF)])[0])

    @extend_schema(request=CategorySerializer, responses=CategorySerializer)
    def patch(self, request: Request, id: int) -> Response:
        """Change a category, or what it holds. For instructors."""
        category = _category(request, id, INSTRUCTORS)
        return Response(_saved(request, category, self.body(CategorySerializer, partial=True)))

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """Delete a category. What it held stays, in none. For instructors."""
        schemes.delete_category(_category(request, id, INSTRUCTORS), signed_in(request))
        return Response(status=204)


def _category(request: Request, id: int, roles: Roles) -> Category:
    category = get_object_or_404(Category, id=id)
    membership(request, category.course_id, roles)
    return category
