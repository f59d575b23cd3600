"""What is refused, what is left open, and how the variants of a batch stay apart."""

from math import inf, nan

import numpy as np
import pytest

from solver.errors import TorsorError
from solver.mechanics.solution import MechanismError
from solver.structures.analysis import UndeterminedError


@pytest.mark.parametrize(
    ("text", "motion"),
    [
        ("supports: {A: bearing, B: bearing}\nloads: {at: B, Mx: 1}", "A and B can turn about x"),
        ("supports: {A: bearing, B: bearing}\nloads: {at: B, Fx: 1}", "A and B can move along x"),
        ("members: {AB: {hinge: A}}\nloads: {at: B, Fy: 1}", "the end A of AB can turn about z"),
        ("members: {AB: {tie: 1}}\nloads: {at: B, Fz: 1}", "B can move along z"),
        ("supports: {A: pin}\nstops: {s: {at: B, side: -y}}\nloads: {at: B, Fy: 1}", "about z"),
    ],
)
def test_mechanism_names_its_motion(solved, text, motion):
    with pytest.raises(MechanismError, match=motion):
        solved(text)


def test_mechanism_is_placed_in_its_case(solved):
    with pytest.raises(MechanismError) as raised:
        solved("loads: {at: B, Fy: 1}\ncases: {loose: {without: A}}")
    assert raised.value.location == ("cases", "loose")


@pytest.mark.parametrize(
    ("text", "known", "value", "unknown", "cause"),
    [
        ("E:\nloads: {at: B, Mx: 4, Fy: 1}", "B.rx", 1, "B.uy", "give: E for AB. Add"),
        ("E:\nG:\nloads: {at: B, Mx: 4}", "AB.T", 4, "B.rx", "give: G for AB. Add"),
        ("section: {constants: {J: 2}}\nloads: {at: B, Mx: 4}", "B.rx", 1, "AB.A", "A for AB"),
        (
            """
            nodes: {A: 0, B: 1, C: 4}
            members: {AB: {J: 2}, BC: {J: 2}}
            supports: {A: clamp, C: clamp}
            loads: {at: B, Fx: 4, Mx: 4}
            """,
            "AB.T", 3, "AB.N", "A for AB, A for BC",
        ),
        (
            """
            E:
            members: {AB: {G: 1}, twin: {from: A, to: B, G: 3}}
            loads: {at: B, Fy: 1, Mx: 4}
            """,
            "twin.T", 3, "twin.M", "E for AB, E for twin",
        ),
        (
            """
            E:
            G:
            nodes: {A: 0, B: 2, C: [2, 0, 1], D: 3}
            members: [AB, BC, BD]
            supports: {A: clamp, C: prop}
            loads: [{at: B, Fy: 1}, {at: D, Mx: 50}]
            """,
            "BD.T", 50, "governing.T", "E for AB, G for AB",
        ),
        (
            "supports: {A: bearing, B: bearing}\nloads: [{at: A, Mx: -4}, {at: B, Mx: 4}]",
            "AB.twist", 1, "B.rx", "A and B can turn about x",
        ),
        (
            """
            nodes: {A: 0, B: 2, C: 2, D: 4}
            members: [AB, CD]
            supports: {A: clamp, D: {type: clamp, free: rx}}
            couplings: {c: {between: [B, C], play: 0.1}}
            loads: {at: B, Mx: 4}
            """,
            "B.rx", 1, "D.rx", "C and D can turn about x",
        ),
        (
            "members: {AB: rigid}\nsupports: {A: clamp, B: prop}\nloads: {at: B, Fy: 1, Mx: 1}",
            "A.Mx", -1, "B.Fy", "rigid parts",
        ),
        (
            """
            stops: {s: {at: B, side: -y, gap: 0.4}, t: {at: B, side: -y, gap: 0.4}}
            loads: {at: B, Fy: -3}
            """,
            "A.Fy", 1.5, "t.F", "rigid parts",
        ),
    ],
)  # fmt: skip
def test_nothing_is_made_up(solved, text, known, value, unknown, cause):
    read = solved(text)
    assert read(known) == pytest.approx(value)
    with pytest.raises(UndeterminedError, match=cause):
        read(unknown)


