"""Draws the forces that free a body, in blue so that they are not taken for loads."""

from collections.abc import Sequence

import numpy as np

from bank.figures import arrows
from bank.figures.drafting.canvas import HIDDEN, Canvas, Pen
from bank.figures.drafting.geometry import arc, cross, dot, unit
from bank.figures.drafting.palette import RESULT
from bank.figures.free_bodies.body import STUB, Face
from bank.figures.free_bodies.forces import Force
from bank.figures.layout import Layout
from bank.figures.machinery import wheel_radius
from bank.figures.view import Vector, length, parallel

_PEN = Pen(2.1, RESULT)
_HEAD = 12.0
_REACH = 44.0


def draw_forces(
    canvas: Canvas, layout: Layout, forces: Sequence[Force], *, rings: bool = True
) -> None:
    """A couple is a ring, unless it shares its point with another: then both are vectors."""
    view = layout.view
    for force in sorted(forces, key=lambda force: force.couple):
        at, way = view(force.at), view(force.way)
        shared = [other for other in forces if other.couple and length(other.at - force.at) < 1]
        if force.pulls:
            foot = at + way * force.pulls + 3 * unit(way)
            _arrow(canvas, force, foot, foot + _REACH * unit(way), pushes=False)
        elif force.couple and len(shared) == 2 and all(abs(view(f.way)) < 0.1 for f in shared):
            _beside_hinge(canvas, layout, force, first=force is shared[0])
        elif force.couple and abs(way) < 0.1:
            _turning(canvas, layout, force)
        elif force.couple and rings and len(shared) < 2:
            _ring(canvas, layout, force)
        elif abs(way) < 0.1:
            _end_on(canvas, at, view.depth(force.way) > 0, force)
        else:
            _straight(canvas, layout, force)


def draw_face(canvas: Canvas, layout: Layout, face: Face, forces: Sequence[Force]) -> None:
    view, radius = layout.view, layout.radius(face.member)
    at, out = view(face.at), unit(view(face.sign * face.axes[0]))
    canvas.line([at - 1j * out * (radius + 9), at + 1j * out * (radius + 9)], HIDDEN)
    if not view.flat or any(abs(view(f.way)) < 0.1 for f in forces if not f.couple):
        draw_forces(canvas, layout, forces, rings=len(forces) == 1)
        return
    # As textbooks set them out: the shear beside the face, then the couples, then the axial force.
    half, taken = max(radius + 8, 23), 0.0
    for force in sorted(
        forces, key=lambda f: (not f.couple and parallel(f.way, face.axes[0]), f.couple)
    ):
        way = unit(view(force.way))
        if force.couple and abs(view(force.way)) < 0.1:
            turn = 1j * out * (1 if view.depth(force.way) > 0 else -1)
            path = arc(at + 4 * out, (half + 4) * out, (half + 4) * turn, -55, 62)
            canvas.arrow(path, _PEN, 11)
            canvas.label(force.caption, path[-1], toward=2 * turn + out, colour=RESULT)
            taken = half + 12
        elif abs(cross(way, out)) > 0.5 and not force.couple:
            foot = at + 9 * out - half * way
            _arrow(canvas, force, foot, foot + 2 * half * way, pushes=False)
            taken = 14
        elif force.couple and abs(cross(way, out)) < 0.5:
            centre = at + (taken + 16) * out
            arrows.couple(canvas, view, centre, force.way, radius, force.caption, _PEN)
            taken += 32
        else:
            foot, side = at + (taken + 2) * out, out if abs(cross(way, out)) < 0.5 else way
            _arrow(canvas, force, foot, foot + 40 * side, pushes=dot(way, side) < 0)


def _girth(layout: Layout, at: Vector, way: Vector) -> float:
    """How far from the axis an arrow must stop."""
    across = (m for m in layout.through(at) if not parallel(layout.tangent(m, 0.5), way))
    return max(map(layout.radius, across), default=1.0)


