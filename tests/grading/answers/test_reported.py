"""Model-labelled cases of kinds of fault that other graders' users met."""

import json
from pathlib import Path

import pytest

from grading.answers import compare

LINES = Path(__file__).with_name("reported.jsonl").read_text("utf-8").splitlines()


@pytest.mark.parametrize("case", [json.loads(line) for line in LINES], ids=lambda case: case["id"])
def test_it_gets_an_acceptable_verdict(case):
    assert compare(case)["verdict"] in case["verdicts"]
