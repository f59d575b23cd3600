"""Evaluates a formula at many points, with a running bound on its round-off."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from grading.answers.comparing.exact import Exact
from grading.answers.comparing.sampling import label
from solver.expressions.functions import OPERATIONS, Array
from solver.expressions.tree import Apply, Expr, Number, Option

ROUNDOFF = 1e-15  # of one operation, with a margin for libm
_ROUNDOFF = np.asarray(ROUNDOFF)  # or numpy converts it at every use
_PI = np.asarray(np.pi)
_EXACT = np.asarray(0.0)


class Estimate(NamedTuple):
    value: Array
    error: Array


_Sized = tuple[Array, Array, Array]
"""A value, its error and its absolute value, which products need."""
_value = itemgetter(0)


class Points:
    """`values` gives a symbol's values, good to the share `error`. Use under `np.errstate`."""

    def __init__(self, values: Callable[[str], Array], error: Array | None = None) -> None:
        self.values, self.error = values, error
        self.exact = Exact()
        self._known: dict[int, tuple[Expr, _Sized]] = {}
        self._symbols: dict[str, _Sized] = {"pi": (_PI, _ROUNDOFF, _PI)}

    def but(self, changed: Mapping[str, Array]) -> "Points":
        return Points(lambda n: changed[n] if n in changed else self.values(n), self.error)

    def estimate(self, expr: Expr) -> Estimate:
        value, error, _ = self._sized(expr)
        return Estimate(value, error)

    def _sized(self, expr: Expr) -> _Sized:
        if isinstance(expr, Apply):
            if known := self._known.get(id(expr)):
                return known[1]
            operator, arguments = expr.operator, expr.arguments
            if operator == "*":
                found = _product(self._sized(arguments[0]), self._sized(arguments[1]))
            elif operator in ("+", "-", "neg"):
                found = _sum(operator, *map(self._sized, arguments))
            else:
                found = _applied(operator, *map(self._sized, arguments))
            self._known[id(expr)] = expr, found  # holding the node keeps its id from being reused
            return found
        if isinstance(expr, Number):
            return _constant(float(expr.value * expr.unit.factor))
        if isinstance(expr, Option):
            raise TypeError("a formula has no options")
        name = label(expr)
        if name not in self._symbols:
            size = abs(value := self.values(name))
            self._symbols[name] = value, _EXACT if self.error is None else self.error * size, size
        return self._symbols[name]


@lru_cache(maxsize=256)
def _constant(number: float) -> _Sized:
    value, size = np.asarray(number), abs(number)
    inexact = number % 1 or size > 2**53
    return value, np.asarray(ROUNDOFF * size) if inexact else _EXACT, np.asarray(size)


def _product(left: _Sized, right: _Sized) -> _Sized:
    (a, a_error, a_size), (b, b_error, b_size) = left, right
    size = abs(value := np.multiply(a, b))
    error = _ROUNDOFF * size
    if a_error is not _EXACT:
        error = error + a_error * (b_size if b_error is _EXACT else b_size + b_error)
    if b_error is not _EXACT:
        error = error + b_error * (a_size if a_error is _EXACT else a_size + a_error)
    return value, error, size


def _sum(operator: str, *terms: _Sized) -> _Sized:
    size = abs(value := OPERATIONS[operator](*map(_value, terms)))
    error = _ROUNDOFF * size
    for _, spread, _ in terms:
        if spread is not _EXACT:
            error = error + spread
    return value, error, size


def _applied(operator: str, *operands: _Sized) -> _Sized:
    """Tries both ends of each operand's error."""
    compute, values = OPERATIONS[operator], [*map(_value, operands)]
    value = compute(*values)
    if value.dtype.kind == "b":
        return value, _EXACT, value
    size = abs(value)
    error = _ROUNDOFF * size
    for index, (middle, spread, _) in enumerate(operands):
        if spread is not _EXACT:
            values[index] = middle - spread
            low = compute(*values)
            values[index] = middle + spread
            high = compute(*values)
            values[index] = middle
            error = error + np.fmax(abs(low - value), abs(high - value))
    return value, error, size
