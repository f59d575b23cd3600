"""Writing, reading, marking and following through a diagram."""

import json
import re

import pytest

from bank.format.spec import Credit
from bank.variants.chosen import instance_with
from bank.variants.instance import Instance
from grading.verification import verify
from solver.errors import TorsorError
from solver.steps import batch
from tests.support.beams import HEAD, OVERHANG, drawing, example, marks
from tests.support.templates import builtin, template

V = drawing((0, 4, 6, -10), (4, 5, 8, 8, 0))
M = drawing((0, 4, 0, -8, 2, 1.5, 4.5), (4, 5, -8, 0, 1))

PORTAL = f"""{HEAD}\
structure:
  plane: true
  nodes: {{A: 0, B: [0, L], C: [L, L], D: L}}
  members: [AB, CB, CD]
  supports: {{A: pin, D: roller}}
  loads: [{{at: B, Fx: P}}]
parts:
  H: {{unit: kN, model: A.Fx, sign: ignore}}
  N: {{of: axial, along: [A, D], unit: kN}}
  V: {{of: shear, along: [A, B, C, D], unit: kN}}
  M: {{of: bending, along: [A, D], unit: kN*m}}
  back: {{of: bending, along: [D, A], unit: N*m, length_unit: cm}}
"""
SHAFT = f"""{HEAD}\
structure:
  nodes: {{A: 0, B: L, C: 2*L}}
  members: [AB, BC]
  supports: {{A: clamp}}
  loads: [{{at: B, Mx: P*L}}, {{at: C, Mx: -P*L/4}}]
parts:
  T: {{of: torque, along: [A, C], unit: kN*m}}
"""


def rows(instance, part):
    return [tuple(piece.values())[:4] for piece in json.loads(instance.answers()[part])]


def test_the_key_is_the_json_that_a_student_sends():
    assert json.loads(example().answers()["M"]) == json.loads(M)
    assert {mark["credit"] for mark in marks(example(), V=V, M=M, R_A=6, R_B=18).values()} == {1}


def test_a_run_turns_the_corners_of_a_frame_either_way():
    frame = example(PORTAL)
    assert rows(frame, "N") == [(0, 4, 8, 8), (4, 8, 0, 0), (8, 12, -8, -8)]
    assert rows(frame, "V") == [(0, 4, 8, 8), (4, 8, -8, -8), (8, 12, 0, 0)]
    assert rows(frame, "M") == [(0, 4, 0, 32), (4, 8, 32, 0), (8, 12, 0, 0)]
    assert rows(frame, "back") == [(0, 400, 0, 0), (400, 800, 0, 32000), (800, 1200, 32000, 0)]
    assert rows(example(SHAFT), "T") == [(0, 4, 24, 24), (4, 8, -8, -8)]


def test_marking_a_stored_variant_solves_nothing(monkeypatch):
    own = example()
    stored = json.loads(json.dumps(own.solution_json()))
    monkeypatch.setattr(batch, "analyse", None)
    read = Instance.from_json(own.template, None, own.parameters_json(), stored)
    wrong = drawing((0, 4, 6, -10), (4, 5, 5, 5))
    assert [marks(read, V=text, M=M)["V"]["verdict"] for text in (V, wrong)] == [
        "correct",
        "incorrect",
    ]


@pytest.mark.parametrize(
    ("part", "pieces", "reason", "words"),
    [
        ("V", [(0, 4, 6, -10), (4, 5, -10, -10)], "missed_jump", "At B: the reaction makes"),
        ("V", [(0, 4, 6, -10), (4, 5, -8, -8)], "wrong_side", "At B: the value has the wrong sign"),
        ("V", [(0, 4, 6, -10, 2), (4, 5, 8, 8)], "curve_for_line", "Between A and B"),
        ("V", [(0, 2, 6, 3), (2, 4, 3, -10), (4, 5, 8, 8)], "extra_break", "Between A and B"),
        ("V", [(0, 4, 6, -10), (4, 5, 8, 0)], "not_constant", "Between B and C"),
        ("M", [(0, 4, 0, -8, 2), (4, 5, -8, 0)], "missed_peak", "passes through zero"),
        ("M", [(0, 4, 0, -8, 2, 1.5, 5), (4, 5, -8, 0)], "peak_value", "Between A and B"),
        ("M", [(0, 4, 0, -8, 2, 2, 4.5), (4, 5, -8, 0)], "peak_place", "where the shear is zero"),
        ("M", [(0, 4, 0, -8, 2, 1.5, 4.5), (4, 5, -3, 0)], "extra_jump", "At B"),
    ],
)
def test_a_fault_is_placed_and_explained_with_no_value(part, pieces, reason, words):
    found = marks(example(), **{part: drawing(*pieces)})[part]
    assert found["reason"] == reason and words in found["message"]
    assert 0 < found["credit"] < 1 and not re.search(r"\d", found["message"])


