"""Evaluates an expression for a whole batch at once, in SI."""

from collections.abc import Callable, Mapping
from itertools import repeat

import numpy as np
from numpy.typing import ArrayLike

from solver.expressions.functions import OPERATIONS, Array
from solver.expressions.tree import Apply, Derivative, Expr, Name, Number, Option, Result

Lookup = Callable[[Name | Derivative | Result], ArrayLike]


def evaluate(expr: Expr, values: Mapping[str, ArrayLike] | Lookup) -> Array:
    """What has no finite real value comes out as nan or inf; nothing is raised for it.

    `values` gives each name's value. Derivatives and results need it to be a function.
    """
    with np.errstate(all="ignore"):
        return _value(expr, values)


def _value(node: Expr, values: Mapping[str, ArrayLike] | Lookup) -> Array:
    # Matching on classes would cost more than numpy's own work.
    if isinstance(node, Apply):
        compute, arguments = OPERATIONS[node.operator], node.arguments
        if len(arguments) == 2:
            return np.asarray(compute(_value(arguments[0], values), _value(arguments[1], values)))
        return np.asarray(compute(*map(_value, arguments, repeat(values))))
    if isinstance(node, Number):
        return np.asarray(node.value * node.unit.factor)
    if isinstance(node, Name):
        if node.name == "pi":
            return np.asarray(np.pi)
        return np.asarray(values(node) if callable(values) else values[node.name])
    if isinstance(node, Option):
        return np.asarray(node.id)
    if not callable(values):
        raise TypeError(f"{node} needs a lookup function")
    return np.asarray(values(node))
