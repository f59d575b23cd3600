"""Who may follow or cancel a job, on pages and in the API alike."""

from collections.abc import Callable
from typing import TypeVar
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from bank.access import IsInstructor, signed_in, visible_problem
from bank.models import TEACH
from courses.access import INSTRUCTORS, STAFF, Roles
from courses.models import Assignment, Enrolment, Regrade
from solver.models import Job

R = TypeVar("R", HttpRequest, Request)

_OF_THE_BANK = ("variants", "publish", "export", "preview_draft")


def job_for(
    request: R,
    job_id: UUID,
    assignment_for: Callable[[R, UUID, Roles], tuple[Assignment, Enrolment]],
) -> tuple[Job, Assignment | None]:
    """An assignment's is for those who may ask for it, and the bank's for whoever did."""
    job, user = Job.objects.filter(id=job_id).first(), signed_in(request)
    if job and "assignment" in job.arguments:
        return job, assignment_for(request, job.arguments["assignment"], STAFF)[0]
    if job and "regrade" in job.arguments:
        regrade = get_object_or_404(Regrade, id=job.arguments["regrade"])
        return job, assignment_for(request, regrade.assignment_id, INSTRUCTORS)[0]
    if not user.has_perm(TEACH):
        raise PermissionDenied(IsInstructor.message)
    if not (job and job.kind in _OF_THE_BANK and job.owner_id == user.id):
        raise Http404
    if "problem" in job.arguments:  # its author may have stopped sharing it
        visible_problem(request, job.arguments["problem"])
    return job, None
