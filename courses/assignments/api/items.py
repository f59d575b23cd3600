"""An assignment's items."""

from itertools import starmap
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Prefetch, QuerySet
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in, visible_problem
from bank.api.base import LANG, Json, Shape, Strict, View, locale_of
from bank.api.variants import PartSerializer
from bank.generation import FAMILIES, LEVELS
from bank.memos import figure
from bank.models import Version
from bank.presentation.question import question
from bank.recipes import USUAL_LEVEL, Recipe
from bank.variants.instance import Instance
from courses.access import INSTRUCTORS, STAFF
from courses.api.access import assignment_for
from courses.assignments import rules as assignments
from courses.gradebook.rules.counting import set_counting
from courses.models import Item


class ItemChoicesSerializer(Strict):
    points = serializers.FloatField(min_value=0.01, max_value=1000, required=False)
    parts = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Those to ask. Empty means all"
    )
    rtol = serializers.FloatField(
        allow_null=True, required=False, help_text="A relative tolerance in place of each part's"
    )
    regime = serializers.DictField(
        child=serializers.CharField(), required=False, help_text="The option that a step must take"
    )


class NewItemSerializer(ItemChoicesSerializer):
    problem = serializers.SlugField(required=False)
    topic = serializers.SlugField(
        required=False, help_text="In place of `problem`: each student gets one of this topic"
    )
    family = serializers.ChoiceField(
        FAMILIES, required=False, help_text="In place of `problem`: each student gets a new layout"
    )
    difficulty = serializers.IntegerField(
        min_value=min(LEVELS), max_value=max(LEVELS), required=False, help_text="Of a `family`"
    )

    def validate(self, given: Json) -> Json:
        if len(given.keys() & {"problem", "topic", "family"}) != 1:
            raise serializers.ValidationError("Give either a problem, a topic or a family.")
        if "difficulty" in given and "family" not in given:
            raise serializers.ValidationError("Only a family takes a difficulty.")
        return given


class ItemChangeSerializer(ItemChoicesSerializer):
    position = serializers.IntegerField(min_value=1, max_value=1000, required=False)
    current = serializers.BooleanField(required=False, help_text="Take its problem's new version")
    dropped = serializers.BooleanField(required=False, help_text="It counts for nobody")
    full_points = serializers.BooleanField(required=False, help_text="Everybody gets its points")

    def validate(self, given: Json) -> Json:
        if given.get("dropped") and given.get("full_points"):
            raise serializers.ValidationError("Either drop it or give its points.")
        return given


class ItemSerializer(serializers.ModelSerializer[Item]):
    problems = serializers.SerializerMethodField(help_text="The version in use, by problem")
    parts = serializers.ListField(child=serializers.CharField(), read_only=True)
    regime = serializers.DictField(child=serializers.CharField(), read_only=True)
    public_key = serializers.SerializerMethodField(help_text="It counts, and it is built in")
    dropped = serializers.BooleanField(read_only=True)
    full_points = serializers.BooleanField(read_only=True)

    class Meta:
        model = Item
        fields = ["id", "assignment", "position", "problems", "topic", "family", "difficulty"]
        fields += ["points", "parts", "rtol", "regime", "public_key", "dropped", "full_points"]
        read_only_fields = fields

    def get_public_key(self, item: Item) -> bool:
        return assignments.has_public_key(item)

    def get_problems(self, item: Item) -> dict[str, int]:
        return {version.problem.slug: version.number for version in item.versions.all()}


class SampleSerializer(Shape):
    item = serializers.IntegerField()
    title = serializers.CharField()
    html = serializers.CharField(help_text="The statement with MathML, and its figure as SVG")
    parts = PartSerializer(many=True)


class Preview(View):
    @extend_schema(parameters=[LANG], responses=SampleSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List its problems as a student will see them, with example values. For staff."""
        assignment, locale = assignment_for(request, id, STAFF)[0], locale_of(request)

        def shown(item: Item, instance: Instance) -> Json:
            asked = question(instance, locale)
            statement = {"question": asked, "figure": figure(instance, locale, wait=True)}
            html = render_to_string("bank/_statement.html", statement).strip()
            sample = {"item": item.id, "title": asked.title, "html": html, "parts": asked.prompts}
            return dict(SampleSerializer(sample).data)

        return self.paged(assignments.samples(assignment), lambda page: starmap(shown, page))


class Items(View):
    @extend_schema(responses=ItemSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List an assignment's items. For staff."""
        items = _items().filter(assignment=assignment_for(request, id, STAFF)[0])
        return self.paged(items, lambda page: ItemSerializer(page, many=True).data)

    @extend_schema(request=NewItemSerializer, responses={201: ItemSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Add a problem, one drawn from a topic, or a generated one to a draft. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        choices = self.body(NewItemSerializer)
        if topic := choices.pop("topic", ""):
            with transaction.atomic():
                (item,) = assignments.add_topic(assignment, topic, 1, 1, signed_in(request))
                assignments.change_item(item, **choices)
        elif family := choices.pop("family", ""):
            recipe = Recipe(family, choices.pop("difficulty", USUAL_LEVEL))
            item = assignments.add_family(assignment, recipe, **choices)
        else:
            version = visible_problem(request, choices.pop("problem")).version
            item = assignments.add_problem(assignment, version, **choices)
        return Response(ItemSerializer(_items().get(id=item.id)).data, status=201)


class ItemDetail(View):
    @extend_schema(responses=ItemSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read an item. For staff."""
        item = get_object_or_404(_items(), id=id)
        assignment_for(request, item.assignment_id, STAFF)
        return Response(ItemSerializer(item).data)

    @extend_schema(request=ItemChangeSerializer, responses=ItemSerializer)
    def patch(self, request: Request, id: int) -> Response:
        """Change or move an item of a draft; drop any item, or give its points. For instructors."""
        item, changes = _editable(request, id), self.body(ItemChangeSerializer)
        kept: dict[str, Any] = {"parts": item.parts, "rtol": item.rtol, "regime": item.regime}
        counting = {name: changes.pop(name) for name in Item.Counting.values if name in changes}
        edited = bool(changes) or not counting
        position, current = changes.pop("position", None), changes.pop("current", False)
        with transaction.atomic():
            if edited:
                assignments.change_item(item, **kept | changes)
            if on := [name for name, wanted in counting.items() if wanted]:
                set_counting(item, on[0], signed_in(request))
            elif item.counting in counting:
                set_counting(item, Item.Counting.MARKS, signed_in(request))
            if current:
                assignments.use_current_version(item)
            if position:
                place = list(item.assignment.items.all()).index(item) + 1
                assignments.move_item(item, position - place)
        return self.get(request, id)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """Take an item out of a draft. For instructors."""
        assignments.remove_item(_editable(request, id))
        return Response(status=204)


def _items() -> QuerySet[Item]:
    versions = Version.objects.select_related("problem").defer("source", "derivation")
    return Item.objects.select_related("assignment").prefetch_related(
        Prefetch("versions", versions)
    )


def _editable(request: Request, item_id: int) -> Item:
    item = get_object_or_404(Item, id=item_id)
    item.assignment = assignment_for(request, item.assignment_id, INSTRUCTORS)[0]
    return item
