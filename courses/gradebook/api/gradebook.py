"""The gradebook, for staff. A student reads their own score in their sitting."""

from collections.abc import Iterator
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.api.base import Json, Shape, Strict, View
from courses.access import STAFF
from courses.api.access import assignment_for, membership
from courses.api.jobs import Download
from courses.downloads import download
from courses.gradebook.rules import rows, sorting, weighting
from courses.gradebook.rules.book import Book, BookRow
from courses.gradebook.rules.exports import FORMS, export
from courses.gradebook.rules.fill_in import fill_in_file
from courses.models import Assignment, Course, Enrolment
from courses.people.rules.search import find_students
from courses.tables import MAX_BYTES


class StudentFilter(Shape):
    external_id = serializers.CharField(required=False)
    q = serializers.CharField(default="", allow_blank=True, help_text="Words of a name or number")
    group = serializers.CharField(default="", allow_blank=True)
    sort = serializers.CharField(
        default="name",
        help_text="`name`, `number`, `group`, `total`, `final` or a column's key; `-` reverses",
    )


class GradebookFilter(Shape):
    form = serializers.ChoiceField(FORMS, default=FORMS[0])
    assignment = serializers.UUIDField(required=False, help_text="By default, all")


class FillInSerializer(Strict):
    file = serializers.FileField(help_text="The gradebook, as the LMS exports it")
    column = serializers.CharField(
        required=False,
        max_length=300,
        help_text="By default, the assignment's title, or Final grade",
    )
    skip_missing = serializers.BooleanField(
        default=False, help_text="Leave out students who are not in the file"
    )


class _Row(Shape):
    enrolment = serializers.UUIDField()
    external_id = serializers.CharField()
    name = serializers.CharField()


class FinalGradeSerializer(Shape):
    percent = serializers.FloatField(allow_null=True)
    grade = serializers.JSONField(allow_null=True, help_text="A number on the scale, or a letter")
    categories = serializers.DictField(
        child=serializers.FloatField(allow_null=True), help_text="Per cent, by category"
    )
    dropped = serializers.ListField(child=serializers.UUIDField(), help_text="As the lowest")
    zeros = serializers.ListField(child=serializers.UUIDField(), help_text="Missed, and counted")


def final_json(book: Book, row: BookRow) -> Json:
    percents = zip(book.categories, row.percents, strict=True)
    return {
        "percent": weighting.rounded(row.final.share),
        "grade": row.grade,
        "categories": {str(each.id): percent for each, percent in percents},
        "dropped": sorted(row.final.dropped),
        "zeros": sorted(row.zeros),
    }


class CourseGradeSerializer(_Row):
    scores = serializers.DictField(
        child=serializers.FloatField(allow_null=True), help_text="Points, by assignment"
    )
    total = serializers.FloatField(allow_null=True, help_text="Practice does not count")
    outside = serializers.DictField(
        child=serializers.FloatField(allow_null=True),
        required=False,
        help_text="Points, by column of marks from elsewhere, if there are any",
    )
    final = FinalGradeSerializer(required=False, help_text="If the course gives one")


class AssignmentGradeSerializer(_Row):
    sitting = serializers.UUIDField(allow_null=True)
    score = serializers.FloatField(allow_null=True, help_text="In points. No grade is not zero")
    parts = serializers.DictField(
        child=serializers.FloatField(allow_null=True), help_text="Points, by the gradebook's column"
    )


def _who(student: Enrolment) -> Json:
    return {"enrolment": student.id, "external_id": student.external_id, "name": str(student)}


class _Grades(View):
    def students(self, course: Course) -> tuple[QuerySet[Enrolment], str]:
        """With the order asked for."""
        wanted = self.query(StudentFilter)
        found, sort = (
            find_students(course, wanted.pop("q"), wanted.pop("group")),
            wanted.pop("sort"),
        )
        return found.filter(**wanted), sort


class CourseGrades(_Grades):
    @extend_schema(parameters=[StudentFilter], responses=CourseGradeSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List each student's scores, released or not. For staff."""
        book = Book(membership(request, id, STAFF).course)

        def show(page: list[Enrolment]) -> Iterator[Json]:
            for row in book.lines(page):
                values = book.values(row)
                scores = {str(each.id): values[str(each.id)] for each in book.assignments}
                found = _who(row.student) | {"scores": scores, "total": row.total}
                if book.columns:
                    found["outside"] = {str(each.id): values[str(each.id)] for each in book.columns}
                yield found | ({"final": final_json(book, row)} if book.scheme else {})

        return self.paged(sorting.in_book(book, *self.students(book.course)), show)


class AssignmentGrades(_Grades):
    @extend_schema(parameters=[StudentFilter], responses=AssignmentGradeSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List each student's points in an assignment, part by part. For staff."""
        assignment, member = assignment_for(request, id, STAFF)
        columns = rows.result_columns(assignment)

        def show(page: list[Enrolment]) -> Iterator[Json]:
            for row in rows.result_rows(assignment, columns, page):
                yield _who(row.student) | {
                    "sitting": row.sitting and row.sitting.id,
                    "score": row.sitting and row.sitting.score,
                    "parts": {c.label: x.points for c, x in zip(columns, row.cells, strict=True)},
                }

        students = sorting.in_results(assignment, columns, *self.students(member.course))
        return self.paged(students, show)


class Gradebook(Download):
    rate = "jobs"

    @extend_schema(parameters=[GradebookFilter], responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """Download the gradebook as a spreadsheet, or as a file for an LMS. For staff."""
        course, wanted = membership(request, id, STAFF).course, self.query(GradebookFilter)
        assignments = None
        if "assignment" in wanted:
            assignments = [
                a for a in rows.graded_assignments(course) if a.id == wanted["assignment"]
            ]
            if not assignments:
                raise serializers.ValidationError({"assignment": "None such is published here."})
        return download(export(course, assignments, wanted["form"]), wanted["form"])


class FillIn(Download):
    parser_classes = [parsers.MultiPartParser]
    rate = "jobs"

    @extend_schema(request=FillInSerializer, responses={(200, "*/*"): OpenApiTypes.BINARY})
    def post(self, request: Request, id: UUID) -> HttpResponse:
        """Write its scores into a gradebook from an LMS, and get that back as CSV. For staff."""
        assignment = assignment_for(request, id, STAFF)[0]
        return self.filled(assignment, assignment.title)

    def filled(self, source: Assignment | Course, title: str) -> HttpResponse:
        given = self.body(FillInSerializer)
        upload, column = given["file"], given.get("column", title)
        data = upload.read(MAX_BYTES + 1)
        filled = fill_in_file(data, upload.name, source, column, given["skip_missing"])
        return download(filled, "lms.csv")


class FillInFinal(FillIn):
    @extend_schema(request=FillInSerializer, responses={(200, "*/*"): OpenApiTypes.BINARY})
    def post(self, request: Request, id: UUID) -> HttpResponse:
        """Write the final grades into a gradebook from an LMS, and get that back. For staff."""
        return self.filled(membership(request, id, STAFF).course, _("Final grade"))
