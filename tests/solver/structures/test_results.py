import re

import pytest

from solver.dimensions import FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS
from solver.errors import TorsorError
from solver.expressions.kinds import Options, kind_of
from solver.expressions.parse import parse_expression
from solver.structures.results import result_kind

FRAME = """
nodes: {A: 0, B: 1, C: 2, D: 3, E: 4}
members: {AB: {layers: {core: {round: 1}}}, BC: {rectangle: [1, 2]}, CD: rigid, DE}
stops: {s: {at: B, side: -y}}
cases: {one: {at: B, Fy: 1}, two: {loads: {at: E, uy: 1}, without: s}}
"""


@pytest.fixture
def kind(structure):
    def find(expr):
        return kind_of(expr, lambda result: result_kind(structure(FRAME), result, find))

    return lambda text: find(parse_expression(text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("one.B.rx", NUMBER),
        ("one.AB.M(AB.L/2)", MOMENT),
        ("one.AB.uy(0)", LENGTH),
        ("one.AB.core.tau", STRESS),
        ("AB.core.J", INERTIA),
        ("two.E.Fy", FORCE),
        ("one.s.state", Options(frozenset({"open", "closed"}))),
        ("one.governing.M", Options(frozenset({"AB", "BC", "DE"}))),
        ('one.governing.tresca("AB", "BC")', Options(frozenset({"AB", "BC"}))),
    ],
)
def test_kind(kind, text, expected):
    assert kind(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("one.AF.M", "nothing named 'AF'"),
        ("one.AC.J", "AC is not a member"),
        ("one.AB.V_max", "read one.AB.Vy_max"),
        ("one.impact.factor", "Nothing falls"),
        ("one.buckling.factor", "no stops"),
        ("one.AB.Tresca", "Did you mean 'tresca'?"),
        ("one.B", "'one.B' is not a result"),
        ("one.AB.cor.T", "Did you mean 'core'?"),
        ("B.uy", "like one.B.uy"),
        ("two.s.F", "The case two is without s"),
        ("one.E.Fy", "No support holds uy at E"),
        ("one.AB.M(0.5)", "must be a length"),
        ("one.AB.M(0, 0)", "takes one argument"),
        ("one.B.uy(0)", "takes no argument"),
        ("one.CD.sigma", "CD is rigid"),
        ("one.max.tresca", "DE has constants but no shape"),
        ("one.max.M(AB)", "Name the members in quotes"),
        ('one.max.M("AC")', "Unknown member 'AC'"),
        ("BC.I", "Read BC.Iy or BC.Iz"),
    ],
)
def test_refusal(kind, text, message):
    with pytest.raises(TorsorError, match=re.escape(message)):
        kind(text)
