"""The ways from one of a problem's quantities to another: the author's, and all the others."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from bank.caches import per_template
from bank.template import Template
from grading.kinds.base import Values
from grading.marking.working import Formula, Working, compiled, is_linear
from solver.dimensions import Dimension
from solver.expressions.functions import Array
from solver.expressions.kinds import Options
from solver.expressions.tree import (
    Apply,
    Equation,
    Expr,
    Name,
    Number,
    names_in,
    reads_structure,
    walk,
)
from solver.steps.spec import Case, Step

_SAMPLES = 256
_COINCIDENCE = 1e-4


class Route(NamedTuple):
    """An equation, rearranged to give one of its steps."""

    step: str
    needs: frozenset[str]
    formula: Formula
    conditions: tuple[Formula, ...]

    def holds(self, values: Values) -> bool:
        return all(np.all(condition(values)) for condition in self.conditions)


class System(NamedTuple):
    """Linear equations that are solved together."""

    unknowns: tuple[str, ...]
    equations: list[tuple[Formula, frozenset[str]]]
    conditions: tuple[Formula, ...]


class Routes:
    """What one version's steps imply. Each part is worked out when it is first needed."""

    def __init__(self, template: Template) -> None:
        self.template, self.graph = template, template.calculation.graph
        calculation = template.calculation
        trees = {name: Name(name) for name in calculation.trials} | dict(calculation.formulas)
        self.formulas = {name: compiled(trees[name]) for name in self.graph.order if name in trees}
        """The author's route, in order."""
        self.opaque = {*calculation.trials, *(n for n in trees if reads_structure(trees[n]))}
        """Steps that only a `Batch` can work out."""
        self.around, self.detours_to = cache(self._around), cache(self._detours_to)

    def _around(self, reads: frozenset[str]) -> tuple[frozenset[str], set[str]]:
        """These steps with all that leads to them; and what comes after."""
        leading = reads.union(*map(self.graph.upstream, reads))
        return leading, self.graph.downstream(reads) - leading

    def _detours_to(self, reads: frozenset[str]) -> list[tuple[Route, set[str]]]:
        """Each with those of its inputs that would make it circular, unless they are given."""
        (leading, later), upstream = self.around(reads), self.graph.upstream
        return [
            (route, {n for n in route.needs if n in reads | later or route.step in upstream(n)})
            for route in self.detours
            if route.step in leading
        ]

    def _cases(self) -> Iterator[tuple[Case, tuple[Formula, ...]]]:
        for step in self.template.steps.values():
            yield from _with_conditions(step)

    @cached_property
    def limits(self) -> list[tuple[tuple[str, ...], Formula, tuple[Formula, ...]]]:
        """Each `where`, with its unknowns: values that fail it mean nothing in the problem."""
        return [(c.solve, compiled(c.where), when) for c, when in self._cases() if c.where]

    @cached_property
    def systems(self) -> list[System]:
        return [
            System(case.solve, [(compiled(r), names_in(r)) for r in residuals], conditions)
            for case, conditions in self._cases()
            if len(residuals := [equation.residual for equation in case.equations]) > 1
            and all(is_linear(residual, frozenset(case.solve)) for residual in residuals)
        ]

    @cached_property
    def samples(self) -> Working:
        """Every step for many values of the data. What holds in all of these is an identity."""
        values = Working(self._drawn)
        for name, formula in self.formulas.items():
            if name not in self.opaque:
                values[name] = np.broadcast_to(formula(values), _SAMPLES)
        return values

    @cached_property
    def positive(self) -> set[str]:
        numbers = (name for name in self.formulas if self.samples[name].dtype.kind == "f")
        return {name for name in numbers if not (self.samples[name] < 0).any()}

    def _drawn(self, name: Any) -> Array:
        draw = random.Random(str(name)).random  # the same in every release of Python
        shares: Array = np.array([draw() for _ in range(_SAMPLES)])
        if isinstance(kind := self.template.kinds.get(name), Options):
            return np.take(sorted(kind.ids), (shares * len(kind.ids)).astype(int))
        parameter, low, high = self.template.spec.parameters.get(name), 1.0, 2.0
        if parameter:
            low, high = (bound.si for bound in parameter.bounds)
        low, high = low - abs(low) / 10, high + abs(high) / 10
        return low * (high / low) ** shares if low > 0 else low + (high - low) * shares

    @cached_property
    def detours(self) -> list[Route]:
        equations = [
            (equation, conditions)
            for case, conditions in self._cases()
            for equation in ([Equation(Name(case.let.name), case.let.expr)] if case.let else [])
            + list(case.equations)
            if not reads_structure(equation.residual)
        ]
        equations += [(e, ()) for e in self._identities([e for e, when in equations if not when])]
        routes: dict[tuple[str, Expr], Route] = {}
        for equation, conditions in equations:
            names = [node.name for node in walk(equation.residual) if isinstance(node, Name)]
            for name in names:
                numeric = isinstance(self.template.kinds.get(name), Dimension)
                once = numeric and name in self.formulas and names.count(name) == 1
                if once and (tree := _isolated(name, equation.left, equation.right)):
                    route = Route(name, names_in(tree), compiled(tree), conditions)
                    routes.setdefault((name, tree), route)
        return list(routes.values())

    def _identities(self, equations: Sequence[Equation]) -> Iterator[Equation]:
        """Those left unwritten: a step is a piece of another equation, or the sum of two others."""
        alike, named = defaultdict(list), defaultdict(list)
        for name, kind in self.template.kinds.items():
            if isinstance(kind, Dimension) and name not in self.opaque:
                alike[kind].append(Name(name))
                named[_fingerprint(self.samples[name])].append(Name(name))
        pieces = [node for e in equations for side in (e.left, e.right) for node in walk(side)]
        pieces += [Apply("+", pair) for names in alike.values() for pair in combinations(names, 2)]
        for piece in pieces:
            if isinstance(piece, Apply) and piece.operator in ("+", "-", "*", "/"):
                names = named.get(_fingerprint(compiled(piece)(self.samples)), ())
                yield from (Equation(name, piece) for name in names if self.identical(name, piece))

    def identical(self, one: Expr, other: Expr) -> bool:
        with np.errstate(all="ignore"):
            first, second = (compiled(expr)(self.samples) for expr in (one, other))
            return bool(np.allclose(first, second, 1e-7, 0, equal_nan=True))

    @cached_property
    def branches(self) -> dict[tuple[str, str], dict[str, Formula]]:
        """For a step and one of its options, the other steps as they are when that is chosen."""
        found: dict[tuple[str, str], dict[str, Formula]] = defaultdict(dict)
        trees, samples = self.template.calculation.formulas, self.samples
        numeric = [n for n in self.formulas if samples[n].dtype.kind == "f"]
        forks = {
            name: {node: self._taken(node) for node in walk(trees[name]) if _is_fork(node)}
            for name in numeric
            if name not in self.opaque
        }
        for choice in (name for name in self.formulas if samples[name].dtype.kind == "U"):
            for option in np.unique(samples[choice]).tolist():
                for name in forks.keys() - self.graph.upstream(choice):
                    settled = _settled(trees[name], forks[name], samples[choice] == option)
                    if settled != trees[name]:
                        found[choice, option][name] = compiled(settled)
        return dict(found)

    def _taken(self, fork: Expr) -> Array:
        """The index of the argument that it takes in each sample, or -1 where one is undefined."""
        assert isinstance(fork, Apply)
        values = np.array([compiled(a)(self.samples) * np.ones(_SAMPLES) for a in fork.arguments])
        if fork.operator == "if":
            return np.where(values[0], 1, 2)
        taken = values.argmax(axis=0) if fork.operator == "max" else values.argmin(axis=0)
        return np.where(np.isnan(values).any(axis=0), -1, taken)


