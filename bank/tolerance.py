"""The one rule of how near its key an answer must be: for marking, drawing, paper and exports."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import NamedTuple

import numpy as np

from solver.expressions.functions import Array

_TURNS = 4
"""An answer this many periods from zero is no repeat, but degrees taken for radians or the like."""


class Tolerance(NamedTuple):
    """The wider of a share of the key and an absolute amount. The limit is included."""

    rtol: float
    atol: float = 0.0
    ignore_sign: bool = False
    period: float = 0.0
    """If it is not zero, answers that differ by a multiple of it are the same."""

    def gap(self, key: Array | float, answer: Array | float) -> Array:
        gaps = np.array([answer - key, answer + key] if self.ignore_sign else [answer - key])
        if self.period:
            gaps = np.where(
                np.abs(answer) < _TURNS * self.period,
                gaps - self.period * np.rint(gaps / self.period),
                gaps,
            )
        return np.asarray(np.abs(gaps).min(axis=0))

    def width(self, key: Array | float) -> Array:
        return np.asarray(np.maximum(self.rtol * np.abs(key), self.atol))

    def accepts(self, key: Array | float, answer: Array | float, roundoff: float = 0.0) -> Array:
        """`roundoff` moves the limit out by that share of its size."""
        with np.errstate(all="ignore"):
            gap, width = self.gap(key, answer), self.width(key)
            slack = roundoff * (np.abs(key) + width) if roundoff else 0.0
            return np.asarray(gap <= width + slack)

    def around(self, key: float) -> "Accepted":
        key = abs(key) if self.ignore_sign else key
        return Accepted(key, float(self.width(key)), self.ignore_sign and bool(key), self.period)


class Accepted(NamedTuple):
    """A key and how far from it an answer may be, to be printed or exported."""

    key: float
    tolerance: float
    either_sign: bool = False
    period: float = 0.0

    def centres(self) -> list[float]:
        """The key first. An LMS knows no modulo, so it gets the repeats that a student may give."""
        keys = [self.key, -self.key] if self.either_sign else [self.key]
        steps = range(-2 * _TURNS, 2 * _TURNS + 1) if self.period else ()
        repeats = (key + step * self.period for key in keys for step in steps if step)
        return keys + [key for key in repeats if abs(key) < _TURNS * self.period]

    def ends(self, figures: int) -> tuple[float, float]:
        """Rounded inwards, so that every value between them is marked correct."""
        key, tolerance = Decimal(f"{self.key:.14g}"), Decimal(f"{self.tolerance:.14g}")
        return (
            float(Context(figures, ROUND_CEILING).subtract(key, tolerance)),
            float(Context(figures, ROUND_FLOOR).add(key, tolerance)),
        )
