"""The command line. Ours start without Django where they can; any other is one of Django's."""

import argparse
import gc
import io
import os
import sys
from importlib import import_module
from importlib.metadata import version

from solver.errors import TorsorError

COMMANDS = {
    "solve": "Print a problem's statement and key",
    "compare": "Judge one answer against a reference",
    "grade": "Mark the answers to a whole problem",
    "verify": "Test templates on many variants",
    "derive": "Print a template with its worked solution written out",
    "generate": "Print a template with a new layout",
    "exam": "Print exam papers, with their keys and solutions",
    "scan": "Tell which paper and page each scanned page is",
    "export": "Write variants as a quiz file for Moodle or Canvas",
    "serve": "Run the web server and a worker",
    "worker": "Run a worker alone",
    "publish": "Verify templates and add them to the server's bank",
    "instructor": "Create an instructor's account",
    "roster": "Import a class list",
    "backup": "Copy the database, even while the server runs",
    "restore": "Bring a backup back",
    "token": "Print a new API token",
}


def main(arguments: list[str] | None = None) -> int:
    command, *rest = (sys.argv[1:] if arguments is None else arguments) or ["--help"]
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsor.settings")
    # Our matrices are small: more threads only compete with the other processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(50_000)  # start-up makes many objects and no garbage
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if command in ("-h", "--help") or (command == "help" and not rest):
            print(_overview())
        elif command == "--version":
            print(version("torsor"))
        elif command in COMMANDS or (command == "help" and rest[0] in COMMANDS):
            return _run(command, rest) if command in COMMANDS else _run(rest[0], ["--help"])
        else:
            import_module("torsor.cli.site").run_django_command([command, *rest])
    except TorsorError as error:
        print(f"torsor: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return 0


def _run(command: str, arguments: list[str]) -> int:
    module = import_module(f"torsor.cli.{command}")
    parser = argparse.ArgumentParser(prog=f"torsor {command}", description=f"{COMMANDS[command]}.")
    module.add_arguments(parser)
    return module.run(parser.parse_intermixed_args(arguments)) or 0


def _overview() -> str:
    lines = "\n".join(f"  {name:<12}{summary}" for name, summary in COMMANDS.items())
    return (
        "Torsor: a problem bank and auto-grader for strength of materials.\n\n"
        f"usage: torsor COMMAND [--help]\n\n{lines}\n\n"
        "Django's commands work too, such as createsuperuser; 'torsor help --commands' lists them."
    )
