"""Forces, couples and distributed loads as arrows."""

import math

import numpy as np

from bank.figures.drafting.canvas import Canvas, Pen
from bank.figures.drafting.geometry import Points, arc, unit, upward
from bank.figures.drafting.lettering import SIZE, Caption
from bank.figures.drafting.palette import LOAD, LOAD_TINT, PAPER
from bank.figures.view import Vector, View, normalised, square_to

BOLD = Pen(2.3, LOAD)
_HEAD = 13.0
LENGTH = 54.0


def force(
    canvas: Canvas,
    at: complex,
    way: complex,
    caption: Caption,
    clear: float = 0,
    pen: Pen = BOLD,
    reach: float = LENGTH,
    pushes: bool | None = None,
    earlier: int = 0,
) -> complex:
    """It pushes on its point or pulls at it; unless told, whichever side is clearer.

    It stands beyond `earlier` forces on its line. Returns the side that it took.
    """
    way = unit(way)
    if pushes is None:
        near = clear + 10 + earlier * (reach + 4)
        behind, ahead = (
            canvas.crowding([at + s * near, at + s * (near + 62)], 9) for s in (-way, way)
        )
        pushes = behind < ahead + (8 if way.imag < -0.9 else 0)
    outward = -way if pushes else way
    taken = canvas.crowding([at + outward * (clear + 14), at + outward * (clear + reach)], 2) > 8
    foot = at + outward * (clear + taken * earlier * (reach + 4))
    free = foot + outward * reach
    canvas.arrow([free, foot] if pushes else [foot, free], pen, _HEAD)
    canvas.label(caption, free - 8 * outward, free, toward=outward + 1, colour=pen.colour)
    return outward


def inner_force(
    canvas: Canvas, at: complex, way: complex, caption: Caption, pen: Pen = BOLD
) -> None:
    """Along a bar and inside it. A dot marks where it acts, and it stops short of the next."""
    canvas.arrow([at, at + 36 * way], pen, _HEAD)
    canvas.circle(at, 3.2, pen.colour, None)
    canvas.label(caption, at + 24 * way, toward=1 + 1j, clearance=4, colour=pen.colour)


def moment_vector(
    canvas: Canvas, at: complex, way: complex, caption: Caption, reach: float = 72, pen: Pen = BOLD
) -> None:
    """Double-headed, by the right-hand rule."""
    tip = at + unit(way) * reach
    canvas.arrow([at, tip - unit(way) * 9], pen, _HEAD)
    canvas.head(tip, way, _HEAD, pen.colour)
    canvas.label(caption, tip, toward=unit(way), colour=pen.colour)


def couple(
    canvas: Canvas,
    view: View,
    at: complex,
    axis: Vector,
    girth: float,
    caption: Caption,
    pen: Pen = BOLD,
) -> None:
    """An arrow that comes from behind a bar of radius `girth` and passes in front of it."""
    radius = girth + (21 if girth < 10 else 17)
    along, facing = view(axis), view.depth(normalised(axis))
    if abs(facing) > 0.95:
        u, v = (view(side) * radius for side in square_to(axis))
        canvas.arrow(arc(at, u, v, -40, 220), pen, _HEAD)
        canvas.circle(at, 2.4, pen.colour, None)
        canvas.label(caption, at + 1j * radius, at - 1j * radius, colour=pen.colour)
        return
    # Seen squarely the ring would be a line, so it is opened as if the eye were a little aside.
    opening = -facing if abs(facing) > 0.2 else -0.3 * math.copysign(1, along.real)
    front, across = unit(along) * radius * opening, -1j * unit(along) * radius
    hidden = math.degrees(math.asin((girth + 4) / radius))
    path = arc(at, front, across, hidden - 180, 138 if girth < 10 and not view.flat else 68)
    canvas.line(arc(at, front, across, -50, 50), Pen(pen.width + 1.6, PAPER))
    canvas.arrow(path, pen, _HEAD)
    top = upward(across)
    if caption.extent(SIZE).real > 50:  # a long label is likelier to find room below
        top = -top
    canvas.label(caption, at + top, at - top, toward=1.5 * unit(top), colour=pen.colour)


def distributed(
    canvas: Canvas,
    feet: Points,
    ways: Points,
    heights: Vector,
    clear: float = 0,
    pulls: bool = False,
) -> Points:
    """Arrows that end `clear` of a line, or start from it if it `pulls`. Returns their far ends.

    Where a height is negative they come from the other side.
    """
    sides = ways * (1 if pulls else -1)
    signs = np.where(heights == 0, np.sign(heights.sum()), np.sign(heights))
    bases = feet + sides * signs * clear
    crest = bases + sides * heights
    shares = np.linspace(0, 1, len(feet))
    for run in np.split(np.arange(len(feet)), np.flatnonzero(np.diff(signs)) + 1):
        with canvas.underneath():
            canvas.polygon([*crest[run], *bases[run][::-1]], LOAD_TINT, None)
        canvas.line([bases[run[0]], *crest[run], bases[run[-1]]], Pen(1.3, LOAD))
    count = max(2, round(np.abs(np.diff(feet)).sum() / 19))
    for t in np.linspace(0, 1, count + 1):
        foot, side = (complex(np.interp(t, shares, values)) for values in (feet, sides))
        if abs(height := float(np.interp(t, shares, heights))) > 9:
            base = foot + side * np.sign(height) * clear
            ends = [base + side * height, base]
            canvas.arrow(ends[::-1] if pulls else ends, Pen(1.2, LOAD), 8)
    return np.asarray(crest)