def test_a_curve_that_bulges_the_wrong_way_is_named():
    pieces = json.loads(drawing((0, 1.5, 0, 4.5, 2), (1.5, 4, 4.5, -8, 2), (4, 5, -8, 0)))
    bulging = ([pieces[0] | {"bulge": way}, *pieces[1:]] for way in (1, -1))
    assert [marks(example(), M=each)["M"]["reason"] for each in bulging] == [
        "correct",
        "wrong_bulge",
    ]


def test_the_instructor_chooses_what_the_opposite_convention_costs():
    upside_down = drawing((0, 4, 0, 8, 2, 1.5, -4.5), (4, 5, 8, 0))
    lenient = example(OVERHANG, ("of: bending", "sign: ignore, of: bending"))
    found = [
        marks(example(), M=upside_down)["M"],
        marks(example(), credit=Credit(sign_slip=0.75), M=upside_down)["M"],
        marks(lenient, M=upside_down)["M"],
    ]
    assert {mark["reason"] for mark in found} == {"opposite_sign"}
    assert found[0]["credit"] < 0.4 and [mark["credit"] for mark in found[1:]] == [0.75, 1]


def test_diagrams_follow_from_the_students_reactions():
    own = {"R_A": 12, "V": drawing((0, 4, 12, -4), (4, 5, 8, 8))}
    own["M"] = drawing((0, 4, 0, 16, 2, 3, 18), (4, 5, 16, 24))
    found = marks(example(), credit=Credit(unexplained=1), **own)
    assert [(found[p]["reason"], found[p]["credit"]) for p in "VM"] == [("follow_through", 1)] * 2
    assert found["V"]["follows"] == ["R_A"]
    assert marks(example(), credit=Credit(follow_through=0), **own)["V"]["credit"] < 0.6
    assert marks(example(), V=own["V"], R_A=6)["V"]["credit"] < 0.6


def test_what_follows_an_invented_reaction_earns_less():
    own = drawing((0, 4, 7.37, -8.63), (4, 5, 8, 8))
    alone, followed = marks(example(), V=own)["V"], marks(example(), V=own, R_A=7.37)["V"]
    assert followed["credit"] == pytest.approx((1 + alone["credit"]) / 2)


def test_a_reaction_is_followed_round_corners():
    own = drawing((0, 4, 0, 64), (4, 8, 64, 32), (8, 12, 32, 0))
    found = marks(example(PORTAL), H=16, M=own)["M"]
    assert (found["verdict"], found["reason"]) == ("correct", "follow_through")


def test_the_moment_follows_from_the_students_shear():
    shear = drawing((0, 1.5, 6, 0), (1.5, 4, 0, -10), (4, 5, -10, -10))
    found = marks(example(), V=shear, M=drawing((0, 4, 0, -8, 2, 1.5, 4.5), (4, 5, -8, -18)))["M"]
    assert (found["reason"], found["credit"], found["follows"]) == ("follow_through", 1, ["V"])
    partly = marks(example(), V=shear, M=drawing((0, 4, 0, -8, 2), (4, 5, -8, -18)))["M"]
    assert partly["follow_through"] and partly["credit"] < 1 and "has a peak" in partly["message"]


