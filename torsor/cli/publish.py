import argparse
import sys
import time

from bank.template import load_template
from solver.errors import TorsorError
from torsor.cli.site import database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problems", nargs="+", metavar="PROBLEM", help="a file or a built-in id")


def run(options: argparse.Namespace) -> None:
    sources = [load_template(problem).source for problem in options.problems]
    with database():
        from courses.authoring.rules import request_publication
        from solver import jobs

        for source in sources:
            job = request_publication(source)
            while not job.finished:
                jobs.run(job.id, worker="publish")  # unless a worker got there first
                jobs.sweep()
                time.sleep(0.05)
                job.refresh_from_db()
            if job.error:
                raise TorsorError(job.error)
            for warning in job.result["warnings"]:
                print(f"warning: {warning}", file=sys.stderr)
            print(f"{job.result['problem']} is at version {job.result['version']}")
