"""Assignments and their items."""

from itertools import starmap
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Prefetch, QuerySet
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in, visible_problem
from bank.api.base import LANG, Json, Shape, Strict, View, locale_of, require_unlimited
from bank.api.jobs import JobSerializer, accepted
from bank.api.variants import PartSerializer
from bank.format.instructions import instructions
from bank.models import Version
from bank.presentation.drawings import figure
from bank.presentation.question import question
from bank.variants.instance import Instance
from courses.access import INSTRUCTORS, STAFF
from courses.api.access import STUDENT, assignment_for, membership
from courses.api.fields import MomentField, Reopening
from courses.assignments import rules as assignments
from courses.gradebook.rules.counting import set_counting
from courses.models import Assignment, Enrolment, Item
from courses.schedule.rules import listing


class AssignmentSerializer(Strict, serializers.ModelSerializer[Assignment]):
    points = serializers.FloatField(read_only=True)
    opens = MomentField(allow_null=True, required=False)
    due = MomentField(allow_null=True, required=False)
    late_until = MomentField(allow_null=True, required=False)
    instructions_html = serializers.SerializerMethodField(help_text="With its maths as MathML")
    hidden = serializers.BooleanField(required=False, help_text="From students. Its grades count")
    position = serializers.IntegerField(
        min_value=1,
        max_value=10_000,
        required=False,
        write_only=True,
        help_text="In the course's list",
    )
    reopened = serializers.ListField(
        child=serializers.UUIDField(),
        read_only=True,
        default=list,
        help_text="After a change: enrolments with keys or marks released, who may work again",
    )

    class Meta:
        model = Assignment
        fields = ["id", "course", "kind", "published", "points", "reopened", *assignments.RULES]
        fields += ["instructions_html", "hidden", "position"]
        read_only_fields = ["course", "published"]
        extra_kwargs = {"minutes": {"max_value": 10_000}, "tries": {"max_value": 10_000}}

    def get_instructions_html(self, assignment: Assignment) -> str:
        return instructions(assignment.instructions).html()


class AssignmentFilter(Shape):
    kind = serializers.ChoiceField(Assignment.Kind.choices, required=False)
    published = serializers.BooleanField(required=False)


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

    def validate(self, given: Json) -> Json:
        if ("problem" in given) == ("topic" in given):
            raise serializers.ValidationError("Give either a problem or a topic.")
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
        fields = ["id", "assignment", "position", "problems", "topic"]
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


def _seen_by(member: Enrolment, assignment: Assignment) -> Json:
    """A student has their group's dates."""
    if not member.is_staff:
        vars(assignment).update(assignment.dates_of(member.section)._asdict())
    return dict(AssignmentSerializer(assignment).data)


class Assignments(View):
    acts_for_students = True

    @extend_schema(
        parameters=[STUDENT, AssignmentFilter], responses=AssignmentSerializer(many=True)
    )
    def get(self, request: Request, id: UUID) -> Response:
        """List a course's assignments. A student sees those published and not hidden."""
        member = membership(request, id)
        found = member.course.assignments.filter(**self.query(AssignmentFilter))
        found = found if member.is_staff else found.filter(published=True, hidden=False)
        return self.paged(
            found.prefetch_related("items"), lambda page: [_seen_by(member, each) for each in page]
        )

    @extend_schema(request=AssignmentSerializer, responses={201: AssignmentSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Draft an assignment. Rules left out are those usual for its kind. For instructors."""
        course, rules = membership(request, id, INSTRUCTORS).course, self.body(AssignmentSerializer)
        kind = rules.get("kind", Assignment.Kind.HOMEWORK)
        draft = Assignment(course=course, kind=kind, **assignments.DEFAULTS[kind])
        _save(draft, rules, signed_in(request))
        return Response(AssignmentSerializer(draft).data, status=201)


class AssignmentDetail(View):
    acts_for_students = True

    @extend_schema(parameters=[STUDENT], responses=AssignmentSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read an assignment's rules. A student gets their group's dates."""
        assignment, member = assignment_for(request, id)
        return Response(_seen_by(member, assignment))

    @extend_schema(
        parameters=[Reopening], request=AssignmentSerializer, responses=AssignmentSerializer
    )
    def patch(self, request: Request, id: UUID) -> Response:
        """Change its rules, move it or hide it. Work under way follows. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        rules = self.body(AssignmentSerializer, partial=True)
        found = _save(assignment, rules, signed_in(request), **self.query(Reopening))
        reopened = [student.id for student in found]
        return Response({**AssignmentSerializer(assignment).data, "reopened": reopened})

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Delete an assignment that no student has started. For instructors."""
        assignments.delete(assignment_for(request, id, INSTRUCTORS)[0], signed_in(request))
        return Response(status=204)


@transaction.atomic
def _save(assignment: Assignment, rules: Json, actor: User, reopen: bool = True) -> list[Enrolment]:
    hidden, position = rules.pop("hidden", None), rules.pop("position", None)
    changeable = assignments.rules_of(assignment)
    for name, value in rules.items():
        if name not in changeable and value != getattr(assignment, name):
            message = f"This cannot be changed in an assignment of the kind '{assignment.kind}'."
            raise serializers.ValidationError({name: message})
        setattr(assignment, name, value)
    reopened = assignments.save_assignment(assignment, actor, reopen)
    if hidden is not None:
        listing.set_hidden(assignment, hidden, actor)
    if position:
        listing.move(assignment, position)
    return reopened


class Preview(View):
    @extend_schema(parameters=[LANG], responses=SampleSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List its problems as a student will see them, with example values. For staff."""
        assignment, locale = assignment_for(request, id, STAFF)[0], locale_of(request)

        def shown(item: Item, instance: Instance) -> Json:
            asked = question(instance, locale)
            statement = {"question": asked, "figure": figure(instance, locale)}
            html = render_to_string("bank/_statement.html", statement).strip()
            sample = {"item": item.id, "title": asked.title, "html": html, "parts": asked.prompts}
            return dict(SampleSerializer(sample).data)

        return self.paged(assignments.samples(assignment), lambda page: starmap(shown, page))


class Publish(View):
    rate = "jobs"

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Publish it. The job solves every student's copy. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        assignments.publish(assignment, signed_in(request))
        assert assignment.preparation
        return accepted(assignment.preparation)


class Withdraw(View):
    @extend_schema(request=None, responses=AssignmentSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Make it a draft again, if no student has started. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        if assignment.published:
            assignments.withdraw(assignment, signed_in(request))
        return Response(AssignmentSerializer(assignment).data)


class PrivateCopies(View):
    @extend_schema(request=None, responses=AssignmentSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Replace a draft's built-in problems with copies of your own. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        require_unlimited(request)
        assignments.use_private_copies(assignment, signed_in(request))
        return Response(AssignmentSerializer(assignment).data)


class Items(View):
    @extend_schema(responses=ItemSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List an assignment's items. For staff."""
        items = _items().filter(assignment=assignment_for(request, id, STAFF)[0])
        return self.paged(items, lambda page: ItemSerializer(page, many=True).data)

    @extend_schema(request=NewItemSerializer, responses={201: ItemSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Add a problem, or one drawn from a topic, to a draft. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        choices = self.body(NewItemSerializer)
        if topic := choices.pop("topic", ""):
            with transaction.atomic():
                (item,) = assignments.add_topic(assignment, topic, 1, 1, signed_in(request))
                assignments.change_item(item, **choices)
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
