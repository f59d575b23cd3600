"""Times a whole exam against Typst alone on the same sources, and against a tenth of the papers.

Each run has a process of its own, so that its peak memory is its own.
"""

import argparse
import multiprocessing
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

PROBLEMS = [
    "composite-shaft-modulus",
    "eccentric-bolt-row",
    "beam-on-elastic-foundation",
    "lightest-rectangle-biaxial",
    "edge-notched-strip",
]
MAX_OVER_TYPST, MAX_GROWTH, MAX_MEGABYTES = 2, 11, 1000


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=PROBLEMS)
    parser.add_argument("--papers", type=int, default=300)
    options = parser.parse_args()
    problems, count = options.problems, options.papers
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        tenth = pool.apply(whole, (problems, count // 10))
        full = pool.apply(whole, (problems, count))
        typst = pool.apply(typst_alone, (problems, count))
    ratio, growth = full.seconds / typst.seconds, full.seconds / tenth.seconds
    print(f"{count // 10} papers: {tenth}\n{count} papers: {full}\nTypst alone: {typst}")
    print(f"{ratio:.2f} times Typst alone; ten times the papers take {growth:.1f} times as long")
    if ratio > MAX_OVER_TYPST or growth > MAX_GROWTH or full.megabytes > MAX_MEGABYTES:
        raise SystemExit(
            f"Expected {MAX_OVER_TYPST} and {MAX_GROWTH} at most, and {MAX_MEGABYTES} MB."
        )


if __name__ == "__main__":
    main()
