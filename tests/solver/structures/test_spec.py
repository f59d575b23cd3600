import re

import pytest
from pydantic import ValidationError

from solver.dimensions import AREA, FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS
from solver.expressions.tree import Name


def test_inputs_have_their_places_and_dimensions(structure):
    described = structure(
        """
        let: {P0: hidden}
        nodes: {A: 0, B: [L, 0, 0], C: [2, 1]}
        members: {AB: {layers: {core: {tube: [2, bore], nu: nu}}}, BC: {tie: area}}
        section: {constants: {J: J}}
        E: E
        springs: {s: {at: B, side: -y, k: k1}, t: {at: B, about: x, k: k2}}
        cases: {one: [{at: B, rx: turn}, {on: AB, qy: [0, q]}]}
        """
    )
    named = {i.expr.name: i[::2] for i in described.inputs() if isinstance(i.expr, Name)}
    assert named == {
        "E": (("E",), STRESS),
        "L": (("nodes", "B", 0), LENGTH),
        "bore": (("members", "AB", "layers", "core", "tube", 1), LENGTH),
        "nu": (("members", "AB", "layers", "core", "nu"), NUMBER),
        "area": (("members", "BC", "tie"), AREA),
        "J": (("section", "constants", "J"), INERTIA),
        "k1": (("springs", "s", "k"), FORCE / LENGTH),
        "k2": (("springs", "t", "k"), MOMENT),
        "turn": (("cases", "one", "loads", 0, "rx"), NUMBER),
        "q": (("cases", "one", "loads", 1, "qy", 1), FORCE / LENGTH),
    }


def test_a_members_name_gives_its_ends(structure):
    member = structure("nodes: {A: 0, B1: 1, B12: 2}\nmembers: B12B1").members["B12B1"]
    assert (member.start, member.end) == ("B12", "B1")


@pytest.mark.parametrize(
    ("support", "held"),
    [
        ("{type: bearing, axis: y}", "ux uz"),
        ("{type: prop, side: +z, hold: rx}", "uz rx"),
        ("{type: ball, free: ux}", "uy uz"),
        ("ry", "ry"),
    ],
)
def test_what_a_support_holds(structure, support, held):
    assert structure(f"supports: {{A: {support}}}").supports["A"].held == tuple(held.split())


def many(count, entry):
    return "{" + ", ".join(f"N{i}: {entry}" for i in range(count)) + "}"


@pytest.mark.parametrize(
    ("text", "location", "message"),
    [
        ("members: [AC]", "members.AC", "does not say which two nodes"),
        ("members: {x: {from: A, to: b}}", "members.x.to", "Unknown node 'b'. Did you mean 'B'?"),
        ("members: {x: {from: A, to: A}}", "members.x.to", "joins two nodes"),
        ("members: {AB: {round: 1, tie: 1}}", "members.AB.round", "not both"),
        ("members: {AB: {tube: 1}}", "members.AB.tube", "[outer diameter, bore]"),
        ("members: {AB: {hinge: C}}", "members.AB.hinge", "A or B"),
        ("nu: 0.3", "nu", "Remove one"),
        ("nodes: {A: 0, B: [1, 2, 3, 4]}", "nodes.B", "[x, y, z]"),
        (f"nodes: {many(61, 0)}", "nodes", "may have 60 nodes"),
        (f"stops: {many(9, '{at: B, side: -y}')}", "stops", "may have 8 stops"),
        ("supports: {A: clamped}", "supports.A", "Did you mean 'clamp'?"),
        ("supports: {A: {type: prop, axis: z}}", "supports.A.axis", "A prop has a side"),
        ("springs: {s: {at: A, about: x, k: 1}}", "springs.s", "Add 'free: rx'"),
        ("springs: {s: {at: B, k: 1}}", "springs.s", "side of its anchor"),
        ("springs: {B: {at: B, side: -y, k: 1}}", "springs.B", "already names one of the nodes"),
        ("loads: [{at: C, Fy: 1}]", "loads.0.at", "Unknown node 'C'"),
        ("loads: [{on: AB, Fy: 1}]", "loads.0.Fy", "add 'x'"),
        ("loads: [{at: B}]", "loads.0", "has no size"),
        ("loads: [{at: B, rim: +z, Fy: 1}]", "loads.0.rim", "Add it to 'pulleys'"),
        ("loads: [{at: B, uy: 1}, {at: B, uy: 2}]", "loads.1.uy", "imposed twice"),
        ("cases: {free: {without: s}}", "cases.free.without", "Unknown spring, stop"),
        ("section:\npoints: {K: {on: AB}}", "points.K.on", "needs a section with a shape"),
    ],
)
def test_slips_are_named_and_placed(structure, text, location, message):
    with pytest.raises(ValidationError, match=re.escape(message)) as raised:
        structure(text)
    first = raised.value.errors()[0]
    assert ".".join(map(str, first["loc"] + first["ctx"]["error"].location)) == location
