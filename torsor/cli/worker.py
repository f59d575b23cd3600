import argparse
import os

from solver.errors import TorsorError
from torsor.cli.site import database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--processes", type=int, default=os.cpu_count() or 1, help="one per core by default"
    )


def run(options: argparse.Namespace) -> None:
    if options.processes < 1:
        raise TorsorError("--processes must be 1 or more.")
    with database():
        from torsor.supervisor import Supervisor

        with Supervisor() as supervisor:
            supervisor.start_worker(options.processes, alone=True)
            print("The worker is running. Press Ctrl-C to stop.", flush=True)
            supervisor.run()
