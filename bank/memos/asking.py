"""How a request comes by a memo that is not stored: it asks a worker, and sleeps."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.files import locks
from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from bank.memos import store
from bank.memos.making import Wanted, make
from bank.memos.store import Missing
from solver import jobs
from solver.errors import Refused
from solver.models import Job

BRIEFLY = timedelta(seconds=1)
"""How long after a memo was first asked for a page may still wait for it."""
NEGLECT = timedelta(seconds=3)
"""How long workers may leave every memo alone before they are thought to be down."""
_LONGEST = 60  # seconds
_page_waiting = threading.Lock()
_hurried = threading.Event()


def never_linger() -> None:
    """For a process that takes answers. Its pages leave even the asking to their next request."""
    _hurried.set()


def obtain(wanted: Wanted, wait: bool) -> Any:
    """Without `wait` it soon raises `Missing`, and only one thread of a process lingers at all."""
    with suppress(Missing):
        return store.read(wanted.key())
    if connection.in_atomic_block:  # no worker would see a job before this caller had finished
        return make(wanted)
    if _hurried.is_set() and not wait:
        raise Missing
    lingers = not wait and _page_waiting.acquire(blocking=False)
    try:
        return _awaited(wanted, wait, lingers)
    finally:
        if lingers:
            _page_waiting.release()


def _awaited(wanted: Wanted, wait: bool, lingers: bool) -> Any:
    job, start = None, time.monotonic()
    while (waited := time.monotonic() - start) < _LONGEST:
        unserved = bool(job and job.finished) or _workers_are_down()
        with suppress(Missing):
            return store.read(wanted.key())
        if unserved:
            with _turn() as ours:
                if ours:
                    return make(wanted)
        job = job or jobs.enqueue("memo", wanted._asdict(), id=UUID(store.key("job", *wanted)))
        soon = job.finished or (lingers and timezone.now() < job.created + BRIEFLY)
        if not wait and (unserved or not soon):
            raise Missing
        time.sleep(min(0.02 + waited / 10, 0.5))
        job = memo_jobs().filter(id=job.id).first()
    raise Refused(_("Its pictures are still being drawn. Try again in a moment."), "preparing")


def memo_jobs() -> QuerySet[Job]:
    return Job.objects.filter(kind="memo")


def _workers_are_down() -> bool:
    """Or the broker is, or all of them are held by long jobs. A mere queue of memos is not that."""
    since, asked = timezone.now() - NEGLECT, memo_jobs()
    return (
        asked.filter(status=Job.Status.QUEUED, created__lt=since).exists()
        and not asked.filter(status=Job.Status.RUNNING).exists()
        and not asked.filter(status=Job.Status.DONE, touched__gt=since).exists()
    )


@contextmanager
def _turn() -> Iterator[bool]:
    """To do a worker's work. One request of a machine has it, so that the rest are still served."""
    with (settings.TORSOR_HOME / "drawing.lock").open("a") as file:
        yield locks.lock(file, locks.LOCK_EX | locks.LOCK_NB)
