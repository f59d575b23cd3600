"""Forces, couples and distributed loads as arrows."""

import math
from collections.abc import Callable

from bank.figures.drafting.canvas import LOAD, WHITE, Canvas, Pen
from bank.figures.drafting.geometry import arc, unit
from bank.figures.drafting.lettering import SIZE, Caption
from bank.figures.view import Vector, View, normalised, square_to

BOLD = Pen(2.3, LOAD)
_HEAD = 13.0
_LENGTH = 54.0


def force(
    canvas: Canvas, at: complex, way: complex, caption: Caption, clear: float = 0, pen: Pen = BOLD
) -> None:
    """It pushes on its point or pulls at it, whichever side is clearer."""
    way = unit(way)
    pushing = [at - way * (clear + _LENGTH), at - way * clear]
    pulling = [at + way * clear, at + way * (clear + _LENGTH)]
    behind, ahead = (
        canvas.crowding([at + s * (clear + 10), at + s * (clear + 72)], 9) for s in (-way, way)
    )
    pushes = behind < ahead + (8 if way.imag < -0.9 else 0)
    canvas.arrow(pushing if pushes else pulling, pen, _HEAD)
    free, outward = (pushing[0], -way) if pushes else (pulling[1], way)
    canvas.label(caption, free - 8 * outward, free, toward=outward + 1, colour=pen.colour)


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
        canvas.label(caption, at + 1j * radius, colour=pen.colour)
        return
    # Seen squarely the ring would be a line, so it is opened as if the eye were a little aside.
    opening = -facing if abs(facing) > 0.2 else -0.3 * math.copysign(1, along.real)
    front, across = unit(along) * radius * opening, -1j * unit(along) * radius
    hidden = math.degrees(math.asin((girth + 4) / radius))
    path = arc(at, front, across, hidden - 180, 138 if girth < 10 and not view.flat else 68)
    canvas.line(arc(at, front, across, -50, 50), Pen(pen.width + 1.6, WHITE))
    canvas.arrow(path, pen, _HEAD)
    top = across if across.imag + 0.1 * across.real > 0 else -across
    if caption.extent(SIZE).real > 50:  # a long label is likelier to find room below
        top = -top
    canvas.label(caption, at + top, at - top, toward=1.5 * unit(top), colour=pen.colour)


def distributed(
    canvas: Canvas, start: complex, end: complex, way: complex, profile: Callable[[float], float]
) -> list[complex]:
    """Arrows that end on a line; `profile` gives their lengths. Returns the line of their tails."""

    def foot(t: float) -> complex:
        return start + (end - start) * t

    crest = [foot(i / 24) - way * profile(i / 24) for i in range(25)]
    with canvas.underneath():
        canvas.polygon([start, *crest, end], "#fbeceb", None)
    count = max(3, round(abs(end - start) / 19))
    for t in (i / count for i in range(count + 1)):
        if abs(profile(t)) > 9:
            ends = [foot(t) - way * profile(t), foot(t)]
            canvas.arrow(ends if profile(t) > 0 else ends[::-1], Pen(1.2, LOAD), 8)
    canvas.line(crest, Pen(1.4, LOAD))
    return crest
