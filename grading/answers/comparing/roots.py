"""Finds points at which an equation holds, by moving one symbol at a time."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from grading.answers.comparing.estimates import ROUNDOFF, Points
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
from solver.expressions.tree import Apply, Expr, Number, names_in

_STARTS = 12
# Fine near 1, and ever coarser out to 10^±32. The offset keeps round numbers off the grid.
_GRID = 10 ** np.sinh(np.linspace(-4.16, 4.16, 160) + 0.0037)
_HALVINGS = 60
_NUDGE = 1e-8
_WORST_ERROR = 1e-11


class Roots(NamedTuple):
    values: dict[str, Array]
    """Each symbol's value at each root."""
    error: Array
    """How well each root is known, as a share of its size."""

    def only(self, kept: Array) -> "Roots":
        return Roots({name: each[kept] for name, each in self.values.items()}, self.error[kept])

    def points(self) -> Points:
        return Points(self.values.__getitem__, self.error)


def roots(residual: Expr, points: Points, signed: Mapping[str, bool]) -> Roots:
    """`signed` names the symbols to move, and says which of them may be negative."""
    found = [_crossings(factor, points, signed) for factor in dict.fromkeys(_factors(residual))]
    values = {name: np.concatenate([each.values[name] for each in found]) for name in signed}
    return Roots(values, np.concatenate([each.error for each in found]))


def _factors(expr: Expr) -> Iterator[Expr]:
    """A square touches zero without crossing it, but its base does cross."""
    match expr:
        case Apply("-", (only, Number(0))) | Apply("-", (Number(0), only)):
            yield from _factors(only)
        case Apply("neg" | "abs" | "sqrt", (only,)) | Apply("/", (only, _)):
            yield from _factors(only)
        case Apply("**", (only, Number(power))) if power > 0:
            yield from _factors(only)
        case Apply("*", (left, right)):
            yield from _factors(left)
            yield from _factors(right)
        case _:
            yield expr


def _crossings(expr: Expr, points: Points, signed: Mapping[str, bool]) -> Roots:
    lines = [(name, sign) for name in signed for sign in ((1, -1) if signed[name] else (1,))]
    moving = np.repeat([name for name, _ in lines], _STARTS)
    grid = np.repeat([sign for _, sign in lines], _STARTS)[:, None] * _GRID
    starts = {name: np.resize(points.values(name), len(moving)) for name in signed}
    along = {n: np.where((moving == n)[:, None], grid, starts[n][:, None]) for n in signed}
    value, noise, _ = np.broadcast_arrays(*points.but(along).estimate(expr), grid)
    signs = np.where((abs(value) > noise) | np.isinf(value), np.sign(value), 0)
    line, cell = np.nonzero(signs[:, :-1] * signs[:, 1:] < 0)
    if not line.size:
        return Roots(dict.fromkeys(signed, np.empty(0)), np.empty(0))
    at = {name: starts[name][line] for name in signed}
    moved = {name: moving[line] == name for name in signed}
    fixed = {name: points.values(name) for name in names_in(expr) - signed.keys()}
    low, high, before = grid[line, cell], grid[line, cell + 1], signs[line, cell]
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        at = {name: np.where(moved[name], middle, at[name]) for name in signed}
        reached = evaluate(expr, fixed | at)
        short = np.sign(reached) == before
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    # The sign also changes at a pole or a jump.
    small = abs(reached) < 1e-6 * np.minimum(abs(value[line, cell]), abs(value[line, cell + 1]))
    beside = {name: np.where(moved[name], at[name] * (1 + _NUDGE), at[name]) for name in signed}
    slope = abs(evaluate(expr, fixed | beside) - reached) / _NUDGE
    error = ROUNDOFF + points.but(at).estimate(expr).error / slope
    return Roots(at, error).only(small & (error < _WORST_ERROR))
