"""The QR codes in a page's corners, which name its paper, its printing and its place.

Printed papers outlive releases, so what a code says and where it stands must stay readable.
Lengths are in millimetres from the top left of the page.
"""

import re
from typing import NamedTuple, Self

import segno

SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
SIDE, INSET = 14.0, 7.0
CORNERS = range(4)
"""Clockwise from the top left."""

_SIZE_LETTERS = {"a4": "A", "letter": "L"}
# Twenty such characters fill the smallest QR code, whose squares are the largest.
_TEXT = re.compile(r"T([0-9A-Z]{5})([A-Z2-7]{9})([AL])(?!000)([0-9]{3})([0-3])")
_POINTS = 72 / 25.4

Point = tuple[float, float]


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def grown(self, across: float, down: float) -> "Rectangle":
        return Rectangle(
            self.left - across, self.top - down, self.right + across, self.bottom + down
        )

    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]


class Stamp(NamedTuple):
    code: str
    printing: str
    """Tells apart papers that share a code: those of two exams, or one laid out in two ways."""
    size: str
    page: int

    @classmethod
    def parse(cls, text: str) -> tuple[Self, int] | None:
        """With its corner. None for any other QR code."""
        if not (found := _TEXT.fullmatch(text)):
            return None
        size = next(name for name, letter in _SIZE_LETTERS.items() if letter == found[3])
        return cls(found[1], found[2], size, int(found[4])), int(found[5])

    def text(self, corner: int) -> str:
        return f"T{self.code}{self.printing}{_SIZE_LETTERS[self.size]}{self.page:03}{corner}"

    def square(self, corner: int) -> Rectangle:
        width, height = SIZES[self.size]
        left = width - INSET - SIDE if corner in (1, 2) else INSET
        top = height - INSET - SIDE if corner in (2, 3) else INSET
        return Rectangle(left, top, left + SIDE, top + SIDE)

    def drawing(self) -> bytes:
        """The four codes, as PDF operators."""
        return b"".join(map(self._drawing, CORNERS))

    def _drawing(self, corner: int) -> bytes:
        # Trying all eight masks would take five times as long.
        rows = segno.make_qr(self.text(corner), error="m", mask=2 * corner).matrix
        square, unit = self.square(corner), SIDE / len(rows) * _POINTS
        x, y = square.left * _POINTS, (SIZES[self.size][1] - square.top) * _POINTS
        runs = b"".join(
            b"%d %d %d 1 re " % (run.start(), line, len(run[0]))
            for line, row in enumerate(rows)
            for run in re.finditer(b"\x01+", bytes(row))
        )
        return b"q %.4f 0 0 %.4f %.2f %.2f cm 0 g %sf Q\n" % (unit, -unit, x, y, runs)
