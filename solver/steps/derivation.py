"""Turns every step into a plain formula. It is done once for a version, and stored."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from solver.errors import Location, TorsorError, at
from solver.expressions.tree import Apply, Expr, Name, Number, Option, Result, substitute
from solver.steps.spec import Case, Step

Formulas = Mapping[str, Expr]

_UNDEFINED = Apply("/", (Number(0), Number(0)))
_MAX_CARRIED = 4


@dataclass(frozen=True)
class Derivation:
    formulas: Formulas
    carried: Mapping[str, tuple[Formulas, ...]]
    """For an unknown found together with others: the ways to find those others from it alone.

    A student with a wrong redundant goes on through equilibrium; these formulas follow them.
    """

    def to_json(self) -> dict[str, Any]:
        return {
            "formulas": _dump_all(self.formulas),
            "carried": {name: list(map(_dump_all, ways)) for name, ways in self.carried.items()},
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Derivation":
        carried = {name: tuple(map(_load_all, ways)) for name, ways in data["carried"].items()}
        return cls(_load_all(data["formulas"]), carried)


def derive(steps: Mapping[Location, Step]) -> Derivation:
    formulas: dict[str, Expr] = {}
    carried: dict[str, tuple[Formulas, ...]] = {}
    for location, step in steps.items():
        cases, found = [], []
        for branch, case in step.branches():
            with at(*location, *branch):
                cases.append(case)
                found.append(_solution(case))
        formulas |= _joined(cases, found)
        for index, case in enumerate(cases):
            for given, others in _carried(case):
                way = _joined(cases, [*found[:index], others, *found[index + 1 :]], without=given)
                carried[given] = (*carried.get(given, ()), way)
    return Derivation(formulas, carried)


def _joined(cases: list[Case], found: list[Formulas], without: str = "") -> dict[str, Expr]:
    """One formula for each name, which takes the first case that applies."""
    joined = {name: expr for name, expr in found[-1].items() if name != without}
    for case, formulas in zip(cases[-2::-1], found[-2::-1], strict=True):
        assert case.when
        joined = {name: Apply("if", (case.when, formulas[name], joined[name])) for name in joined}
    return joined


def _solution(case: Case) -> Formulas:
    if not case.solve:
        return dict([case.let]) if case.let else {}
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


def _carried(case: Case) -> Iterator[tuple[str, Formulas]]:
    if not 1 < len(case.solve) <= _MAX_CARRIED:
        return
    from solver.steps.algebra import real_roots

    for given in case.solve:
        others = [name for name in case.solve if name != given]
        for equations in combinations(case.equations, len(others)):
            roots = real_roots(equations, others)
            if len(roots) == 1:
                yield given, roots[0]


def _dump_all(formulas: Formulas) -> dict[str, Any]:
    return {name: _dump(expr) for name, expr in formulas.items()}


def _load_all(data: Mapping[str, Any]) -> Formulas:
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
