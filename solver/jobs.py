"""Queues, runs, cancels and rescues jobs. `settings.TORSOR_JOBS` names each kind's function."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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
from django.utils.translation import gettext as _

from solver.errors import Refused, TorsorError
from solver.models import Job
from solver.storable import storable

MAX_ATTEMPTS = 3
_CALLS = 8
_WATCH = 1  # seconds
_GAP = 0.025  # seconds: the longest that SQLite sleeps in its first 100 ms of waiting

Interrupt = Callable[[threading.Event], None]
"""Stops the running job from another thread. The event is set once it has stopped."""

logger = logging.getLogger(__name__)


class Superseded(Exception):
    """The job was cancelled, or was thought lost and has been given to another worker."""


class Paused(Exception):
    """Raised by a long job that has stored its work so far, to go behind other long work."""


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
        transaction.on_commit(lambda: publish(job.id))
    return job


def hurry(job: Job) -> None:
    """Somebody is now waiting for this job, so it goes ahead until it ends or gives way."""
    if not job.hurried and Job.objects.filter(id=job.id).update(hurried=True):
        transaction.on_commit(lambda: publish(job.id))


@transaction.atomic
def cancel(job: Job) -> bool:
    """It ends as failed, which every client knows. False if it was cancelled before.

    From here on `advance` refuses its work, and a worker that is running it soon stops.
    """
    job.refresh_from_db(from_queryset=Job.objects.select_for_update())
    if job.cancelled:
        return False
    if job.finished:
        raise Refused(_("This job has already ended."), "finished")
    if job.committed:
        message = _("This job has begun to store its results, and cannot be left half done.")
        raise Refused(message, "not_cancellable")
    job.status, job.cancelled, job.error = Job.Status.FAILED, True, "The job was cancelled."
    job.touched = timezone.now()
    job.save(update_fields=["status", "cancelled", "error", "touched"])
    job.files.all().delete()
    return True


def call_next() -> None:
    if job_id := Job.objects.filter(status=Job.Status.QUEUED).values_list("id", flat=True).first():
        publish(job_id)


def publish(job_id: UUID | str, passes: int = 0) -> bool:
    """Tell a worker to look. `passes` counts the workers that had no room for the job."""
    arguments = [str(job_id), passes] if passes else [str(job_id)]
    try:
        with current_app.connection_for_write() as broker:
            current_app.send_task("solver.run_job", arguments, connection=broker, retry=False)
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


def run(job_id: UUID | str, worker: str, interrupt: Interrupt | None = None) -> bool:
    """False, with nothing done, unless the job is still queued. So two may safely try."""
    claimed = Job.objects.filter(id=job_id, status=Job.Status.QUEUED).update(
        status=Job.Status.RUNNING, attempts=F("attempts") + 1, worker=worker, touched=timezone.now()
    )
    if claimed:
        _attempt(Job.objects.get(id=job_id), interrupt)
    return bool(claimed)


def _attempt(job: Job, interrupt: Interrupt | None) -> None:
    try:
        with _watched(job, interrupt):
            result = import_string(settings.TORSOR_JOBS[job.kind])(job)
    except Superseded:
        return
    except Paused:
        queued = {"status": Job.Status.QUEUED, "pauses": F("pauses") + 1, "hurried": False}
        if _own(job).update(**queued, turn=timezone.now(), touched=timezone.now()):
            transaction.on_commit(lambda: publish(job.id))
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


def commit(job: Job) -> None:
    """Call it before a change that must not be left half made. No one can then cancel the job."""
    if not _own(job).update(committed=True):
        raise Superseded


def let_others_write(seconds: float = _GAP) -> None:
    """Call it between transactions that come close together. Brief ones may ask for a brief gap.

    SQLite's writers poll for its lock, so they would seldom find it free.
    """
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        time.sleep(min(seconds, _GAP))


def _own(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(id=job.id, status=Job.Status.RUNNING, attempts=job.attempts)


@contextmanager
def _watched(job: Job, interrupt: Interrupt | None) -> Iterator[None]:
    """Gives signs of life, and interrupts a job that is no longer ours and has not noticed."""
    stopped, beat = threading.Event(), settings.TORSOR_STALE_SECONDS / 4

    def watch() -> None:
        touched, ours = time.monotonic(), True
        while ours and not stopped.wait(min(beat, _WATCH) if interrupt else beat):
            try:
                if time.monotonic() - touched >= beat:
                    touched = time.monotonic()
                    _own(job).update(touched=timezone.now())
                ours = _own(job).exists()
            except (DatabaseError, InterfaceError):
                connection.close()
        connection.close()
        if interrupt and not stopped.wait(_WATCH):
            interrupt(stopped)

    threading.Thread(target=watch, daemon=True).start()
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
    # Each job that ends calls the next, so a few messages are enough for any number.
    if (ids := list(waiting.values_list("id", flat=True)[:_CALLS])) and all(map(publish, ids)):
        waiting.update(touched=now)
