"""Solves linear equations by Cramer's rule, which is quick and never divides by a pivot."""

import math
from collections.abc import Sequence

from solver.expressions.evaluate import evaluate
from solver.expressions.tree import Apply, Equation, Expr, Name, Number, names_in

MAX_UNKNOWNS = 4
"""The formulas grow as the factorial."""

_ONE = Number(1)

Form = dict[str, Expr]
"""The coefficient of each unknown, and under "" the constant. Zeros are left out."""


def linear_root(equations: Sequence[Equation], unknowns: Sequence[str]) -> dict[str, Expr] | None:
    """None unless they are linear, and have a single solution for arbitrary data."""
    forms = [_form(equation.residual, frozenset(unknowns)) for equation in equations]
    rows = [form for form in forms if form is not None]
    if len(rows) < len(forms) or len(rows) > MAX_UNKNOWNS:
        return None
    whole = _determinant(rows, unknowns)
    if whole is None or _vanishes(whole):
        return None
    minors = {n: _determinant(rows, ["" if u == n else u for u in unknowns]) for n in unknowns}
    return {
        name: Apply("neg", (Apply("/", (minor, whole)),)) if minor else Number(0)
        for name, minor in minors.items()
    }


def _form(expr: Expr, unknowns: frozenset[str]) -> Form | None:
    if not names_in(expr) & unknowns:
        return {} if expr == Number(0) else {"": expr}
    if isinstance(expr, Name):
        return {expr.name: _ONE}
    if not isinstance(expr, Apply):
        return None
    forms = [_form(argument, unknowns) for argument in expr.arguments]
    match expr.operator, *forms:
        case "neg", dict(form):
            return _combined("-", {}, form)
        case "+" | "-", dict(first), dict(second):
            return _combined(expr.operator, first, second)
        case "*" | "/", dict(form), dict(factor) if [*factor] == [""]:
            return {name: Apply(expr.operator, (each, factor[""])) for name, each in form.items()}
        case "*", dict(factor), dict(form) if [*factor] == [""]:
            return {name: _times(factor[""], each) for name, each in form.items()}
    return None


def _combined(sign: str, first: Form, second: Form) -> Form:
    return first | {name: _joined(sign, first.get(name), each) for name, each in second.items()}


def _joined(sign: str, first: Expr | None, second: Expr) -> Expr:
    if first:
        return Apply(sign, (first, second))
    return second if sign == "+" else Apply("neg", (second,))


def _times(first: Expr, second: Expr) -> Expr:
    return first if second == _ONE else Apply("*", (first, second))


def _determinant(rows: list[Form], columns: Sequence[str]) -> Expr | None:
    """None stands for zero."""
    if not rows:
        return _ONE
    total: Expr | None = None
    for index, column in enumerate(columns):
        others = [*columns[:index], *columns[index + 1 :]]
        if column in rows[0] and (minor := _determinant(rows[1:], others)):
            total = _joined("+-"[index % 2], total, _times(rows[0][column], minor))
    return total


def _vanishes(determinant: Expr) -> bool:
    arbitrary: dict[Expr, float] = {}
    value = float(
        evaluate(
            determinant, lambda leaf: arbitrary.setdefault(leaf, math.log(len(arbitrary) + 3.5))
        )
    )
    return not abs(value) > 1e-9
