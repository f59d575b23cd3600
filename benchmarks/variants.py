"""10,000 variants drawn, solved, checked and stored through Celery, against PyNite on 1,000."""

import math
import statistics
import time

from Pynite import FEModel3D

from bank.template import load_template
from bank.variants.draw import draw
from bank.variants.instance import Instance
from benchmarks.site.stacks import STACKS, running
from tests.support.server import Server

PROBLEM = "shaft-on-clamped-beam"  # a frame of four members
ROUNDS = 3


def with_pynite(instance: Instance) -> float:
    """The rotation of C, by PyNite's quickest settings."""
    L1, L2, a, M0, E, G = (
        float(instance.value(name)) for name in ("L1", "L2", "a", "M0", "E", "G")
    )
    d, model = float(instance.key("d_cm")) / 100, FEModel3D()
    places = (0, 0, 0), (L1, 0, 0), (L1 + L2, 0, 0), (L1, 0, -a), (L1, 0, a)
    for name, place in zip("ABCDE", places, strict=True):
        model.add_node(name, *place)
    I = math.pi * d**4 / 64
    model.add_material("steel", E, G, nu=E / (2 * G) - 1, rho=0)
    model.add_section("round", math.pi * d**2 / 4, I, I, 2 * I)
    for name in ("AB", "BC", "DB", "BE"):
        model.add_member(name, name[0], name[1], "steel", "round")
    for name in "ADE":
        model.def_support(name, *[True] * 6)
    model.add_node_load("C", "MX", M0)
    model.analyze_linear(check_stability=False, sparse=False)
    return float(model.nodes["C"].RX["Combo 1"])


def pynite_seconds(instances: list[Instance]) -> float:
    start = time.perf_counter()
    rotations = list(map(with_pynite, instances))
    seconds = time.perf_counter() - start
    assert all(
        math.isclose(r, float(i.key("phi_C"))) for r, i in zip(rotations, instances, strict=True)
    )
    return seconds


def torsor_seconds(server: Server, seed: int) -> float:
    """From the request to having the ids."""
    start = time.perf_counter()
    job = server.finished(
        server.api(f"problems/{PROBLEM}/variants/", {"count": 10_000, "seed": seed})
    )
    assert len(job["variants"]) == 10_000
    return time.perf_counter() - start


def ratio(stack: str) -> float:
    instances = draw(load_template(PROBLEM), 1000, seed=0)
    with running(stack) as server:
        server.idle()
        rounds = [
            (torsor_seconds(server, seed), pynite_seconds(instances)) for seed in range(ROUNDS)
        ]
        ours, theirs = map(statistics.median, zip(*rounds, strict=True))
        print(
            f"{stack}: Torsor {ours:.2f} s, PyNite {theirs:.2f} s: {ours / theirs:.2f} of its time"
        )
    return ours / theirs


if __name__ == "__main__" and max(map(ratio, STACKS)) >= 1:
    raise SystemExit("Expected less time than PyNite.")
