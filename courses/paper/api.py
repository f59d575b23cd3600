"""Exams on paper, and exports for an LMS's own quiz tool."""

from uuid import UUID

from django.conf import settings
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor, signed_in, visible_problem
from bank.api.base import Strict, View, locale_of
from bank.api.jobs import JobSerializer, accepted
from bank.exports.files import FORMATS, MAX_QUESTIONS
from bank.printing.papers import MAX_LINE, PAGE_SIZES
from courses.access import STAFF
from courses.api.access import assignment_for, sitting_for
from courses.api.fields import AnswerField
from courses.api.jobs import Download
from courses.coursework.api.sittings import SittingSerializer, reply
from courses.downloads import download
from courses.models import Assignment
from courses.paper.rules import outputs, sheets
from courses.paper.rules.marking import boxes_of, enter_paper, require_paper
from courses.paper.rules.printing import MAX_PROBLEMS
from courses.tables import MAX_BYTES
from grading.marking.marks import Typed
from solver.locales import language_of


class PrintingSerializer(Strict):
    names = serializers.BooleanField(default=True, help_text="A paper for each student, by name")
    group = serializers.CharField(default="", allow_blank=True, help_text="Only this `section`")
    unnamed = serializers.IntegerField(min_value=0, max_value=MAX_PROBLEMS, default=0)
    date = serializers.CharField(
        required=False, allow_blank=True, max_length=MAX_LINE, help_text="As it is printed"
    )
    duration = serializers.CharField(required=False, allow_blank=True, max_length=MAX_LINE)
    locale = serializers.ChoiceField(settings.LANGUAGES, required=False)
    page_size = serializers.ChoiceField(list(PAGE_SIZES), default="a4")


class ExportSerializer(Strict):
    format = serializers.ChoiceField(list(FORMATS))
    count = serializers.IntegerField(
        min_value=1, max_value=MAX_QUESTIONS, default=20, help_text="Variants of each problem"
    )
    locale = serializers.ChoiceField(settings.LANGUAGES, required=False)


class PaperSerializer(Strict):
    enrolment = serializers.UUIDField(required=False, help_text="By default, whose it already is")
    answers = serializers.DictField(
        child=AnswerField(allow_blank=True),
        help_text="By printed label, such as `2c`. An empty one clears its part",
    )
    locale = serializers.CharField(required=False, help_text="By default, the course's")
    move = serializers.BooleanField(default=False, help_text="Even if marked as another's")
    unreadable = serializers.BooleanField(
        default=False, help_text="Take an answer that cannot be read, for no credit"
    )


class SheetSerializer(Strict):
    file = serializers.FileField(help_text="CSV, tab-separated, xlsx, xls or ods")


class Papers(View):
    rate = "jobs"

    @extend_schema(request=PrintingSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Print the papers, keys and solutions. They are the job's `files`. For staff."""
        assignment = assignment_for(request, id, STAFF)[0]
        options = outputs.usual_printing(assignment) | self.body(PrintingSerializer)
        return accepted(outputs.start_printing(assignment, signed_in(request), **options))


class _Export(View):
    rate = "jobs"

    def start(self, problems: int, **subject: str) -> Response:
        options = {"locale": locale_of(self.request), **self.body(ExportSerializer), **subject}
        return accepted(outputs.start_export(signed_in(self.request), problems, **options))


class AssignmentExport(_Export):
    @extend_schema(request=ExportSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Write new variants of its problems as a file for Moodle or Canvas. For staff."""
        assignment = assignment_for(request, id, STAFF)[0]
        return self.start(outputs.count_problems(assignment), assignment=str(assignment.id))


class ProblemExport(_Export):
    permission_classes = [IsInstructor]

    @extend_schema(request=ExportSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: str) -> Response:
        """Write variants of a problem as a file for Moodle or Canvas. For instructors."""
        return self.start(1, problem=id, version=str(visible_problem(request, id).version.id))


class Paper(View):
    @extend_schema(request=PaperSerializer, responses=SittingSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Enter the final answers of a paper, and mark them. For staff.

        Find its sitting by the printed `code`. A part that is left out stays as it was.
        """
        (sitting, member), given = sitting_for(request, id, STAFF), self.body(PaperSerializer)
        whose = given.get("enrolment", sitting.enrolment_id)
        if not (whose and (student := member.course.students().filter(id=whose).first())):
            raise serializers.ValidationError({"enrolment": "Name a student of this course."})
        language_of(locale := given.get("locale") or locale_of(request))
        answers = {label: Typed(text.strip(), locale) for label, text in given["answers"].items()}
        for label, box in boxes_of(sitting).items():
            written = label in answers and answers[label].text and not given["unreadable"]
            if written and (fault := box.fault(box.meant(answers[label]))):
                raise serializers.ValidationError({"answers": {label: fault}})
        enter_paper(sitting, student, answers, signed_in(request), given["move"])
        return reply(sitting, member)


class Sheet(Download):
    parser_classes = [parsers.MultiPartParser]
    rate = "jobs"

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """Download a blank sheet, with a row for each printed paper. For staff."""
        return download(sheets.blank_sheet(_paper_exam(request, id)), "answers.csv")

    @extend_schema(request=SheetSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Mark papers from a sheet of their final answers. For staff.

        The job's result has how many were `marked`, and `notes` on the rest.
        """
        exam, upload = _paper_exam(request, id), self.body(SheetSerializer)["file"]
        data = upload.read(MAX_BYTES + 1)
        return accepted(sheets.start_marking(exam, signed_in(request), data, upload.name))


def _paper_exam(request: Request, assignment_id: UUID) -> Assignment:
    assignment = assignment_for(request, assignment_id, STAFF)[0]
    require_paper(assignment)
    return assignment
