"""Springs, stops, couplings, gears and sloping tracks, as links of the engine."""

from collections.abc import Iterator

import numpy as np

from solver.expressions.functions import Array
from solver.mechanics.model import Link, NodeFreedom
from solver.mechanics.numerics import TIE, snap
from solver.structures.attachments import Gears
from solver.structures.geometry import Flaw, Geometry
from solver.structures.loading import direction
from solver.structures.loads import FREEDOMS, ZERO

Weights = dict[NodeFreedom, Array | float]


def track(node: str) -> str:
    """The name of the link that keeps a roller on a sloping track."""
    return f"{node} track"


def links_of(geometry: Geometry, absent: tuple[str, ...]) -> Iterator[tuple[str, Link]]:
    """A coupling with play is two stops: `name` forwards and `-name` backwards."""
    structure, value = geometry.structure, geometry.value
    for name, spring in structure.springs.items():
        if name not in absent:
            sign = -_sign(spring.side) if spring.side else 1
            weights = _relative(spring.at, spring.to, FREEDOMS.index(spring.freedom), sign)
            yield name, Link(weights, -value(spring.short_by or ZERO), value(spring.k))
    for name, stop in structure.stops.items():
        if name not in absent:
            weights = _relative(stop.at, stop.against, "xyz".index(stop.side[1]), _sign(stop.side))
            yield name, Link(weights, value(stop.gap), one_way=True)
    for name, coupling in structure.couplings.items():
        if name not in absent:
            (first, second), turn = coupling.between, 3 + "xyz".index(coupling.about)
            misfit, play = value(coupling.misfit or ZERO), value(coupling.play or ZERO)
            forwards, backwards = (_relative(second, first, turn, sign) for sign in (1, -1))
            yield name, Link(forwards, play + misfit, one_way=bool(coupling.play))
            if coupling.play:
                yield f"-{name}", Link(backwards, play - misfit, one_way=True)
    for name, gears in structure.gears.items():
        if name not in absent:
            yield name, Link(_mesh(geometry, gears), value(ZERO))
    for node, support in structure.supports.items():
        if support.angle and node not in absent:
            x, y, _ = direction(value(support.angle) + (support.side[1] == "y") * np.pi / 2)
            yield track(node), Link({(node, 0): x, (node, 1): y}, value(ZERO))


def _sign(side: str) -> int:
    return 1 if side[0] == "+" else -1


def _relative(node: str, other: str | None, freedom: int, sign: int) -> Weights:
    return {(end, freedom): weight for end, weight in ((node, sign), (other, -sign)) if end}


def _radii(geometry: Geometry, gears: Gears) -> Array:
    sizes = np.array(
        [geometry.value(e) for e in gears.radii or gears.diameters or gears.teeth or ()]
    )
    if gears.teeth:
        return np.asarray(sizes / sizes.sum(axis=0) * geometry.distance(*gears.between))
    return sizes / 2 if gears.diameters else sizes


def _mesh(geometry: Geometry, gears: Gears) -> Weights:
    """The two pitch circles move alike along their common tangent."""
    (first, second), axis = gears.between, "xyz".index(gears.about)
    tangent = np.cross(np.eye(3)[axis], geometry.span(first, second)).T
    tangent = snap(tangent / geometry.distance(first, second), 1e-14)
    weights: Weights = {}
    for index in range(3):
        weights |= {(first, index): tangent[index], (second, index): -tangent[index]}
    radii = zip(gears.between, _radii(geometry, gears), strict=True)
    return weights | {(node, 3 + axis): radius for node, radius in radii}


def link_flaws(geometry: Geometry) -> Iterator[Flaw]:
    """Equal and opposite forces on two different lines would make a couple out of nothing."""
    structure = geometry.structure
    pairs = [(("springs", n), s.at, s.to, s.side) for n, s in structure.springs.items()]
    pairs += [(("stops", n), s.at, s.against, s.side) for n, s in structure.stops.items()]
    for location, node, other, side in pairs:
        if other and side:
            ends = np.array([geometry.nodes[node], geometry.nodes[other]])
            across = np.delete(ends[1] - ends[0], "xyz".index(side[1]), axis=1)
            askew = np.abs(across).max(axis=1) > TIE * np.abs(ends).max(axis=(0, 2))
            what = f"{node} and {other} must lie on one line along {side[1]}"
            yield Flaw(askew, what, "Move one, or reach it with a rigid arm.", location)
    for name, gears in structure.gears.items():
        (first, second), radii = gears.between, _radii(geometry, gears)
        apart = geometry.distance(first, second)
        staggered = np.abs(geometry.span(first, second)[:, "xyz".index(gears.about)]) > TIE * apart
        meet = (radii > 0).all(axis=0) & (np.abs(radii.sum(axis=0) - apart) <= 1e-3 * apart)
        mend = (
            f"Give {first} and {second} the same {gears.about}, and set them apart by the sum of "
            "the radii."
        )
        yield Flaw(staggered | ~meet, "These gears do not meet", mend, ("gears", name))
