"""A program written against a release keeps working."""

import gzip
import json
from pathlib import Path

import pytest

from tests.releases.changes import losses
from tests.releases.offers import offers

UNSTABLE = {"x-spec-enum-id", "example", "examples"}  # the first is a hash of all the choices


def without_unstable(fields):
    return {name: value for name, value in fields.items() if name not in UNSTABLE}


@pytest.fixture(
    params=sorted(Path(__file__).parent.glob("*/offers.json.gz")), ids=lambda p: p.parent.name
)
def released(request):
    return json.loads(gzip.decompress(request.param.read_bytes()), object_hook=without_unstable)


@pytest.fixture(scope="module")
def offered():
    return offers()


@pytest.mark.parametrize("subject", ["commands", "routes", "schema", "grading.answers"])
def test_all_that_it_offered_is_still_offered(released, offered, subject):
    assert list(losses(released[subject], offered[subject], ordered=False)) == []


def test_no_request_needs_a_field_that_it_did_not(released, offered):
    old, new = (each["schema"]["components"]["schemas"] for each in (released, offered))
    requests = [name for name in old if name.endswith("Request")]
    assert requests
    for name in requests:
        assert set(new[name].get("required", [])) <= set(old[name].get("required", [])), name


def test_a_loss_is_found_and_an_addition_is_not():
    old = {"flags": [{"name": "seed"}], "summary": "Solve", "rows": 1}
    grown = {"flags": [{"name": "set"}, {"name": "seed", "n": 1}], "summary": "", "rows": 1, "a": 2}
    assert not any(losses(old, grown, ordered=False))
    assert len(list(losses(old, grown))) == 1
    assert len(list(losses(old, {"flags": [{"name": "set"}], "rows": 2}, ordered=False))) == 3
