"""Keeps the web server and the worker running as child processes, and sweeps for lost jobs."""

import ctypes
import logging
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Self

from django.conf import settings
from django.db import DatabaseError, InterfaceError, connection
from django.utils.module_loading import import_string

from solver import jobs
from solver.errors import TorsorError
from solver.models import Job

_GRACE = 10  # seconds that a child has to stop by itself
_STARTS = 3
# A tenth of a contested core, not none: a job that holds a lock must get to let it go.
_WORKER_NICENESS = 10
_PR_SET_PDEATHSIG = 1
# Celery's warning is about pickled messages, and ours are JSON.
_QUIET_AS_ROOT = {"PYTHONWARNINGS": "ignore:You're running the worker with superuser privileges"}

logger = logging.getLogger(__name__)


class Child:
    def __init__(
        self,
        name: str,
        arguments: list[str],
        descriptors: tuple[int, ...] = (),
        prepare: Callable[[], None] = lambda: None,
    ) -> None:
        """`prepare` runs in the new process, before its program does."""
        self.name, self.arguments, self.descriptors = name, arguments, descriptors
        self.prepare, self.starts = prepare, 0
        self.start()

    def start(self) -> None:
        self.started, self.starts = time.monotonic(), self.starts + 1
        self.process = subprocess.Popen(
            # -P keeps a folder called bank or solver in the working directory from being imported.
            [sys.executable, "-P", "-m", *self.arguments],
            env={**_QUIET_AS_ROOT, **os.environ, "PYTHONPATH": _python_path()},
            stdin=subprocess.DEVNULL,
            pass_fds=self.descriptors,
            preexec_fn=self._begin,
        )

    def _begin(self) -> None:
        self.prepare()
        if os.getpgrp() != os.getpid():
            os.setpgrp()  # Ctrl-C reaches only the supervisor, and `kill` reaches all of the child
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)

    def revive(self) -> None:
        if self.process.poll() is not None and time.monotonic() - self.started > 2:
            logger.warning(
                "The %s stopped (%s); restarting it.", self.name, self.process.returncode
            )
            self.kill()
            self.start()

    def kill(self) -> None:
        """The child and whatever it forked."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


def _python_path() -> str:
    """`manage.py` runs from a checkout that may not be installed."""
    root = Path(__file__).parent.parent
    checkout = [str(root)] if (root / "manage.py").exists() else []
    return os.pathsep.join([*checkout, *filter(None, [os.environ.get("PYTHONPATH")])])


def _give_way(alone: bool) -> None:
    """Linux may share the cores between sessions first, and heed `nice` only within each.

    So a worker stays in its web server's session. One that is `alone` lowers a session of its own.
    """
    os.nice(_WORKER_NICENESS)
    if alone:
        os.setsid()
        with suppress(OSError):  # there are no autogroups, so `nice` is enough
            Path("/proc/self/autogroup").write_text(str(_WORKER_NICENESS))


class Supervisor:
    """Ctrl-C or SIGTERM ends the `with` block, and leaving the block stops every child."""

    def __init__(self) -> None:
        self.children: list[Child] = []
        self.swept = 0.0

    def __enter__(self) -> Self:
        for signum in (signal.SIGINT, signal.SIGTERM):
            signal.signal(signum, signal.default_int_handler)
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> bool:
        for signum in (signal.SIGINT, signal.SIGTERM):
            signal.signal(signum, signal.SIG_IGN)
        for child in self.children:
            child.process.terminate()
        deadline = time.monotonic() + _GRACE
        for child in self.children:
            with suppress(subprocess.TimeoutExpired):
                child.process.wait(max(deadline - time.monotonic(), 0))
            child.kill()
        return kind is KeyboardInterrupt

    def start_worker(self, processes: int, alone: bool = False) -> None:
        arguments = ["celery", "--quiet", "--app=torsor.celery", "worker", "--pool=prefork"]
        arguments += [f"--concurrency={processes}", f"--hostname=worker-{os.getpid()}@%h"]
        arguments += ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        self.children.append(Child("worker", arguments, prepare=lambda: _give_way(alone)))

    def start_web(self, listener: socket.socket, processes: int) -> None:
        arguments = ["gunicorn", "torsor.wsgi", "--config=python:torsor.web.processes"]
        # The front, a slow process for each core, and one more than that of the quick ones.
        arguments += [f"--workers={2 * processes + 2}", f"--bind=fd://{listener.fileno()}"]
        self.children.append(Child("web server", arguments, (listener.fileno(),)))

    def run(self, until: Callable[[], bool] | None = None) -> None:
        """While starting up, that is with `until`, a child that keeps dying is an error."""
        while not (until and until()):
            for child in self.children:
                if until and child.starts > _STARTS:
                    raise TorsorError(f"The {child.name} does not start. Its own error is above.")
                child.revive()
            if time.monotonic() - self.swept > settings.TORSOR_STALE_SECONDS / 4:
                self.swept = time.monotonic()
                self.sweep()
            time.sleep(0.1 if until else min(1, settings.TORSOR_STALE_SECONDS / 4))

    def finish(self, job: Job) -> None:
        """Wait for a job. If no worker of ours is about to take it, do it here."""

        def finished() -> bool:
            if not (self.children and jobs.broker_is_up()):
                jobs.run(job.id, worker="serve")
            job.refresh_from_db()
            return job.finished

        self.run(until=finished)

    def sweep(self) -> None:
        for sweep in settings.TORSOR_SWEEPS:
            try:
                import_string(sweep)()
            except (DatabaseError, InterfaceError) as error:
                logger.warning("%s could not reach the database: %s", sweep, error)
                connection.close()
            except Exception:  # one fault must not take the server down with it
                logger.exception("%s failed", sweep)
