"""Evaluates a formula at many points, with a running bound on its round-off."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from grading.answers.comparing.sampling import label
from solver.expressions.functions import OPERATIONS, Array
from solver.expressions.tree import Apply, Expr, Name, Number, Option

ROUNDOFF = 1e-15  # of one operation, with a margin for libm
_EXACT = np.asarray(0.0)


class Estimate(NamedTuple):
    value: Array
    error: Array


class Points:
    """`values` gives a symbol's values, good to the share `error`. Use under `np.errstate`."""

    def __init__(self, values: Callable[[str], Array], error: Array | None = None) -> None:
        self.values, self.error = values, error
        self._known: dict[int, tuple[Expr, Estimate]] = {}

    def but(self, changed: Mapping[str, Array]) -> "Points":
        return Points(lambda n: changed[n] if n in changed else self.values(n), self.error)

    def estimate(self, expr: Expr) -> Estimate:
        if isinstance(expr, Apply):
            if id(expr) not in self._known:  # holding the node keeps its id from being reused
                operands = [self.estimate(argument) for argument in expr.arguments]
                self._known[id(expr)] = expr, _applied(expr.operator, operands)
            return self._known[id(expr)][1]
        if isinstance(expr, Number):
            size = float(expr.value * expr.unit.factor)
            inexact = size % 1 or abs(size) > 2**53
            return Estimate(
                np.asarray(size), np.asarray(ROUNDOFF * abs(size)) if inexact else _EXACT
            )
        if isinstance(expr, Option):
            raise TypeError("a formula has no options")
        if isinstance(expr, Name) and expr.name == "pi":
            return Estimate(np.asarray(np.pi), np.asarray(ROUNDOFF))
        value = self.values(label(expr))
        return Estimate(value, _EXACT if self.error is None else self.error * abs(value))


def _applied(operator: str, operands: list[Estimate]) -> Estimate:
    compute, values = OPERATIONS[operator], [operand.value for operand in operands]
    value = compute(*values)
    if value.dtype == bool:
        return Estimate(value, _EXACT)
    error = ROUNDOFF * abs(value)
    for index, (middle, spread) in enumerate(operands):
        if spread is _EXACT:
            continue
        if operator in ("+", "-", "neg"):
            error = error + spread
        elif operator == "*":
            other = operands[1 - index]
            error = error + spread * (abs(other.value) + other.error)
        else:
            low, high = (
                abs(compute(*values[:index], moved, *values[index + 1 :]) - value)
                for moved in (middle - spread, middle + spread)
            )
            error = error + np.fmax(low, high)
    return Estimate(value, error)
