"""The shear flow along the walls of an open section that has a product of inertia."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.hand.laws import law, span, summed
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly, added
from solver.hand.rectangles import outermost
from solver.hand.sections import Shape
from solver.hand.walls import ACROSS
from solver.hand.writing import call, magnitude


class _Cut(NamedTuple):
    """Across a wall, at a place along it from the centroid. It frees what lies on one side."""

    wall: str
    place: Poly
    side: int
    called: str


def unsymmetric_flow(shape: Shape, V: Poly, axis: str, moments: dict[str, Poly]) -> Poly:
    """Its size, under a force along one axis. `moments` has the integrals of y and of z."""
    given = {name: shape.constant(name) for name in ("Iy", "Iz", "Iyz")}
    text = f"V*(I{axis}*along - Iyz*across)/(Iy*Iz - Iyz**2)"
    along, across = moments[axis], moments[ACROSS[axis]]
    return magnitude(law(shape.book, text, V=V, along=along, across=across, **given))


def part_flow(shape: Shape, V: Poly, part: str) -> Poly:
    """What the joints of a plate or wall pass to it."""
    if shape.composite:
        raise Underivable("Unsymmetric bending is worked by hand only for one material.")
    name = shape.pieces(part)[0]
    moments = {
        axis: shape.let(
            f"Q_{ACROSS[axis]}", shape.area(name) * shape.arm(name, axis), name, "signed Q"
        )
        for axis in "yz"
    }
    return unsymmetric_flow(shape, V, "y", moments)


def greatest_along_walls(shape: Shape, V: Poly, axis: str, part: str) -> Poly:
    """The stress, at the joints and where a wall crosses the neutral axis."""
    if not shape.spec.walled:
        raise Underivable(
            "With a product of inertia, shear is worked by hand only in named shapes."
        )
    cuts = [cut for name in shape.pieces(part) for cut in _cuts(shape, name, axis)]
    stresses = [_stress(shape, V, axis, cut) for cut in cuts]
    values = np.array([stress.values + np.zeros(shape.book.count) for stress in stresses])
    winners = sorted({*(values >= values.max(axis=0) * (1 - 1e-9)).argmax(axis=0)})
    rivals = [stresses[index] for index in winners]
    return call("max", *rivals) if rivals[1:] else rivals[0]


def _cuts(shape: Shape, name: str, axis: str) -> Iterator[_Cut]:
    wall, walls = shape.walls.walls[name], shape.walls
    centroid, other = shape.centroid(wall.axis), ACROSS[wall.axis]
    low, high = (wall.box.edge(wall.axis, side) - centroid for side in (-1, 1))
    slopes = {axis: shape.constant(f"I{axis}"), ACROSS[axis]: -shape.constant("Iyz")}
    crossing = law(
        shape.book, "-k*d/own", k=slopes[other], d=shape.arm(name, other), own=slopes[wall.axis]
    )
    neutral = shape.let(f"{wall.axis}_n", crossing, name, "crosses the axis", axis=wall.axis)
    if name == "web":
        runs = [(low, high, 1)]
    else:
        joint = walls.walls["web"].offset - centroid
        runs = [(low, joint, -1), (joint, high, 1)]
    for start, end, side in runs:
        if ((neutral - start).values * (end - neutral).values > 0).any():
            within = outermost([outermost([neutral, start], 1), end], -1)
            yield _Cut(name, within, side, "on the neutral axis")
        yield from (_Cut(name, place, side, "at the joint") for place in (start, end))


def _stress(shape: Shape, V: Poly, axis: str, cut: _Cut) -> Poly:
    name, place, side, called = cut
    wall, book = shape.walls.walls[name], shape.book
    end = wall.box.edge(wall.axis, side) - shape.centroid(wall.axis)
    centre = {
        wall.axis: span(end + place) / 2,
        ACROSS[wall.axis]: shape.arm(name, ACROSS[wall.axis]),
    }
    beyond = [
        other
        for other in shape.pieces("flange") * (name == "web")
        if steady_sign(shape.boxes[other].centre(wall.axis) - wall.box.centre(wall.axis)) > 0
    ]
    moments = {}
    for each in "yz":
        strip = law(book, "t*s*d", t=wall.thickness, s=span((end - place) * side), d=centre[each])
        terms = [strip, *(shape.area(other) * shape.arm(other, each) for other in beyond)]
        moment = ZERO if added(terms).vanishes else summed(terms)
        moments[each] = shape.let(f"Q_{ACROSS[each]}", moment, name, "cut Q", where=Phrase(called))
    flow = unsymmetric_flow(shape, V, axis, moments)
    say = Phrase("unsymmetric flow", of=shape.called("of", name), where=Phrase(called))
    return law(book, "q/t", q=book.let(shape.names("q", name), flow, say), t=wall.thickness)
