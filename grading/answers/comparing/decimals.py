"""Finds the exact values that rounded decimals stand for.

A decimal excuses its own rounding and nothing else. So each becomes an unknown, which may move by
`rtol`, and with the values that fit best the formula must be exact.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

import numpy as np

from grading.answers.comparing.estimates import Points
from solver.expressions.tree import Apply, Expr, Name, Number, leaves

MARGIN = 8
"""Fitted values and roots bring round-off of their own: so many times the bound is allowed."""
_MAX_DECIMALS = 24
_STEP = 1e-4
_ROUNDS = 8


class Decimal(NamedTuple):
    value: float
    rtol: float


Decimals = dict[str, Decimal]
"""By the name that stands for each in a formula."""


def looking_rounded(expr: Expr) -> frozenset[float]:
    """In a key, 0.0491 stands for π/64, but 0.75 and 0.3 stand for themselves."""
    numbers = [leaf.value for leaf in leaves(expr) if isinstance(leaf, Number)]
    return frozenset([value for value in numbers if value * 64 % 1 and _figures(value) > 2])


def loosened(expr: Expr, rounded: Container[float], rtol: float, found: Decimals) -> Expr:
    """With a name for each of the `rounded` numbers, which is added to `found`."""

    def visit(node: Expr, exponent: bool) -> Expr:
        if isinstance(node, Apply):
            raised = (node.operator == "**" and i == 1 for i in range(len(node.arguments)))
            inherited = exponent and node.operator == "neg"
            arguments = (
                visit(a, up or inherited) for a, up in zip(node.arguments, raised, strict=True)
            )
            return Apply(node.operator, tuple(arguments))
        if not isinstance(node, Number) or not node.value or node.value not in rounded:
            return node
        if len(found) == _MAX_DECIMALS or (exponent and not 4 * node.value % 1):
            return node
        # An exponent is no coefficient: 0.333 is a third, but 3.02 is not 3.
        own = min(rtol, 0.99 * 10.0 ** -len(f"{node.value:g}".partition(".")[2]) / node.value)
        found[name := f"#{len(found)}"] = Decimal(
            node.value * node.unit.factor, own if exponent else rtol
        )
        return Name(name)

    return visit(expr, False) if rtol else expr


def as_written(points: Points, decimals: Decimals) -> Points:
    return points.but({name: np.asarray(decimal.value) for name, decimal in decimals.items()})


def fitted(residual: Expr, points: Points, decimals: Decimals) -> Decimals:
    """The values, each within its tolerance, that bring the residual nearest to zero."""
    written, rtols = np.array(list(decimals.values())).T
    lowest, highest = written / (1 + rtols), written / np.maximum(1 - rtols, 1e-9)
    values, count = written, len(written)
    nudges = 1 + _STEP * np.vstack([np.zeros(count), np.eye(count), -np.eye(count)])
    for _ in range(_ROUNDS):  # Gauss and Newton, each point weighted by its round-off
        trials = dict(zip(decimals, (values * nudges).T[:, :, None], strict=True))
        gap, noise = np.broadcast_arrays(*points.but(trials).estimate(residual))
        gap = gap / noise[0]
        gap = gap[:, np.isfinite(gap).all(axis=0)]
        if not gap.size or abs(gap[0]).max() <= 1:
            break
        slopes = (gap[1 : count + 1] - gap[count + 1 :]).T / (2 * _STEP)
        sizes = abs(slopes).max(axis=0)
        sizes[sizes * _STEP < 0.1] = np.inf  # its term is lost in the round-off
        shares = np.linalg.lstsq(slopes / sizes, -gap[0], rcond=1e-7)[0] / sizes
        values = np.clip(values * (1 + shares), lowest, highest)
    return {name: Decimal(float(value), 0.0) for name, value in zip(decimals, values, strict=True)}


def shares(rtol: float, in_answer: bool, in_key: bool) -> Iterator[tuple[float, float]]:
    """How far the answer's decimals and the key's may move. Together they have one `rtol`."""
    if rtol and in_answer:
        yield rtol, 0.0
    if rtol and in_key:
        yield 0.0, rtol
    if rtol and in_answer and in_key:
        yield rtol / 2, rtol / 2


def _figures(value: float) -> int:
    return len(f"{value:.14e}".partition("e")[0].replace(".", "").strip("-0"))
