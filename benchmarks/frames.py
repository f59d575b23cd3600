"""Times Torsor and PyNite on the same variants of a four-member frame.

Each goes from the drawn values to the tip's drop and the prop's reaction.
"""

import argparse
import time

import numpy as np
import yaml
from Pynite import FEModel3D  # type: ignore[import-untyped]

from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
from solver.expressions.tree import Result
from solver.structures.analysis import analyse
from solver.structures.spec import Structure

REQUIRED_RATIO = 50
FRAME = """
nodes: {A: 0, B: a, C: [a, 0, b], D: [a + c, 0, b], F: [a + c, h, b]}
members: [AB, BC, CD, DF]
section: {round: d}
E: E
G: G
supports: {A: clamp, C: prop}
loads: [{at: F, Fy: -P, Fz: P/2}, {at: B, Mx: T}]
"""
RANGES = {
    **dict.fromkeys("abch", (0.4, 1.5)),
    "d": (0.04, 0.1),
    "E": (190e9, 210e9),
    "G": (75e9, 85e9),
    "P": (500, 5000),
    "T": (200, 2000),
}


def with_torsor(structure: Structure, values: dict[str, Array]) -> Array:
    analysis = analyse(structure, lambda expr: evaluate(expr, values))
    return np.transpose([analysis.read(Result(path)) for path in (("F", "uy"), ("C", "Fy"))])


def with_pynite(
    a: float, b: float, c: float, h: float, d: float, E: float, G: float, P: float, T: float
) -> tuple[float, float]:
    model = FEModel3D()
    places = (0, 0, 0), (a, 0, 0), (a, 0, b), (a + c, 0, b), (a + c, h, b)
    for name, place in zip("ABCDF", places, strict=True):
        model.add_node(name, *place)
    I = np.pi * d**4 / 64
    model.add_material("steel", E, G, nu=E / (2 * G) - 1, rho=0)
    model.add_section("round", np.pi * d**2 / 4, I, I, 2 * I)
    for name in ("AB", "BC", "CD", "DF"):
        model.add_member(name, name[0], name[1], "steel", "round")
    model.def_support("A", *[True] * 6)
    model.def_support("C", support_DY=True)
    model.add_node_load("F", "FY", -P)
    model.add_node_load("F", "FZ", P / 2)
    model.add_node_load("B", "MX", T)
    model.analyze_linear(check_stability=False, sparse=False)
    return model.nodes["F"].DY["Combo 1"], model.nodes["C"].RxnFY["Combo 1"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=1000)
    count = parser.parse_args().variants
    structure = Structure.model_validate(yaml.load(FRAME, yaml.BaseLoader))
    rng = np.random.default_rng(0)
    values = {name: rng.uniform(*limits, count) for name, limits in RANGES.items()}
    rows = np.transpose(list(values.values())).tolist()
    # A first run of each keeps one-off set-up out of the times.
    with_torsor(structure, {name: column[:1] for name, column in values.items()})
    with_pynite(*rows[0])

    start = time.perf_counter()
    ours = with_torsor(structure, values)
    middle = time.perf_counter()
    theirs = np.array([with_pynite(*row) for row in rows])
    end = time.perf_counter()

    ratio = (end - middle) / (middle - start)
    difference = (np.abs(ours - theirs) / np.abs(theirs).max(axis=0)).max()
    print(f"{count} variants: Torsor {middle - start:.3f} s, PyNite {end - middle:.2f} s")
    print(f"{ratio:.0f} times as fast; largest relative difference {difference:.1e}")
    if ratio < REQUIRED_RATIO or not difference < 1e-8:
        raise SystemExit(f"Expected {REQUIRED_RATIO} times as fast, and agreement to 1e-8.")


if __name__ == "__main__":
    main()
