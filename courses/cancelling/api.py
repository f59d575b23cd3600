"""Cancelling a job."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from bank.access import signed_in
from bank.api.base import View, require_unlimited
from bank.api.jobs import JobSerializer
from courses.api.access import assignment_for
from courses.cancelling.rules import cancel
from courses.job_access import job_for


class Cancel(View):
    @extend_schema(request=None, responses=JobSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Stop a job that is queued or running. It ends as `failed`, with `cancelled` true."""
        job, assignment = job_for(request, id, assignment_for)
        if job.kind == "publish":
            require_unlimited(request)
        cancel(job, signed_in(request), assignment)
        return Response(JobSerializer(job).data)
