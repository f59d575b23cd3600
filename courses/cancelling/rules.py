"""Which jobs can be cancelled, and what each leaves behind."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from courses import audit
from courses.models import Assignment
from courses.paper.rules.printing import take_back_codes
from solver import jobs
from solver.errors import Refused
from solver.models import Job

_ACTIONS = {
    "print": "printing_cancelled",
    "export": "export_cancelled",
    "mark_papers": "sheet_cancelled",
    "sort_scans": "scans_cancelled",
    "preview_regrade": "regrade_cancelled",
    "apply_regrade": "regrade_cancelled",
}


@transaction.atomic
def cancel(job: Job, actor: User, assignment: Assignment | None) -> None:
    """`assignment` is the job's, unless it is the bank's. Cancelling twice changes nothing.

    Scanned pages that are sorted stay so: uploaded again, they are set aside as repeats.
    """
    if assignment is None:
        jobs.cancel(job)
        return
    if job.kind not in _ACTIONS:
        message = _("Students need their copies. To stop preparing them, withdraw the assignment.")
        raise Refused(message, "not_cancellable")
    # Before the job's row, which is the order in which workers lock the two.
    Assignment.objects.select_for_update(no_key=True).get(id=assignment.id)
    if jobs.cancel(job):
        if job.kind == "print":
            take_back_codes(assignment)
        audit.record(assignment.course, actor, _ACTIONS[job.kind], assignment=assignment.title)
