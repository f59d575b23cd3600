"""Times Torsor and PyNite on the same variants of a frame in space and of a plane beam.

Each goes from the drawn values to the results, and is timed by the CPU.
"""

import argparse
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import yaml
from Pynite import FEModel3D  # type: ignore[import-untyped]

from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
from solver.expressions.parse import parse_expression
from solver.structures.analysis import analyse
from solver.structures.spec import Structure

REQUIRED_RATIO = 100
ROUNDS = 5
FRAME = """
nodes: {A: 0, B: a, C: [a, 0, b], D: [a + c, 0, b], F: [a + c, h, b]}
members: [AB, BC, CD, DF]
section: {round: d}
E: E
G: G
supports: {A: clamp, C: prop}
loads: [{at: F, Fy: -P, Fz: P/2}, {at: B, Mx: T}]
"""
BEAM = """
plane: true
nodes: {A: 0, B: a, C: a + b}
members: [AB, BC]
EI: EI
supports: {A: clamp, B: roller}
loads: [{on: AB, x: c, Fy: -P}, {from: A, to: C, start: s, qy: [0, -q]}]
"""


def frame_by_pynite(
    a: float, b: float, c: float, h: float, d: float, E: float, G: float, P: float, T: float
) -> tuple[float, ...]:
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


def beam_by_pynite(
    a: float, b: float, c: float, s: float, EI: float, P: float, q: float
) -> tuple[float, ...]:
    model = FEModel3D()
    for name, x in zip("ABC", (0, a, a + b), strict=True):
        model.add_node(name, x, 0, 0)
    model.add_material("unit", 1, 1, nu=0.3, rho=0)
    model.add_section("any", EI, EI, EI, EI)
    for name in ("AB", "BC"):
        model.add_member(name, name[0], name[1], "unit", "any")
    model.def_support("A", *[True] * 6)
    model.def_support("B", support_DY=True)
    over_B = -q * (a - s) / (a + b - s)
    model.add_member_pt_load("AB", "FY", -P, c)
    model.add_member_dist_load("AB", "FY", 0, over_B, s, a)
    model.add_member_dist_load("BC", "FY", over_B, -q)
    model.analyze_linear(check_stability=False, sparse=False)
    sagging = -model.members["AB"].min_moment("Mz")
    return model.nodes["C"].DY["Combo 1"], model.nodes["B"].RxnFY["Combo 1"], sagging


class Problem(NamedTuple):
    structure: str
    results: tuple[str, ...]
    by_pynite: Callable[..., tuple[float, ...]]
    ranges: dict[str, tuple[float, float]]


PROBLEMS = {
    "frame": Problem(
        FRAME,
        ("F.uy", "C.Fy"),
        frame_by_pynite,
        dict.fromkeys("abch", (0.4, 1.5))
        | {"d": (0.04, 0.1), "E": (190e9, 210e9), "G": (75e9, 85e9)}
        | {"P": (500, 5000), "T": (200, 2000)},
    ),
    "plane beam": Problem(
        BEAM,
        ("C.uy", "B.Fy", "AB.M_max"),
        beam_by_pynite,
        {"a": (4, 6), "b": (1, 2), "c": (1, 3), "s": (0.5, 3.5), "EI": (5e6, 2e7)}
        | {"P": (5e3, 2e4), "q": (2e3, 9e3)},
    ),
}


def compare(name: str, problem: Problem, count: int) -> bool:
    """The two take turns, so that a busy machine slows both. Each ratio is of one turn."""
    structure = Structure.model_validate(yaml.load(problem.structure, yaml.BaseLoader))
    results = list(map(parse_expression, problem.results))
    rng = np.random.default_rng(0)
    values = {key: rng.uniform(*limits, count) for key, limits in problem.ranges.items()}
    rows = np.transpose(list(values.values()))

    def by_torsor() -> Array:
        analysis = analyse(structure, lambda expr: evaluate(expr, values))
        return np.transpose([evaluate(result, analysis.read) for result in results])  # type: ignore[arg-type]

    ours, theirs, times = by_torsor(), [], []
    problem.by_pynite(*rows[0])  # the first run of each has one-off set-up
    for share in np.array_split(rows, min(ROUNDS, count)):
        start = time.process_time()
        by_torsor()
        middle = time.process_time()
        theirs += [problem.by_pynite(*row) for row in share.tolist()]
        times.append((middle - start, (time.process_time() - middle) * count / len(share)))

    ratios = [pynite / torsor for torsor, pynite in times]
    torsor, pynite = np.median(times, axis=0)
    difference = (np.abs(ours - theirs) / np.abs(theirs).max(axis=0)).max()
    print(f"{name}, {count} variants: Torsor {torsor:.4f} s, PyNite {pynite:.2f} s")
    print(
        f"  {np.median(ratios):.0f} times as fast ({min(ratios):.0f} to {max(ratios):.0f}); "
        f"largest relative difference {difference:.1e}"
    )
    return bool(np.median(ratios) >= REQUIRED_RATIO and difference < 1e-8)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=1000)
    count = parser.parse_args().variants
    passed = [compare(name, problem, count) for name, problem in PROBLEMS.items()]
    if not all(passed):
        raise SystemExit(f"Expected {REQUIRED_RATIO} times as fast, and agreement to 1e-8.")


if __name__ == "__main__":
    main()
