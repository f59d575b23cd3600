"""Where a law is greatest, and which of several values governs."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from solver.dimensions import LENGTH
from solver.expressions.functions import Array
from solver.hand.equilibrium import SHORT
from solver.hand.notebook import Names, Notebook, Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly, series
from solver.hand.writing import bracket, call, clamped, magnitude, over, size
from solver.mechanics.numerics import first_largest

_GRID = np.linspace(1e-7, 1 - 1e-7, 25)[:, None]
_MOST_ITERATIONS = 10


class Candidate(NamedTuple):
    value: Poly
    place: Poly = ZERO


def derivative(law: list[Poly]) -> list[Poly]:
    return [coefficient * power for power, coefficient in enumerate(law)][1:]


def turning_points(
    book: Notebook, law: list[Poly], length: Poly, sign: int, name: Names, what: Phrase, **how: Any
) -> Iterator[Poly]:
    """The x of its maximum (1), its minimum (-1) or both (0), where any variant has one inside.

    In the other variants it is some point of the stretch, which does no harm among candidates.
    """
    slope = derivative(law)
    for sense in (sign,) if sign else (1, -1):
        root = _root(slope, length, sense, book.count) if len(slope) > 1 else np.array(np.nan)
        if not np.isnan(root).all():
            yield _Root(book, slope, length, root, name, what, how).found(sense)


def _root(slope: list[Poly], length: Poly, sense: int, count: int) -> Array:
    """By bisection, as a fraction of the length: where it first falls (1) or rises through zero."""
    terms = sense * np.array(
        [np.broadcast_to(c.values * length.values**i, count) for i, c in enumerate(slope)]
    )
    values = polyval(_GRID, terms, tensor=False)
    noise = 1e-12 * np.abs(terms).sum(axis=0)
    crossed = (
        (values[:-1] > noise)
        & (values[1:] <= noise)
        & (values[:0:-1] < -noise).cumsum(0)[::-1].astype(bool)
    )
    low, high = _GRID[crossed.argmax(axis=0), 0], _GRID[crossed.argmax(axis=0) + 1, 0] + 1e-9
    for _ in range(42 if crossed.any() else 0):
        above = polyval(middle := (low + high) / 2, terms, tensor=False) > 0
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    return np.where(crossed.any(axis=0), low, np.nan)


class _Root(NamedTuple):
    book: Notebook
    slope: list[Poly]
    length: Poly
    fraction: Array
    name: Names
    what: Phrase
    how: dict[str, Any]

    def found(self, sense: int) -> Poly:
        c, inside = self.slope, not np.isnan(self.fraction).any()
        if len(c) == 2 and inside:
            name, values = self.book.name(self.name, LENGTH), [-c[0].values / c[1].values]
            say = Phrase("then", sentence=self.what)
            return self.book.solve(
                [name], lambda x: [([c[0], c[1] * x[0]], ZERO)], values, say, **self.how
            )[0]
        if len(c) == 2:
            x = over(-c[0], c[1]) if c[1].values.all() else _unless_zero(-c[0], c[1])
            return self._let(x, "turning point")
        if len(c) == 3:
            return self._of_quadratic(sense)
        if inside and np.ptp(self.fraction) < 1e-10:
            simple = Fraction(self.fraction[0]).limit_denominator(24)
            exact = abs(simple - self.fraction[0]) < 1e-10
            share = simple if exact else Fraction(f"{self.fraction[0]:.9f}")
            return self._let(bracket(self.length) * share, "fixed root")
        return self._by_newton()

    def _of_quadratic(self, sense: int) -> Poly:
        c = self.slope
        if not c[1] and c[2].values.all():
            return self._let(self._sqrt(over(-c[0], c[2])), "turning point")
        if sum(map(size, c)) > SHORT:
            c = self._named(c)
        elif steady_sign(c[2]) < 0:
            c, sense = [-each for each in c], -sense
        root = self._sqrt(bracket(c[1]) ** 2 - 4 * bracket(c[2]) * bracket(c[0])) * sense
        if c[2].values.all():
            return self._let(call("/", -c[1] - root, 2 * c[2]), "quadratic root")
        return self._let(_unless_zero(2 * c[0], root - c[1]), "quadratic root")

    def _named(self, slope: list[Poly]) -> list[Poly]:
        """Its coefficients, as steps."""
        say = Phrase("coefficients of slope")
        return [self.book.let(f"c_{power}", c, say, **self.how) for power, c in enumerate(slope)]

    def _sqrt(self, square: Poly) -> Poly:
        return call("sqrt", square if (square.values >= 0).all() else call("max", square, ZERO))

    def _let(self, x: Poly, sentence: str, name: Names = "") -> Poly:
        say, clipped = Phrase(sentence, what=self.what), x
        if not (x.values >= 0).all() or not (x.values <= self.length.values).all():
            clipped = clamped(x, self.length)
            say = Phrase("clipped", sentence=say)
        return self.book.let(name or self.name, clipped, Phrase("then", sentence=say), **self.how)

    def _by_newton(self) -> Poly:
        share = Fraction(float(np.nanmedian(self.fraction))).limit_denominator(5)
        x = bracket(self.length) * min(max(share, Fraction(1, 5)), Fraction(4, 5))
        slope, book = self._named(self.slope), self.book
        x = self._let(x, "first guess", "x_0")
        for number in range(1, _MOST_ITERATIONS + 1):
            step = _unless_zero(series(slope, x), series(derivative(slope), x))
            if number == 1:
                x = self._let(x - step, "newton", "x_1")
            else:  # a reader needs to see it once
                better = clamped(x - step, self.length)
                settled = np.nanmax(np.abs(better.values / self.length.values - self.fraction))
                name = book.name(self.name if settled < 1e-9 else "x_newton", LENGTH)
                say = Phrase("settles", name=name) if settled < 1e-9 else None
                x = book.define(name, [better], say, looked_up=True)
                if say:
                    return x
        raise Underivable("Newton's method does not find the peak of a curve in every variant.")


def _unless_zero(numerator: Poly, divisor: Poly) -> Poly:
    ratio = call("/", numerator, divisor)
    return ratio if divisor.values.all() else call("if", call("==", divisor, ZERO), ZERO, ratio)


def shortened(book: Notebook, law: list[Poly]) -> list[Poly]:
    return [
        book.let(f"c_{power}", c, Phrase("coefficient")) if size(c) > SHORT else c
        for power, c in enumerate(law)
    ]


def distinct(candidates: Sequence[Candidate]) -> list[Candidate]:
    kept: list[Candidate] = []
    for candidate in candidates:
        kept += [candidate] * (not any(candidate.value.equals(k.value) for k in kept))
    return kept


def _values(book: Notebook, candidates: Sequence[Candidate]) -> Array:
    return np.array([np.broadcast_to(c.value.values, book.count) for c in candidates])


def _winners(book: Notebook, candidates: Sequence[Candidate], sign: int) -> Array:
    values = _values(book, candidates)
    return first_largest(sign * values + 2 * np.abs(values).max(axis=0) if sign else values)


def largest_size(
    book: Notebook, values: Sequence[Poly], names: Names, say: Phrase, **how: Any
) -> Poly:
    sizes = [c.value for c in distinct([Candidate(magnitude(v)) for v in values if not v.vanishes])]
    if len(sizes) < 2:
        return sizes[0] if sizes else ZERO
    return book.let(names, call("max", *sizes), say, **how)


def peak(
    book: Notebook,
    candidates: Sequence[Candidate],
    sign: int,
    names: Names,
    say: Phrase,
    **how: Any,
) -> Poly:
    """The greatest (1), the least (-1), or the first that is largest in size (0), with its sign."""
    candidates = distinct(candidates)
    winners, values = _winners(book, candidates, sign), _values(book, candidates)
    best = values[winners, np.arange(book.count)]
    if sense := sign or (1 if (best >= 0).all() else -1 if (best <= 0).all() else 0):
        rivals = [
            c.value
            for i, c in enumerate(candidates)
            if i in winners or (sense * values[i] > 0).any()
        ]
        if len(rivals) == 1:
            return rivals[0]
        return book.let(names, call("max" if sense > 0 else "min", *rivals), say, **how)
    rivals = [candidate.value for candidate in candidates if candidate.value]
    if len(rivals) == 1:
        return rivals[0]
    most = largest_size(book, rivals, [f"{name}_abs" for name in names], say, **how)
    signed = _first([(call("==", call("abs", rival), most), rival) for rival in rivals])
    return book.let(names, signed, Phrase("with its sign"), **how)


def place_of(book: Notebook, candidates: Sequence[Candidate], sign: int, value: Poly) -> Poly:
    candidates = distinct(candidates)
    winners = [candidates[i] for i in sorted({*_winners(book, candidates, sign)})]
    return _first([(call("==", each.value, value), each.place) for each in winners])


def _first(choices: list[tuple[Poly, Poly]]) -> Poly:
    """The value of the first whose test holds, or of the last."""
    return reduce(lambda rest, each: call("if", *each, rest), choices[-2::-1], choices[-1][1])
