"""Bars, cylinders and blocks as they look in a view."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from bank.figures.drafting.canvas import HIDDEN, INK, OUTLINE, Canvas, Pen
from bank.figures.drafting.geometry import arc, hull, rectangle, unit
from bank.figures.symbols import MASONRY, METAL
from bank.figures.view import Vector, View, normalised, square_to

Bar = tuple[complex, complex, float]
"""Two ends and a radius."""

_SHADE = "#b4bbc4"
_GLEAM = "#f8f9fb"


def bars(canvas: Canvas, round_bars: Sequence[Bar]) -> None:
    """Slender bars, painted coat by coat so that they run together where they are welded."""
    coats = (
        (INK, 2, 1.2, 0.0),
        (_SHADE, 2, -1.2, 0.0),
        (METAL, 1.5, -1.2, 0.22),
        (_GLEAM, 0.5, 0, 0.35),
    )
    for colour, scale, extra, lift in coats:
        for start, end, radius in round_bars:
            light = (0.25 + 1j) * lift * radius
            canvas.line([start + light, end + light], Pen(scale * radius + extra, colour))


def shaded(canvas: Canvas, outline: Sequence[complex], axis: Bar) -> None:
    """The curved face of a cylinder, lit from above."""
    start, end, radius = axis
    up = 1j * unit(end - start) * radius
    up = up if up.imag + 0.01 * up.real > 0 else -up
    canvas.polygon(outline, METAL, None)
    for middle, half, colour in (
        (-0.8, 0.2, _SHADE),
        (-0.45, 0.15, "#cdd2d9"),
        (0.45, 0.2, _GLEAM),
    ):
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
        canvas.polygon(face, "#eceef1")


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
