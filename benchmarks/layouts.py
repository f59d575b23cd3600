"""Generates and verifies layouts: their warnings, how many differ, their work and their cost.

python -m benchmarks.layouts [--count 100] [--first SEED] [--level N] [FAMILY...]
"""

import argparse
import gc
import statistics
import time
from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from bank.generation import FAMILIES, LEVELS, generated
from grading.verification import verify

VARIANTS = 200
DISTINCT = 0.8
"""The share of a family's layouts that must differ in more than their numbers."""


class Measured(NamedTuple):
    level: int
    layout: str
    complaints: list[str]
    members: int
    steps: int
    generating: float
    """CPU seconds, with its steps derived."""
    verifying: float


def measure(family: str, seed: int, level: int) -> Measured:
    start = time.process_time()
    problem = generated(family, seed, level)
    middle = time.process_time()
    report = verify(problem.template, VARIANTS)
    complaints = report.errors + report.warnings
    for complaint in complaints:
        print(complaint, flush=True)
    structure, worked = problem.template.spec.structure, problem.template.worked
    assert structure and worked
    work = len(structure.members), len(worked.derived)
    times = middle - start, time.process_time() - middle
    return Measured(level, problem.layout, complaints, *work, *times)


def spread(counts: list[int]) -> str:
    return f"{min(counts)}–{max(counts)} ({statistics.median(counts):g})"


def rows(family: str, measured: list[Measured]) -> Iterator[str]:
    for level in sorted({each.level for each in measured}):
        own = [each for each in measured if each.level == level]
        generating = statistics.median(each.generating for each in own)
        ratio = statistics.median(each.generating / each.verifying for each in own)
        yield (
            f"{family:<9}{level:>6}{len(own):>8}{len({each.layout for each in own}):>9}"
            f"{sum(bool(each.complaints) for each in own):>7}"
            f"{spread([each.members for each in own]):>13}"
            f"{spread([each.steps for each in own]):>14}{generating:>8.2f} s{ratio:>9.2f}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", metavar="FAMILY", default=FAMILIES)
    parser.add_argument("--count", type=int, default=100, help="of each family")
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--level", type=int, choices=LEVELS, help="by default, each in turn")
    options = parser.parse_args()
    gc.set_threshold(50_000)  # as the command line does
    seeds = range(options.first, options.first + options.count)
    print("family    level layouts distinct warned      members         steps  generate  /verify")
    missed = []
    for family in options.families:
        levels = cycle([options.level] if options.level else LEVELS)
        measured = [measure(family, seed, next(levels)) for seed in seeds]
        print(*rows(family, measured), sep="\n", flush=True)
        distinct = len({each.layout for each in measured})
        if distinct < DISTINCT * len(measured) or any(each.complaints for each in measured):
            missed.append(family)
    if missed:
        raise SystemExit(f"Warnings, or too few distinct layouts: {', '.join(missed)}.")


if __name__ == "__main__":
    main()
