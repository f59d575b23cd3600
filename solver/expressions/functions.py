"""The functions and operators of expressions, on whole batches."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
"""One value for each variant of a batch: numbers in SI, truth values or option ids."""

# 6 cm - 5 cm >= 1 cm must hold on every machine, so closer values than this count as equal.
ROUNDOFF = 1e-9


@dataclass(frozen=True)
class Function:
    compute: Callable[..., Array]
    dimensions: Literal["pure", "same", "ratio", "root"]
    """pure: numbers only. same: keeps its arguments' dimension. ratio: cancels it."""
    arguments: range = range(1, 2)


def _equal(left: Array, right: Array) -> Array:
    if left.dtype.kind != "f":
        return np.asarray(left == right)
    return np.asarray(np.abs(left - right) <= ROUNDOFF * np.minimum(np.abs(left), np.abs(right)))


def _snapped(rounding: Callable[[Array], Array]) -> Callable[[Array], Array]:
    return lambda x: rounding(np.where(_equal(x, np.rint(x)), np.rint(x), x))


def _folded(pairwise: Callable[[Array, Array], Array]) -> Function:
    return Function(lambda *values: reduce(pairwise, values), "same", range(2, 100))


def _selector(position: Callable[..., Array]) -> Callable[..., Array]:
    def select(*pairs: Array) -> Array:
        options, values = np.array(pairs[::2]), np.broadcast_arrays(*pairs[1::2])
        return np.where(np.isnan(values).any(axis=0), "", options[position(values, axis=0)])

    return select


FUNCTIONS = {
    "sqrt": Function(np.sqrt, "root"),
    "cbrt": Function(np.cbrt, "root"),
    "abs": Function(np.abs, "same"),
    "sign": Function(np.sign, "ratio"),
    "min": _folded(np.minimum),
    "max": _folded(np.maximum),
    "hypot": _folded(np.hypot),
    "sin": Function(np.sin, "pure"),
    "cos": Function(np.cos, "pure"),
    "tan": Function(np.tan, "pure"),
    "asin": Function(np.arcsin, "pure"),
    "acos": Function(np.arccos, "pure"),
    "atan": Function(np.arctan, "pure"),
    "atan2": Function(np.arctan2, "ratio", range(2, 3)),
    "sinh": Function(np.sinh, "pure"),
    "cosh": Function(np.cosh, "pure"),
    "tanh": Function(np.tanh, "pure"),
    "exp": Function(np.exp, "pure"),
    "log": Function(np.log, "pure"),
    "log10": Function(np.log10, "pure"),
    "ceil": Function(_snapped(np.ceil), "pure"),
    "floor": Function(_snapped(np.floor), "pure"),
    "round": Function(lambda x: _snapped(np.floor)(x + 0.5), "pure"),
}
ROOTS = {"sqrt": 2, "cbrt": 3}
SELECTORS = {"largest": _selector(np.argmax), "smallest": _selector(np.argmin)}
RELATIONS: dict[str, Callable[..., Array]] = {
    "==": _equal,
    "!=": lambda a, b: ~_equal(a, b),
    "<": lambda a, b: (a < b) & ~_equal(a, b),
    ">": lambda a, b: (a > b) & ~_equal(a, b),
    "<=": lambda a, b: (a < b) | _equal(a, b),
    ">=": lambda a, b: (a > b) | _equal(a, b),
}
OPERATIONS: dict[str, Callable[..., Array]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
    "neg": np.negative,
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "if": np.where,
    **RELATIONS,
    **SELECTORS,
    **{name: function.compute for name, function in FUNCTIONS.items()},
}