def _straight(canvas: Canvas, layout: Layout, force: Force) -> None:
    """On the clearer side of its point; failing that, beyond what is there, or beside it."""
    at, way = layout.view(force.at), unit(layout.view(force.way))
    clear, reach = _girth(layout, force.at, force.way) + 2, _REACH + 10 * force.couple
    girth = max(map(layout.radius, layout.through(force.at)), default=4.0)
    below = min(1j * way, -1j * way, key=lambda side: side.imag)
    options = [
        (cost + 3 * ((side == way) != force.couple), at + side * start + aside, side)
        for side in (-way, way)
        for cost, start, aside in (
            (0, clear, 0),
            (9, clear + _REACH + 5, 0),
            (11, clear + arrows.LENGTH + 6, 0),
            (16, 0, below * (girth + 10)),
            (17, STUB + 8, below * 24),
        )
    ]

    def cost(option: tuple[float, complex, complex]) -> float:
        own, foot, side = option
        shaft = [foot + 9 * side, foot + (reach + 4) * side]
        return own + canvas.crowding(shaft, 4) + 0.4 * canvas.crowding(shaft, min(girth, 7) + 3)

    _, foot, side = min(options, key=cost)
    _arrow(canvas, force, foot, foot + reach * side, pushes=side != way)


def _arrow(canvas: Canvas, force: Force, foot: complex, free: complex, *, pushes: bool) -> None:
    tail, tip = (free, foot) if pushes else (foot, free)
    way, outward = unit(tip - tail), unit(free - foot)
    canvas.arrow([tail, tip - 8 * way * force.couple], _PEN, _HEAD)
    if force.couple:
        canvas.head(tip, way, _HEAD, RESULT)
    canvas.label(force.caption, free, free - 10 * outward, toward=2 * outward, colour=RESULT)


def _turning(canvas: Canvas, layout: Layout, force: Force) -> None:
    """A couple that is seen end on: an arc round the side that is clear of the members."""
    view, at = layout.view, layout.view(force.at)
    radius = max(map(layout.radius, layout.through(force.at)), default=4.0) + 19
    turn = 1j if view.depth(force.way) > 0 else -1j
    ends = (view(end) - at for name in layout.through(force.at) for end in layout.ends(name))
    away = -sum(unit(end) for end in ends if abs(end) > 1)
    facing = unit(away) if abs(away) > 0.1 else 1j

    def path_on(side: complex) -> list[complex]:
        return list(arc(at, radius * side, radius * side * turn, -72, 78))

    def cost(side: complex) -> float:
        struck = np.abs(canvas.ink[:, None] - np.array(path_on(side))).min(axis=1) < 5
        return float(struck.sum()) - 5 * dot(side, facing)

    side = min((facing * 1j ** (eighth / 2) for eighth in range(8)), key=cost)
    path = path_on(side)
    canvas.arrow(path, _PEN, _HEAD)
    spots = sorted(path[2:-2:3], key=lambda spot: -spot.imag)
    canvas.label(force.caption, *spots, toward=side + 1j, colour=RESULT)


def _beside_hinge(canvas: Canvas, layout: Layout, force: Force, *, first: bool) -> None:
    """One of a pair of couples: the first is on the member that arrives, the second beyond."""
    view, members = layout.view, layout.through(force.at)
    side = (unit(view(layout.tangent(members[0], 0.5))) if members else 1) * (-1 if first else 1)
    radius = max(map(layout.radius, members), default=4.0) + 17
    turn = 1j if view.depth(force.way) > 0 else -1j
    path = list(arc(view(force.at) + 14 * side, radius * side, radius * side * turn, -62, 68))
    canvas.arrow(path, _PEN, _HEAD)
    top = max(path, key=lambda spot: spot.imag)
    canvas.label(force.caption, top, toward=side + 2j, colour=RESULT)


def _ring(canvas: Canvas, layout: Layout, force: Force) -> None:
    """Off the end of a bar where there is room, so that it can be seen whole."""
    at, members = force.at, layout.through(force.at)
    girth = max(map(layout.radius, members), default=4.0)
    node = next((n for n in layout.nodes if length(layout.node(n) - at) < 1e-6), None)
    if node and layout.is_end(node) and parallel(layout.inward(node), force.way):
        at = at - layout.inward(node) * (
            26 if wheel_radius(layout, node) else 4 if node in layout.shifts else 12
        )
    arrows.couple(canvas, layout.view, layout.view(at), force.way, girth, force.caption, _PEN)


def _end_on(canvas: Canvas, at: complex, towards_eye: bool, force: Force) -> None:
    """A force square to the paper: the point of an arrow, or its feathers."""
    canvas.circle(at, 7, pen=Pen(1.6, RESULT))
    if towards_eye:
        canvas.circle(at, 2, RESULT, None)
    else:
        canvas.lines(([at - 5 * way, at + 5 * way] for way in (1 + 1j, 1 - 1j)), Pen(1.4, RESULT))
    canvas.label(force.caption, at, toward=-1j, clearance=7, colour=RESULT)
