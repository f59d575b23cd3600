"""Columns of marks from elsewhere."""

from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Json, Shape, Strict, View
from courses.access import INSTRUCTORS, STAFF, Roles
from courses.api.access import membership
from courses.gradebook.rules import outside
from courses.gradebook.rules.mark_sheets import read_marks
from courses.models import OutsideColumn
from courses.tables import MAX_BYTES, MAX_ROWS


class OutsideColumnSerializer(Strict, serializers.ModelSerializer[OutsideColumn]):
    category = serializers.IntegerField(
        source="category_id", allow_null=True, required=False, min_value=1, max_value=2**53
    )

    class Meta:
        model = OutsideColumn
        fields = ["id", "course", "title", "points", "category", "shown"]
        read_only_fields = ["course"]


class OutsideMarkSerializer(Strict):
    enrolment = serializers.UUIDField()
    points = serializers.FloatField(allow_null=True, help_text="Null takes the mark away")


class OutsideMarksSerializer(Strict):
    marks = serializers.ListField(child=OutsideMarkSerializer(), max_length=MAX_ROWS)


class MarkSheetSerializer(Strict):
    file = serializers.FileField(help_text="In any format that a class list may have")
    heading = serializers.CharField(
        required=False, max_length=300, help_text="Of its column of marks, if it has several"
    )
    skip_unknown = serializers.BooleanField(
        default=False, help_text="Leave out rows that are of nobody in the course"
    )


class EnteredSerializer(Shape):
    changed = serializers.IntegerField()


class ImportedMarksSerializer(EnteredSerializer):
    heading = serializers.CharField()
    read = serializers.IntegerField()
    unknown = serializers.ListField(child=serializers.CharField(), help_text="The rows left out")


class ColumnLoss(Shape):
    with_marks = serializers.BooleanField(default=False, help_text="Its marks may go too")


def _saved(request: Request, column: OutsideColumn, given: Json) -> Json:
    for name, value in given.items():
        setattr(column, name, value)
    outside.save_column(column, signed_in(request))
    return OutsideColumnSerializer(column).data


def _column(request: Request, id: UUID, roles: Roles) -> OutsideColumn:
    column = get_object_or_404(OutsideColumn, id=id)
    membership(request, column.course_id, roles)
    return column


class Columns(View):
    @extend_schema(responses=OutsideColumnSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List a course's columns of marks from elsewhere. For staff."""
        columns = membership(request, id, STAFF).course.outside_columns.all()
        return self.paged(columns, lambda page: OutsideColumnSerializer(page, many=True).data)

    @extend_schema(request=OutsideColumnSerializer, responses={201: OutsideColumnSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Add a column for marks from elsewhere, such as a lab's. For instructors."""
        column = OutsideColumn(course=membership(request, id, INSTRUCTORS).course)
        return Response(_saved(request, column, self.body(OutsideColumnSerializer)), status=201)


class ColumnDetail(View):
    @extend_schema(responses=OutsideColumnSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read a column. For staff."""
        return Response(OutsideColumnSerializer(_column(request, id, STAFF)).data)

    @extend_schema(request=OutsideColumnSerializer, responses=OutsideColumnSerializer)
    def patch(self, request: Request, id: UUID) -> Response:
        """Change a column, or show it to students. For instructors."""
        column = _column(request, id, INSTRUCTORS)
        return Response(_saved(request, column, self.body(OutsideColumnSerializer, partial=True)))

    @extend_schema(parameters=[ColumnLoss], responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Delete a column. The code `has_marks` says how many would be lost. For instructors."""
        column = _column(request, id, INSTRUCTORS)
        outside.delete_column(column, signed_in(request), **self.query(ColumnLoss))
        return Response(status=204)


class ColumnMarks(View):
    @extend_schema(responses=OutsideMarkSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List a column's marks. For staff."""
        marks = _column(request, id, STAFF).marks.order_by("id")
        return self.paged(marks.values("enrolment", "points"), list)

    @extend_schema(request=OutsideMarksSerializer, responses=EnteredSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Enter marks. The others stay as they are. For staff."""
        column, given = _column(request, id, STAFF), self.body(OutsideMarksSerializer)["marks"]
        marks = {each["enrolment"]: each["points"] for each in given}
        return Response({"changed": outside.enter_marks(column, marks, signed_in(request))})


class ColumnImport(View):
    parser_classes = [parsers.MultiPartParser]
    rate = "jobs"

    @extend_schema(request=MarkSheetSerializer, responses=ImportedMarksSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Enter a sheet's marks: all of them, or none if a row is in doubt. For staff."""
        column, given = _column(request, id, STAFF), self.body(MarkSheetSerializer)
        upload = given.pop("file")
        sheet = read_marks(upload.read(MAX_BYTES + 1), upload.name, column, **given)
        changed = outside.enter_marks(column, sheet.marks, signed_in(request))
        counts = {"read": len(sheet.marks), "changed": changed}
        return Response(ImportedMarksSerializer(vars(sheet) | counts).data)
