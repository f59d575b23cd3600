import numpy as np
import pytest

from bank.figures import draw_figure
from bank.presentation.drawings import commonest_stand_ins, diagrams, figure
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from bank.verification import verify
from solver.units import parse_quantity
from tests.support.templates import REFERENCE, builtin, template

SIZED = """\
format: 1
id: sized
title: Sized
statement: A bar {{L}} and then as long as it may be carries {{P}}, up to {{M}}.
parameters:
  L: {unit: m, from: 1, to: 3, step: 0.5, example: 2}
  P: {unit: kN, from: 1, to: 9, step: 1, example: 2}
  M: {unit: kN*m, from: 30, to: 90, step: 5, example: 40}
steps:
  - let: a = M/P - L
structure:
  plane: true
  nodes: {A: 0, B: L, C: L + a}
  members: [AB, BC]
  supports: {A: clamp}
  loads: [{at: C, Fy: -P}]
parts:
  a: {unit: m}
"""


def variant(problem, **values):
    chosen = {name: parse_quantity(text) for name, text in values.items()}
    return instance_with(builtin(problem), chosen)


def boxes(drawing):
    return {label.text: label.box for label in drawing.labels}


@pytest.mark.parametrize("problem", REFERENCE)
def test_no_label_overlaps_another_or_a_line_or_is_clipped(problem):
    drawings = [draw_figure(each.scene("es")) for each in commonest_stand_ins(builtin(problem), 48)]
    drawings.append(figure(variant(problem), "en"))
    for instance in (variant(problem), *draw(builtin(problem), 1, seed=0)):
        drawings += diagrams(instance, "es")
    assert [fault for drawing in drawings for fault in drawing.faults()] == []


def test_variants_share_a_figure_for_each_order_of_their_sizes():
    figures = {figure(i, "en").svg for i in draw(builtin("bent-cantilever"), 200, seed=1)}
    assert len(figures) == 2  # L1 is less than L2, or greater


def test_a_figure_follows_the_order_of_the_sizes_and_nothing_else():
    def cantilever(**values):
        return figure(variant("bent-cantilever", **values), "en")

    assert cantilever(L1="30", L2="150") != cantilever(L1="150", L2="30")
    assert cantilever(L1="30", L2="150", P="1") == cantilever(L1="60", L2="70", P="2")


@pytest.mark.parametrize("problem", ["stepped-shaft-elastic-end", "tube-core-and-bar-on-disc"])
def test_a_figure_never_reverses_an_order_in_the_data(problem):
    for instance in draw(builtin(problem), 40, seed=5):
        drawn, value = boxes(figure(instance, "en")), instance.value
        # The first node is drawn at 0, and each label midway along its length.
        first = 2 * drawn["L_1"].centre.real
        second = 2 * (drawn["L_2"].centre.real - first)
        assert np.sign(round(second - first, 1)) == np.sign(value("L2") - value("L1"))
        if "Ip1" in instance.parameters:
            assert (drawn["I_p1"].top < drawn["I_p2"].top) == (value("Ip1") < value("Ip2"))


def test_no_figure_is_to_scale_for_a_key():
    instances = draw(template(SIZED), 40, seed=3)
    assert len({round(instance.value("a"), 3) for instance in instances}) > 20
    assert len({figure(instance, "en").svg for instance in instances}) == 1


def test_the_point_that_governs_is_the_critical_one():
    for instance in draw(builtin("capped-core-tube-capacity"), 8, seed=2):
        [title] = [d.title for d in diagrams(instance, "en") if "Mohr" in d.title]
        at_limit = instance.value("tau_tube") > 0.999 * instance.value("tau2_adm")
        assert ("(tube)" in title) == at_limit


def test_verify_warns_of_a_crowded_figure():
    turns = (f'N{i}: ["L*cos({7.5 * i}[deg])", 0, "L*sin({7.5 * i}[deg])"]' for i in range(13))
    chords = ", ".join(f"N{i}N{i + 1}" for i in range(12))
    ring = template(
        SIZED,
        ("  plane: true\n", ""),
        ("A: 0, B: L, C: L + a", ", ".join(turns)),
        ("AB, BC", chords),
        ("A: clamp", "N0: clamp"),
        ("at: C", "at: N12"),
    )
    [warning] = verify(ring, 10).warnings
    assert "The figure is crowded" in warning
    assert verify(template(SIZED), 10).warnings == []


def test_the_lightest_profile_is_not_given_away():
    choosing = template(
        SIZED,
        ("  supports:", "  section: {profile: beam}\n  supports:"),
        ("  a: {unit: m}", '  beam: {lightest: IPE, where: "AB.sigma_t <= 150[MPa]", ask: Which?}'),
        ("C: L + a", "C: 2*L"),
        ("  - let: a = M/P - L", "  - let: a = M/P"),
    )
    instances = draw(choosing, 12, seed=1)
    assert len({instance.answers()["beam"] for instance in instances}) > 2
    [svg] = {figure(instance, "en").svg for instance in instances}
    assert "IPE" not in svg
