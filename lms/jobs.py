"""What workers and the sweeper call."""

from typing import Any

from lms import roster
from lms.faults import Fault
from lms.grades import outbox, sending
from lms.models import Context, Platform
from lms.protocol import keys, launches
from solver.models import Job


def send_scores(job: Job) -> None:
    sending.send_due(Platform.objects.get(id=job.arguments["platform"]))


def sync_roster(job: Job) -> dict[str, Any]:
    try:
        return roster.sync(Context.objects.get(id=job.arguments["context"]))
    except Fault as error:
        return {"fault": error.code, "detail": error.detail}


def sweep() -> None:
    if Platform.objects.exists():
        outbox.review_due()
        outbox.release()
        sending.start_jobs()
        keys.rotate_when_due()
        launches.forget_old()
