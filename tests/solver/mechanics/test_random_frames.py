"""Seeded random frames, against PyNite and against the laws that any solution obeys."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from Pynite import FEModel3D

from solver.mechanics.model import Bar, Frame, Link, Spread, take
from solver.mechanics.solution import solve

VARIANTS = 3
SEEDS = range(12)
MOVEMENTS = ("DX", "DY", "DZ", "RX", "RY", "RZ")
ACTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")


def random_frame(seed, count=VARIANTS):
    """A tree from a clamp, with closed loops, a hinge, springs, settlements and every load."""
    rng = np.random.default_rng(seed)
    names = [f"N{i}" for i in range(rng.integers(4, 9))]
    nodes = {name: rng.uniform(-2, 2, (count, 3)) for name in names}
    nodes["N1"] = nodes["N0"] + (0, rng.choice([-1.5, 1.5]), 0)  # a post has its own rule for axes
    tree = [(names[rng.integers(i)], names[i]) for i in range(1, len(names))]
    loops = [tuple(map(str, rng.choice(names, 2, replace=False))) for _ in range(2)]
    bars = {}
    for index, (start, end) in enumerate(tree + loops):
        load = rng.uniform(-2e3, 2e3, (count, 2, 4)) * (1, 1, 1, 0)
        bars[f"M{index}"] = Bar(
            start,
            end,
            rigidity=rng.uniform(0.5, 2, (count, 4)) * (4e8, 2e5, 3e5, 3e5),
            hinges=(end,) if index == len(tree) else (),
            spread=(Spread(np.zeros(count), np.ones(count), load),) if index % 2 else (),
        )
    held = {("N0", freedom): np.zeros(count) for freedom in range(6)}
    for freedom in rng.choice(6, 3, replace=False):
        held[names[-1], int(freedom)] = rng.uniform(-1e-3, 1e-3, count)
    loads = {(name, i): rng.uniform(-5e3, 5e3, count) for name in names for i in range(6)}
    links = {
        f"S{freedom}": Link({("N2", freedom): 1}, np.zeros(count), rng.uniform(1e4, 1e6, count))
        for freedom in (1, 3)
    }
    return Frame(nodes, bars, held, loads, links)


def pynite(frame):
    model = FEModel3D()
    model.add_material("unit", E=1, G=1, nu=0.3, rho=0)
    for name, place in frame.nodes.items():
        model.add_node(name, *place)
        model.def_support(name, *((name, freedom) in frame.held for freedom in range(6)))
    for name, bar in frame.bars.items():
        EA, GJ, EIy, EIz = bar.rigidity
        model.add_section(name, A=EA, Iy=EIy, Iz=EIz, J=GJ)
        model.add_member(name, bar.start, bar.end, "unit", name)
        if bar.hinges:
            model.def_releases(name, Rxj=True, Ryj=True, Rzj=True)
        for load, axis in product(bar.spread, range(3)):
            model.add_member_dist_load(name, ACTIONS[axis], *load.intensity[:, axis])
    for (node, freedom), movement in frame.held.items():
        model.def_node_disp(node, MOVEMENTS[freedom], movement)
    for (node, freedom), load in frame.loads.items():
        model.add_node_load(node, ACTIONS[freedom], load)
    for link in frame.links.values():
        [(node, freedom)] = link.weights
        model.def_support_spring(node, MOVEMENTS[freedom], link.stiffness)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def assert_close(found, expected, tolerance=1e-8):
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())


@pytest.mark.parametrize("seed", SEEDS)
def test_agrees_with_pynite(seed):
    frame = random_frame(seed)
    solution = solve(frame)
    stations = np.array([0, 0.3, 0.75, 1])
    for variant in range(VARIANTS):
        model = pynite(take(frame, variant))
        freedoms = [(node, freedom) for node in frame.nodes for freedom in range(6)]
        assert_close(
            [solution.movement(*freedom)[variant] for freedom in freedoms],
            [getattr(model.nodes[node], MOVEMENTS[i])["Combo 1"] for node, i in freedoms],
        )
        assert_close(
            [solution.reaction(*freedom)[variant] for freedom in frame.held],
            [getattr(model.nodes[node], "Rxn" + ACTIONS[i])["Combo 1"] for node, i in frame.held],
        )
        for name in frame.bars:
            ours, theirs = solution.member(name), model.members[name]
            places = stations * theirs.L()
            # PyNite's signs are those of the opposite face, except for My.
            expected = [
                [-theirs.axial(x) for x in places],
                [-theirs.shear("Fy", x) for x in places],
                [-theirs.shear("Fz", x) for x in places],
                [-theirs.torque(x) for x in places],
                [theirs.moment("My", x) for x in places],
                [-theirs.moment("Mz", x) for x in places],
            ]
            assert_close(np.array(ours.forces(stations))[:, variant], expected)
            assert_close(
                ours.displacement(stations)[variant] @ ours.axes[variant].T,
                [[theirs.deflection(d, x) for d in ("dx", "dy", "dz")] for x in places],
            )


@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_balance_the_loads(seed):
    frame = random_frame(seed)
    solution = solve(frame)
    actions = [*frame.loads.items(), *((at, solution.reaction(*at)) for at in frame.held)]
    actions += [(*s.weights, -solution.link_force(n)) for n, s in frame.links.items()]
    total = np.zeros((VARIANTS, 6))

    def add(place, action):
        total[:] += action
        total[:, 3:] += np.cross(place, action[:, :3])

    for (node, freedom), size in actions:
        add(frame.nodes[node], np.outer(size, np.eye(6)[freedom]))
    for bar in frame.bars.values():
        start, span = frame.nodes[bar.start], frame.nodes[bar.end] - frame.nodes[bar.start]
        for load, end in product(bar.spread, (0, 1)):  # two triangles
            force = load.intensity[:, end, :3] * np.linalg.norm(span, axis=1, keepdims=True) / 2
            add(start + span * (1 + end) / 3, np.pad(force, ((0, 0), (0, 3))))
    assert np.abs(total).max() < 1e-5  # of loads in the thousands


@pytest.mark.parametrize("seed", SEEDS)
def test_stops_push_only_where_they_touch(seed):
    rng = np.random.default_rng(seed)
    frame = random_frame(seed, count=40)
    stops = {
        f"G{i}": Link({(f"N{1 + i % 2}", i % 3): (-1) ** i}, rng.uniform(0, 2e-3, 40), None, True)
        for i in range(5)
    }
    solution = solve(replace(frame, links=frame.links | stops))
    push = np.array([solution.link_force(name) for name in stops])
    clearance = np.array([s.offset - solution.link_movement(name) for name, s in stops.items()])
    assert len({tuple(closed) for closed in (push > 0).T}) > 3
    assert (push >= 0).all()
    assert (clearance > -1e-10).all()
    assert (np.abs(clearance[push > 0]) < 1e-10).all()

    loads = dict(frame.loads)
    for stop, force in zip(stops.values(), push, strict=True):
        [(freedom, sign)] = stop.weights.items()
        loads[freedom] = loads[freedom] - sign * force
    assert_close(solution.movements, solve(replace(frame, loads=loads)).movements)


@pytest.mark.parametrize("seed", SEEDS)
def test_inextensible_bars_are_the_limit_of_stiff_ones(seed):
    frame = random_frame(seed)
    frame = replace(frame, held={at: np.zeros(VARIANTS) for at in frame.held if at[0] == "N0"})

    def forces(**changes):
        factor = changes.pop("factor", 1)
        bars = {
            name: replace(bar, rigidity=bar.rigidity * (factor, 1, 1, 1), **changes)
            for name, bar in frame.bars.items()
        }
        return solve(replace(frame, bars=bars)).forces

    extrapolated = 2 * forces(factor=2000) - forces(factor=1000)
    assert_close(forces(inextensible=True), extrapolated, 1e-6)


def test_a_large_batch_gives_what_each_variant_gives_alone():
    frame = random_frame(0, count=700)
    some = np.array([0, 351, 699])
    alone = [solve(take(frame, some[i : i + 1])).forces[0] for i in range(3)]
    assert_close(solve(frame).forces[some], alone, 1e-10)
