"""Queues, runs and rescues jobs. `settings.TORSOR_JOBS` names the function for each kind."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any
from uuid import UUID

from celery import current_app
from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.contrib.auth.models import User
from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from solver.errors import TorsorError
from solver.models import Job
from solver.storable import storable

MAX_ATTEMPTS = 3

logger = logging.getLogger(__name__)


class Superseded(Exception):
    """The job was thought lost and has been given to another worker."""


class Paused(Exception):
    """Raised by a long job that has stored its work so far, to go to the back of the queue."""


def enqueue(
    kind: str,
    arguments: dict[str, Any],
    total: int = 1,
    owner: User | None = None,
    *,
    id: UUID | None = None,
) -> Job:
    """All who give the same `id` share one job."""
    fields = {"kind": kind, "arguments": arguments, "total": total, "owner": owner}
    if id:
        job, created = Job.objects.get_or_create(id=id, defaults=fields)
    else:
        job, created = Job.objects.create(**fields), True
    if created:
        transaction.on_commit(lambda: _publish(job.id))
    return job


def _publish(job_id: UUID) -> bool:
    try:
        with current_app.connection_for_write() as broker:
            current_app.send_task("solver.run_job", [str(job_id)], connection=broker, retry=False)
    except Exception as error:  # whatever ails the broker, the row is safe and will be swept
        logger.warning("The broker did not take job %s: %s", job_id, error)
        return False
    return True


def broker_is_up() -> bool:
    try:
        with current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
    except Exception:
        return False
    return True


def run(job_id: UUID | str, worker: str) -> None:
    """Does nothing unless the job is still queued, so a message may safely come twice."""
    claimed = Job.objects.filter(id=job_id, status=Job.Status.QUEUED).update(
        status=Job.Status.RUNNING, attempts=F("attempts") + 1, worker=worker, touched=timezone.now()
    )
    if not claimed:
        return
    job = Job.objects.get(id=job_id)
    try:
        with _heartbeat(job):
            result = import_string(settings.TORSOR_JOBS[job.kind])(job)
    except Superseded:
        return
    except Paused:
        queued = {"status": Job.Status.QUEUED, "pauses": F("pauses") + 1}
        if _own(job).update(**queued, touched=timezone.now()):
            transaction.on_commit(lambda: _publish(job.id))
        return
    except (OperationalError, InterfaceError):
        logger.exception("%s lost the database, and will be tried again", job)
        return
    except TorsorError as error:
        outcome: dict[str, Any] = {"status": Job.Status.FAILED, "error": storable(str(error))}
    except SoftTimeLimitExceeded:
        outcome = {"status": Job.Status.FAILED, "error": "The job ran past its time limit."}
    except Exception as error:
        logger.exception("%s failed", job)
        message = f"Internal error ({type(error).__name__}). The worker's log has the details."
        outcome = {"status": Job.Status.FAILED, "error": message}
    else:
        outcome = {"status": Job.Status.DONE, "done": F("total"), "result": storable(result or {})}
    _own(job).update(**outcome, touched=timezone.now())
    seconds = (timezone.now() - job.touched).total_seconds()
    logger.info("%s: %s in %.1f s, attempt %d", job, outcome["status"], seconds, job.attempts)


def advance(job: Job, done: int | None = None) -> None:
    """Record any progress. Call it in the transaction that stores the work, which it guards."""
    if not _own(job).update(done=F("done") if done is None else done, touched=timezone.now()):
        raise Superseded
    job.done = job.done if done is None else done


def _own(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(id=job.id, status=Job.Status.RUNNING, attempts=job.attempts)


@contextmanager
def _heartbeat(job: Job) -> Iterator[None]:
    stopped = threading.Event()

    def beat() -> None:
        while not stopped.wait(settings.TORSOR_STALE_SECONDS / 4):
            with suppress(DatabaseError, InterfaceError):
                _own(job).update(touched=timezone.now())
            connection.close()

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopped.set()


def sweep() -> None:
    """Publish again the jobs whose message or worker was lost."""
    now = timezone.now()
    stale = Job.objects.filter(touched__lt=now - timedelta(seconds=settings.TORSOR_STALE_SECONDS))
    lost = stale.filter(status=Job.Status.RUNNING)
    lost.filter(attempts__gte=F("pauses") + MAX_ATTEMPTS).update(
        status=Job.Status.FAILED, error=f"The worker stopped in each of {MAX_ATTEMPTS} attempts."
    )
    lost.update(status=Job.Status.QUEUED)
    waiting = stale.filter(status=Job.Status.QUEUED)
    for job_id in list(waiting.order_by("created").values_list("id", flat=True)):
        if not _publish(job_id):
            return
        waiting.filter(id=job_id).update(touched=now)
