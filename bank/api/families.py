"""The families of generated problems."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.api.base import LANG, Shape, Strict, View, locale_of
from bank.generation import FAMILIES, LEVELS, family_name
from bank.recipes import USUAL_LEVEL


class RecipeSerializer(Strict):
    family = serializers.ChoiceField(FAMILIES)
    difficulty = serializers.IntegerField(
        min_value=min(LEVELS), max_value=max(LEVELS), default=USUAL_LEVEL
    )


class FamilySerializer(Shape):
    id = serializers.CharField()
    name = serializers.CharField()
    difficulties = serializers.ListField(child=serializers.IntegerField())


class Families(View):
    @extend_schema(parameters=[LANG], responses=FamilySerializer(many=True))
    def get(self, request: Request) -> Response:
        """List the families of generated problems."""
        locale = locale_of(request)
        rows = [{"id": f, "name": family_name(f, locale), "difficulties": LEVELS} for f in FAMILIES]
        return self.paged(rows, lambda page: FamilySerializer(page, many=True).data)
