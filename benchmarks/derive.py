"""Deriving each built-in structure's steps, against verifying the problem on 200 variants."""

import statistics
import time
from collections.abc import Callable

from bank.template import load_template
from bank.variants.derived import derive
from grading.verification import verify
from tests.support.stepless import stepless_problems, without_steps

TARGET = 5


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def ratio(problem: str) -> float:
    """Deriving includes drawing its sample, solving its equations and checking its keys."""
    stepless, whole = without_steps(problem), load_template(problem)
    deriving = cpu_seconds(lambda: derive(stepless))
    verifying = cpu_seconds(lambda: verify(whole, 200))
    print(f"{problem:<36}{deriving:6.2f} s{verifying:6.2f} s{deriving / verifying:6.2f}")
    return deriving / verifying


if __name__ == "__main__":
    problems = stepless_problems()
    derive(without_steps(problems[0]))  # so that neither pays for imports
    verify(load_template(problems[0]), 200)
    print(f"{'':<36}  derive  verify ratio")
    ratios = list(map(ratio, problems))
    print(f"Median {statistics.median(ratios):.2f}, worst {max(ratios):.2f}")
    if statistics.median(ratios) > TARGET:
        raise SystemExit(f"Expected a median of at most {TARGET}.")
