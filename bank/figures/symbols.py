"""The conventional signs for supports and springs, drawn flat whatever the view."""

import cmath
import math

from bank.figures.drafting.canvas import OUTLINE, Canvas, Pen
from bank.figures.drafting.geometry import rectangle, unit
from bank.figures.drafting.palette import DARK_METAL, INK, LOAD, MASONRY, PAPER

SURFACE = Pen(1.5)
_WIRE = Pen(1.4)


def ground(canvas: Canvas, at: complex, into: complex, half: float = 16, depth: float = 8) -> None:
    """A fixed surface through `at`, hatched on the side `into`."""
    into = unit(into)
    across = 1j * into * half
    band = rectangle(at + into * depth / 2, across, into * depth / 2)
    canvas.polygon(band, MASONRY, None)
    canvas.hatch(band, spacing=4.5)
    canvas.line([at - across, at + across], SURFACE)


def pin(canvas: Canvas, at: complex, into: complex, *, rollers: bool = False) -> complex:
    """A triangle with its apex at the supported point. On rollers it holds one direction only.

    Returns the middle of the ground.
    """
    into = unit(into)
    base = at + 19 * into
    canvas.polygon([at, base + 11j * into, base - 11j * into], PAPER)
    if rollers:
        for offset in (-6.5, 0, 6.5):
            canvas.circle(base + into * complex(3, offset), 2.6, pen=Pen(1))
    ground(canvas, base + into * 6 * rollers, into)
    return base + into * 6 * rollers


def link(canvas: Canvas, at: complex, way: complex, clear: float) -> None:
    """A short pin-ended bar to the ground, which holds its own direction only."""
    start, end = at + unit(way) * (clear + 3), at + unit(way) * (clear + 32)
    ground(canvas, end + 3 * unit(way), way, 11)
    canvas.line([start, end], Pen(2))
    for joint in (start, end):
        ball(canvas, joint, 2.8)


def slider(canvas: Canvas, at: complex, into: complex, half: float) -> None:
    """A plate that rolls along a wall, and so cannot turn."""
    into = unit(into)
    canvas.polygon(rectangle(at + 2 * into, 2 * into, 1j * into * half), DARK_METAL, Pen(1.1))
    for share in (-0.7, 0, 0.7):
        canvas.circle(at + into * complex(7.6, share * half), 3, pen=Pen(1))
    ground(canvas, at + 11 * into, into, half + 7)


def sleeve(canvas: Canvas, at: complex, along: complex, radius: float) -> None:
    """Rollers on both sides of a bar, which can slide along itself but not turn."""
    along = unit(along)
    for side in (1j * along, -1j * along):
        for shift in (-9, 0, 9):
            canvas.circle(at + shift * along + side * (radius + 3.6), 2.8, pen=Pen(1))
        ground(canvas, at + side * (radius + 7), side, 17)


def thermometer(canvas: Canvas, at: complex) -> None:
    for pen in (Pen(5.6, LOAD), Pen(3.4, PAPER)):
        canvas.line([at - 5j, at + 8j], pen)
    canvas.line([at - 5j, at + 3j], Pen(1.6, LOAD))
    canvas.circle(at - 7j, 4, LOAD, None)


def ball(canvas: Canvas, at: complex, radius: float = 5.5) -> None:
    canvas.circle(at, radius, PAPER, Pen(1.5))


def dot(canvas: Canvas, at: complex, colour: str = INK) -> None:
    canvas.circle(at, 3.2, colour, Pen(1, PAPER))


def bearing(canvas: Canvas, at: complex, radius: float, half: float, along: complex) -> None:
    """A bush in section, on both sides of a shaft."""
    along = unit(along)
    for side in (1j * along, -1j * along):
        bush = rectangle(at + side * (radius + 6), half * along, 4.5 * side)
        canvas.polygon(bush, PAPER, Pen(1.1))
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


def spiral(canvas: Canvas, at: complex, u: complex, v: complex) -> None:
    """A rotational spring that winds outward, in the plane of `u` and `v`, and ends at `at + u`."""
    steps, turns = 110, 2.75
    coil = (cmath.rect(i / steps, 2 * math.pi * turns * (i / steps - 1)) for i in range(steps + 1))
    canvas.line([at + u * point.real + v * point.imag for point in coil], _WIRE)


def bolt(canvas: Canvas, at: complex, radius: float) -> None:
    nut = [at + cmath.rect(1.8 * radius, math.pi * i / 3) for i in range(6)]
    canvas.polygon(nut, PAPER, OUTLINE)
    canvas.circle(at, radius, DARK_METAL, Pen(0.9))
