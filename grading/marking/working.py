"""Works a problem's steps again from other values, as a student who had them would."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from typing import Any

import numpy as np

from bank.variants.instance import Instance
from grading.kinds.base import Values
from solver.expressions.functions import OPERATIONS, Array
from solver.expressions.tree import PI, Apply, Expr, Name, Number, Option, names_in

Formula = Callable[[Values], Any]
Path = tuple[int, ...]
"""Leads from the root of a tree to a node, by the index of each argument."""

# On single numbers these take a tenth of the time of numpy's functions.
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "neg": operator.neg,
}
_NEWTON_STEPS = 5
_NUDGE = 1e-6


class Working(dict[Any, Any]):
    """Values by name. Those that it was not given are looked up when they are first needed."""

    def __init__(self, lookup: Callable[[Any], Any], given: Values | None = None) -> None:
        super().__init__(given or {})
        self.lookup = lookup

    def __missing__(self, name: Any) -> Any:
        value = self[name] = self.lookup(name)
        return value

    def assuming(self, values: Values) -> "Working":
        return Working(self.lookup, {**self, **values})


def true_values(instance: Instance) -> Working:
    batch = cache(instance.batch)  # so that the structure is solved once at most
    results = Working(lambda result: batch().value(result)[0])

    def lookup(name: Any) -> Any:
        if not isinstance(name, str):
            return results[name]
        try:
            return scalar(instance.value(name))
        except KeyError:  # an undefined step is not stored
            return np.float64(np.nan)

    return Working(lookup)


def scalar(value: Any) -> Any:
    """As numpy's, which gives nan or inf where Python's would raise."""
    return np.float64(value) if isinstance(value, float) else np.asarray(value)[()]


def compiled(expr: Expr) -> Formula:
    """Like `evaluate`, for a tree that is used many times. Call it inside `np.errstate`."""
    match expr:
        case Apply("**", (base, Number(3 | 4 as power))):  # numpy's general power is slow
            inner = compiled(base)
            return lambda values: reduce(operator.mul, [inner(values)] * int(power))
        case Apply("==" | "!=" as name, (left, right)) if Option in (type(left), type(right)):
            one, other = compiled(left), compiled(right)
            return lambda values: (one(values) == other(values)) ^ (name == "!=")
        case Apply(name, arguments):
            function, parts = _ARITHMETIC.get(name) or OPERATIONS[name], [*map(compiled, arguments)]
            if len(parts) == 2:
                first, second = parts
                return lambda values: function(first(values), second(values))
            return lambda values: function(*[part(values) for part in parts])
        case Number(value, unit):
            constant = np.float64(value * unit.factor)
        case Option(option):
            constant = scalar(option)
        case _ if expr == PI:
            constant = np.float64(np.pi)
        case _:
            return operator.itemgetter(expr.name if isinstance(expr, Name) else expr)
    return lambda values: constant


def is_linear(expr: Expr, unknowns: frozenset[str]) -> bool:
    if not isinstance(expr, Apply) or unknowns.isdisjoint(names_in(expr)):
        return True
    holds = [not unknowns.isdisjoint(names_in(argument)) for argument in expr.arguments]
    allowed = {"+": True, "-": True, "neg": True, "*": not all(holds), "/": not holds[-1]}
    return allowed.get(expr.operator, False) and all(is_linear(a, unknowns) for a in expr.arguments)


def solve(
    residuals: Sequence[Formula], unknowns: Sequence[str], values: Working, linear: bool
) -> Mapping[str, Array]:
    """Newton's method from the unknowns' present values, in every row at once."""
    point = [values[name] for name in unknowns]
    probes = np.eye(len(unknowns), len(unknowns) + 1)[:, :, None]  # the last moves nothing
    for _ in range(1 if linear else _NEWTON_STEPS):
        sizes = [(abs(x) + (x == 0)) * (1 if linear else _NUDGE) for x in point]
        moved = (x + size * probe for x, size, probe in zip(point, sizes, probes, strict=True))
        trial = values.assuming(dict(zip(unknowns, moved, strict=True)))
        found = [residual(trial) + 0 * probes[0] for residual in residuals]
        for equation in found:
            equation[:-1] -= equation[-1]
        moves = _eliminated(found)
        point = [x - move * size for x, move, size in zip(point, moves, sizes, strict=True)]
    if not linear:  # a row that is still moving has no root nearby
        point = [
            np.where(abs(m) * _NUDGE < 0.01, x, np.nan) for x, m in zip(point, moves, strict=True)
        ]
    return dict(zip(unknowns, point, strict=True))


def _eliminated(equations: list[Array]) -> list[Array]:
    """Gauss-Jordan. A singular row gives nan, where numpy's solver would refuse the whole batch."""
    for k in range(len(equations)):
        if k + 1 < len(equations):  # pivots are chosen in the first row
            equations[k:] = sorted(
                equations[k:], key=lambda e: -abs(e[k, 0]) / (abs(e[:-1, 0]).max() or 1)
            )
        pivot = equations[k] / equations[k][k]
        equations = [pivot if i == k else e - e[k] * pivot for i, e in enumerate(equations)]
    return [equation[-1] for equation in equations]
