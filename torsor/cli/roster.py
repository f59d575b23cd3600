import argparse
import json
import sys
from dataclasses import asdict
from pathlib import Path

from courses.rosters import Roster, read_roster
from courses.tables import MAX_BYTES
from solver.errors import TorsorError

_FIELDS = ("first_name", "last_name", "email", "username", "student_id")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="CSV, tab-separated, xlsx, xls or ods; - is standard input"
    )
    parser.add_argument("--course", metavar="C", help="the course's name, id or join code")
    parser.add_argument("--dry-run", action="store_true", help="show the result and change nothing")
    parser.add_argument(
        "--renumber", action="store_true", help="also change student numbers that are stored"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(options: argparse.Namespace) -> None:
    if not (options.course or options.dry_run):
        raise TorsorError("Name the course with --course, or only read the file with --dry-run.")
    roster = load_roster(options.file)
    counts, renumbered = _import(roster, options) if options.course else ({}, [])
    for note in roster.notes:
        print(f"warning: {note}", file=sys.stderr)
    if options.json:
        students = [{name: getattr(p, name) for name in _FIELDS} for p in roster.people.values()]
        skipped = [asdict(row) for row in roster.skipped]
        more = {"renumbered": renumbered} if renumbered else {}
        print(json.dumps({"students": students, "skipped": skipped, **counts, **more}))
    else:
        _show(roster, counts, options.dry_run)
    if not roster.people:
        raise TorsorError("It has no student that can be imported.", place=options.file)


def load_roster(name: str) -> Roster:
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            return read_roster(file.read(MAX_BYTES + 1), name)
    except OSError as error:
        raise TorsorError(f"Cannot read {name}: {error.strerror}.") from None


def _import(roster: Roster, options: argparse.Namespace) -> tuple[dict[str, int], list[object]]:
    """Rows that clash with the course's people join the roster's skipped ones."""
    from torsor.cli.site import database

    with database():
        from courses.people.rules.enrolments import course_named
        from courses.people.rules.importing import import_people, plan_import

        course = course_named(options.course)
        plan = (
            plan_import(course, roster.people, options.renumber)
            if options.dry_run
            else import_people(course, None, roster.people, options.renumber)
        )
    advice = "" if options.renumber else " It is kept unless you add --renumber."
    for each in plan.renumbered:
        roster.notes.append(f"The list would change a stored student number ({each}).{advice}")
    for row in plan.skipped:
        del roster.people[row.row]
    roster.skipped = sorted(roster.skipped + plan.skipped, key=lambda row: row.row)
    return plan.counts, list(map(asdict, plan.renumbered))


def _show(roster: Roster, counts: dict[str, int], dry_run: bool) -> None:
    lines = [(p.student_id, str(p), p.email or p.username) for p in roster.people.values()]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(map(str.ljust, line, widths)).rstrip())
    for row in roster.skipped:
        print(f"Skipped row {row.row} ({row.text}): {row.reason}")
    totals = (counts or {"read": len(lines)}) | {"skipped": len(roster.skipped)}
    summary = ", ".join(f"{count} {what}" for what, count in totals.items())
    print(f"{summary}." + " This was a dry run: nothing has changed." * dry_run)
