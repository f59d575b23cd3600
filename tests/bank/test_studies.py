"""Templates about a section or a state of stress, and answers that are directions."""

import pytest
from pytest import approx

from bank.exports.files import export
from bank.exports.pools import Pool
from bank.variants.chosen import instance_with
from bank.verification import verify
from solver.errors import TorsorError
from solver.expressions.parse import parse_expression
from tests.support import importers
from tests.support.marks import reasons
from tests.support.templates import template

ELEMENT = """\
format: 1
id: element
title: Element
statement: An element is in plane stress.
parameters:
  sx: {unit: MPa, from: -60, to: 60, step: 10, example: -20}
  sy: {unit: MPa, values: 90}
  txy: {unit: MPa, from: -80, to: 80, step: 20, example: 60}
state: {sigma_x: sx, sigma_y: sy, tau_xy: txy}
parts:
  theta: {unit: deg, model: state.theta_1}
  shear: {unit: deg, model: state.theta_s}
"""

SHAFT = """\
format: 1
id: pipe
title: Pipe
statement: A pipe under pressure is bent and twisted.
parameters:
  P: {unit: kN, values: [1, 2], example: 2}
structure:
  nodes: {A: 0, B: "1[m]"}
  members: [AB]
  section: {thin_tube: ["100[mm]", "2[mm]"]}
  supports: {A: clamp}
  loads: [{at: B, Fy: -P, Mx: "P*1[m]"}]
  points: {K: {on: AB, y: "50[mm]"}}
states:
  read: {cylinder: {p: "1[MPa]", d: "100[mm]", t: "2[mm]"}, sigma_x: K.sigma, tau_xy: K.tau}
  given: {cylinder: {p: "1[MPa]", d: "100[mm]", t: "2[mm]", M: "P*1[m]", T: "P*1[m]"}}
parts:
  one: {unit: MPa, model: read.von_mises}
  other: {unit: MPa, model: given.von_mises}
"""


@pytest.mark.parametrize(
    ("answer", "right"),
    [
        ("66.3", True),
        ("-113.7", True),
        ("246.3°", True),
        ("-1.985 rad", True),
        ("-23.7", False),
        ("-66.3", False),
        ("113.7", False),
        ("3666.3", False),
    ],
)
def test_a_direction_is_right_modulo_half_a_turn(answer, right):
    assert (reasons(template(ELEMENT), theta=answer) == ["correct"]) == right


def test_either_plane_of_greatest_shear_is_right():
    answers = ("21.3", "111.3", "-68.7", "66.3")
    assert [reasons(template(ELEMENT), shear=a) == ["correct"] for a in answers] == [1, 1, 1, 0]


def test_steps_may_find_the_direction_in_another_half_turn_and_it_may_be_zero():
    steps = "steps: [{let: 'theta = atan2(2*txy, sx - sy)/2 + pi'}]"
    assert verify(template(ELEMENT + steps, ("values: 90", "values: -90")), 100).errors == []
    wrong = template(ELEMENT + steps.replace("+ pi", "+ pi/2"))
    assert "fails its cross-check" in verify(wrong, 5).errors[0]


def test_any_angle_may_say_its_period():
    problem = template(ELEMENT, ("model: state.theta_1", "model: 2*state.theta_1, modulo: 360"))
    assert [reasons(problem, theta=a) == ["correct"] for a in ("-227.5", "-47.5")] == [True, False]
    with pytest.raises(TorsorError, match="'modulo' is an angle"):
        template(ELEMENT, ("unit: deg, model: state.theta_1", "unit: MPa, modulo: 1, step: sx"))


@pytest.mark.parametrize("kind", ["moodle", "qti"])
def test_an_export_takes_the_same_directions(tmp_path, kind):
    export([Pool([instance_with(template(ELEMENT))], 2)], kind, path := tmp_path / "export")
    groups = importers.moodle(path).values() if kind == "moodle" else importers.canvas(path)[1]
    blank = next(iter(groups))[0].blanks[0]
    assert [bool(blank.mark(a)[0]) for a in (66.3, -113.7, 246.3, -293.7, -23.7)] == [1, 1, 1, 1, 0]


def test_a_printed_range_gives_the_period():
    example = instance_with(template(ELEMENT))
    part = example.template.spec.parts["theta"]
    assert part.printed_range(example, "theta", "en").endswith(r"(\text{mod }180)")
    assert part.key_cells(example, "theta")[1] == "° (mod 180)"


def test_an_angle_bends_on_a_member_as_it_does_by_itself():
    angle = 'angle: {h: "150[mm]", b: "100[mm]", t: "10[mm]"}'
    both = template(
        SHAFT + f'section: {{{angle}, M: "-P*1[m]", E: "200[GPa]"}}',
        ('{thin_tube: ["100[mm]", "2[mm]"]}', f"{{{angle}}}\n  E: 200[GPa]"),
        (', Mx: "P*1[m]"', ""),
        ("read.von_mises", "AB.sigma_c"),
        ("given.von_mises", "section.sigma_c"),
    )
    batch = instance_with(both).batch()
    tip, curvature = (batch.value(parse_expression(e)) for e in ("B.u", "section.curvature"))
    assert (batch["one"], tip) == (approx(batch["other"]), approx(curvature / 3))


def test_a_state_may_take_its_stresses_from_the_structure():
    example = instance_with(template(SHAFT))
    assert example.key("one") == approx(example.key("other"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("sigma_x: K.sigma", "sigma_x: read.sigma_1", ":15: .*its own results"),
        ("sigma_x: K.sigma", "sigma_x: P", ":15: This value must be a stress"),
        ("sigma_x: K.sigma", "sigma_x: s", ":15: Unknown name 's'"),
        ("given: {", "K: {", ":16: 'K' already names"),
        ("Fy: -P,", "Fy: -read.sigma_1*AB.A,", "cycle"),
    ],
)
def test_a_slip_is_refused_at_its_line(old, new, message):
    with pytest.raises(TorsorError, match=message):
        template(SHAFT, (old, new))
