"""Piecewise polynomials along a member, for a batch whose variants break in different places."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial, polynomial
from numpy.typing import ArrayLike

from solver.mechanics.model import Array
from solver.mechanics.numerics import TIE, pick, snap

EDGE = 1e-11
"""Fractions of a length this close are one place."""


def between(fraction: Array, start: Array, end: Array) -> Array:
    """Of two pieces that meet, the place belongs to the later; s = 1 belongs to the last."""
    inside = np.minimum(np.maximum(fraction + EDGE, EDGE), 1 - EDGE)
    return np.asarray((start <= inside) != (end <= inside))


@dataclass(frozen=True)
class Piecewise:
    """A function of s, the fraction of a length. Each piece is a polynomial in t from 0 to 1.

    A piece may be empty. Sums and products need the same pieces, and integrals need them in order.
    """

    starts: Array
    """(piece, n): s where t is 0."""
    ends: Array
    terms: Array
    """(power, piece, n)."""

    @classmethod
    def zero(cls, breaks: list[Array], count: int) -> "Piecewise":
        edges = np.sort([np.zeros(count), *np.clip(breaks, 0, 1), np.ones(count)], axis=0)
        return cls(edges[:-1], edges[1:], np.zeros((1, len(edges) - 1, count)))

    @classmethod
    def chain(cls, parts: Iterable[tuple["Piecewise", Array, Array]]) -> "Piecewise":
        """Each part laid between two fractions, backwards if the second is the smaller."""
        laid = [(a + (b - a) * p.starts, a + (b - a) * p.ends, p) for p, a, b in parts]
        starts, ends, pieces = zip(*laid, strict=True)
        powers = max(len(piece.terms) for piece in pieces)
        terms = np.concatenate([piece._padded(powers) for piece in pieces], axis=1)
        return cls(np.concatenate(starts), np.concatenate(ends), terms)

    def line(self, value: Array | float, slope: Array | float = 0.0) -> "Piecewise":
        """value + slope s, on these pieces."""
        terms = [value + slope * self.starts, slope * (self.ends - self.starts)]
        return self._with(np.array(terms if np.any(slope) else terms[:1]))

    def __add__(self, other: "Piecewise") -> "Piecewise":
        short, long = sorted((self.terms, other.terms), key=len)
        terms = long.copy()
        terms[: len(short)] += short
        return self._with(terms)

    def __mul__(self, factor: Array | float) -> "Piecewise":
        return self._with(self.terms * factor)

    def snapped(self, floor: Array) -> "Piecewise":
        return self._with(snap(self.terms, floor))

    def _with(self, terms: Array) -> "Piecewise":
        return Piecewise(self.starts, self.ends, terms)

    def _padded(self, powers: int) -> Array:
        missing = powers - len(self.terms)
        return np.concatenate([self.terms, np.zeros((missing, *self.starts.shape))])

    def integral(self, jumps: Array | float = 0.0) -> "Piecewise":
        """From 0 to s, with a jump added where each piece starts."""
        powers = len(self.terms) if self.terms.any() else 0
        terms, widths = np.zeros((powers + 1, *self.starts.shape)), self.ends - self.starts
        for power in range(powers):
            terms[power + 1] = self.terms[power] * widths / (power + 1)
        terms[0] += jumps
        for piece in range(1, len(widths)):
            terms[0, piece] += terms[:, piece - 1].sum(axis=0)
        return self._with(terms)

    @property
    def first(self) -> Array:
        """Before any jump at s = 0."""
        return np.asarray(self.terms[0, 0])

    @property
    def last(self) -> Array:
        """After any jump at s = 1."""
        return np.asarray(self.terms[:, -1].sum(axis=0))

    def dot(self, other: "Piecewise") -> Array:
        """The mean of the product."""
        if not self.terms.any():
            return np.zeros(self.starts.shape[1])
        means = 1 / (1 + np.add.outer(np.arange(len(self.terms)), np.arange(len(other.terms))))
        products = self.terms * np.tensordot(means, other.terms, 1)
        return np.asarray((products * (self.ends - self.starts)).sum(axis=(0, 1)))

    def at(self, fraction: ArrayLike) -> Array:
        """The batch is the last axis. At a jump it is the value just past it, but for s = 1."""
        fraction = np.asarray(fraction)
        values = np.full(np.broadcast(fraction, self.starts[0]).shape, np.nan)
        for start, end, terms in zip(
            self.starts, self.ends, self.terms.swapaxes(0, 1), strict=True
        ):
            t = (fraction - start) / np.where(end == start, 1, end - start)
            own = between(fraction, start, end)
            np.copyto(values, polynomial.polyval(t, terms, tensor=False), where=own)
        return values

    def extreme(self, sign: int = 0) -> tuple[Array, Array]:
        """Where it is first greatest (1), least (-1) or largest in size (0), and the value."""
        t = self.turns()
        values = polynomial.polyval(t, self.terms, tensor=False)
        values = np.where(np.abs(self.ends - self.starts) > EDGE, values, np.nan)
        places = self.starts + t * (self.ends - self.starts)
        # Of two sides of a jump, the one that is reached first.
        order = places + EDGE * (self.starts + self.ends)
        values, places, order = (a.reshape(-1, a.shape[-1]) for a in (values, places, order))
        merit = sign * values if sign else np.abs(values)
        best = merit >= np.fmax.reduce(merit) - TIE * np.fmax.reduce(np.abs(values))
        chosen = np.where(best, order, np.inf).argmin(axis=0)
        return snap(pick(places, chosen), EDGE), pick(values, chosen)

    def turns(self) -> Array:
        """(k, piece, n): values of t that include those where each piece is greatest and least."""
        return np.array(
            [np.zeros_like(self.starts), np.ones_like(self.starts), *self._stationary()]
        )

    @np.errstate(all="ignore")
    def _stationary(self) -> Array:
        """Values of t that include all those where the slope is zero."""
        if len(self.terms) < 3:
            return np.empty((0, *self.starts.shape))
        slope = polynomial.polyder(self._padded(max(len(self.terms), 4)))
        if len(slope) == 3:  # in the form that survives a vanishing square term
            c, b, a = slope
            q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
            return np.asarray(np.nan_to_num([q / a, c / q]).clip(0, 1))
        t, bend = np.linspace(0, 1, 7)[:, None, None], polynomial.polyder(slope)
        for _ in range(10):  # Newton's method
            step = polynomial.polyval(t, slope, False) / polynomial.polyval(t, bend, False)
            t = np.nan_to_num(t - step).clip(0, 1)
        return t

    def pieces(self, variant: int = 0) -> list[tuple[float, float, Polynomial]]:
        """From, to and the polynomial in s, in order and with like neighbours merged."""
        starts, ends, terms = (
            self.starts[:, variant],
            self.ends[:, variant],
            self.terms[..., variant],
        )
        filled = np.flatnonzero(np.abs(ends - starts) > EDGE)
        noise = TIE * np.abs(terms[:, filled]).max()
        found: list[tuple[float, float, Polynomial]] = []
        for piece in filled[np.argsort((starts + ends)[filled])]:
            a, b = float(starts[piece]), float(ends[piece])
            own = Polynomial(snap(terms[:, piece], noise), domain=[a, b], window=[0, 1])
            own, start = own.trim().convert(), min(a, b)
            if found and np.abs((own - found[-1][2]).coef).max() <= 100 * noise:
                start, _, own = found.pop()
            found.append((start, max(a, b), own))
        return found
