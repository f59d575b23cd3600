"""The nails or welds of a built-up section, wherever one plate stands on another."""

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from bank.figures.drafting.canvas import Canvas, Pen
from bank.figures.drafting.geometry import Box, unit
from bank.figures.drafting.palette import INK

_TOUCH = 0.01
_FILLET = 6.5


class Joint(NamedTuple):
    """The edge of a plate, on the face of a wider one."""

    middle: complex
    inward: complex
    """Into the plate whose edge it is."""
    through: float
    """The thickness of the wider plate."""
    corners: list[complex]
    """The ends of the edge past which the wider plate runs on."""


def joints(plates: Sequence[Sequence[complex]]) -> Iterator[Joint]:
    """Plates are outlines on the paper. They may be turned, all alike."""
    for web, flange in permutations(plates, 2):
        for turn in (unit(web[1] - web[0]) * 1j**n for n in range(4)):
            own, under = (Box.around(p / turn for p in plate) for plate in (web, flange))
            margins = {own.left: own.left - under.left, own.right: under.right - own.right}
            if abs(own.bottom - under.top) < _TOUCH and min(margins.values()) > -_TOUCH:
                corners = [complex(x, own.bottom) * turn for x, m in margins.items() if m > _TOUCH]
                if corners:
                    middle = complex(own.centre.real, own.bottom) * turn
                    yield Joint(middle, 1j * turn, under.height, corners)


def draw_fasteners(canvas: Canvas, kind: str, plates: Sequence[Sequence[complex]]) -> None:
    for middle, inward, through, corners in joints(plates):
        if kind == "nails":
            head = middle - inward * (through + 1.5)
            canvas.line([head, middle + inward * 20], Pen(2))
            canvas.line([head - 4j * inward, head + 4j * inward], Pen(2.4))
            continue
        for corner in corners:
            legs = (_FILLET * way for way in (0, inward, unit(corner - middle)))
            canvas.polygon([corner + leg for leg in legs], INK, None)
