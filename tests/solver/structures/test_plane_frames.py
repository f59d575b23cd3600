"""Seeded random plane frames, written as templates are, against PyNite."""

import numpy as np
import pytest
from Pynite import FEModel3D

from solver.expressions.evaluate import evaluate
from solver.expressions.parse import parse_expression
from solver.structures.analysis import analyse
from solver.structures.normal import normalised
from solver.structures.spec import Structure

VARIANTS = 3
STATIONS = np.array([0, 0.137, 0.5, 0.83, 1])
COMBO = "Combo 1"


class RandomFrame:
    """A pitched portal with a brace that ends inside a column, a hinge and a sloping track."""

    def __init__(self, seed):
        self.rng, self.values = np.random.default_rng(seed), {}
        draw, rng = self.draw, self.rng
        h, w = draw(3, 4), draw(5, 8)
        nodes = {"A": [0, 0], "B": [0, h], "C": [draw(2, 4), draw(4.5, 6)], "D": [w, h]}
        nodes |= {"F": [w, 0], "G": [0, draw(1, 2.5)], "H": [draw(9, 11), draw(2, 5)]}
        names = [name[:: rng.choice([1, -1])] for name in ("AB", "BC", "CD", "DF", "DH", "GD")]
        members = {name: {"EA": draw(2e8, 8e8), "EI": draw(2e6, 9e6)} for name in names}
        members[names[1]]["hinge"] = "C"
        loads = [{"at": "C", "Fx": draw(), "Fy": draw()}, {"at": "G", "Mz": draw()}]
        for name in names:
            start, end = f"{draw(0, 0.4)}*L{name}", f"{draw(0.5, 1)}*L{name}"
            sizes = {
                key: [draw(), draw()] for key in rng.choice(["qx", "qy", "qn", "qt"], 2, False)
            }
            loads.append({"on": name, "start": start, "end": end, **sizes})
            sizes = {key: draw() for key in ("Mz", rng.choice(["Fx", "Fy", "Fn", "Ft"]))}
            loads.append({"on": name, "x": f"{draw(0, 1)}*L{name}", **sizes})
            ends = [[self.value(c) for c in nodes[node]] for node in name]
            self.values[f"L{name}"] = np.linalg.norm(np.subtract(*ends), axis=0)
        track = {"type": "roller", "angle": draw(-0.6, 0.6)}
        supports = {"A": str(rng.choice(["pin", "clamp"])), "F": "clamp", "H": track}
        self.data = {"plane": True, "nodes": nodes, "members": members, "supports": supports}
        self.data["loads"] = loads

    def draw(self, low=-5e3, high=5e3):
        self.values[name := f"p{len(self.values)}"] = self.rng.uniform(low, high, VARIANTS)
        return name

    def value(self, text):
        return evaluate(parse_expression(str(text)), self.values) * np.ones(VARIANTS)

    def pynite(self, variant):
        def number(text):
            return float(self.value(text)[variant])

        model, data = FEModel3D(), self.data
        model.add_material("unit", E=1, G=1, nu=0.3, rho=0)
        places = {name: np.array([*map(number, xy), 0]) for name, xy in data["nodes"].items()}
        angle = number(data["supports"]["H"]["angle"])
        places["ground"] = places["H"] + (np.sin(angle), -np.cos(angle), 0)
        for name, place in places.items():
            model.add_node(name, *place)
            kind = "clamp" if name == "ground" else data["supports"].get(name)
            model.def_support(name, *[kind in ("pin", "clamp")] * 2, *[True] * 3, kind == "clamp")
        model.add_spring("track", "H", "ground", 1e15)  # PyNite has no sloping roller
        for name, member in data["members"].items():
            EI = number(member["EI"])
            model.add_section(name, A=number(member["EA"]), Iy=EI, Iz=EI, J=EI)
            model.add_member(name, *name, "unit", name)
            if "hinge" in member:
                model.def_releases(name, **{"Rzi" if name[0] == "C" else "Rzj": True})
        for load in data["loads"]:
            for key in load.keys() - {"at", "on", "x", "start", "end"}:
                way = {"t": "Fx", "n": "Fy", "x": "FX", "y": "FY", "z": "MZ"}[key[1]]
                if "at" in load:
                    model.add_node_load(load["at"], way, number(load[key]))
                elif "x" in load:
                    model.add_member_pt_load(load["on"], way, number(load[key]), number(load["x"]))
                else:
                    sizes = map(number, (*load[key], load["start"], load["end"]))
                    model.add_member_dist_load(load["on"], way, *sizes)
        model.analyze_linear(check_stability=False, sparse=False)
        return model


def assert_close(found, expected, tolerance=1e-6):
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def solve(structure, frame):
    analysis = analyse(structure, lambda expr: evaluate(expr, frame.values))
    return analysis, lambda text: analysis.read(parse_expression(text))


@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_pynite(seed):
    frame = RandomFrame(seed)
    analysis, read = solve(Structure.model_validate(frame.data), frame)
    for variant in range(VARIANTS):
        model = frame.pynite(variant)
        for ours, theirs, nodes in [
            *(("ux", "DX", "BCDGH"), ("uy", "DY", "BCDGH"), ("rz", "RZ", "BCDGH")),
            *(("Fx", "RxnFX", "AF"), ("Fy", "RxnFY", "AF"), ("Mz", "RxnMZ", "F")),
        ]:
            assert_close(
                [read(f"{node}.{ours}")[variant] for node in nodes],
                [getattr(model.nodes[node], theirs)[COMBO] for node in nodes],
            )
        for name in frame.data["members"]:
            theirs, state = model.members[name], analysis.member(name)
            places = STATIONS * theirs.L()
            assert_close(
                [analysis.curve(name, q).at(STATIONS[:, None])[:, variant] for q in "NVM"],
                np.transpose(
                    [
                        (-theirs.axial(x), theirs.shear("Fy", x), -theirs.moment("Mz", x))
                        for x in places
                    ]
                ),
            )
            assert_close(
                (state.displacement(STATIONS)[variant] @ state.axes[variant].T)[:, 1],
                [theirs.deflection("dy", x) for x in places],
            )
            assert_close(
                [read(f"{name}.M_max")[variant], read(f"{name}.M_min")[variant]],
                [-theirs.min_moment("Mz"), -theirs.max_moment("Mz")],
            )


@pytest.mark.parametrize("seed", range(4))
def test_the_normal_form_is_the_same_structure(seed):
    frame = RandomFrame(seed)
    frame.data["loads"] += [
        {"from": "B", "to": "A", "qx": [frame.draw(), frame.draw()], "start": "0.2"},
        {"from": "C", "to": "B", "qy": frame.draw(), "projected": True},
        {"at": "D", "F": frame.draw(), "angle": frame.draw(0, 6)},
    ]
    structure = Structure.model_validate(frame.data)
    normal = normalised(structure, lambda expr: evaluate(expr, frame.values))
    (_, given), (analysis, rewritten) = solve(structure, frame), solve(normal.structure, frame)
    assert normal.holds[0]
    assert normal.pieces.get("AB", normal.pieces.get("BA")) in (["AG", "GB"], ["BG", "GA"])
    assert not any(analysis.geometry.joined.values())
    assert not any(load.given("origin", "qn", "Fn", "F") for load in normal.structure.loads)
    for result in ("A.Fx", "F.Mz", "C.uy", "AB.M_max", "H.F"):
        assert_close(rewritten(result)[normal.holds], given(result)[normal.holds], 1e-9)
