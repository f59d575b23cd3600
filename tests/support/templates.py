"""Small templates for tests."""

import json
from functools import cache
from pathlib import Path

from bank.builtin import load_problem
from bank.format.source import Source
from bank.template import Template

REFERENCE = {
    row["problem"]: row
    for line in (Path(__file__).parent.parent / "reference.jsonl").read_text().splitlines()
    if (row := json.loads(line))
}

BAR = """\
format: 1
id: bar
title: Bar
statement: A bar of length {{L}} and area {{A}} carries {{N}}.
parameters:
  N: {unit: kN, from: 10, to: 50, step: 5, example: 20}
  L: {unit: m, from: 1, to: 3, step: 0.5, example: 2}
  A: {unit: mm**2, from: 100, to: 400, step: 100, example: 200}
  E: {unit: MPa, values: [1e5, 2e5], example: 2e5}
require:
  - sigma <= 400[MPa]
steps:
  - let: sigma = N/A
  - let: delta = sigma*L/E
parts:
  sigma: {unit: MPa}
  delta: {unit: mm}
"""

builtin = cache(load_problem)


def template(text=BAR, *edits):
    """`edits` are pairs of old and new text."""
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return Template(Source(text, "bar.yaml"))
