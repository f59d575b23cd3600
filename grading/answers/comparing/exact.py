"""Evaluates rational formulas exactly, modulo a large prime.

Two different ones agree at a random point with a chance of about their degree in 2¹²⁶
(Schwartz and Zippel), whatever the size of their terms. π counts as one more symbol.
"""

import random
from fractions import Fraction
from functools import lru_cache

from grading.answers.comparing.sampling import label
from solver.expressions.tree import Apply, Derivative, Expr, Name, Number

_PRIME = 0x6A09E667F3BCC908B2FB1366EA957D67  # of no special form, unlike 2^127 - 1
_NONE = 0, 0
_MAX_POWER = 10**9


class _NotRational(Exception):
    pass


class Exact:
    """Evaluates each formula once, however often it or its opposite is compared."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[Expr, tuple[int, int]]] = {}

    def identical(self, left: Expr, right: Expr) -> bool | None:
        """None if either has a root, a function or a division by zero."""
        a, b = self._ratio(left)
        c, d = self._ratio(right) if b else _NONE
        return (a * d - b * c) % _PRIME == 0 if d else None

    def _ratio(self, expr: Expr) -> tuple[int, int]:
        if isinstance(expr, Apply) and expr.operator == "neg":
            a, b = self._ratio(expr.arguments[0])
            return -a, b
        if id(expr) not in self._known:  # holding the node keeps its id from being reused
            try:
                self._known[id(expr)] = expr, _ratio(expr)
            except _NotRational:
                self._known[id(expr)] = expr, _NONE
        return self._known[id(expr)][1]


def identical(left: Expr, right: Expr) -> bool | None:
    return Exact().identical(left, right)


@lru_cache(maxsize=4096)
def _residue(name: str) -> int:
    return random.Random(name).getrandbits(126)


def _ratio(expr: Expr) -> tuple[int, int]:
    """Numerator and denominator, since inverses are slow."""
    if isinstance(expr, Name):
        return _residue(expr.name), 1
    if isinstance(expr, Apply):
        operator, arguments = expr.operator, expr.arguments
        if operator in ("*", "/", "+", "-"):
            (a, b), (c, d) = _ratio(arguments[0]), _ratio(arguments[1])
            if operator == "*":
                return a * c % _PRIME, b * d % _PRIME
            if operator == "/":
                return a * d % _PRIME, b * c % _PRIME
            return (a * d + b * c if operator == "+" else a * d - b * c) % _PRIME, b * d % _PRIME
        if operator == "**":
            (a, b), power = _ratio(arguments[0]), _whole(arguments[1])
            a, b = (a, b) if power >= 0 else (b, a)
            return pow(a, abs(power), _PRIME), pow(b, abs(power), _PRIME)
        if operator == "neg":
            a, b = _ratio(arguments[0])
            return -a, b
    elif isinstance(expr, Number) and expr.unit.factor == 1:
        if abs(value := expr.value) < 2**53 and not value % 1:
            return int(value), 1
        return Fraction(repr(value)).as_integer_ratio()  # 0.1 as it was written
    elif isinstance(expr, Derivative):
        return _residue(label(expr)), 1
    raise _NotRational


def _whole(exponent: Expr) -> int:
    if isinstance(exponent, Number) and exponent.value <= _MAX_POWER and not exponent.value % 1:
        return int(exponent.value)
    if isinstance(exponent, Apply) and exponent.operator == "neg":
        return -_whole(exponent.arguments[0])
    raise _NotRational
