"""Bars, cylinders and blocks as they look in a view."""

from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

from bank.figures.drafting.canvas import HIDDEN, OUTLINE, Canvas, Pen
from bank.figures.drafting.geometry import arc, cross, dot, hull, rectangle, unit
from bank.figures.drafting.palette import DARK_METAL, GLEAM, MASONRY, METAL, SHADE
from bank.figures.view import Vector, View, normalised, square_to

Bar = tuple[Sequence[complex], float, bool]
"""Its axis, its radius and whether it is round."""
Edge = tuple[complex, complex]


def bars(canvas: Canvas, slender: Sequence[Bar], *, open_end: bool = False) -> None:
    """Painted coat by coat, so that they run together where they are welded."""
    for path, radius, _ in slender:
        last = path[-1] - open_end * 2 * radius * unit(path[-1] - path[-2])
        canvas.line([*path[:-1], last], Pen(2 * radius + 1.2))
    for path, radius, round_ in slender:
        canvas.line(path, Pen(2 * radius - 1.2, SHADE if round_ else METAL))
    for colour, scale, extra, lift in ((METAL, 1.5, -1.2, 0.22), (GLEAM, 0.5, 0, 0.35)):
        for path, radius, _ in (bar for bar in slender if bar[2]):
            light = (0.25 + 1j) * lift * radius
            canvas.line([point + light for point in path], Pen(scale * radius + extra, colour))


def shaded(
    canvas: Canvas,
    outline: Sequence[complex],
    axis: tuple[complex, complex, float],
    *,
    solid: bool = True,
) -> None:
    """The curved face of a cylinder, lit from above."""
    start, end, radius = axis
    up = 1j * unit(end - start) * radius
    up = up if up.imag + 0.01 * up.real > 0 else -up
    canvas.polygon(outline, METAL, None, solid=solid)
    for middle, half, colour in ((-0.72, 0.28, SHADE), (0.45, 0.2, GLEAM)):
        band = rectangle((start + end) / 2 + middle * up, (end - start) / 2, half * up)
        canvas.polygon(band, colour, None, solid=False)
    canvas.line([*outline, outline[0]])


def cylinder(
    canvas: Canvas, view: View, start: Vector, end: Vector, radius: float, fill: str = ""
) -> None:
    far, near = sorted((start, end), key=view.depth)
    axis = normalised(near - far)
    u, v = (view(side) * radius for side in square_to(axis))
    face = arc(view(near), u, v)
    outline = hull([*arc(view(far), u, v), *face])
    if fill:
        canvas.polygon(outline, fill)
    else:
        shaded(canvas, outline, (view(far), view(near), radius))
    if not view.flat:
        canvas.polygon(face, GLEAM)


def prism(
    canvas: Canvas,
    view: View,
    start: Vector,
    end: Vector,
    axes: tuple[Vector, Vector],
    pieces: Sequence[Sequence[Sequence[complex]]],
) -> None:
    """A section drawn out along a line. Each piece is an outline in `axes`, and then its holes."""
    far, near = sorted((start, end), key=view.depth)

    def offset(point: complex) -> Vector:
        return axes[0] * point.real + axes[1] * point.imag

    # Seen along the line, the eye lies this way from the section.
    eye = complex(view.depth(axes[0]), view.depth(axes[1]))
    edges = [edge for outline, *_ in pieces for edge in pairwise([*outline, outline[0]])]
    for a, b in sorted(edges, key=lambda edge: _nearness(edge, edges, eye)):
        face = [view(at + offset(p)) for at, p in ((far, a), (far, b), (near, b), (near, a))]
        level = abs(offset(unit(b - a))[1]) < 0.5
        canvas.polygon(face, GLEAM if level else METAL, Pen(1))
    for outline, *holes in pieces:
        canvas.polygon([view(near + offset(p)) for p in outline], SHADE, Pen(1.1))
        for hole in holes:
            canvas.polygon([view(near + offset(p)) for p in hole], DARK_METAL, Pen(1.1))


def _nearness(edge: Edge, edges: Sequence[Edge], eye: complex) -> tuple[int, float]:
    """An edge that fewer others hide from the eye is painted later."""
    rays = (edge[0] + (edge[1] - edge[0]) * t for t in (0.03, 0.5, 0.97))
    hidden = 0
    for at, (a, b) in product(rays, edges):
        if (a, b) != edge and cross(eye, a - at) * cross(eye, b - at) < 0:
            hidden += cross(a - at, b - a) / cross(eye, b - a) > 1e-6
    return -hidden, dot(eye, edge[0] + edge[1])


def block(
    canvas: Canvas, view: View, centre: Vector, halves: Sequence[Vector], fill: str = METAL
) -> list[list[complex]]:
    """A box with these half sides. Returns the visible face across each."""
    faces = []
    for i, half in enumerate(halves):
        middle = centre + (half if view.depth(half) > 0 else -half)
        faces.append(rectangle(view(middle), view(halves[i - 1]), view(halves[i - 2])))
        canvas.polygon(faces[-1], fill, Pen(1.1))
    return faces


def wall(canvas: Canvas, view: View, at: Vector, outward: Vector, radius: float) -> None:
    """A piece of the wall that a bar of this radius is built into."""
    half, thickness = 1.25 * radius + 19, 4.5
    sides = [outward * thickness, *(side * half for side in square_to(outward))]
    centre = at - sides[0]
    face, *_ = block(canvas, view, centre, sides, MASONRY)
    canvas.hatch(face, face[2] - face[0] + 0.3 * (face[1] - face[0]), 5)
    if view.depth(outward) < 0:
        corners = (view(centre + np.array(signs) @ sides) for signs in product((-1, 1), repeat=3))
        along = view(outward)
        reach = min(max(((c - view(at)) / along).real for c in corners), half / abs(along))
        across = 1j * unit(along) * radius
        start, end = view(at), view(at) + reach * along
        canvas.line([end + across, start + across, start - across, end - across], HIDDEN)
    canvas.line([*face, face[0]], OUTLINE)
