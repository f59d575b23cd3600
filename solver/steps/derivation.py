"""Turns every step into a plain formula. It is done once for a version, and stored."""

import math
from collections.abc import Mapping
from typing import Any

from solver.errors import Location, TorsorError, at
from solver.expressions.tree import Apply, Expr, Name, Number, Option, Result, substitute
from solver.steps.linear import linear_root
from solver.steps.spec import Case, Step

Formulas = Mapping[str, Expr]

_UNDEFINED = Apply("/", (Number(0), Number(0)))


def derive(steps: Mapping[Location, Step], linear: bool = False) -> Formulas:
    """With `linear`, sympy is spared any linear system, and not just the large ones."""
    formulas: dict[str, Expr] = {}
    for location, step in steps.items():
        joined: Formulas = {}
        for branch, case in reversed(step.branches()):
            with at(*location, *branch):
                found = _solution(case, linear)
            if case.when:
                found = {n: Apply("if", (case.when, found[n], joined[n])) for n in found}
            joined = found
        formulas |= joined
    return formulas


def _solution(case: Case, linear: bool) -> Formulas:
    if not case.solve:
        return dict([case.let]) if case.let else {}
    quick = (linear or len(case.solve) > 3) and not case.where
    if quick and (root := linear_root(case.equations, case.solve)):
        return root
    from solver.steps.algebra import real_roots  # importing sympy takes most of a second

    with at(*case.equation_location(0)):
        roots, names = real_roots(case.equations, case.solve), ", ".join(case.solve)
        if not roots:
            raise TorsorError(
                f"There is no single solution for {names}: the equations contradict or repeat "
                "each other, or an unknown cancels. Check them."
            )
        if case.where is None:
            if len(roots) > 1:
                raise TorsorError(
                    f"There is no single solution for {names}, but {len(roots)}. Pick one with "
                    f"a condition, like 'where: {case.solve[0]} > 0'."
                )
            return roots[0]
    fits = [substitute(case.where, root) for root in roots]
    formulas: dict[str, Expr] = dict.fromkeys(case.solve, _UNDEFINED)
    for index, root in enumerate(roots):
        alone = fits[index]
        for other in fits[:index] + fits[index + 1 :]:
            alone = Apply("and", (alone, Apply("not", (other,))))
        formulas = {name: Apply("if", (alone, root[name], formulas[name])) for name in root}
    return formulas


def formulas_to_json(formulas: Formulas) -> dict[str, Any]:
    return {name: _dump(expr) for name, expr in formulas.items()}


def formulas_from_json(data: Mapping[str, Any]) -> Formulas:
    return {name: _load(item) for name, item in data.items()}


def _dump(expr: Expr) -> Any:
    match expr:
        case Number(value, unit) if math.isfinite(value * unit.factor):
            return repr(value * unit.factor)
        case Name(name):
            return ["name", name]
        case Option(option):
            return ["option", option]
        case Apply(operator, arguments):
            return [operator, *map(_dump, arguments)]
        case Result(path, arguments):
            return ["result", path, *map(_dump, arguments)]
    raise TorsorError("A step holds a number that is too large.")


def _load(data: Any) -> Expr:
    match data:
        case ["name", name]:
            return Name(name)
        case ["option", option]:
            return Option(option)
        case ["result", path, *arguments]:
            return Result(tuple(path), tuple(map(_load, arguments)))
        case [operator, *arguments]:
            return Apply(operator, tuple(map(_load, arguments)))
    return Number(float(data))
