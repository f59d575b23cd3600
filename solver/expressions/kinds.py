"""Dimension checking: what kind of value an expression has, found without evaluating it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from solver.dimensions import NUMBER, Dimension
from solver.errors import TorsorError
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import FUNCTIONS, RELATIONS, ROOTS, SELECTORS
from solver.expressions.tree import Apply, Derivative, Expr, Name, Number, Option, Result, walk


@dataclass(frozen=True)
class Options:
    """The value is one of these option ids."""

    ids: frozenset[str]

    def __str__(self) -> str:
        return "an option (" + ", ".join(sorted(self.ids)) + ")"


class Special(Enum):
    TRUTH = "a condition"
    ZERO = "zero"  # a literal 0 fits every dimension

    def __str__(self) -> str:
        return self.value


Kind = Dimension | Options | Special
KindLookup = Callable[[Name | Derivative | Result], Kind]


def kind_of(expr: Expr, lookup: KindLookup) -> Kind:
    """Raises `TorsorError` where the dimensions do not agree."""
    match expr:
        case Number(value, unit):
            return Special.ZERO if value == 0 and not unit.powers else unit.dimension
        case Option(option):
            return Options(frozenset({option}))
        case Name("pi"):
            return NUMBER
        case Apply():
            return _applied(expr, [kind_of(argument, lookup) for argument in expr.arguments])
    return lookup(expr)


def common_kind(kinds: Sequence[Kind], action: str) -> Kind:
    """The kind that all of these share."""
    first, *rest = [kind for kind in kinds if kind is not Special.ZERO] or kinds
    if all(isinstance(kind, Options) for kind in kinds):
        return Options(frozenset(i for k in kinds if isinstance(k, Options) for i in k.ids))
    for kind in rest if isinstance(first, Dimension) else kinds:
        if kind != first:
            mend = "Give the number a unit, like 1[cm]." if NUMBER in (first, kind) else ""
            raise TorsorError(f"Cannot {action} {first} and {kind}. {mend or 'Check each term.'}")
    return first


def expect(found: Kind, wanted: Kind, what: str) -> None:
    if found == wanted or (found is Special.ZERO and isinstance(wanted, Dimension)):
        return
    if not (isinstance(found, Options) and isinstance(wanted, Options) and found.ids <= wanted.ids):
        raise TorsorError(f"{what} must be {wanted}, but it is {found}.")


def _applied(expr: Apply, kinds: list[Kind]) -> Kind:
    operator = expr.operator
    if operator in ("and", "or", "not"):
        for kind in kinds:
            expect(kind, Special.TRUTH, f"What '{operator}' applies to")
        return Special.TRUTH
    if operator == "if":
        expect(kinds[0], Special.TRUTH, "What follows 'if'")
        return common_kind(kinds[1:], "choose between")
    if operator in SELECTORS:
        _numeric(common_kind(kinds[1::2], "compare"), operator)
        return common_kind(kinds[::2], "choose between")
    if operator in ("==", "!=") and isinstance(kinds[0], Options) and isinstance(kinds[1], Options):
        if not kinds[0].ids & kinds[1].ids:
            raise TorsorError(f"{kinds[0]} never equals {kinds[1]}. Check the spelling.")
        return Special.TRUTH
    dimensions = [_numeric(kind, operator) for kind in kinds]
    if operator in RELATIONS:
        common_kind(kinds, "compare")
        return Special.TRUTH
    if operator in ("+", "-", "neg"):
        return common_kind(kinds, "add" if operator == "+" else "subtract")
    if operator in ("*", "/"):
        if kinds[0] is Special.ZERO or (operator == "*" and kinds[1] is Special.ZERO):
            return Special.ZERO
        return dimensions[0] * dimensions[1] ** (1 if operator == "*" else -1)
    if operator == "**":
        expect(kinds[1], NUMBER, "An exponent")
        return NUMBER if dimensions[0] == NUMBER else dimensions[0] ** _exponent(expr.arguments[1])
    match FUNCTIONS[operator].dimensions:
        case "root":
            return dimensions[0] ** Fraction(1, ROOTS[operator])
        case "same":
            return common_kind(kinds, f"take {operator}() of")
        case "ratio":
            common_kind(kinds, f"take {operator}() of")
        case "pure":
            expect(kinds[0], NUMBER, f"The argument of {operator}()")
    return NUMBER


def _numeric(kind: Kind, operator: str) -> Dimension:
    if kind is Special.ZERO:
        return NUMBER
    if not isinstance(kind, Dimension):
        raise TorsorError(f"'{operator}' needs numbers, but it is given {kind}.")
    return kind


def _exponent(expr: Expr) -> Fraction:
    if all(isinstance(node, Number | Apply) for node in walk(expr)):
        value = float(evaluate(expr, {}))
        if math.isfinite(value):
            return Fraction(value).limit_denominator(24)
    raise TorsorError("A quantity with a dimension can only be raised to a fixed number.")
