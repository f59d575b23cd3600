"""Regrades: first a preview, then applying it."""

from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Strict, View
from bank.api.jobs import JobSerializer, accepted
from courses.access import INSTRUCTORS
from courses.api.access import assignment_for
from courses.models import Regrade
from courses.regrading.rules.regrades import apply_regrade, request_regrade


class CorrectionSerializer(Strict):
    id = serializers.IntegerField(help_text="The item's")
    current = serializers.BooleanField(
        required=False, help_text="Mark with the current version of its problem"
    )
    problem = serializers.SlugField(required=False, help_text="Mark with this problem instead")
    rtol = serializers.FloatField(required=False, allow_null=True)


class NewRegradeSerializer(Strict):
    items = CorrectionSerializer(many=True, required=False)
    credit = serializers.DictField(
        child=serializers.IntegerField(min_value=0, max_value=100),
        required=False,
        help_text="New percentages for `follow_through`, `unexplained`, `sign_slip`, `unit_slip`",
    )


class ApplicationSerializer(Strict):
    never_lower = serializers.BooleanField(default=False)
    count_earlier = serializers.BooleanField(
        default=False, help_text="Count a right answer that was called wrong, and then replaced"
    )


class RegradeSerializer(serializers.ModelSerializer[Regrade]):
    preview = serializers.UUIDField(
        source="preview_id", help_text="The job whose `result` says who would gain and lose"
    )
    application = serializers.UUIDField(
        source="application_id", allow_null=True, help_text="The job that applies it"
    )

    class Meta:
        model = Regrade
        fields = ["id", "assignment", "preview", "application", "never_lower", "created"]
        fields += ["count_earlier"]


class Regrades(View):
    rate = "jobs"

    @extend_schema(responses=RegradeSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List an assignment's regrades, the newest first. For instructors."""
        found = assignment_for(request, id, INSTRUCTORS)[0].regrades.all()
        return self.paged(found, lambda page: RegradeSerializer(page, many=True).data)

    @extend_schema(request=NewRegradeSerializer, responses={201: RegradeSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Preview a regrade. No mark changes until it is applied. For instructors."""
        assignment = assignment_for(request, id, INSTRUCTORS)[0]
        given = self.body(NewRegradeSerializer)
        items = {change.pop("id"): change for change in given.get("items", ())}
        regrade = request_regrade(assignment, signed_in(request), items, given.get("credit"))
        return Response(RegradeSerializer(regrade).data, status=201)


class Apply(View):
    rate = "jobs"

    @extend_schema(request=ApplicationSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Apply a regrade whose preview is done. For instructors."""
        regrade = get_object_or_404(Regrade, id=id)
        assignment_for(request, regrade.assignment_id, INSTRUCTORS)
        rule = self.body(ApplicationSerializer)
        return accepted(apply_regrade(regrade, signed_in(request), **rule))
