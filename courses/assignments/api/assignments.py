"""Assignments."""

from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Shape, Strict, View, require_unlimited
from bank.api.jobs import JobSerializer, accepted
from bank.format.instructions import instructions
from courses.access import INSTRUCTORS
from courses.api.access import STUDENT, assignment_for, membership
from courses.api.fields import MomentField, Reopening
from courses.assignments import rules as assignments
from courses.models import Assignment, Enrolment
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
