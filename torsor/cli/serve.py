import argparse
import http.client
import os
import socket
import sys
import time
from typing import TYPE_CHECKING

from solver.errors import TorsorError
from torsor.cli.progress import show_progress
from torsor.cli.site import database

if TYPE_CHECKING:
    from torsor.supervisor import Supervisor

_PROCESSES = min(max(os.cpu_count() or 2, 2), 4)
_WORKER_PATIENCE = 20  # seconds


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="add a teacher and a student")
    parser.add_argument(
        "--port", type=int, default=8000, help="8000 by default; 0 takes a free one"
    )


def run(options: argparse.Namespace) -> None:
    with _bound(options.port) as listener, database():
        from torsor.demo import demo_accounts
        from torsor.supervisor import Supervisor

        passwords = demo_accounts() if options.demo else {}
        port = listener.getsockname()[1]
        with Supervisor() as supervisor:
            supervisor.start_worker(_PROCESSES)
            _load_bank(supervisor)
            supervisor.start_web(listener, _PROCESSES)
            supervisor.run(until=lambda: _answers(port))
            lines = [f"Torsor is running at http://127.0.0.1:{port}/"]
            lines += [f"  {name}  password: {password}" for name, password in passwords.items()]
            print(*lines, "Press Ctrl-C to stop.", sep="\n", flush=True)
            supervisor.run()


def _bound(port: int) -> socket.socket:
    """Taken first, so that a busy port is reported before any work is done."""
    listener = socket.socket()
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind(("127.0.0.1", port))
    except (OSError, OverflowError) as error:
        listener.close()
        cause = getattr(error, "strerror", "there is no such port")
        raise TorsorError(f"Cannot use port {port}: {cause}. Choose another with --port.") from None
    return listener


def _load_bank(supervisor: "Supervisor") -> None:
    from bank.versions import unpublished_builtins
    from grading.publishing import request_publication
    from solver import jobs
    from solver.models import Job

    ids = [request_publication(source).id for source in unpublished_builtins()]
    loading, shown = Job.objects.filter(id__in=ids), set[int]()
    deadline = time.monotonic() + _WORKER_PATIENCE

    def loaded() -> bool:
        waiting = [job for job in loading.all() if not job.finished]
        if len(waiting) not in shown:
            shown.add(len(waiting))
            show_progress("Verifying the built-in problems", len(ids) - len(waiting), len(ids))
        if (
            waiting
            and time.monotonic() > deadline
            and not loading.filter(worker__startswith="worker")
        ):
            jobs.run(waiting[0].id, worker="serve")  # the broker is down; start all the same
        return not waiting

    if ids:
        supervisor.run(until=loaded)
    for job in loading.filter(status=Job.Status.FAILED):
        print(f"torsor: {job.error}", file=sys.stderr)


def _answers(port: int) -> bool:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=2)
    try:
        connection.request("GET", "/healthz")
        return connection.getresponse().status == 200
    except (OSError, http.client.HTTPException):
        return False
    finally:
        connection.close()
