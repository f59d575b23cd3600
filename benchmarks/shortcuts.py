"""Each shortcut of `solver.sql` against the plain ORM, inside the request or job that uses it."""

import json
import statistics
import sys
import tempfile
from contextlib import nullcontext
from pathlib import Path

from benchmarks.site.stacks import STACKS
from tests.support.needs import postgres_database
from tests.support.server import Server

REQUIRED_SAVING = 0.05  # the smallest are near a tenth, and vary by a few points


def savings(stack: str) -> dict[str, float]:
    database = postgres_database() if stack == "PostgreSQL" else nullcontext("")
    with tempfile.TemporaryDirectory() as home, database as url:
        site = Server(Path(home), TORSOR_DATABASE_URL=url)
        results = json.loads(site.python("from benchmarks.site.twins import compare; compare()"))
    print(f"{stack:26}{'ms':>8}{'ORM ms':>8}{'whole ms':>10}{'ORM/ours':>12}{'saving':>12}")
    medians = {}
    for name, rounds in results.items():
        ours, plain, whole = (1000 * statistics.median(each) for each in zip(*rounds, strict=True))
        ratios = [plain / ours for ours, plain, _ in rounds]
        saved = [(plain - ours) / whole for ours, plain, whole in rounds]
        print(
            f"{name:26}{ours:8.2f}{plain:8.2f}{whole:10.1f}"
            f"{min(ratios):7.1f}-{max(ratios):<4.1f}{min(saved):8.0%}-{max(saved):.0%}"
        )
        medians[name] = statistics.median(saved)
    return medians


if __name__ == "__main__":
    found = [savings(stack) for stack in sys.argv[1:] or STACKS]
    if idle := [name for name in found[0] if max(f[name] for f in found) < REQUIRED_SAVING]:
        raise SystemExit(f"Expected a saving of {REQUIRED_SAVING:.0%} from: {', '.join(idle)}.")
