"""Whether a formula has a finite real value anywhere, for all that a student may know."""

import math
import operator
from collections.abc import Callable

import numpy as np

from grading.answers.comparing.sampling import label, public_sample
from grading.answers.keys import FormulaKey
from solver.expressions.evaluate import evaluate
from solver.expressions.tree import Apply, Expr, Name, Number

_ON_FLOATS: dict[str, Callable[..., float]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
    "**": math.pow, "neg": operator.neg, "sqrt": math.sqrt, "sin": math.sin, "cos": math.cos,
}  # fmt: skip


def finite_somewhere(expr: Expr, key: FormulaKey) -> bool:
    """The first point nearly always shows it, and one point is quicker without numpy."""
    try:
        if math.isfinite(_at_first_point(expr, key)):
            return True
    except (ArithmeticError, LookupError, ValueError):
        pass
    return bool(np.isfinite(evaluate(expr, lambda leaf: public_sample(key, label(leaf)))).any())


def _at_first_point(expr: Expr, key: FormulaKey) -> float:
    if isinstance(expr, Apply):
        compute, arguments = _ON_FLOATS[expr.operator], expr.arguments
        first = _at_first_point(arguments[0], key)
        if len(arguments) == 1:
            return compute(first)
        return compute(first, _at_first_point(arguments[1], key))
    if isinstance(expr, Name):
        return math.pi if expr.name == "pi" else public_sample(key, expr.name).item(0)
    if isinstance(expr, Number):
        return expr.value * expr.unit.factor
    raise LookupError(expr)
