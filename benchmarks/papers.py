"""Times a whole exam against Typst alone on the same sources, and against a tenth of the papers.

Each run has a process of its own, so that its peak memory is its own.
"""

import argparse
import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from bank.printing.batch import print_papers, sources
from bank.printing.compiler import compile_pdf
from bank.printing.papers import Exam, draw_papers
from bank.template import load_template

MAX_GROWTH, MAX_MEGABYTES = 11, 1000


class Case(NamedTuple):
    problems: str
    papers: int
    max_over_typst: float


CASES = {
    "plain": Case(
        "composite-shaft-modulus eccentric-bolt-row beam-on-elastic-foundation "
        "lightest-rectangle-biaxial edge-notched-strip",
        papers=300,
        max_over_typst=2,
    ),
    "diagrams": Case(
        "bent-cantilever biaxial-bending-torsion coaxial-shaft-twist crank-point-stresses "
        "shaft-two-crossbeams",
        papers=80,
        max_over_typst=1.5,
    ),
}


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float = 0

    def __str__(self) -> str:
        memory = f", {self.megabytes:.0f} MB" if self.megabytes else ""
        return f"{self.seconds:.1f} s ({self.processor_seconds:.1f} s of processor time){memory}"


def timed(work: Callable[[], object]) -> Cost:
    clock, processor = time.perf_counter(), time.process_time()
    work()
    return Cost(time.perf_counter() - clock, time.process_time() - processor)


def whole(problems: list[str], count: int) -> Cost:
    """From the templates' files to the four files on disk."""

    def work() -> None:
        papers = draw_papers([load_template(problem) for problem in problems], count, seed=1)
        with TemporaryDirectory() as folder:
            print_papers(Exam(), papers, Path(folder))

    cost, peak = timed(work), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return cost._replace(megabytes=peak / (1e6 if sys.platform == "darwin" else 1e3))


def typst_alone(problems: list[str], count: int) -> Cost:
    papers = draw_papers([load_template(problem) for problem in problems], count, seed=1)
    texts = [text for _, lot in sources(Exam(), papers) for text in lot]
    return timed(lambda: [len(compile_pdf(text)) for text in texts])


def meets(name: str, case: Case) -> bool:
    """Prints its figures. The targets are for the clock, since drawing and typesetting overlap."""
    problems, count, few = case.problems.split(), case.papers, max(1, case.papers // 10)
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        tenth = pool.apply(whole, (problems, few))
        full = pool.apply(whole, (problems, count))
        typst = pool.apply(typst_alone, (problems, count))
    ratio, growth = full.seconds / typst.seconds, full.seconds / tenth.seconds
    print(
        f"{name}\n  {few} papers: {tenth}\n  {count} papers: {full}\n  Typst alone: {typst}\n"
        f"  {ratio:.2f} times Typst alone by the clock (at most {case.max_over_typst}), "
        f"{full.processor_seconds / typst.processor_seconds:.2f} in processor time\n"
        f"  {growth:.1f} times as long as {few} papers (at most {MAX_GROWTH})",
        flush=True,
    )
    return ratio <= case.max_over_typst and growth <= MAX_GROWTH and full.megabytes <= MAX_MEGABYTES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", help="in place of a case's own")
    parser.add_argument("--case", choices=CASES, help="both by default")
    parser.add_argument("--papers", type=int, help="300 plain and 80 with diagrams by default")
    options = parser.parse_args()
    if options.papers is not None and options.papers < 1:
        parser.error("--papers must be 1 or more")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
    chosen, missed = " ".join(options.problems), []
    for name in [options.case or "plain"] if options.case or chosen else CASES:
        problems, papers, target = CASES[name]
        if not meets(chosen or name, Case(chosen or problems, options.papers or papers, target)):
            missed.append(chosen or name)
    if missed:
        raise SystemExit(f"Past a target, or past {MAX_MEGABYTES} MB: {', '.join(missed)}.")


if __name__ == "__main__":
    main()
