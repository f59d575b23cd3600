"""Whole scripts: an honest slip keeps most of the marks, and invention earns little."""

import json
from pathlib import Path
from statistics import fmean

import pytest

from bank.variants.chosen import instance_with
from grading.marking.marks import grade
from solver.units import parse_quantity
from tests.support.templates import builtin


@pytest.mark.parametrize("name", ["first", "second"])
def test_one_slip_keeps_most_and_invention_earns_little(name):
    scores = {"one slip": [], "invents": []}
    lines = (Path(__file__).parent / f"scripts/{name}.jsonl").read_text("utf-8").splitlines()
    for script in map(json.loads, lines):
        values = {name: parse_quantity(text) for name, text in script["set"].items()}
        instance = instance_with(builtin(script["problem"]), values)
        result = grade(instance, script["answers"], script["locale"])
        scores[script["student"]].append(result["score"])
    assert fmean(scores["one slip"]) >= 0.7
    assert fmean(scores["invents"]) <= 0.28