@per_template
def routes_of(template: Template) -> Routes:
    return Routes(template) if template.whole is template else routes_of(template.whole)


def _with_conditions(step: Step) -> Iterator[tuple[Case, tuple[Formula, ...]]]:
    passed: list[Expr] = []
    for _, case in step.branches():
        yield case, tuple(map(compiled, [*passed, case.when] if case.when else passed))
        if case.when:
            passed.append(Apply("not", (case.when,)))


def _isolated(name: str, side: Expr, other: Expr) -> Expr | None:
    """`side = other`, solved for a name that stands in it once. Roots are taken as positive."""
    if name in names_in(other):
        side, other = other, side
    while isinstance(side, Apply):
        first, last = side.arguments[0], side.arguments[-1]
        leading = name in names_in(first)
        match side.operator:
            case "+" | "*":
                other = Apply(
                    "-" if side.operator == "+" else "/", (other, last if leading else first)
                )
            case "-" | "/" if leading:
                other = Apply("+" if side.operator == "-" else "*", (other, last))
            case "-" | "/":
                other = Apply(side.operator, (first, other))
            case "**" if leading:
                other = Apply("**", (other, Apply("/", (Number(1), last))))
            case "sqrt" | "cbrt":
                other = Apply("**", (other, Number(2 if side.operator == "sqrt" else 3)))
            case "neg":
                other = Apply("neg", (other,))
            case _:
                return None
        side = first if leading else last
    return other


def _fingerprint(values: Array) -> float:
    return round(float(np.nansum(np.log(np.abs(values) + 1e-300))), 4)


def _is_fork(node: Expr) -> bool:
    return isinstance(node, Apply) and node.operator in ("if", "max", "min")


def _settled(tree: Expr, forks: dict[Expr, Array], rows: Array) -> Expr:
    """Each fork gives way to the branch that it always takes in these rows, unless by chance."""
    if not isinstance(tree, Apply):
        return tree
    if tree in forks:
        taken = forks[tree][rows & (forks[tree] >= 0)]
        always = taken.size and (taken == taken[0]).all()
        if (
            always
            and np.mean(forks[tree][forks[tree] >= 0] == taken[0]) ** taken.size < _COINCIDENCE
        ):
            return _settled(tree.arguments[taken[0]], forks, rows)
    return Apply(tree.operator, tuple(_settled(a, forks, rows) for a in tree.arguments))
