"""The Celery task, and what only a worker's own process may do."""

import logging
import os
import re
import signal
import threading
from typing import Any, NoReturn

from celery import shared_task
from celery.signals import worker_init
from django.conf import settings

from solver import jobs, lanes

_PASSES = 2
_RECYCLED = 155  # the exit code that Celery's pool takes for a planned one
_UNWINDING = 2  # seconds that an interrupted job has to remove its temporary files

logger = logging.getLogger(__name__)
_interrupted = threading.Event()
_seats: lanes.Seats


@worker_init.connect  # type: ignore[untyped-decorator]
def _keep_processes(sender: Any, **_: Any) -> None:
    global _seats
    _seats = lanes.Seats(sender.concurrency)
    sender.concurrency = _seats.count
    # To Celery, a process that retires is a crash.
    retired = re.compile(f"prematurely: exitcode {_RECYCLED} ")
    logging.getLogger("celery.worker.request").addFilter(
        lambda record: not retired.search(record.getMessage())
    )


@shared_task(name="solver.run_job", bind=True)  # type: ignore[untyped-decorator]
def run_job(task: Any, job_id: str, passes: int = 0) -> None:
    """Run the most pressing job that has a seat, whichever job the message was sent for."""
    signal.signal(signal.SIGUSR2, _unwind)
    try:
        ran = any(_run_next(lane, task.request.hostname) for lane in lanes.busy_lanes())
    finally:
        if _interrupted.is_set():
            _retire()
    if ran:
        jobs.call_next()  # its message may have come while there was no seat
    elif settings.TORSOR_BROKER_URL and passes < _PASSES and lanes.waiting().filter(id=job_id):
        jobs.publish(job_id, passes + 1)  # another machine may have one


def _run_next(lane: lanes.Lane, worker: str) -> bool:
    with _seats.take(lane) as seated:
        while seated and (due := lanes.waiting(lane).values_list("id", "owner").first()):
            if jobs.run(due[0], worker, _interrupt):
                if lane != lanes.Lane.PROMPT:
                    lanes.send_back(lane, owner=due[1])
                return True
    return False


def _interrupt(stopped: threading.Event) -> None:
    """Stop a job from its watcher's thread. Python unwinds; compiled code cannot be made to."""
    _interrupted.set()
    os.kill(os.getpid(), signal.SIGUSR2)
    if not stopped.wait(_UNWINDING):
        _retire()


def _unwind(*_: object) -> None:
    raise jobs.Superseded


def _retire() -> NoReturn:
    """An interruption may leave a cache half written, so no other job runs in this process."""
    try:
        logger.warning("A job was interrupted, so its process is replaced.")
        _seats.file.close()
        jobs.call_next()
    finally:
        os._exit(_RECYCLED)
