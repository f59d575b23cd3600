"""On seeded random beams: the key split anywhere is right, and each typical error is named."""

import json
import random
from itertools import pairwise

import pytest

from tests.support.beams import Beam, marks

BEAMS = [Beam.random(seed) for seed in range(40)]
JUST = 1e-9


def key(beam, part):
    return json.loads(beam.instance().answers()[part])


def split(beam, part, rng, figures):
    """The key with more breaks, and every value taken from statics."""

    def value(x):
        return float(f"{beam.at(x)[part]:.{figures}g}")

    pieces = []
    for piece in key(beam, part):
        top = piece.get("peak", {}).get("at", -1)
        cuts = [rng.uniform(piece["from"], piece["to"]) for _ in range(rng.randint(0, 4))]
        cuts += [top] * (top > 0 and rng.random() < 0.3)
        for a, b in pairwise([piece["from"], *sorted(cuts), piece["to"]]):
            own = {"from": a, "to": b, "start": value(a + JUST), "end": value(b - JUST)}
            peak = {"peak": {"at": top, "value": value(top)}} if a < top < b else {}
            pieces.append(own | peak | {"degree": piece["degree"] or 1})
    return pieces


def size(pieces):
    return max(
        abs(v) for p in pieces for v in (p["start"], p["end"], p.get("peak", p).get("value", 0))
    )


def scaled(piece, factor, shift=0):
    own = piece | {end: factor * piece[end] + shift for end in ("start", "end")}
    if peak := piece.get("peak"):
        own["peak"] = peak | {"value": factor * peak["value"] + shift}
    return own


def missed_jump(pieces):
    for index, (before, after) in enumerate(pairwise(pieces), 1):
        if abs(jump := after["start"] - before["end"]) > 0.1 * size(pieces):
            yield pieces[:index] + [scaled(piece, 1, -jump) for piece in pieces[index:]]


def line_for_curve(pieces):
    for index, piece in enumerate(pieces):
        if piece["degree"] > 1:
            yield [*pieces[:index], piece | {"degree": 1, "peak": None}, *pieces[index + 1 :]]


def opposite_sign(pieces):
    yield [scaled(piece, -1) for piece in pieces]


def peak_place(pieces):
    for index, piece in enumerate(pieces):
        for shift in (-0.3, 0.3) if (peak := piece.get("peak")) else ():
            if piece["from"] + 0.15 < peak["at"] + shift < piece["to"] - 0.15:
                moved = piece | {"peak": peak | {"at": peak["at"] + shift}}
                yield [*pieces[:index], moved, *pieces[index + 1 :]]


@pytest.mark.parametrize("part", "VM")
def test_the_key_split_anywhere_earns_everything(part):
    rng = random.Random(part)
    for beam in BEAMS:
        for figures in (10, 4, 3):
            found = marks(beam.instance(), **{part: split(beam, part, rng, figures)})[part]
            assert (found["reason"], found["credit"]) == ("correct", 1), beam


@pytest.mark.parametrize("error", [missed_jump, line_for_curve, opposite_sign, peak_place])
def test_each_typical_error_earns_less_and_is_named(error):
    tried = 0
    for beam, part in ((beam, part) for beam in BEAMS for part in "VM"):
        for pieces in error(key(beam, part)):
            found, tried = marks(beam.instance(), **{part: pieces})[part], tried + 1
            assert found["verdict"] == "incorrect" and found["credit"] < 1, beam
            level = (
                len({value for piece in pieces for value in (piece["start"], piece["end"])}) == 1
            )
            assert level or found["reason"] == error.__name__, (beam, part)
    assert tried >= 20


def test_splitting_a_wrong_drawing_does_not_change_its_mark():
    rng = random.Random(1)
    for beam, part in ((beam, part) for beam in BEAMS for part in "VM"):
        drawings = key(beam, part), split(beam, part, rng, 10)
        wrong = ([scaled(piece, 1.3) for piece in pieces] for pieces in drawings)
        whole, cut = (marks(beam.instance(), **{part: pieces})[part]["credit"] for pieces in wrong)
        assert whole == cut < 0.6, (beam, part)


def test_a_flat_line_earns_nothing():
    for beam, part in ((beam, part) for beam in BEAMS for part in "VM"):
        pieces = key(beam, part)
        for level in (0, pieces[0]["start"]):
            flat = [scaled(piece, 0, level) for piece in pieces]
            found = marks(beam.instance(), **{part: flat})[part]
            assert (found["reason"], found["credit"]) == ("flat_line", 0)
