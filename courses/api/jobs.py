"""Following a job, and fetching the files that it made."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import IsInstructor, signed_in, visible_problem
from bank.api.base import View
from bank.api.jobs import JobSerializer
from bank.models import TEACH
from courses.access import INSTRUCTORS, STAFF
from courses.api.access import assignment_for
from courses.downloads import download
from courses.models import Regrade
from solver.models import Job

_OF_THE_BANK = ("variants", "publish", "export", "preview_draft")


def _job_for(request: Request, job_id: UUID) -> Job:
    """An assignment's is for those who may ask for it, and the bank's for whoever did."""
    job, user = Job.objects.filter(id=job_id).first(), signed_in(request)
    if job and "assignment" in job.arguments:
        assignment_for(request, job.arguments["assignment"], STAFF)
    elif job and "regrade" in job.arguments:
        regrade = get_object_or_404(Regrade, id=job.arguments["regrade"])
        assignment_for(request, regrade.assignment_id, INSTRUCTORS)
    elif not user.has_perm(TEACH):
        raise exceptions.PermissionDenied(IsInstructor.message)
    elif not (job and job.kind in _OF_THE_BANK and job.owner_id == user.id):
        raise Http404
    elif "problem" in job.arguments:  # its author may have stopped sharing it
        visible_problem(request, job.arguments["problem"])
    return job


class JobDetail(View):
    @extend_schema(responses=JobSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Follow a job of your own, or of a course where you are staff."""
        return Response(JobSerializer(_job_for(request, id)).data)


class Download(View):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client may well ask for a PDF. An error is still JSON."""
        return super().perform_content_negotiation(request, force=True)


class JobFile(Download):
    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID, name: str) -> HttpResponse:
        """Download a file that a job made."""
        files = _job_for(request, id).files
        if name not in files.values_list("name", flat=True):
            raise Http404
        return download(files.get(name=name).read(), name)
