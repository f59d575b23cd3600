"""The slips that Torsor finds by itself, and what it says of them."""

import re

import pytest

from bank.format.spec import Credit
from bank.variants.chosen import instance_with
from grading.marking.marks import Mark
from grading.marking.search import MAX_SLIPS, search_of
from grading.marking.working import true_values
from tests.support.marks import marked, reasons, worked
from tests.support.templates import BAR, builtin, template

SHAFT = """\
format: 1
id: shaft
title: Shaft
statement: "{{P}} {{a}} {{L1}} {{L2}} {{d1}} {{d2}} {{G}} {{alpha}}"
parameters:
  P: {unit: kN, from: 1, to: 9, step: 0.1, example: 3.7}
  a: {unit: cm, from: 20, to: 50, step: 1, example: 31}
  L1: {unit: m, from: 1, to: 2, step: 0.1, example: 1.3}
  L2: {unit: m, from: 0.5, to: 0.9, step: 0.1, example: 0.7}
  d1: {unit: cm, from: 6, to: 8, step: 0.1, example: 6.7}
  d2: {unit: cm, from: 4, to: 5, step: 0.1, example: 4.3}
  G: {unit: GPa, from: 75, to: 85, step: 1, example: 79}
  alpha: {unit: deg, from: 20, to: 40, step: 1, example: 33}
steps:
  - let: T = P*a*cos(alpha)
  - let: J1 = pi*d1**4/32
  - let: J2 = pi*d2**4/32
  - let: tau = T*d2/(2*J2)
  - let: phi = T*L1/(G*J1) + T*L2/(G*J2)
  - let: v = phi*a
parts:
  tau: {unit: MPa}
  phi: {unit: rad}
  v: {unit: mm}
"""
PROBLEM = template(SHAFT)


@pytest.mark.parametrize(
    ("slip", "said"),
    [
        ({"J1": "pi*d1**4/64"}, "as if J_1 were π·d_1⁴/64."),
        ({"J1": "J1/2", "J2": "J2/2"}, "/64. The same goes for J_"),
        ({"J1": "d1**4/32"}, "as if J_1 were d_1⁴/32."),
        (
            {"phi": "T*L2/(G*J2)"},
            "missing from φ: your answer comes out as if φ were T·L_2/(G·J_2).",
        ),
        ({"phi": "T*L1/(G*J1) - T*L2/(G*J2)"}, "A sign seems to be wrong in φ"),
        ({"T": "P*a*sin(alpha)"}, "as if T were P·a·sin(α)."),
        ({"L1": "L2", "L2": "L1"}, "were swapped."),
        ({"L2": "100*L2*1.5", "L1": "L1"}, None),
        ({"alpha": "alpha*180/pi"}, "A unit seems not to have been converted in α."),
    ],
    ids=["two", "like steps", "pi", "term", "sign", "sine", "swap", "no such slip", "unit"],
)
def test_a_slip_is_found_in_any_step_and_costs_once(slip, said):
    wrong = [
        m for m in marked(PROBLEM, **worked(PROBLEM, slip)).values() if m["reason"] != "correct"
    ]
    first, *later = wrong
    if said is None:
        assert (first["reason"], first["slip"]) == ("wrong_value", None)
        return
    assert (first["reason"], first["credit"]) == ("found_slip", 0)
    assert said in first["message"]
    assert later and all((m["reason"], m["credit"]) == ("follow_through", 1) for m in later)


def test_a_slip_inside_an_equation_is_found():
    problem = "clamped-beam-side-arm"
    marks = marked(problem, **worked(problem, {"M_beam": "P*L/12"}))
    assert marks["M_beam"]["message"].endswith("·L/2 = P·L²/24.")
    assert marks["r_beam"]["credit"] == 1


def test_a_second_slip_is_found_on_top_of_the_first_and_costs_again():
    answers = worked(PROBLEM, {"J1": "J1/2", "v": "phi*a/2"})
    assert reasons(PROBLEM, **answers) == ["correct", "found_slip", "found_slip"]


def test_a_slip_that_would_have_spoilt_a_right_answer_is_not_named():
    answers = worked(PROBLEM, {"T": "P*a*sin(alpha)"})
    assert marked(PROBLEM, phi=answers["phi"])["phi"]["slip"].startswith("trig:T")
    assert reasons(PROBLEM, tau=worked(PROBLEM)["tau"], phi=answers["phi"])[1] == "wrong_value"


@pytest.mark.parametrize(("share", "credit"), [(0.5, 0.4), (1, 0.8), (0, 0)])
def test_what_follows_an_unexplained_answer_earns_its_share(share, credit):
    rules = Credit(follow_through=0.8, unexplained=share)
    invented = marked(PROBLEM, credit=rules, phi=0.05, v=15.5)["v"]
    assert invented["credit"] == credit
    assert ("earns less" in invented["message"]) == (share == 0.5)
    assert marked(PROBLEM, credit=rules, **worked(PROBLEM, {"J1": "J1/2"}))["v"]["credit"] == 0.8


def test_a_template_sets_that_share():
    problem = template(BAR + "credit: {unexplained: 0.2}\n")
    assert marked(problem, sigma=130, delta=1.3)["delta"]["credit"] == 0.2


def test_it_is_said_in_spanish_too():
    answers = worked(PROBLEM, {"J1": "pi*d1**4/64"})
    said = marked(PROBLEM, "es", phi=answers["phi"])["phi"]["message"]
    assert "como si J_1 fuera π·d_1⁴/64" in said


def test_every_slip_can_be_said_with_no_value_and_no_formula_that_is_asked_for():
    instance = instance_with(builtin("shaft-with-crossbeam"))
    other = instance_with(builtin("shaft-with-crossbeam"), seed=1)
    for slip in search_of(instance.template).slips[1:]:
        mark = Mark("incorrect", "found_slip", slip=slip.id)
        said = mark.message(instance, "en")
        assert said == mark.message(other, "en")
        assert not (slip.subject in ("M1", "phi_E") and re.search("comes out as if [^.]*=", said))
        assert "φ_E were" not in said
    assert "<math" in mark.message(instance, "es", markup=True)


def test_a_slip_that_a_later_release_no_longer_tries_is_still_said():
    mark = Mark("incorrect", "found_slip", slip="dropped:phi:00000000")
    assert mark.message(instance_with(PROBLEM), "en") == "A term seems to be missing from φ."


def test_a_formula_that_fits_one_variant_only_shows_no_slip():
    problem = template(
        SHAFT + "  f: {formula: P*a*cos(alpha), symbols: [P, a, alpha], equals: T}\n"
    )
    assert reasons(problem, f="P a sin(alpha)") == ["found_slip"]
    assert marked(problem, f="P a cos(alpha) 0.6494076")["f"]["slip"] is None  # tan 33°


def test_the_search_is_bounded_on_a_long_problem():
    steps = "".join(f"  - let: M{n + 1} = M{n}/3 + N*L*{n + 2}/7 - N*L/2\n" for n in range(120))
    edits = [
        ("steps:\n", "steps:\n  - let: M0 = N*L\n"),
        ("parts:", f"{steps}parts:\n  M120: {{unit: kN*m}}"),
    ]
    problem = template(BAR, *edits)
    search, true = search_of(problem), true_values(instance_with(problem))
    assert len(search.slips) > 2 * MAX_SLIPS
    assert len(search.every_slip(frozenset(["M120"]), [], true, {}).slips) == MAX_SLIPS + 1
    assert reasons(problem, M120=worked(problem, {"M120": "M120 + N*L/2"})["M120"]) == [
        "found_slip"
    ]
