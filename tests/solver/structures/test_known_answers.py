"""Each feature against a textbook formula. See the `structure` fixture for the numbers."""

from math import hypot, pi, sqrt

import pytest

W = pi / 32  # of a round bar of diameter 1

CASES = {
    "tip loads": (
        "loads: {at: B, Fx: 5, Fy: -3, Mx: 4}",
        {
            "B.ux": 0.02, "B.uy": -0.8, "B.u": hypot(0.02, 0.8), "B.rx": 1, "B.rz": -0.6, "B.uz": 0,
            "A.Fy": 3, "A.Mz": 6, "A.Mx": -4, "AB.N": 5, "AB.T": 4, "AB.Vy": -3, "AB.V": 3,
            "AB.Mz": -6, "AB.M(0.5)": 4.5, "AB.M(2)": 0, "AB.uy(1)": -0.25, "AB.twist": 1,
            "AB.elongation": 0.02, "AB.L": 2, "AB.EA": 500, "AB.GJ": 8, "AB.EIz": 10, "AB.I": 1,
        },
    ),
    "stresses": (
        """
        section: {round: 1}
        loads: {at: B, Fx: -8, My: 3, Mz: 4, Mx: 2}
        points: {K: {on: AB, x: 1, y: -0.4, z: 0.3}}
        """,
        {
            "AB.sigma": -6 / W, "AB.tau": 1 / W, "AB.tresca": sqrt(40) / W,
            "AB.von_mises": sqrt(39) / W, "AB.tau_max": sqrt(10) / W,
            "AB.sigma_1": (2 + sqrt(5)) / W, "AB.sigma_3": -(3 + sqrt(10)) / W,
            "K.sigma": 4 / W, "K.sigma_3": (2 - sqrt(5)) / W, "max.sigma": 6 / W,
        },
    ),
    "shear force on request": (
        """
        nodes: {A: 0, B: 2, C: [2, 0, -1]}
        members: {AB: {round: 1}, BC: rigid}
        loads: {at: C, Fy: 1}
        points:
          far: {on: AB, z: 0.5, shear_force: true}
          near: {on: AB, z: -0.5, shear_force: true}
          plain: {on: AB, z: 0.5}
        """,
        {"far.tau": (16 - 16 / 3) / pi, "near.tau": (16 + 16 / 3) / pi, "plain.tau": 16 / pi},
    ),
    "rectangle": (
        """
        section: {rectangle: [1, 2]}
        loads: {at: B, Fy: 1, Fz: 1}
        """,
        {"AB.Iz": 2 / 3, "AB.Iy": 1 / 6, "B.uy": 0.4, "B.uz": 1.6, "AB.sigma": 3 + 6},
    ),
    "core and tube in parallel": (
        """
        members:
          core: {from: A, to: B, round: 1, G: 30}
          tube: {from: A, to: B, tube: [2, 1], G: 1}
        loads: {at: B, Mx: 9}
        """,
        {"core.T": 6, "tube.T": 3, "tube.J": 15 * W, "governing.tau": "core"},
    ),
    "thin tube": (
        """
        section: {thin_tube: [2, 0.1]}
        loads: {at: B, Mx: 1, Mz: 1}
        points: {K: {on: AB, y: 1.05}}
        """,
        {"AB.J": 0.2 * pi, "AB.A": 0.2 * pi, "AB.tau": 5 / pi, "K.sigma": -10 / pi},
    ),
    "bonded layers": (
        """
        section: {layers: {core: {round: 1, G: 30, E: 90}, sleeve: {tube: [2, 1], G: 1, nu: 0}}}
        loads: {at: B, Mx: 9, Mz: 8}
        points: {K: {on: AB, y: 0.5, layer: sleeve}}
        """,
        {
            "AB.core.T": 6, "AB.sleeve.T": 3, "AB.core.Mz": 6, "AB.core.tau": 3 / W,
            "AB.sleeve.tau": 0.2 / W, "AB.tau": 3 / W, "K.tau": 0.1 / W, "AB.GJ": 45 * W,
            "AB.J": 16 * W,
        },
    ),
    "a member's own nu comes first": (
        "members: {AB: {nu: 0}}\nloads: {at: B, Mx: 1}",
        {"AB.GJ": 10, "AB.EIy": 10},
    ),
    "rigid arm": (
        """
        nodes: {A: 0, B: 2, C: [2, 0, 3]}
        members: {AB, BC: rigid}
        loads: {at: C, Fy: -3}
        """,
        {"C.uy": -0.8 - 3 * 9 / 4, "BC.M": 9, "BC.twist": 0, "max.M": 6},
    ),
    "tie with a misfit": (
        """
        nodes: {A: 0, B: 2, C: [2, 1]}
        members: {AB, BC: {tie: 0.75, short_by: 0.4}}
        supports: {A: clamp, C: pin}
        """,
        {"BC.N": 1, "BC.sigma": 4 / 3, "BC.elongation": 2 / 15, "B.uy": 4 / 15, "C.Fy": 1},
    ),
    "plane truss": (
        """
        nodes: {A: 0, B: [4, -3], C: 8}
        members: {AB: {tie: 1}, CB: {tie: 1}}
        neglect: [axial_strain, axial_stress]
        supports: {A: pin, C: pin}
        loads: {at: B, Fy: -6}
        """,
        {"AB.N": 5, "AB.sigma": 5, "B.uy": -2.5 / 0.6},
    ),
    "ball joint": (
        """
        nodes: {A: 0, B: 2, C: 4}
        members: {AB, BC: {hinge: B}}
        supports: {A: clamp, C: prop}
        loads: {on: BC, qy: -3}
        """,
        {"C.Fy": 3, "B.uy": -0.8, "B.rz": -0.6, "BC.M(0)": 0, "BC.Mz": 1.5},
    ),
    "guided end": (
        "supports: {A: clamp, B: [ux, rz]}\nloads: {at: B, Fy: 15}",
        {"B.uy": 1, "B.Mz": -15},
    ),
    "springs": (
        """
        supports: {A: {type: clamp, free: rx}}
        springs: {s: {at: B, side: -y, k: 7.5}, t: {at: A, about: x, k: 2}}
        loads: {at: B, Fy: -3, Mx: 4}
        """,
        {"s.F": -2, "s.elongation": -4 / 15, "t.T": 4, "t.twist": 2, "B.rx": 3},
    ),
    "short spring between nodes": (
        """
        nodes: {A: 0, B: 2, C: [0, 1], D: [2, 1]}
        members: [AB, CD]
        supports: {A: clamp, C: clamp}
        springs: {s: {at: B, to: D, side: +y, k: 3.75, short_by: 0.8}}
        """,
        {"s.F": 1, "B.uy": 4 / 15, "D.uy": -4 / 15},
    ),
    "a very stiff spring": (
        "springs: {s: {at: B, side: +y, k: 1e15, short_by: 0.8}}",
        {"s.F": 3},
    ),
    "settlement": (
        "supports: {A: clamp, B: prop}\nloads: {at: B, uy: -0.8}",
        {"B.Fy": -3, "AB.Mz": -6},
    ),
    "a misfit that strains nothing": (
        """
        nodes: {A: 0, B: [2, 1, 0.3]}
        members: {AB: {short_by: 0.1}}
        """,
        {"AB.N": 0, "AB.M": 0, "B.u": 0.1},
    ),
    "propped cantilever under a uniform load": (
        "section: {round: 1}\nsupports: {A: clamp, B: prop}\nloads: {on: AB, qy: -8}",
        {"B.Fy": 6, "AB.Mz": -4, "AB.Mz(1.25)": 2.25, "AB.sigma": 4 / W},
    ),
    "peaks under a triangular load": (
        "section: {round: 1}\nsupports: {A: pin, B: prop}\nloads: {on: AB, qy: [0, -9]}",
        {"A.Fy": 3, "AB.Mz": 4 / sqrt(3), "max.tresca": 4 / sqrt(3) / W},
    ),
    "greatest deflection": (
        "supports: {A: pin, B: prop}\nloads: {at: B, Mz: 9}",
        {"AB.uy": -0.4 / sqrt(3)},
    ),
    "spread torque and axial load": (
        "loads: [{on: AB, torque: 3}, {on: AB, qx: [6, 0]}]",
        {"AB.T(0.5)": 4.5, "B.rx": 0.75, "AB.twist": 0.75, "AB.N(1)": 1.5, "B.ux": 4 / 500},
    ),
    "pulleys on a shaft that can spin": (
        """
        nodes: {A: 0, B: 1, C: 2, D: 3}
        members: [AB, BC, CD]
        supports: {A: bearing, D: bearing}
        pulleys: {B: {radius: 2}, C: {diameter: 2}}
        loads: [{at: B, rim: +z, Fy: -3}, {at: C, rim: -z, Fy: -6}]
        """,
        {"BC.T": -6, "AB.T": 0, "BC.twist": -0.75, "A.Fy": 4, 'governing.M("AB", "CD")': "CD"},
    ),
    "portal without axial strain": (
        """
        nodes: {A: 0, B: [0, 2], C: [2, 2], D: 2}
        members: [AB, BC, DC]
        neglect: axial_strain
        supports: {A: pin, D: pin}
        loads: {at: B, Fx: 10}
        """,
        {"B.ux": 2, "C.ux": 2, "B.uy": 0, "A.Fx": -5, "AB.elongation": 0, "governing.M": "AB"},
    ),
    "inextensible between clamps": (
        """
        nodes: {A: 0, B: 1, C: 4}
        members: [AB, BC]
        section: {round: 1}
        neglect: [axial_strain, axial_stress]
        supports: {A: clamp, C: clamp}
        loads: {at: B, Fx: 4}
        """,
        {"AB.N": 3, "BC.N": -1, "B.ux": 0, "AB.sigma": 0},
    ),
    "gap and load cases": (
        """
        stops: {s: {at: B, side: -y, gap: 0.4}}
        loads: {at: B, Fy: -3}
        cases: {light: {at: B, Fy: -1}, up: [{at: B, Fy: 3}], free: {without: s}}
        """,
        {
            "s.F": 1.5, "s.state": "closed", "B.uy": -0.4, "light.s.F": 0, "light.s.state": "open",
            "up.B.uy": 0.8, "free.B.uy": -0.8,
        },
    ),
    "one stop keeps another open": (
        """
        nodes: {A: 0, M: 1, B: 2}
        members: [AM, MB]
        stops: {s: {at: M, side: -y, gap: 0.2}, t: {at: B, side: -y, gap: 0.4}}
        loads: {at: B, Fy: -3}
        """,
        {"s.state": "open", "t.F": 1.5},
    ),
    "resting on stops alone": (
        """
        nodes: {A: 0, M: 1, B: 4}
        members: [AM, MB]
        supports:
        stops:
          s: {at: A, side: -y, gap: 0.1}
          t: {at: B, side: -y}
          lid: {at: B, side: +y, gap: 1}
        loads: {at: M, Fy: -4}
        """,
        {"s.F": 3, "t.F": 1, "lid.F": 0, "A.uy": -0.1},
    ),
    "gap between two bars": (
        """
        nodes: {A: 0, B: 2, C: 2, D: 4}
        members: [AB, CD]
        supports: {A: clamp, D: clamp}
        stops: {s: {at: B, against: C, side: +x, gap: 0.2}}
        loads: {at: B, Fx: 150}
        """,
        {"s.F": 50, "CD.N": -50},
    ),
    "play in both senses": (
        """
        nodes: {A: 0, B: 2, C: 2, D: 4}
        members: [AB, CD]
        supports: {A: clamp, D: clamp}
        couplings: {c: {between: [B, C], play: 0.5}}
        cases: {on: {at: B, Mx: 6}, back: {at: B, Mx: -6}, light: {at: B, Mx: 1}}
        """,
        {
            "on.c.T": -2, "on.CD.T": -2, "on.c.twist": -0.5, "back.c.T": 2,
            "back.c.state": "closed", "light.c.state": "open", "light.CD.T": 0, "AB.J": 2,
        },
    ),
    "flanges bolted with a misfit": (
        """
        nodes: {A: 0, B: 2, C: 2, D: 4}
        members: [AB, CD]
        supports: {A: clamp, D: clamp}
        couplings: {c: {between: [B, C], misfit: 0.5}}
        """,
        {"C.rx": 0.25, "B.rx": -0.25, "AB.T": -1, "c.T": -1, "c.state": "closed"},
    ),
}  # fmt: skip


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_known_answer(solved, text, expected):
    read = solved(text)
    for result, value in expected.items():
        # With no absolute tolerance, a zero must be exact.
        close = value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=0)
        assert read(result) == close, result
