"""A square element of material, with the stresses on its faces."""

from collections.abc import Iterable
from typing import NamedTuple

from bank.figures.drafting.canvas import Canvas, Pen
from bank.figures.drafting.geometry import rectangle
from bank.figures.drafting.lettering import SIZE, SMALL, Caption
from bank.figures.drafting.palette import FAINT, LOAD, METAL

HALF = 40.0


class Stress(NamedTuple):
    sign: float
    """Of the arrows, which are left out if it is zero."""
    caption: Caption


def draw_element(
    canvas: Canvas,
    stresses: Iterable[Stress],
    way: complex = 1,
    colour: str = LOAD,
    size: float = SIZE,
) -> None:
    """About the origin, with its own x along `way`. The stresses are x, y and xy."""
    x, y, xy = stresses
    canvas.polygon(rectangle(0, HALF * way, 1j * HALF * way), METAL, Pen(1.5), solid=False)
    pen, clear = Pen(1.9, colour), HALF + (15 if xy.sign else 2)
    for stress, normal, along in ((x, way, 1j * way), (y, 1j * way, way)):
        for side in (-1, 1):
            near, far, beside = (side * normal * reach for reach in (clear, clear + 42, HALF + 8))
            if stress.sign:
                canvas.arrow([near, far] if stress.sign > 0 else [far, near], pen, 11)
            if xy.sign:
                half = side * along * 28 * (1 if xy.sign > 0 else -1)
                canvas.arrow([beside - half, beside + half], pen, 11)
        if stress.sign:
            outward = max(normal, -normal, key=lambda side: side.imag + 0.5 * side.real)
            canvas.label(
                stress.caption, outward * (clear + 42), toward=2 * outward, size=size, colour=colour
            )
    if xy.sign:
        corner = way * complex(HALF + 8, HALF + 8)
        canvas.label(
            xy.caption,
            corner,
            1j * corner,
            -1j * corner,
            toward=corner / HALF,
            size=size,
            colour=colour,
        )


def draw_axes(canvas: Canvas, at: complex, reach: float = 30) -> None:
    for name, way in (("x", 1), ("y", 1j)):
        canvas.arrow([at, at + reach * way], Pen(0.9, FAINT), 7)
        canvas.label(
            Caption.symbol(name), at + reach * way, toward=2 * way, size=SMALL, colour=FAINT
        )
