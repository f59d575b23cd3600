"""Following a job, and fetching the files that it made."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from bank.api.base import View
from bank.api.jobs import JobSerializer
from courses.api.access import assignment_for
from courses.downloads import download
from courses.job_access import job_for


class JobDetail(View):
    @extend_schema(responses=JobSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Follow a job of your own, or of a course where you are staff."""
        return Response(JobSerializer(job_for(request, id, assignment_for)[0]).data)


class Download(View):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client may well ask for a PDF. An error is still JSON."""
        return super().perform_content_negotiation(request, force=True)


class JobFile(Download):
    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID, name: str) -> HttpResponse:
        """Download a file that a job made."""
        files = job_for(request, id, assignment_for)[0].files
        if name not in files.values_list("name", flat=True):
            raise Http404
        return download(files.get(name=name).read(), name)