def test_nothing_follows_from_a_flat_shear():
    found = marks(example(), V=drawing((0, 5, 2, 2)), M=drawing((0, 5, 0, 10)))["M"]
    assert not found["follow_through"] and found["credit"] < 0.3


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "drawing_empty"),
        ("[]", "drawing_empty"),
        ("12 kN", "drawing_unreadable"),
        ("[1]", "drawing_unreadable"),
        ("[" * 20_000, "drawing_unreadable"),
        (V + " " * 50_000, "drawing_too_large"),
        (drawing(*((n / 20.2, (n + 1) / 20.2, 1, 2) for n in range(101))), "drawing_too_large"),
        (V.replace("6", "NaN"), "drawing_number"),
        (V.replace("6", "1e999"), "drawing_number"),
        (V.replace("6", "9" * 400), "drawing_number"),
        (V.replace("6", "true"), "drawing_number"),
        (V.replace("start", "strat"), "drawing_field"),
        (drawing((5, 0, 1, 2)), "drawing_backwards"),
        (drawing((0, 5, 1, 2, 0)), "drawing_degree"),
        (drawing((0, 5, 1, 2, 2, 6, 1)), "drawing_peak"),
        (drawing((0, 3, 1, 2), (4, 5, 1, 2)), "drawing_gap"),
        (drawing((0, 4, 1, 2), (3, 5, 1, 2)), "drawing_gap"),
        (drawing((0, 4, 1, 2)), "drawing_extent"),
    ],
    ids=lambda text: text[:20],
)
def test_a_malformed_drawing_is_invalid_and_says_why(text, reason):
    english, spanish = (marks(example(), locale, V=text)["V"] for locale in ("en", "es"))
    assert (english["verdict"], english["reason"]) == ("invalid", reason)
    assert english["message"] != spanish["message"] and "{" not in spanish["message"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("shear, along: [A, C]", "shear, along: [A, Z]", "no node 'Z'"),
        ("shear, along: [A, C]", "shear, along: [A, A]", "from one node to another"),
        ("of: bending", "of: torque", "no torque"),
        ("of: bending", "of: axial", "must be a force"),
        ("of: bending", "case: wind, of: bending", "Remove 'case'"),
        ("of: shear, ", "", "needs 'of'"),
    ],
)
def test_an_author_is_told_what_is_wrong(old, new, words):
    with pytest.raises(TorsorError, match=words):
        example(OVERHANG, (old, new))


def test_a_run_that_could_go_two_ways_is_refused():
    with pytest.raises(TorsorError, match="List its corners"):
        example(
            PORTAL, ("CB, CD]", "CB, CD, AD]"), ("axial, along: [A, D]", "axial, along: [A, C]")
        )


def test_an_axis_may_not_give_a_key_away():
    edits = ("C: 5*L/4", "C: c"), ("parts:", "steps: [{let: c = 5*L/4}]\nparts:\n  c: {unit: m}")
    assert "would give away 'c'" in verify(template(OVERHANG, *edits), 3).errors[0]


def test_there_must_be_something_to_draw():
    assert "zero throughout" in verify(template(OVERHANG, ("of: shear", "of: axial")), 3).errors[0]


def test_a_wall_s_couple_and_torque_are_followed():
    edits = (
        ("{A: pin, B: roller}", "{A: clamp}"),
        ("model: B.Fy", "model: -A.Mz"),
        ("B: {unit: kN", "B: {unit: kN*m"),
    )
    cantilever = example(OVERHANG, *edits)
    assert rows(cantilever, "M") == [(0, 4, -72, -8), (4, 5, -8, 0)]
    own = drawing((0, 4, -104, -40, 2), (4, 5, -40, -32))
    assert marks(cantilever, R_B=-104, M=own)["M"]["verdict"] == "correct"
    shaft = example(SHAFT + "  T_A: {unit: kN*m, model: abs(A.Mx)}\n")
    own = drawing((0, 4, 40, 40), (4, 8, 8, 8))
    assert marks(shaft, T_A=40, T=own)["T"]["verdict"] == "correct"


def test_reactions_that_are_not_asked_follow_from_a_redundant():
    beam = instance_with(builtin("two-span-beam-diagrams"))
    own = drawing((0, 6, 36, -36), (6, 8, 16, 16), (8, 10, -16, -16))
    found = marks(beam, R_B=52, V=own)["V"]
    assert (found["reason"], found["credit"], found["follows"]) == ("follow_through", 1, ["R_B"])


def test_the_moment_follows_a_shear_in_other_units_and_the_other_convention():
    beam = example(OVERHANG, ("unit: kN, length_unit: m}", "unit: N, length_unit: mm}"))
    shear = drawing((0, 4000, -6000, 10000), (4000, 5000, -8000, -8000))
    found = marks(beam, V=shear, M=drawing((0, 4, 0, 8, 2, 1.5, -4.5), (4, 5, 8, 0)))
    assert (found["V"]["reason"], found["M"]["credit"]) == ("opposite_sign", 1)
