"""`torsor solve` from a cold process, against importing Django and sympy."""

import compileall
import statistics
import subprocess
import sys
import time

from tests.support.server import ROOT, TORSOR

ALLOWED_RATIO = 2
BASELINE = "import sympy, django.db.models, django.core.management, django.core.wsgi"


def seconds(*command: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def ratio(problem: str, remark: str) -> float:
    rounds = [
        (seconds(*TORSOR, "solve", problem), seconds(sys.executable, "-c", BASELINE))
        for _ in range(7)
    ]
    ours, imports = map(statistics.median, zip(*rounds, strict=True))
    print(f"{remark}: {ours:.2f} s, the imports {imports:.2f} s: {ours / imports:.1f} times")
    return ours / imports


if __name__ == "__main__":
    for package in ("solver", "bank", "grading", "courses", "torsor"):  # as installing them does
        compileall.compile_dir(ROOT / package, quiet=1)
    ratios = (
        ratio("bent-cantilever", "No equations"),
        ratio("coaxial-shaft-twist", "With equations"),
    )
    if max(ratios) > ALLOWED_RATIO:
        raise SystemExit("Expected about the time of the imports.")
