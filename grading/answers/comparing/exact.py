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
_MAX_POWER = 10**9


class _NotRational(Exception):
    pass


def identical(left: Expr, right: Expr) -> bool | None:
    """None if either has a root, a function or a division by zero."""
    try:
        (a, b), (c, d) = _ratio(left), _ratio(right)
    except _NotRational:
        return None
    return (a * d - b * c) % _PRIME == 0 if b and d else None


@lru_cache(maxsize=4096)
def _residue(name: str) -> int:
    return random.Random(name).getrandbits(126)


def _ratio(expr: Expr) -> tuple[int, int]:
    """Numerator and denominator, since inverses are slow."""
    match expr:
        case Name() | Derivative():
            return _residue(label(expr)), 1
        case Number(value, unit) if unit.factor == 1:
            if abs(value) < 2**53 and value == int(value):
                return int(value), 1
            return Fraction(repr(value)).as_integer_ratio()  # 0.1 as it was written
        case Apply("neg", (operand,)):
            a, b = _ratio(operand)
            return -a, b
        case Apply("**", (base, exponent)):
            (a, b), power = _ratio(base), _whole(exponent)
            a, b = (a, b) if power >= 0 else (b, a)
            return pow(a, abs(power), _PRIME), pow(b, abs(power), _PRIME)
        case Apply("+" | "-" | "*" | "/" as operator, (left, right)):
            (a, b), (c, d) = _ratio(left), _ratio(right)
            if operator == "*":
                return a * c % _PRIME, b * d % _PRIME
            if operator == "/":
                return a * d % _PRIME, b * c % _PRIME
            return (a * d + b * c if operator == "+" else a * d - b * c) % _PRIME, b * d % _PRIME
    raise _NotRational


def _whole(exponent: Expr) -> int:
    match exponent:
        case Number(value) if value <= _MAX_POWER and value == int(value):
            return int(value)
        case Apply("neg", (operand,)):
            return -_whole(operand)
    raise _NotRational
