"""The algebra of a hand solution: sums of products, which also know their values.

Every atom carries its value on a sample of variants. So a sign, an order or a zero is seen, where
symbols alone would need a proof.
"""

from collections.abc import Iterable, Mapping
from enum import IntEnum
from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np

from solver.expressions.functions import Array
from solver.expressions.tree import Expr

NOISE = 1e-10


class Rank(IntEnum):
    """The order of factors in a product. Terms are collected by those up to `SECTION`."""

    CONSTANT = 0
    FORCE = 1
    SECTION = 2
    NUMBER = 3
    LENGTH = 4
    BRACKET = 5
    FUNCTION = 6


class Atom(str):
    """A factor that is not multiplied out. As a string, it is what tells it from the others."""

    expr: Expr
    values: Array
    rank: Rank
    body: "Poly | None"
    """What a bracket holds."""

    def __new__(
        cls, key: str, expr: Expr, values: Array, rank: Rank, body: "Poly | None" = None
    ) -> Self:
        atom = super().__new__(cls, key)
        atom.expr, atom.values, atom.rank, atom.body = expr, values, rank, body
        return atom


Monomial = tuple[tuple[Atom, int], ...]


def product(first: Monomial, second: Monomial, power: int = 1) -> Monomial:
    if not second:
        return first
    powers = dict(first)
    for atom, own in second:
        powers[atom] = powers.get(atom, 0) + own * power
    return tuple(sorted(item for item in powers.items() if item[1]))


class Poly:
    """A polynomial with rational coefficients, in which powers may be negative."""

    def __init__(self, terms: Mapping[Monomial, Fraction]) -> None:
        self.terms = {monomial: factor for monomial, factor in terms.items() if factor}

    @classmethod
    def of(cls, value: "Poly | Atom | Fraction | int") -> "Poly":
        if isinstance(value, Atom):
            return cls({((value, 1),): Fraction(1)})
        return value if isinstance(value, Poly) else cls({(): Fraction(value)})

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: "Poly | int") -> "Poly":
        return added((self, Poly.of(other))) if other else self

    def __neg__(self) -> "Poly":
        return Poly({monomial: -factor for monomial, factor in self.terms.items()})

    def __sub__(self, other: "Poly | int") -> "Poly":
        return self + -other

    def __mul__(self, other: "Poly | Fraction | int") -> "Poly":
        if not (self and other):
            return ZERO
        terms: dict[Monomial, Fraction] = {}
        for second, b in Poly.of(other).terms.items():
            for first, a in self.terms.items():
                monomial = product(first, second)
                terms[monomial] = terms[monomial] + a * b if monomial in terms else a * b
        return Poly(terms)

    __rmul__ = __mul__

    def __truediv__(self, other: "Poly | int") -> "Poly":
        """By one term. `writing.over` divides by a sum."""
        ((monomial, factor),) = Poly.of(other).terms.items()
        return self * Poly({product((), monomial, -1): 1 / factor})

    def __pow__(self, power: int) -> "Poly":
        return self * self ** (power - 1) if power else ONE

    @property
    def atoms(self) -> set[Atom]:
        return {atom for monomial in self.terms for atom, _ in monomial}

    @cached_property
    def values(self) -> Array:
        """In SI. What cancels is exactly zero."""
        total = size = np.zeros(1)
        for monomial, factor in self.terms.items():
            term = np.array([float(factor)])
            for atom, power in monomial:
                term = term * (atom.values if power == 1 else atom.values**power)
            total, size = total + term, size + np.abs(term)
        return np.where(np.abs(total) <= NOISE * size, 0.0, total)

    @property
    def vanishes(self) -> bool:
        return not self.terms or not self.values.any()

    def equals(self, other: "Poly") -> bool:
        """On every variant."""
        return alike(self.values, other.values)

    def powers_of(self, atom: Atom) -> list["Poly"]:
        """The coefficients of its powers, up to the last that is not zero."""
        found: dict[int, dict[Monomial, Fraction]] = {}
        for monomial, factor in self.terms.items():
            rest = tuple(item for item in monomial if item[0] != atom)
            found.setdefault(dict(monomial).get(atom, 0), {})[rest] = factor
        kept = {power: p for power, terms in found.items() if not (p := Poly(terms)).vanishes}
        return [kept.get(power, ZERO) for power in range(max(kept, default=-1) + 1)]


def alike(first: Array, second: Array) -> bool:
    return bool((np.abs(first - second) <= 10 * NOISE * (np.abs(first) + np.abs(second))).all())


def added(polys: Iterable[Poly]) -> Poly:
    terms: dict[Monomial, Fraction] = {}
    for poly in polys:
        for monomial, factor in poly.terms.items():
            terms[monomial] = terms[monomial] + factor if monomial in terms else factor
    return Poly(terms)


def gathered(terms: list[Poly]) -> list[Poly]:
    """Like terms as one, as for two flanges."""
    groups: dict[object, Poly] = {}
    for term in filter(None, terms):
        key = tuple(term.terms)
        groups[key] = groups.get(key, ZERO) + term
    return list(groups.values())


def series(coefficients: Iterable[Poly], x: Poly) -> Poly:
    return added(coefficient * x**power for power, coefficient in enumerate(coefficients))


ZERO, ONE = Poly({}), Poly.of(1)

Vector = tuple[Poly, ...]
NULL: Vector = (ZERO, ZERO, ZERO)


def along(axis: int, size: Poly = ONE) -> Vector:
    return tuple(size if index == axis else ZERO for index in range(3))


def plus(*vectors: Vector) -> Vector:
    return tuple(map(added, zip(*vectors, strict=True)))


def minus(first: Vector, second: Vector) -> Vector:
    return tuple(a - b for a, b in zip(first, second, strict=True))


def scaled(vector: Vector, factor: Poly | int) -> Vector:
    return tuple(part * factor for part in vector)


def dot(first: Vector, second: Vector) -> Poly:
    return added(a * b for a, b in zip(first, second, strict=True))


def cross(a: Vector, b: Vector) -> Vector:
    return tuple(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3))
