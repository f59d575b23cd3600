"""Uploading scans, placing their pages, and fetching them."""

from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import Strict, View
from bank.api.jobs import JobSerializer, accepted
from bank.language import get_language
from courses.access import STAFF
from courses.api.access import STUDENT, assignment_for, sitting_for
from courses.api.jobs import Download
from courses.downloads import download
from courses.models import Scan
from courses.paper.rules.marking import find_paper
from courses.scans.pile.faults import MESSAGES, explain
from courses.scans.rules import access, images, papers, placing, uploads

JPEG = {(200, "image/jpeg"): OpenApiTypes.BINARY}


class ScanSerializer(serializers.Serializer[Scan]):
    id = serializers.UUIDField()
    state = serializers.CharField(help_text="`placed`, `loose`, `waiting` or `aside`")
    reason = serializers.CharField(help_text=f"Why it is on no paper: {', '.join(MESSAGES)}")
    message = serializers.SerializerMethodField()
    sitting = serializers.UUIDField(
        source="sitting_id", allow_null=True, help_text="A guess, unless it is placed or loose"
    )
    paper_page = serializers.IntegerField(source="page", allow_null=True)
    file = serializers.CharField(source="file_name")
    page = serializers.IntegerField(source="file_page", help_text="In that file")
    image = serializers.SerializerMethodField(help_text="The path of its JPEG, if it has one")

    def get_message(self, scan: Scan) -> str:
        return explain(scan.reason, get_language()) if scan.reason else ""

    def get_image(self, scan: Scan) -> str | None:
        return f"/api/v1/scans/{scan.id}/image/" if scan.digest else None


class OwnPageSerializer(ScanSerializer):
    reason = message = file = page = None  # type: ignore[assignment]


class ReturnedSerializer(serializers.Serializer[papers.Returned]):
    sitting = serializers.UUIDField(source="sitting.id")
    code = serializers.CharField(source="sitting.code")
    enrolment = serializers.UUIDField(source="sitting.enrolment_id", allow_null=True)
    pages = OwnPageSerializer(source="scans", many=True)
    missing = serializers.ListField(child=serializers.IntegerField(), help_text="Page numbers")


class ScanFilterSerializer(serializers.Serializer[None]):
    state = serializers.ChoiceField(Scan.State.values, required=False)


class PileSerializer(Strict):
    files = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True), help_text="PDF, JPEG, PNG or TIFF"
    )


class PlaceSerializer(Strict):
    code = serializers.CharField(help_text="The paper's")
    paper_page = serializers.IntegerField(
        min_value=1, allow_null=True, help_text="Null for a loose sheet of working"
    )
    turn = serializers.ChoiceField(placing.TURNS, default=0, help_text="Degrees clockwise")


class NamingSerializer(Strict):
    enrolment = serializers.UUIDField()
    move = serializers.BooleanField(
        default=False, help_text="Even if it is marked as another's, or they have another scanned"
    )


class Scans(View):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(parameters=[ScanFilterSerializer], responses=ScanSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List every page that was uploaded, and where it went. For staff."""
        scans = assignment_for(request, id, STAFF)[0].scans.filter(
            **self.query(ScanFilterSerializer)
        )
        return self.paged(scans, lambda rows: ScanSerializer(rows, many=True).data)

    @extend_schema(request=PileSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Upload scanned pages, to be sorted into papers. For staff.

        The job's result has `notes` on any file that could not be opened.
        """
        exam, files = assignment_for(request, id, STAFF)[0], self.body(PileSerializer)["files"]
        return accepted(uploads.start_sorting(exam, signed_in(request), files))


class ReturnedPapers(View):
    @extend_schema(responses=ReturnedSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List the printed papers, with the pages that each has and lacks. For staff."""
        printed = papers.returned(assignment_for(request, id, STAFF)[0])
        return self.paged(printed, lambda rows: ReturnedSerializer(rows, many=True).data)


class ScanDetail(View):
    @extend_schema(responses=ScanSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Read where a scanned page went. For staff."""
        return Response(ScanSerializer(access.scan_for(assignment_for, request, id)[0]).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Delete a page that has been set aside. For staff."""
        placing.delete(access.scan_for(assignment_for, request, id)[0])
        return Response(status=204)


class Place(View):
    @extend_schema(request=PlaceSerializer, responses=ScanSerializer)
    def put(self, request: Request, id: UUID) -> Response:
        """Put a page on a paper. One that was there is set aside. For staff."""
        scan, given = access.scan_for(assignment_for, request, id)[0], self.body(PlaceSerializer)
        sitting = find_paper(scan.assignment, given["code"])
        placing.place(scan, sitting, given["paper_page"], given["turn"], signed_in(request))
        return Response(ScanSerializer(scan).data)

    @extend_schema(responses={200: ScanSerializer})
    def delete(self, request: Request, id: UUID) -> Response:
        """Set a page aside. For staff."""
        scan = access.scan_for(assignment_for, request, id)[0]
        placing.set_aside(scan, signed_in(request))
        return Response(ScanSerializer(scan).data)


class Student(View):
    @extend_schema(request=NamingSerializer, responses={204: None})
    def put(self, request: Request, id: UUID) -> Response:
        """Say who sat a paper, without marking it. For staff."""
        (sitting, member), given = sitting_for(request, id, STAFF), self.body(NamingSerializer)
        if not (student := member.course.students().filter(id=given["enrolment"]).first()):
            raise serializers.ValidationError({"enrolment": "Name a student of this course."})
        papers.name(sitting, student, signed_in(request), given["move"])
        return Response(status=204)


class OwnPages(View):
    acts_for_students = True

    @extend_schema(parameters=[STUDENT], responses=OwnPageSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """List the scanned pages of a paper. Its student gets them once marks are released."""
        pages = images.visible_pages(*sitting_for(request, id))
        return self.paged(pages, lambda rows: OwnPageSerializer(rows, many=True).data)


class PageImage(Download):
    acts_for_students = True

    @extend_schema(parameters=[STUDENT], responses=JPEG)
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """Download a scanned page. With `?nameless`, its printed places for a name are covered."""
        scan = access.image_for(assignment_for, request, id)
        data = images.whole_page(scan, nameless="nameless" in request.query_params)
        return download(data, "page.jpg")


class NameImage(Download):
    @extend_schema(responses=JPEG)
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """Download the name line of a paper's first page. For staff."""
        scan = access.first_page_for(assignment_for, request, id)
        return download(images.name_line(scan), "name.jpg")
