"""Evaluates a formula at the sample points, with a running bound on its error."""

from typing import NamedTuple

import numpy as np

from grading.answers.comparing.sampling import label, sample
from grading.answers.keys import FormulaKey
from solver.expressions.functions import OPERATIONS, Array
from solver.expressions.tree import Apply, Expr, Name, Number, Option

_ROUNDOFF = 1e-15  # of one operation, with a margin for libm


class Estimate(NamedTuple):
    value: Array
    error: Array


def estimate(expr: Expr, key: FormulaKey, rounding: float = 0.0) -> Estimate:
    """`rounding` is the relative error of each decimal coefficient. Call under `np.errstate`."""
    match expr:
        case Apply("**", (base, exponent)):
            return _applied("**", [estimate(base, key, rounding), estimate(exponent, key)])
        case Apply(operator, arguments):
            return _applied(operator, [estimate(a, key, rounding) for a in arguments])
        case Number(value, unit):
            error = max(rounding, _ROUNDOFF) if value % 1 else _ROUNDOFF * (abs(value) > 2**53)
            value *= unit.factor
            return Estimate(np.asarray(float(value)), np.asarray(error * abs(value)))
        case Name("pi"):
            return Estimate(np.asarray(np.pi), np.asarray(_ROUNDOFF))
        case Option():
            raise TypeError("a formula has no options")
    return Estimate(sample(key, label(expr)), np.asarray(0.0))


def _applied(operator: str, operands: list[Estimate]) -> Estimate:
    compute, values = OPERATIONS[operator], [operand.value for operand in operands]
    value = compute(*values)
    if value.dtype == bool:
        return Estimate(value, np.asarray(0.0))
    error = _ROUNDOFF * abs(value)
    if operator in ("+", "-", "neg"):
        return Estimate(value, sum((operand.error for operand in operands), error))
    if operator == "*":
        (a, da), (b, db) = operands
        return Estimate(value, error + abs(a) * db + (abs(b) + db) * da)
    for index, (middle, spread) in enumerate(operands):
        if spread.any():
            low, high = (
                abs(compute(*values[:index], moved, *values[index + 1 :]) - value)
                for moved in (middle - spread, middle + spread)
            )
            error = error + np.fmax(low, high)
    return Estimate(value, error)