def test_a_gap_needs_the_modulus_that_decides_it(solved):
    read = solved("E:\nstops: {s: {at: B, side: -y, gap: 1}}\nloads: {at: B, Fy: -1}")
    with pytest.raises(UndeterminedError, match="E for AB"):
        read("s.state")


def test_round_off_is_not_taken_for_a_dependence_on_the_moduli(solved):
    a, b, c = np.random.default_rng(1).uniform(0.5, 3, (3, 500))
    read = solved(
        """
        E:
        G:
        nodes: {A: 0, B: [a, b, c], C: [b, -c, a], D: [-c, a, 2*b]}
        members: [AB, BC, CD]
        section: {round: 0.01}
        loads: {at: C, Fy: -1}
        """,
        a=a,
        b=b,
        c=c,
    )
    assert read("A.Mz") == pytest.approx(b, rel=1e-8)
    assert read("A.Fx") == read("CD.tresca") == [0] * 500


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("members: {AB: rigid}\nloads: {at: B, uy: 1}", "would deform something rigid"),
        ("stops: {s: {at: B, side: +y}}\nloads: {at: B, uy: 1}", "overrun a gap"),
        (
            "nodes: {A: 0, B: 2, C: 3.3}\nmembers: {AB, BC: {E: 1e18}}\nloads: {at: C, Fy: 1}",
            "stiffnesses differ too much",
        ),
        ("springs: {s: {at: B, to: A, side: +y, k: 1}}", "B and A must lie on one line along y"),
    ],
)
def test_unsolvable(solved, text, message):
    with pytest.raises(TorsorError, match=message):
        solved(text)


def test_impossible_variants_spoil_only_themselves(solved):
    read = solved(
        """
        nodes: {A: 0, B: L}
        section: {tube: [2, bore]}
        E: E
        stops: {s: {at: B, side: +y, gap: 1}}
        loads: {at: B, Fy: -P}
        """,
        L=[0, 2, 2, 2, 2, 2, inf, 3],
        bore=[1, 1, 3, -1, 1, 1, 1, 1],
        E=[1, 1, 1, 1, -1, 1, 1, 1],
        P=[1, 1, 1, 1, 1, nan, 1, 1],
    )
    np.testing.assert_allclose(read("max.M"), [nan, 2, nan, nan, nan, nan, nan, 3])
    assert np.isnan(read("AB.J")).sum() == 6
    assert read("s.state") == ["", "open", "", "", "", "", "", "open"]


def test_overlapping_layers_are_impossible(solved):
    read = solved("section: {layers: {a: {round: d}, b: {tube: [2, 1]}}}", d=[1, 1.5])
    np.testing.assert_allclose(read("AB.A"), [np.pi, nan])
    assert np.isnan(solved("section: {round: -1}")("AB.A"))


@pytest.mark.parametrize("sag", [[0, 3, 1.5], [3, 0, 1.5]])
def test_a_variant_may_be_a_mechanism_alone(solved, sag):
    read = solved(
        """
        nodes: {A: 0, B: [4, -sag], C: 8}
        members: {AB: {tie: 1}, CB: {tie: 1}}
        supports: {A: pin, C: pin}
        loads: {at: B, Fy: -6}
        """,
        sag=sag,
    )
    np.testing.assert_allclose(read("C.Fx"), [12 / s if s else nan for s in sag])


def test_places_off_the_member(solved):
    text = "section: {round: 1}\nloads: {at: B, Fy: 1}\npoints: {K: {on: AB, y: 0.5, z: 0.5}}"
    read = solved(text + "\nE: 10 + x", x=[1, 3])
    np.testing.assert_allclose(read("AB.M(x)"), [1, nan])
    with pytest.raises(TorsorError, match="off AB"):
        read("AB.M(-x)")
    with pytest.raises(TorsorError, match="K is outside the material"):
        read("K.sigma")
