"""What the stiffness method would ignore is joined or refused, and stored versions are spared."""

import pytest
import yaml

from bank.format.source import Source
from bank.template import Template
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from solver.errors import TorsorError
from solver.publishing import as_stored

HEAD = """
format: 1
id: model
title: Model
statement: A structure.
parameters:
  P: {unit: kN, from: 5, to: 20, step: 1, example: 10}
  L: {unit: m, values: 4}
  a: {unit: m, from: 1, to: 5, step: 1, example: 2}
  d: {unit: mm, values: 100}
parts:
  R: {unit: kN, model: A.Fy, atol: 1 N, ask: Reaction at A.}
"""
BEAM = """
nodes: {A: 0, B: L/2, C: L}
members: [AC]
section: {round: d}
supports: {A: clamp}
loads: {at: C, Fy: -P}
"""
PLANE = "plane: true\n"
PROPPED = "supports: {A: clamp, B: prop}\n"
COLUMN = "nodes: {A: 0, B: L/2, C: L, D: [L/2, -L]}\nsupports: {A: clamp, D: clamp}\n"
CROSS = "nodes: {A: 0, C: L, D: [L/2, -L], F: [L/2, L]}\nsupports: {A: clamp, D: clamp}\n"
TUBE = "members: {AC, AB: {tube: [2*d, d]}, BC: {tube: [2*d, d]}}\n"


def model(changes, require=""):
    blocks = yaml.load(BEAM, yaml.BaseLoader) | yaml.load(changes, yaml.BaseLoader)
    text = HEAD + yaml.dump({"structure": blocks}) + f"require: [{require}]"
    return Template(Source(text, "model.yaml"))


REFUSED = {
    "a prop": (PROPPED, "B lies on AC but is not joined to it. Write AC as two members, AB and BC"),
    "that leaves a mechanism": ("supports: {A: pin, B: prop}", "B lies on AC"),
    "a column": (COLUMN + "members: [AC, DB]", "B lies on AC"),
    "by its value": (PROPPED + "nodes: {A: 0, B: '2[m]', C: L}", "B lies on AC"),
    "in some variants": (
        "nodes: {A: 0, B: [L/2, a - L], C: L, D: [L/2, -L]}\nmembers: [AC, DB]",
        "not joined to it for .* a = 4 m",
    ),
    "joined in some variants": (
        PLANE + "nodes: {A: 0, B: a, C: L, D: [a, -L]}\nmembers: [AC, DB]",
        "B is joined to AC in some variants, but is not on it for .* 'require'",
    ),
    "a near miss": (
        PLANE + PROPPED + "nodes: {A: 0, B: [0.433*L, L/4], C: [L*cos(pi/6), L/2]}",
        "B just misses AC",
    ),
    "a support in the air": (PROPPED + "nodes: {A: 0, B: 2*L, C: L}", "B is not joined to any"),
    "crossing": (PLANE + CROSS + "members: [AC, DF]", "AC and DF cross but are not joined"),
    "a post under an arch": (
        PLANE + "nodes: {A: 0, B: [L/2, L/2], C: L, D: L/2}\n"
        "members: {AC: {through: [L/10, 0.3*L]}, DB}",
        "B lies on AC but is not joined to it. Write it as two arcs",
    ),
    "a chord given twice": (PLANE + "section: tie\nmembers: [AB, BC, AC]", "AB and AC overlap"),
    "overlapping": ("members: [AC, AB]", "AC and AB overlap"),
    "two nodes in one place": (
        "nodes: {A: 0, B: L/2, D: L/2, C: L}\nmembers: [AB, DC]\nsupports: {A: clamp, C: clamp}",
        "B and D are at one place but are not joined",
    ),
    "inside a core and its tube": (
        PLANE + PROPPED + "members: {AC, sleeve: {from: A, to: C, tube: [2*d, d]}}",
        "B lies inside both",
    ),
    "a load beyond its member": ("loads: {on: AC, x: a, Fy: -P}", "beyond AC for .* a = 5 m"),
    "gears apart": (
        "nodes: {A: 0, C: L, D: [L, 3*d], F: [0, 3*d]}\nmembers: [AC, FD]\n"
        "gears: {g: {between: [C, D], radii: [d, d]}}",
        "do not meet",
    ),
}


@pytest.mark.parametrize(("changes", "message"), REFUSED.values(), ids=REFUSED)
def test_refused_with_the_mend(changes, message):
    with pytest.raises(TorsorError, match=r"model.yaml.*" + message):
        draw(model(changes), 40, seed=0)


ACCEPTED = {
    "a prop is joined": (PLANE + PROPPED, "", -15),
    "where the constraints keep it": (PLANE + PROPPED + "nodes: {A: 0, B: a, C: L}", "a < L", -15),
    "a core passes inside its tube": (TUBE, "", 10),
    "it is said to pass": (PLANE + COLUMN + "members: {AC: {passes: DB}, DB}", "", 10),
    "a tie crosses": (PLANE + CROSS + "members: {AC, DF: tie}", "", 10),
}


@pytest.mark.parametrize(("changes", "require", "reaction"), ACCEPTED.values(), ids=ACCEPTED)
def test_accepted(changes, require, reaction):
    template = model(changes, require)
    assert len(draw(template, 10, seed=0)) == 10
    assert instance_with(template).key("R") == pytest.approx(reaction * 1e3)


def test_a_node_joins_members_where_they_cross():
    crossed = PLANE + CROSS + "nodes: {A: 0, B: L/2, C: L, D: [L/2, -L], F: [L/2, L]}\nmembers: "
    joined, split = (model(crossed + members) for members in ("[AC, DF]", "[AB, BC, DB, BF]"))
    assert instance_with(joined).key("R") == pytest.approx(instance_with(split).key("R"))


def test_a_core_is_not_joined_to_its_tube_in_a_plane_either():
    plane, space = (instance_with(model(kind + TUBE + PROPPED)).key("R") for kind in (PLANE, ""))
    assert plane == pytest.approx(space)
    assert plane != pytest.approx(-15e3, rel=0.005)


def test_a_stored_version_draws_what_it_drew():
    with as_stored():
        template = model(PROPPED, "'A.Fy > 12[kN]'")
    drawn = draw(template, 4, seed=3)
    assert [variant.parameters["P"].magnitude for variant in drawn] == [15, 20, 19, 18]  # in 0.1
