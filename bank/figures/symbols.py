"""The conventional signs for supports and springs, drawn flat whatever the view."""

import cmath
import math

from bank.figures.drafting.canvas import INK, OUTLINE, WHITE, Canvas, Pen
from bank.figures.drafting.geometry import rectangle, unit

METAL = "#dfe3e8"
DARK_METAL = "#9aa2ac"
MASONRY = "#f1efe9"

_WIRE = Pen(1.4)


def ground(canvas: Canvas, at: complex, into: complex, half: float = 16, depth: float = 8) -> None:
    """A fixed surface through `at`, hatched on the side `into`."""
    into = unit(into)
    across = 1j * into * half
    band = rectangle(at + into * depth / 2, across, into * depth / 2)
    canvas.polygon(band, MASONRY, None)
    canvas.hatch(band, spacing=4.5)
    canvas.line([at - across, at + across], Pen(1.5))


def pin(canvas: Canvas, at: complex, into: complex, *, rollers: bool = False) -> None:
    """A triangle with its apex at the supported point. On rollers it holds one direction only."""
    into = unit(into)
    base = at + 19 * into
    canvas.polygon([at, base + 11j * into, base - 11j * into], WHITE)
    if rollers:
        for offset in (-6.5, 0, 6.5):
            canvas.circle(base + into * complex(3, offset), 2.6, pen=Pen(1))
    ground(canvas, base + into * 6 * rollers, into)


def ball(canvas: Canvas, at: complex, radius: float = 5.5) -> None:
    canvas.circle(at, radius, WHITE, Pen(1.5))


def dot(canvas: Canvas, at: complex, colour: str = INK) -> None:
    canvas.circle(at, 3.2, colour, Pen(1, WHITE))


def bearing(canvas: Canvas, at: complex, radius: float, half: float = 10) -> None:
    """A bush in section, on both sides of a level shaft."""
    for side in (1j, -1j):
        bush = rectangle(at + side * (radius + 6), half, 4.5j)
        canvas.polygon(bush, WHITE, Pen(1.1))
        canvas.lines([bush[::2], bush[1::2]], Pen(0.8))
        ground(canvas, at + side * (radius + 10.5), side, half + 5, 7)


def spring(canvas: Canvas, start: complex, end: complex, half: float = 8) -> None:
    span = end - start
    lead = min(0.18, 9 / abs(span))
    turns = 8
    zigzag = [
        start
        + span * (lead + (1 - 2 * lead) * (i + 0.5) / turns)
        + (-1) ** i * 1j * unit(span) * half
        for i in range(turns)
    ]
    canvas.line([start, start + span * lead, *zigzag, end - span * lead, end], _WIRE)


def spiral(canvas: Canvas, at: complex, u: complex, v: complex, inner: float = 0.0) -> None:
    """A rotational spring that winds outward, in the plane of `u` and `v`, and ends at `at + u`."""
    steps, turns = 110, 2.75
    coil = (
        cmath.rect(inner + (1 - inner) * i / steps, 2 * math.pi * turns * (i / steps - 1))
        for i in range(steps + 1)
    )
    canvas.line([at + u * point.real + v * point.imag for point in coil], _WIRE)


def bolt(canvas: Canvas, at: complex) -> None:
    canvas.polygon([at + cmath.rect(11, math.pi * i / 3) for i in range(6)], WHITE, OUTLINE)
    canvas.circle(at, 6, DARK_METAL, Pen(0.9))
