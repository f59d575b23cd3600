"""Starting: `torsor solve` against importing Django and sympy, and `torsor serve --demo` against
the first release's."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.site.releases import NOW, Release, first_release
from benchmarks.site.stacks import Site
from tests.support.server import TORSOR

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


def starts(release: Release) -> dict[str, float]:
    """Seconds of a first start, on an empty data folder, and of a second."""
    found = {}
    with tempfile.TemporaryDirectory() as home:
        site = Site(Path(home), release)
        for which in ("First", "Second"):
            begin = time.perf_counter()
            with site:  # it prints its address once it has had an answer from it
                found[f"{which} start, until it answers"] = time.perf_counter() - begin
                found[f"{which} start, CPU until then"] = site.cpu().total()
                site.idle()
                found[f"{which} start, CPU until idle"] = site.cpu().total()
    return found


def serving(runs: int) -> float:
    """The worst ratio of medians. The two releases take turns."""
    with first_release() as first:
        rounds = [(starts(first), starts(NOW)) for _ in range(runs)]
    ratios = []
    for row in rounds[0][0]:
        then, now = (statistics.median(each[side][row] for each in rounds) for side in (0, 1))
        print(f"{row}: {now:.1f} s, {first.name} {then:.1f} s: {now / then:.2f} times")
        ratios += [] if row.endswith("idle") else [now / then]
    return max(ratios)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="of `serve`")
    parser.add_argument("--only", choices=("solve", "serve"))
    options, missed = parser.parse_args(), []
    NOW.compile()
    if options.only != "serve":
        cases = {"bent-cantilever": "No equations", "coaxial-shaft-twist": "With equations"}
        if max(ratio(*case) for case in cases.items()) > ALLOWED_RATIO:
            missed.append("Expected `solve` to take about the time of the imports.")
    if options.only != "solve" and serving(options.runs) > 1:
        missed.append("Expected `serve` to start no slower than in the first release.")
    if missed:
        raise SystemExit("\n".join(missed))


if __name__ == "__main__":
    main()
