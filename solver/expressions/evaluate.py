"""Evaluates an expression for a whole batch at once, in SI."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from solver.expressions.functions import OPERATIONS, Array
from solver.expressions.tree import Apply, Derivative, Expr, Name, Number, Option, Result

Lookup = Callable[[Name | Derivative | Result], ArrayLike]


def evaluate(expr: Expr, values: Mapping[str, ArrayLike] | Lookup) -> Array:
    """What has no finite real value comes out as nan or inf; nothing is raised for it.

    `values` gives each name's value. Derivatives and structure results need it to be a function.
    """

    def visit(node: Expr) -> Array:
        match node:
            case Apply(operator, arguments):
                return np.asarray(OPERATIONS[operator](*map(visit, arguments)))
            case Number(value, unit):
                return np.asarray(value * unit.factor)
            case Option(option):
                return np.asarray(option)
            case Name("pi"):
                return np.asarray(np.pi)
        if callable(values):
            return np.asarray(values(node))
        if not isinstance(node, Name):
            raise TypeError(f"{node} needs a lookup function")
        return np.asarray(values[node.name])

    with np.errstate(all="ignore"):
        return visit(expr)
