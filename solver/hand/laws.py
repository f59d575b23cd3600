"""Formulas that keep the shape in which a textbook prints them, and those that go by cases."""

from collections.abc import Callable

import numpy as np

from solver.expressions.functions import Array
from solver.expressions.parse import parse_expression
from solver.expressions.spelling import spelled
from solver.expressions.tree import Apply, Expr, Name, Number
from solver.hand.notebook import Notebook, steady_sign
from solver.hand.polynomials import ONE, ZERO, Atom, Poly, Rank, added
from solver.hand.writing import bracket, call, intact, magnitude, values_of, written

Holds = Callable[[Poly, str, Poly], bool]
"""Whether a relation, such as a >= b, is true in the case at hand."""


def law(book: Notebook, text: str, **values: Poly) -> Poly:
    """Nothing is multiplied out or reordered. What is zero is left out."""

    def filled(expr: Expr) -> Poly:
        if isinstance(expr, Apply):
            return _applied(expr.operator, *map(filled, expr.arguments))
        if isinstance(expr, Name) and expr.name in values:
            return values[expr.name]
        if isinstance(expr, Number) and expr.value % 1:
            return book.atom(expr, book.value(expr))
        return book.given(expr)

    return filled(parse_expression(text))


def _applied(operator: str, *arguments: Poly) -> Poly:
    first, last = arguments[0], arguments[-1]
    match operator:
        case "neg":
            return -first
        case "+" | "-":
            return summed([first, last if operator == "+" else -last])
        case "*" | "/" | "**" if not first or (operator == "*" and not last):
            return ZERO
        case "*" | "/" if last.terms == ONE.terms:
            return first
        case "*" if first.terms == ONE.terms:
            return last
        case "*" | "/" if _is_negative(first):
            return -_applied(operator, -first, last)
        case "*" | "/" if _is_negative(last):
            return -_applied(operator, first, -last)
        case "**" if _is_negative(first) and last.equals(2 * ONE):
            return call(operator, -first, last)
        case "hypot":
            sides = [-side if _is_negative(side) else side for side in arguments if side]
            return call(operator, *sides) if sides[1:] else magnitude(added(sides))
    return call(operator, *arguments)


def _is_negative(poly: Poly) -> bool:
    """As it is written."""
    return all(factor < 0 for factor in poly.terms.values())


def span(length: Poly) -> Poly:
    """As one factor, and a distance if it keeps its sign: (h - t)/2, h - t/2, -(y_c - t)."""
    sign = steady_sign(length) or 1
    shared = len({abs(factor) for factor in length.terms.values()}) == 1
    return ZERO if length.vanishes else (bracket if shared else intact)(length * sign) * sign


def summed(terms: list[Poly]) -> Poly:
    """As one factor, with its terms in this order."""
    terms = [term for term in terms if term]
    if len(terms) < 2 or (total := added(terms)).vanishes:
        return terms[0] if len(terms) == 1 else ZERO
    expr = written(*terms)
    return Poly.of(Atom(f"<{spelled(expr)}>", expr, total.values, Rank.FUNCTION))


class _Undecided(Exception):
    """A test that is true in some variants and false in others."""


def by_cases(formula: Callable[[Holds], Poly], among: Array = np.ones(1, bool)) -> Poly:  # noqa: B008
    """What `formula` gives. Where the variants part ways, it is asked again for each way."""

    def holds(left: Poly, relation: str, right: Poly) -> bool:
        test = call(relation, left, right)
        truth = values_of(test)
        if (truth & among).any() and (~truth & among).any():
            raise _Undecided(test)
        return bool((truth & among).any())

    try:
        return formula(holds)
    except _Undecided as undecided:
        (test,) = undecided.args
        then, otherwise = (by_cases(formula, among & (values_of(test) == way)) for way in (1, 0))
        return then if written(then) == written(otherwise) else call("if", test, then, otherwise)
