"""Times the marking of wrong answers, search included, beside the release that had no search.

Run it from the repository's root: python -m benchmarks.marking
Both mark that release's own problems, by turns, and CPU time is counted.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from bank.format.source import Source
from bank.template import Template, load_template
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from grading.marking.marks import Typed, mark
from solver.units import parse_quantity

TARGET = 3.0
ROOT = Path(__file__).parent.parent
FIRST = "First of a version, loading included"

Case = tuple[str, Any, dict[str, Any]]
"""Its row of the report, a variant, and the answers."""


def cases(problems: Path, variants: int) -> Iterator[Case]:
    rng = random.Random(0)
    templates = {path.stem: load_template(str(path)) for path in sorted(problems.glob("*.yaml"))}
    for template in templates.values():
        for instance in draw(template, variants, 0):
            right: dict[str, Typed] = {}
            for name, key in instance.answers().items():
                part: Any = template.spec.parts[name]
                if part.kind == "numeric" and (value := float(instance.key(name))):
                    number = value / part.unit.factor * 2 ** rng.uniform(-1, 1)
                    wrong = {name: Typed(f"{number:.3e}", "en")}
                    yield "A wrong number, alone", instance, wrong
                    yield "A wrong number, after right answers", instance, right | wrong
                    key = f"{value / part.unit.factor:.3e}"
                elif part.kind == "symbolic":
                    factor = rng.choice([2, 5, 7])
                    yield "A wrong formula", instance, {name: Typed(f"{factor}*({key})", "en")}
                right = right | {name: Typed(key, "en")}
    for path in sorted((ROOT / "tests/grading/marking/scripts").glob("*.jsonl")):
        for script in map(json.loads, path.read_text("utf-8").splitlines()):
            values = {name: parse_quantity(text) for name, text in script["set"].items()}
            answers = {n: Typed(text, script["locale"]) for n, text in script["answers"].items()}
            instance = instance_with(templates[script["problem"]], values)
            yield f"A whole script: {script['student']}", instance, answers


def measure(problems: Path, variants: int) -> dict[str, float]:
    """The mean of each row, in milliseconds, for the Torsor that is on the path."""
    times, every = defaultdict(list), list(cases(problems, variants))
    for _, instance, answers in {case[1].template: case for case in every}.values():
        start = time.process_time()
        loaded = Template(Source(instance.template.source.text, ""), instance.template.derivation)
        mark(replace(instance, template=loaded), answers)
        times[FIRST].append(time.process_time() - start)
    for _, instance, answers in every:  # what a process does once for a version
        mark(instance, answers)
    for row, instance, answers in every:
        start = time.process_time()
        mark(replace(instance), answers)
        times[row].append(time.process_time() - start)
    return {row: 1000 * sum(found) / len(found) for row, found in times.items()}


def measured_in(tree: Path, problems: Path, variants: int) -> dict[str, float]:
    command = [sys.executable, __file__, "--problems", str(problems), "--variants", str(variants)]
    environment = os.environ | {"PYTHONPATH": str(tree), "PYTHONSAFEPATH": "1"}
    found: dict[str, float] = json.loads(subprocess.check_output(command, env=environment))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--variants", type=int, default=2)
    parser.add_argument("--problems", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.problems:
        print(json.dumps(measure(options.problems, options.variants)))
        return
    from benchmarks.site.releases import first_release  # which that release does not have

    with first_release() as first:
        problems, trees = first.tree / "fixtures/problems", (first.tree, ROOT)
        runs = [
            [measured_in(tree, problems, options.variants) for tree in trees]
            for _ in range(options.runs)
        ]
    missed = False
    print(f"{'':40}{first.name:>10}{'now':>10}  ratio")
    for row in runs[0][0]:
        then, now = (min(run[side][row] for run in runs) for side in (0, 1))
        ratios = [ours[row] / theirs[row] for theirs, ours in runs]
        print(f"{row:40}{then:7.2f} ms{now:7.2f} ms  {min(ratios):.1f}-{max(ratios):.1f}")
        missed |= row != FIRST and now / then > TARGET
    if missed:
        raise SystemExit(f"Marking costs more than {TARGET:g} times what it did.")


if __name__ == "__main__":
    main()
