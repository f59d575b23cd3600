import pytest
from pydantic import ValidationError

from bank.figures.terms import Sum
from solver.dimensions import LENGTH, NUMBER
from solver.errors import TorsorError
from solver.expressions.parse import parse_expression


@pytest.mark.parametrize(
    ("name", "figure", "location", "message"),
    [
        ("bent", "motor: Z", ("motor",), "Unknown node 'Z'"),
        ("bent", "dimensions: [{from: A, to: c}]", ("dimensions", 0, "to"), "Did you mean 'C'"),
        ("bent", "labels: {tube: x}", ("labels", "tube"), "Unknown name"),
        ("bent", "diagrams: {cases: hot}", ("diagrams", "cases"), "Unknown case"),
        ("bent", "diagrams: {points: K}", ("diagrams", "points"), "Unknown point"),
        ("plate", "bolts: [{at: A}]", ("bolts", 0, "at"), "Unknown node"),
        ("plate", "diagrams: {show: torque}", ("diagrams",), "need a structure"),
        ("blank", "view: side", (), "nothing to draw"),
    ],
)
def test_a_reference_to_nothing_is_refused(scene, name, figure, location, message):
    with pytest.raises(TorsorError, match=message) as refusal:
        scene(name, figure=figure)
    assert refusal.value.location == location


@pytest.mark.parametrize(
    ("figure", "message"),
    [
        ("arrows: [{at: A}]", "either a force or a moment"),
        ("arrows: [{at: A, force: down}]", r"a direction like \+x"),
        ("arrows: [{at: A, to: B, moment: +x}]", "A distributed load needs"),
        ("bolts: [{at: [a]}]", r"a node, or \[x, y, z\]"),
        (f"labels: {{A: {'x' * 41}}}", "40 characters"),
        ("labels: {A: {fr: acier}}", "not a language"),
        ("diagrams: {units: kg}", "No diagram is in kg"),
    ],
)
def test_a_malformed_block_is_refused(scene, figure, message):
    with pytest.raises(ValidationError, match=message):
        scene("bent", figure=figure)


def test_places_are_lengths_and_directions_are_numbers(scene):
    figure = scene("bent", figure="arrows: [{at: [a, b], force: [cos(alpha), 1], label: Q}]").figure
    found = {item.location: (item.expr, item.dimension) for item in figure.inputs()}
    assert len(found) == 6
    assert found["arrows", 0, "at", 1] == (parse_expression("b"), LENGTH)
    assert found["arrows", 0, "force", 0] == (parse_expression("cos(alpha)"), NUMBER)


@pytest.mark.parametrize(
    ("expr", "written"),
    [
        ("(L1 + L2) - L1", "L_2"),
        ("L - L/2", "L/2"),
        ("-a + 2*(L + b) - 2*b", "2L − a"),
        ("0.35*L", "0.35L"),
        ("a*cos(alpha)", "a\u202fcos(α)"),
        ("d*sqrt(2)", "d\u202f√2"),
        ("P/(a + b)", "P/(a + b)"),
        ("2[m]", "2\u00a0m"),
    ],
)
def test_a_distance_is_written_in_its_simplest_form(scene, expr, written):
    assert str(scene("blank").formula(Sum.of(parse_expression(expr)))) == written
