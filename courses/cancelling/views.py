"""The button that cancels a job, on whichever page shows its progress."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from bank.access import signed_in
from courses.access import assignment_for
from courses.cancelling.rules import cancel
from courses.job_access import job_for
from solver.errors import Refused


@require_POST
def cancel_job(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job, assignment = job_for(request, job_id, assignment_for)
    try:
        cancel(job, signed_in(request), assignment)
    except Refused as refusal:
        messages.error(request, str(refusal))
    back = request.POST.get("next", "")
    is_ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, None)
    return redirect(back if is_ours else "/")
