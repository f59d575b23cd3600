"""A derived solution says where each of its numbers comes from."""

import pytest

from bank.presentation.drawings import example
from bank.presentation.solution import worked_solution
from bank.variants.derived import derive, with_derived_steps
from solver.hand import standard_cases
from tests.solver.hand.test_lessons import (
    EI,
    PLACES,
    SIMPLE,
    assert_steps_alone_agree,
    formulas,
    structure,
)
from tests.solver.hand.test_textbook_ways import PORTAL

WHOLE = [{"qy": "-q"}, {"qy": [0, "-q"]}, {"qy": ["-q", 0]}]
POINTS = [{"x": x, **load} for x in ("L/2", "L/4") for load in ({"Fy": "-P"}, {"Mz": "P*L"})]
LOADS = [*WHOLE, *POINTS, {"start": "L/2", "qy": "-q"}, {"x": "L", "Mz": "P*L"}]
CLAMPED = SIMPLE | {"supports": {"A": "clamp"}}
TRIANGLE = {
    "plane": True,
    "nodes": {"A": 0, "B": "L", "C": "2*L", "D": ["L", "L"]},
    "members": ["AB", "BC", "AD", "CD", "BD"],
    "section": "tie",
    "supports": {"A": "pin", "C": "roller"},
}


def said(template):
    return " ".join(step["say"]["en"] for step in derive(template).derived if "say" in step)


@pytest.mark.parametrize("load", LOADS, ids=str)
@pytest.mark.parametrize("beam", [SIMPLE, CLAMPED], ids=["span", "cantilever"])
def test_every_standard_term_is_found_in_the_table(beam, load, monkeypatch):
    found, rows_of = [], standard_cases.rows_of
    monkeypatch.setattr(
        standard_cases, "rows_of", lambda *args: found.append(rows_of(*args)) or found[-1]
    )
    places = ["L"] if beam is CLAMPED and load in WHOLE[1:] else ["L/3", "L/2", "L"]
    asked = {f"AB.{f}({x})": unit for x in places for f, unit in (("uy", "mm"), ("rz", "deg"))}
    asked = {model: unit for model, unit in asked.items() if beam is CLAMPED or model != "AB.uy(L)"}
    derive(structure(asked, EI, **beam, EI="EI", loads=[{"on": "AB", **load}]))
    assert found and all(found)


def test_a_standard_case_is_quoted_in_letters_that_the_problem_leaves_free():
    loads = [{"on": "AB", "x": "a", "Fy": "-P"}]
    words = said(structure({"B.rz": "deg"}, EI | PLACES, **SIMPLE, EI="EI", loads=loads))
    assert r"the rotation at B is $\frac{F\,c \left(l^{2} - c^{2}\right)}{6\,l}$" in words
    assert "at $c$ from A" in words and "$F = P$, $l = L$ and $c = a$" in words


def test_a_bar_with_no_force_is_said_to_have_none():
    truss = structure({"max.N": "kN"}, **TRIANGLE, loads=[{"at": "D", "Fy": "-P"}])
    assert r"At the joint B, nothing is left in $\sum F_y = 0$ to balance the force in BD" in said(
        truss
    )


def test_a_decimal_share_of_a_load_stays_a_decimal():
    beam = structure({"B.Fy": "kN"}, **SIMPLE, loads=[{"on": "AB", "x": "L/2", "Fy": "-0.3*P"}])
    assert_steps_alone_agree(beam)
    assert "0.3*P" in formulas(beam)[0]


def test_a_reaction_that_no_redundant_changes_is_worked_once():
    loads = [{"on": "BC", "qy": "-q"}, {"at": "B", "Fx": "P"}]
    supports = {"A": "pin", "D": "pin"}
    asked = {"D.Fx": "kN", "D.Fy": "kN"}
    portal = structure(
        asked, EI | PLACES, **PORTAL, supports=supports, loads=loads, neglect="axial_strain"
    )
    assert_steps_alone_agree(portal)
    assert "R_D = R_D_0" in formulas(portal)


def test_an_angle_is_shown_in_radians_before_degrees():
    beam = structure({"B.rz": "deg"}, EI, **SIMPLE, EI="EI", loads=[{"on": "AB", "qy": "-q"}])
    steps = worked_solution(example(with_derived_steps(beam)), "en")
    *_, radians, degrees = steps[-1].lines[-1]
    assert radians.endswith(r"\text{rad}") and degrees.endswith(r"\text{°}")
