import argparse
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from bank.printing.batch import FILES, print_papers
from bank.printing.papers import PAGE_SIZES, Exam, draw_papers
from courses.rosters import Person
from solver.errors import TorsorError
from torsor.cli.problems import HELP, load_problems
from torsor.cli.progress import show_progress
from torsor.cli.roster import load_roster


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problems", nargs="+", metavar="PROBLEM", help=HELP)
    parser.add_argument("--variants", type=int, help="how many different papers")
    parser.add_argument("--roster", metavar="FILE", help="a class list, for names")
    parser.add_argument("--seed", type=int, default=0, help="the same seed gives the same exam")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder to fill")
    parser.add_argument("--lang", default="en", help="en (the default), es or es-MX")
    parser.add_argument("--paper", choices=PAGE_SIZES, type=str.lower, default="a4")
    parser.add_argument("--points", type=_points, help="each problem's, like 1,2,2.5")
    for field in ("title", "course", "date", "duration", "instructions"):
        parser.add_argument(f"--{field}", default="", metavar="TEXT", help="for the heading")


def run(options: argparse.Namespace) -> None:
    heading = options.title, options.course, options.date, options.duration, options.instructions
    exam = Exam(*heading, locale=options.lang, page_size=options.paper)
    students = _students(options.roster) if options.roster is not None else []
    count = len(students) or 1 if options.variants is None else options.variants
    templates = load_problems(options.problems, count, options.seed)
    if count < len(students):
        raise TorsorError(f"The class list has {len(students)} students. Ask for as many papers.")
    papers = draw_papers(templates, count, options.seed, options.points)
    for index, student in enumerate(students):
        papers[index] = replace(papers[index], name=str(student), student_id=student.student_id)
    try:
        print_papers(exam, papers, options.out, partial(show_progress, "Papers"))
    except OSError as error:
        raise TorsorError(f"Cannot write in {options.out}: {error.strerror}.") from None
    print(*(options.out / name for name in FILES), sep="\n")


def _students(path: str) -> list[Person]:
    roster = load_roster(path)
    for line in [
        *roster.notes,
        *(f"Row {r.row} gets no paper: {r.reason}" for r in roster.skipped),
    ]:
        print(f"warning: {line}", file=sys.stderr)
    if not roster.people:
        raise TorsorError("It lists no student.", place=path)
    return list(roster.people.values())


def _points(text: str) -> list[float]:
    try:
        return [float(each) for each in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError("write numbers between commas, like 1,2,2.5") from None
