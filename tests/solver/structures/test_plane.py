"""Plane structures, heat, gears, arcs, energy and buckling, against closed forms.

The base is a cantilever with L = 2, EA = 500, EI = 10 and GJ = 8.
"""

from math import cos, nan, pi, sin, sqrt

import numpy as np
import pytest

from solver.errors import TorsorError

PLANE = "plane: true\n"
BARE = PLANE + "section:\nE:\nG:\n"
SIMPLE = PLANE + "supports: {A: pin, B: roller}\n"
PORTAL = "nodes: {A: 0, B: [0, 2], C: [2, 2], D: 2}\nmembers: [AB, BC, CD]\n"
COLUMN = PLANE + "nodes: {A: 0, B: [0, 2]}\nloads: {at: B, Fy: -1}\n"
EULER = pi**2 * 10 / 4

CASES = {
    "textbook signs": (
        SIMPLE + "loads: {on: AB, x: 0.5, Fy: -4}",
        {"AB.V(0)": 3, "AB.V(0.5)": -1, "AB.V(2)": -1, "AB.M_max": 1.5, "AB.x_M_max": 0.5}
        | {"AB.M_min": 0, "AB.V_min": -1, "AB.Vy(0)": -3, "B.Fx": 0, "AB.I": 1}
        | {"AB.V_left(0.5)": 3, "AB.V_right(0.5)": -1, "AB.V_left(0)": 3},
    ),
    "a couple inside": (
        SIMPLE + "loads: {on: AB, x: 1.5, M: 4}",
        {"AB.M_max": 3, "AB.M_min": -1, "AB.x_M_min": 1.5, "AB.M(1.5)": -1, "AB.M": 3},
    ),
    "loads at the very ends": (
        SIMPLE + "loads: [{on: AB, x: 0, Fy: -4}, {on: AB, x: 2, Fy: -3, Mz: 2}]",
        {"A.Fy": 5, "B.Fy": 2, "AB.V": 1, "AB.M(2)": 2},
    ),
    "a triangle over members that run both ways": (
        PLANE + "nodes: {A: 0, B: 1, C: 3}\nmembers: [BA, BC]\nsupports: {A: pin, C: roller}\n"
        "loads: {from: A, to: C, qy: [0, -2]}",
        {"A.Fy": 1, "AC.x_M_max": sqrt(3), "AC.M_max": 2 / sqrt(3), "AC.V(0.6)": 0.88}
        | {"AC.x_uy_min": 3 * sqrt(1 - sqrt(8 / 15)), "AC.rz(0)": -7 * 2 * 27 / 3600},
    ),
    "a hinge inside a member": (
        BARE + "nodes: {A: 0, H: 2, C: 6}\nmembers: AC\nhinges: H\n"
        "supports: {A: fixed, C: roller}\nloads: {on: AC, qy: -1}",
        {"C.Fy": 2, "AC.M(2)": 0, "A.M": 6, "HC.M_max": 2, "AC.x_M_max": 4},
    ),
    "a prop under the middle": (
        PLANE + "nodes: {A: 0, B: 2, C: 4}\nmembers: AC\nsupports: {A: clamp, B: prop}\n"
        "loads: {at: C, Fy: -10}",
        {"A.Fy": -15},
    ),
    "a rafter": (
        BARE + "nodes: {A: 0, B: [4, 3]}\nsupports: {A: pin, B: roller}\ncases:\n"
        "  own: {on: AB, qy: -1}\n  snow: {on: AB, qy: -1, projected: true}\n"
        "  wind: {on: AB, qn: -1}",
        {"own.AB.M_max": 2.5, "snow.AB.M_max": 2, "wind.AB.M_max": 25 / 8, "wind.A.Fx": -3},
    ),
    "a ladder against a wall": (
        BARE + "nodes: {A: 0, B: [3, 4]}\nsupports: {A: pin, B: {type: roller, side: +x}}\n"
        "loads: {on: AB, x: 2.5, F: 8, angle: '-90[deg]'}",
        {"B.Fx": -3, "B.Fy": 0, "A.F": sqrt(73)},
    ),
    "a sloping track": (
        PLANE + "supports: {A: pin, B: {type: roller, angle: 0.5}}\nloads: {on: AB, qy: -1}",
        {"B.Fy": 1, "B.Fx": -sin(0.5) / cos(0.5), "B.F": 1 / cos(0.5)},
    ),
    "a portal with nothing but its shape": (
        BARE + PORTAL + "supports: {A: pin, D: pin}\nloads: {on: BC, qy: -1}",
        {"A.Fx": 0.1, "AB.M(2)": -0.2, "CD.M(0)": -0.2},
    ),
    "a frame with EI alone": (
        BARE + "EI: 10\nnodes: {A: 0, B: [0, 2], C: [1, 2]}\nmembers: {AB, BC: {EI: 5}}\n"
        "loads: {at: C, Fy: -1}",
        {"C.uy": -0.2 - 1 / 15, "BC.EI": 5, "BC.curvature": 0.2},
    ),
    "a three-pinned arch": (
        BARE + "nodes: {A: -1, C: [0, 1], B: 1}\nmembers: {AC: {centre: 0}, CB: {centre: 0}}\n"
        "hinges: C\nsupports: {A: pin, B: pin}\nloads: {at: C, Fy: -2}",
        {"A.Fx": 1, "AC.M_min": 1 - sqrt(2), "AC.x_M_min": pi / 4, "AC.N(pi/4)": -sqrt(2)},
    ),
    "a two-pinned arch, heated": (
        BARE + "EI: 10\nalpha: 0.01\nnodes: {A: -1, B: 1}\nmembers: {AB: {through: [0, 1]}}\n"
        "supports: {A: pin, B: pin}\nloads: {heat: 1}",
        {"A.Fx": 0.4 / pi, "AB.L": pi, "AB.ux(pi/2)": 0},
    ),
    "a ring pulled open": (
        BARE + "EI: 10\nnodes: {A: [0, -1], B: [0, 1]}\nloads: {at: B, Fy: 1}\n"
        "members: {AB: {through: 1}, BA: {through: -1}}",
        {"B.uy": (pi / 4 - 2 / pi) / 10, "max.M": 1 / pi, "AB.ux(pi/2)": (1 / 2 - 2 / pi) / 20},
    ),
    "heat between walls": (
        PLANE + "section: tie\nalpha: 0.01\nsupports: {A: pin, B: pin}\nloads: {heat: 3}",
        {"AB.sigma": -0.3, "AB.elongation": 0},
    ),
    "a hanging bar with only an area": (
        PLANE + "nodes: {A: [0, 2], B: 0}\nsection: {A: 5}\nloads: {on: AB, qy: -1}",
        {"AB.sigma": 0.4, "AB.sigma_c": 0, "B.uy": -0.04},
    ),
    "a force inside a run of ties": (
        "nodes: {A: 0, B: 1, C: 3}\nmembers: {AB: {tie: 1}, BC: {tie: 2}}\n"
        "supports: {A: pin, C: pin}\nloads: {on: AC, x: 2, Fx: 4}",
        {"A.Fx": -1, "AC.sigma_t": 1, "AC.sigma_c": -1.5},
    ),
    "stresses along a run": (
        PLANE + "nodes: {A: 0, B: 1, C: 2, D: 3}\nloads: {at: D, Fy: -1}\n"
        "members: {AB: {I: 1, h: 1}, DB: {I: 1, h: 3, y_c: 1}}",
        {"AD.sigma_t": 4, "AD.sigma_c": -2, "AD.sigma_t(0)": 1.5, "CD.sigma_t": 2},
    ),
    "heat that closes a gap": (
        "alpha: 0.01\nstops: {s: {at: B, side: +x, gap: 0.02}}\nloads: {on: AB, heat: 3}",
        {"s.F": 10, "AB.elongation": 0.02},
    ),
    "heat through the depth": (
        PLANE + "section: {I: 1, h: 0.5}\nalpha: 0.01\nsupports: {A: clamp, B: roller}\n"
        "loads: {on: AB, heat_top: 3, heat_bottom: 1}\ncases: {free: {without: B}}",
        {"free.B.uy": -0.08, "free.B.ux": 0.04, "free.AB.uy(1)": -0.02, "B.Fy": 0.3}
        | {"free.AB.curvature": 0.04},
    ),
    "a bimetal strip": (
        PLANE + "loads: {heat: 1}\nsection:\n  plates:\n"
        "    top: {b: 1, h: 0.1, y: 0.1, alpha: 0.003}\n"
        "    low: {b: 1, h: 0.1, y: 0, alpha: 0.001}",
        {"B.rz": -1.5 * 0.002 / 0.2 * 2, "AB.low.sigma_t": 0.01, "AB.M": 0},
    ),
    "bending about an axis that is not principal": (
        "section: {constants: {Iy: 1, Iz: 2, Iyz: 1}}\nloads: {on: AB, qy: -1}",
        {"B.uy": -0.2, "B.uz": 0.2, "AB.uz(1)": 17 / 240, "AB.My": 0, "AB.Mz": -2},
    ),
    "gears by their teeth": (
        "nodes: {A: 0, B: 2, C: [2, 0, 3], D: [4, 0, 3]}\nmembers: [AB, CD]\n"
        "supports: {A: clamp, B: bearing, C: bearing, D: clamp}\n"
        "gears: {g: {between: [B, C], teeth: [40, 20]}}\nloads: {at: B, Mx: 5}",
        {"AB.T": 1, "B.rx": 0.25, "C.rx": -0.5, "g.F": 2, "B.Fy": -2},
    ),
    "strain energy": (
        "loads: {at: B, Fx: 10, Fy: -3, Mx: 2}\nsprings: {s: {at: B, side: -y, k: 3.75}}",
        {"energy.axial": 0.2, "energy.torsion": 0.5, "energy.bending": 0.3, "s.U": 0.3}
        | {"AB.U": 1, "energy.total": 1.3},
    ),
    "a weight falls on a loaded beam": (
        "loads: [{at: B, Fy: -3, drop: 3.2}, {at: B, Fy: -1.5}]",
        {"impact.static": 0.8, "impact.factor": 4, "B.uy": -3.6, "A.Mz": 27},
    ),
    "Euler, free": (COLUMN, {"buckling.factor": EULER / 4}),
    "Euler, pinned": (COLUMN + "supports: {A: pin, B: [ux]}", {"buckling.factor": EULER}),
    "Euler, propped": (
        COLUMN + "supports: {A: clamp, B: [ux]}",
        {"buckling.factor": EULER * (4.493409457909 / pi) ** 2},
    ),
    "Euler, clamped": (
        COLUMN + "supports: {A: clamp, B: [ux, rz]}",
        {"buckling.factor": 4 * EULER},
    ),
    "Euler, in space and free to spin": (
        "section: {Iy: 0.5, Iz: 1}\nG:\nsupports: {A: pin, B: bearing}\nloads: {at: B, Fx: -1}",
        {"buckling.factor": EULER / 2},
    ),
    "Euler, braced at mid-height": (
        COLUMN + "nodes: {A: 0, M: [0, 1], B: [0, 2]}\nsupports: {A: pin, M: [ux], B: [ux]}",
        {"buckling.factor": 4 * EULER},
    ),
    "Greenhill's column under its own weight": (
        COLUMN + "loads: {on: AB, qy: -1}",
        {"buckling.factor": 7.8373474 * 10 / 8},
    ),
    "buckling by heat": (
        PLANE + "alpha: 0.01\nsupports: {A: pin, B: pin}\nloads: {heat: 1}",
        {"buckling.factor": EULER / 5},
    ),
    "a rigid bar on a spring": (
        COLUMN + "members: {AB: rigid}\nsupports: {A: pin}\nsprings: {s: {at: B, side: +x, k: 3}}",
        {"buckling.factor": 6},
    ),
    "a swaying portal, pinned: u tan u = 6": (
        BARE + PORTAL + "EI: 10\nsupports: {A: pin, D: pin}\n"
        "loads: [{at: B, Fy: -1}, {at: C, Fy: -1}]",
        {"buckling.factor": 1.3495528237**2 * 10 / 4},
    ),
    "a swaying portal, clamped: u cot u = -6": (
        BARE + PORTAL + "EI: 10\nsupports: {A: clamp, D: clamp}\n"
        "loads: [{at: B, Fy: -1}, {at: C, Fy: -1}]",
        {"buckling.factor": 2.7164597477**2 * 10 / 4},
    ),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_known_answer(solved, text, expected):
    read = solved(text)
    assert {result: read(result) for result in expected} == pytest.approx(expected, 1e-7, abs=0)


def test_joined_nodes_may_come_in_any_order(solved):
    read = solved(
        BARE + "nodes: {A: 0, P: a, B: 3, C: 6}\nmembers: AC\nsupports: {A: pin, B: roller}\n"
        "loads: {at: P, Fy: -3}",
        a=[1, 5, 2, 4],
    )
    assert read("B.Fy") == pytest.approx([1, 5, 2, 4])
    assert read("AC.M") == pytest.approx([2, -6, 2, -3])
    assert read("AC.x_M") == pytest.approx([1, 3, 2, 3])


def test_a_load_beyond_its_member_spoils_only_its_variant(solved):
    read = solved(PLANE + "loads: {on: AB, x: a, Fy: -1}", a=[1, 3, 2])
    np.testing.assert_allclose(read("A.Mz"), [1, nan, 2])


def test_the_worst_stress_is_found_on_either_side_of_a_jump(solved):
    read = solved(
        SIMPLE + "section: {rectangle: [6, 1]}\nloads: {on: AB, x: a, Mz: 4}", a=[0.5, 1.5]
    )
    assert read("AB.sigma_t") == pytest.approx([3, 3])


def test_the_exact_pieces_of_a_run(solved):
    analysis = solved(
        BARE + "nodes: {A: 0, B: 1, C: 4}\nmembers: [AB, CB]\nsupports: {A: pin, C: roller}\n"
        "loads: {on: AC, end: 2, qy: -4}"
    ).analysis
    pieces = analysis.curve(("A", "C"), "M").pieces()
    assert [edge for piece in pieces for edge in piece[:2]] == pytest.approx([0, 0.5, 0.5, 1])
    assert pieces[0][2].coef == pytest.approx([0, 24, -32])
    assert pieces[1][2].coef == pytest.approx([8, -8])


@pytest.mark.parametrize("plane", ["", PLANE])
def test_buckling_does_not_depend_on_where_members_are_cut(solved, plane):
    frame = plane + "section: {A: 5000, Iy: 3, Iz: 1, J: 2}\nsupports: {A: clamp, D: pin}\n"
    nodes = "nodes: {A: 0, B: [0, 2], C: [3, 2 + a], D: 2"
    rest = "{on: BC, qy: -1}, {at: B, Fx: 1}]"
    whole = f"{nodes}}}\nmembers: [AB, BC, DC]\nloads: [{{on: AB, x: a, Fy: -4}}, {rest}"
    cut = f"{nodes}, P: [0, a]}}\nmembers: [AP, BP, BC, DC]\nloads: [{{at: P, Fy: -4}}, {rest}"
    first, second = (
        solved(frame + text, a=[0.3, 1, 1.6])("buckling.factor") for text in (whole, cut)
    )
    assert first == pytest.approx(second, rel=1e-4)


def test_the_mode_of_a_pinned_column_is_a_sine(solved):
    text = COLUMN + "nodes: {A: 0, M: [0, 0.5], B: [0, 2]}\nsupports: {A: pin, B: [ux]}"
    stations = np.linspace(0, 1, 9)
    [mode] = solved(text).analysis.buckling().mode("AB", stations)
    np.testing.assert_allclose(
        mode / mode[4, 0], np.outer(np.sin(pi * stations), (1, 0, 0)), atol=1e-6
    )
    assert mode[4, 0] == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize(
    ("text", "result", "message"),
    [
        (BARE + "loads: {at: B, Fy: 1}", "B.uy", "Give a section, or EI"),
        (BARE + "EI: 1\nloads: {at: B, Fx: 1}", "B.ux", "does not give"),
        (BARE + "section: tie\nE: 1\nloads: {at: B, Fx: 1}", "B.ux", "A for AB"),
        (PLANE + "loads: {at: B, Fy: 1}", "AB.sigma", "bends but has no shape"),
        ("section: tie\nloads: {on: AB, qy: 1}", "AB.N", "only forces along it"),
        (PLANE + "loads: {heat: 1}", "B.ux", "alpha"),
        (PLANE + "nodes: {A: 0, B: [1, 0, 1]}", "B.ux", "B is out of the plane"),
        (PLANE + "section: {angle: {h: 5, b: 4, t: 1}}", "B.ux", "out of the plane"),
        (PLANE + "loads: {on: AB, x: 3, Fy: 1}", "B.ux", "lies beyond AB"),
        (PLANE + "loads: {on: AB, start: 1.5, end: 1, qy: 1}", "B.ux", "ends before it starts"),
        (PLANE + PORTAL + "loads: {from: A, to: C, qy: 1}", "B.ux", "No single straight run"),
        (PLANE + PORTAL, "AD.M", "No single straight run"),
        ("members: {AB: {centre: 1}}", "B.ux", "half circle"),
        (COLUMN + "loads: {at: B, Fy: 1}", "buckling.factor", "nothing is in compression"),
        (COLUMN + "supports: {A: pin}", "buckling.factor", "falls over"),
        ("section: {Iz: 1}\nloads: {at: B, Fx: -1}", "buckling.factor", "Iy for AB"),
        (
            COLUMN + "section: {tie: 1}\nsupports: {A: pin}\nsprings: {s: {at: B, side: +x, k: 3}}",
            "buckling.factor",
            "no I to resist buckling",
        ),
    ],
)
def test_refusal(solved, text, result, message):
    with pytest.raises(TorsorError, match=message):
        solved(text)(result)
