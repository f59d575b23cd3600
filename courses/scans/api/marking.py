"""Marking scanned answers by part."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Strict, View
from courses.access import STAFF
from courses.api.access import assignment_for
from courses.api.jobs import Download
from courses.downloads import download
from courses.models import Crop
from courses.scans.api.pile import JPEG
from courses.scans.rules import access, images, marking


class PartProgressSerializer(serializers.Serializer[Any]):
    part = serializers.CharField(source="label", help_text="As it is printed: `2c`")
    total = serializers.IntegerField()
    done = serializers.IntegerField()


class UsualCommentSerializer(serializers.Serializer[Any]):
    points = serializers.FloatField()
    comment = serializers.CharField()


class CropSerializer(serializers.Serializer[marking.Task]):
    id = serializers.UUIDField(source="crop.id")
    part = serializers.CharField(source="crop.label")
    scan = serializers.UUIDField(source="crop.scan_id")
    image = serializers.SerializerMethodField(help_text="The path of its JPEG")
    looks_blank = serializers.BooleanField(source="crop.looks_blank")
    reading = serializers.CharField(source="crop.reading", help_text="A suggestion, often wrong")
    key = serializers.CharField(source="key_typed")
    accepted = serializers.CharField(help_text="The range, as LaTeX")
    text = serializers.CharField(source="standing", help_text="What has been entered")
    worth = serializers.FloatField(source="box.points", allow_null=True)
    points = serializers.FloatField(source="earned", allow_null=True)
    comment = serializers.CharField()
    usual = UsualCommentSerializer(many=True, help_text="Given by hand for this part before")
    marked = serializers.DateTimeField(source="crop.marked", allow_null=True)
    revision = serializers.IntegerField(source="crop.revision")

    def get_image(self, task: marking.Task) -> str:
        return f"/api/v1/crops/{task.crop.id}/image/"


class CropMarkSerializer(Strict):
    right = serializers.BooleanField(default=False, help_text="Enter the key")
    text = serializers.CharField(required=False, allow_blank=True, help_text="Empty for a blank")
    unreadable = serializers.BooleanField(
        default=False, help_text="Take a text that cannot be read, for no credit"
    )
    points = serializers.FloatField(required=False, min_value=0, help_text="By hand")
    comment = serializers.CharField(required=False, max_length=1000, help_text="With `points`")
    revision = serializers.IntegerField(
        required=False, help_text="As it was read. If it has been marked since, this is refused"
    )

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        ways = given["right"] + ("text" in given)
        if ways > 1 or not (ways or "points" in given):
            raise serializers.ValidationError("Send `right` or `text`, not both; or `points`.")
        return given


def _reply(crop: Crop) -> Response:
    return Response(CropSerializer(marking.task_of(crop)).data)


class Parts(View):
    @extend_schema(responses=PartProgressSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List the scanned parts, with how many answers to each are marked. For staff."""
        parts = marking.progress(assignment_for(request, id, STAFF)[0])
        return self.paged(parts, lambda rows: PartProgressSerializer(rows, many=True).data)


class Crops(View):
    @extend_schema(responses=CropSerializer(many=True), operation_id="assignments_part_crops_list")
    def get(self, request: Request, id: UUID, part: str) -> Response:
        """List the scanned answers to a part. For staff."""
        crops = marking.crops_of(assignment_for(request, id, STAFF)[0]).order_by("id")
        return self.paged(
            crops.filter(label=part.replace("\0", "")),
            lambda rows: (CropSerializer(marking.task_of(crop)).data for crop in rows),
        )


class Next(View):
    @extend_schema(request=None, responses={200: CropSerializer, 204: None})
    def post(self, request: Request, id: UUID, part: str) -> Response:
        """Take an unmarked answer, which no other marker is given for two minutes. For staff."""
        exam = assignment_for(request, id, STAFF)[0]
        crop = marking.take_next(exam, part.replace("\0", ""), signed_in(request))
        return _reply(crop) if crop else Response(status=204)


class CropDetail(View):
    @extend_schema(responses=CropSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read a scanned answer, with its paper's key. For staff."""
        return _reply(access.crop_for(assignment_for, request, id)[0])

    @extend_schema(request=CropMarkSerializer, responses=CropSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Mark a scanned answer. For staff."""
        crop = access.crop_for(assignment_for, request, id)[0]
        marking.mark(crop, signed_in(request), **self.body(CropMarkSerializer))
        return _reply(crop)


class CropImage(Download):
    @extend_schema(responses=JPEG)
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """Download the picture of a scanned answer. For staff."""
        return download(
            images.answer(access.crop_for(assignment_for, request, id)[0]), "answer.jpg"
        )
