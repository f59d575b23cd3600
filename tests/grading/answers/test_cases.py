"""The tables of model-labelled cases. Every grading fault found adds a row."""

import json
from pathlib import Path

import pytest
import yaml
from math_core import LatexToMathML

from grading.answers import compare, preview
from grading.answers.cases import key_of

FOLDER = Path(__file__).parent / "cases"
CASES = [
    json.loads(line)
    for path in sorted(FOLDER.glob("*.jsonl"))
    for line in path.read_text("utf-8").splitlines()
]
SPELLINGS = [
    group | {"id": answer, "answer": answer, "reason": reason}
    for path in sorted(FOLDER.glob("*.yaml"))
    for group in yaml.safe_load(path.read_text("utf-8"))
    for reason, answers in group["answers"].items()
    for answer in answers
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_case(case):
    result = compare(case)
    assert (result["verdict"], result["reason"]) == (case["verdict"], case["reason"])


@pytest.mark.parametrize("case", SPELLINGS, ids=lambda case: case["id"])
def test_spelling(case):
    assert compare(case)["reason"] == case["reason"]


def test_what_was_read_can_be_typed_back():
    for case in CASES + SPELLINGS:
        first = compare(case | {"sigfigs": None})
        if first["read_as"] and first["reason"] != "wrong_dimension":  # mm¹⁸ cannot be typed
            again = compare(case | {"sigfigs": None, "answer": first["read_as"]})
            assert again["verdict"] == first["verdict"], (case, first)


def test_preview_typesets_the_readable_and_explains_the_rest():
    for case in CASES + SPELLINGS:
        shown, result = preview(case["answer"], key_of(case), case["locale"]), compare(case)
        if result["verdict"] == "invalid":
            assert (shown.latex, shown.message) == ("", result["message"]), case
            assert "…" not in shown.message, case
        else:
            assert not shown.message, case
            mathml = LatexToMathML().convert_with_local_state(shown.latex, displaystyle=False)
            assert "<m" in mathml.removeprefix("<math"), case


def test_every_ambiguity_offers_two_readable_texts_that_differ():
    for case in CASES + SPELLINGS:
        if case["reason"].startswith("ambiguous"):
            readings = preview(case["answer"], key_of(case), case["locale"]).readings
            read = {compare(case | {"answer": text})["read_as"] for text in readings}
            assert len(read - {""}) == 2, (case, readings)
