"""The points at which formulas are compared. They depend on the symbols' names and ranges only."""

import random
from functools import lru_cache

import numpy as np

from grading.answers.keys import Domain, FormulaKey
from solver.expressions.functions import Array
from solver.expressions.tree import Derivative, Name, Result

Leaf = Name | Derivative | Result

POINTS = 96
DEFAULT_DOMAIN = Domain(0.1, 10.0)
# An unknown function and its derivatives are free. So wide a range lets each term have its say.
_FREE = Domain(1e-10, 1e4)
_EDGE = 0.02


def label(leaf: Leaf) -> str:
    if isinstance(leaf, Name):
        return leaf.name
    return leaf.function + "'" * leaf.order if isinstance(leaf, Derivative) else ".".join(leaf.path)


def sample(key: FormulaKey, name: str) -> Array:
    """The values of a symbol or derivative. Those of `name~` are a second, independent draw."""
    symbol = name.rstrip("'~")
    if symbol in key.functions:
        return _draw(name, _FREE.low, _FREE.high, signed=True)
    domain = key.symbols.get(symbol, DEFAULT_DOMAIN)
    return _draw(name, domain.low, domain.high)


def generic(name: str) -> Array:
    """Values near 1, whatever the symbol's range."""
    return _draw(name, DEFAULT_DOMAIN.low, DEFAULT_DOMAIN.high)


def public_sample(key: FormulaKey, name: str) -> Array:
    """As `sample`, but a symbol whose range is secret takes values of every size."""
    if name in key.symbols and key.symbols[name].secret and name not in key.functions:
        return _every_size(name)
    return sample(key, name)


@lru_cache(maxsize=256)
def _every_size(name: str) -> Array:
    return np.array([_draw(f"{name}/{row}", 1e-13, 1e13) for row in range(16)])


@lru_cache(maxsize=4096)
def _draw(name: str, low: float, high: float, signed: bool = False) -> Array:
    """A third of the points lie near the ends of the range, where branches tend to part."""
    draw = random.Random(name).random  # the one stream that Python keeps alike in every release
    shares = np.array([draw() for _ in range(POINTS)])
    shares[::3] = (shares[::3] - 0.5) * 2 * _EDGE % 1
    values: Array = low * (high / low) ** shares if low > 0 else low + (high - low) * shares
    if signed:
        values *= [1 if draw() < 0.5 else -1 for _ in range(POINTS)]
    values.flags.writeable = False
    return values
