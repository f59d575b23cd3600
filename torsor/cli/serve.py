import argparse
import http.client
import os
import socket
import sys
from typing import TYPE_CHECKING

from solver.errors import TorsorError
from torsor.cli.site import database

if TYPE_CHECKING:
    from bank.models import Version
    from torsor.supervisor import Supervisor

_PROCESSES = min(max(os.cpu_count() or 2, 2), 4)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="add a teacher and a student")
    parser.add_argument(
        "--port", type=int, default=8000, help="8000 by default; 0 takes a free one"
    )
    parser.add_argument("--host", default="127.0.0.1", help="the IPv4 address to listen on")
    parser.add_argument(
        "--processes",
        type=int,
        default=_PROCESSES,
        choices=range(1, 65),
        metavar="N",
        help="cores to plan for: 2 to 4 by default, as the machine has",
    )
    parser.add_argument("--no-worker", action="store_true", help="'torsor worker' runs elsewhere")


def run(options: argparse.Namespace) -> None:
    with _bound(options.host, options.port) as listener, database():
        from bank.batches import request_practice
        from torsor import demo
        from torsor.supervisor import Supervisor

        passwords = demo.accounts() if options.demo else {}
        host, port = listener.getsockname()
        host = "127.0.0.1" if host == "0.0.0.0" else host
        with Supervisor() as supervisor:
            if not options.no_worker:
                supervisor.start_worker(options.processes)
            added = _load_bank(supervisor)
            if options.demo:
                demo.course(finish=supervisor.finish)
            supervisor.start_web(listener, options.processes)
            supervisor.run(until=lambda: _answers(host, port))
            lines = [f"Torsor is running at http://{host}:{port}/"]
            lines += [f"  {name}  password: {password}" for name, password in passwords.items()]
            print(*lines, "Press Ctrl-C to stop.", sep="\n", flush=True)
            for version in added:  # only now, so that a larger bank does not hold up the start
                request_practice(version)
            supervisor.run()


def _bound(host: str, port: int) -> socket.socket:
    """Taken first, so that a busy port is reported before any work is done."""
    listener = socket.socket()
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except (OSError, OverflowError) as error:
        listener.close()
        cause = getattr(error, "strerror", "there is no such port")
        raise TorsorError(
            f"Cannot use {host}:{port}: {cause}. Choose another with --port."
        ) from None
    return listener


def _load_bank(supervisor: "Supervisor") -> list["Version"]:
    """Returns the versions that it stored itself, which have no variants yet."""
    from bank.builtin import shipped_algebra
    from bank.versions import add_solved, unpublished_builtins
    from courses.authoring.rules import request_publication

    added, edited = [], []
    for problem, source in unpublished_builtins().items():
        if not (algebra := shipped_algebra(problem, source.digest)):
            edited.append(request_publication(source, variants=20))
            continue
        try:
            added.append(add_solved(problem, source, algebra))
        except TorsorError as error:
            print(f"torsor: {error}", file=sys.stderr)
    for job in edited:
        supervisor.finish(job)
        if job.error:
            print(f"torsor: {job.error}", file=sys.stderr)
    return added


def _answers(host: str, port: int) -> bool:
    connection = http.client.HTTPConnection(host, port, timeout=5)
    try:
        connection.request("GET", "/healthz", headers={"Host": "localhost"})
        return connection.getresponse().status in (200, 503)  # a full disk can still be read
    except (OSError, http.client.HTTPException):
        return False
    finally:
        connection.close()
