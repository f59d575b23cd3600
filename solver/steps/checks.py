"""Checks the names and dimensions of steps, with no algebra and no numbers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from solver.dimensions import NUMBER, Dimension
from solver.errors import Location, TorsorError, at, suggest
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import FUNCTIONS, ROOTS
from solver.expressions.kinds import Kind, Special, common_kind, expect, kind_of
from solver.expressions.tree import Apply, Derivative, Expr, Name, Result, names_in
from solver.spec import Input
from solver.steps.graph import STRUCTURE, Graph, needs_of
from solver.steps.spec import Case, Step
from solver.steps.studies import Studies, needs_through
from solver.structures.results import result_kind
from solver.structures.spec import Structure


@dataclass(frozen=True)
class Scope:
    """The names that an expression may use, and the kind of each."""

    kinds: Mapping[str, Kind]
    structure: Structure | None = None
    studies: Studies = field(default_factory=dict)

    def kind(self, expr: Expr) -> Kind:
        return kind_of(expr, self._lookup)

    def expect(self, expr: Expr, wanted: Kind, what: str) -> None:
        expect(self.kind(expr), wanted, what)

    def check(self, inputs: Iterable[Input]) -> None:
        for location, expr, dimension in inputs:
            with at(*location):
                self.expect(expr, dimension, "This value")

    def extended(self, kinds: Mapping[str, Kind]) -> "Scope":
        return replace(self, kinds={**self.kinds, **kinds})

    def _lookup(self, node: Name | Derivative | Result) -> Kind:
        if isinstance(node, Derivative):
            raise TorsorError("diff() can only stand in the formula of an equation part.")
        if isinstance(node, Name):
            require_known([node.name], self.kinds)
            return self.kinds[node.name]
        if study := self.studies.get(node.path[0]):
            return study.result_kind(node, self.kind)
        if self.structure is None and self.studies:
            name = node.path[0]
            raise TorsorError(
                f"No section or state is named '{name}'. {suggest(name, self.studies)}"
            )
        if self.structure is None:
            raise TorsorError(
                f"'{'.'.join(node.path)}' reads a structure. Add a 'structure' block."
            )
        return result_kind(self.structure, node, self.kind)


def require_known(names: Iterable[str], known: Iterable[str]) -> None:
    for name in sorted(set(names).difference(known)):
        raise TorsorError(f"Unknown name '{name}'. {suggest(name, known)}")


def check_steps(given: Scope, steps: Mapping[Location, Step]) -> Scope:
    """The scope with every step's names added. Steps may come in any order."""
    places = _places(given, steps)
    known = {*given.kinds, *places}
    needs: dict[str, frozenset[str]] = {}
    for location, step in steps.items():
        needed: frozenset[str] = frozenset()
        for branch, case in step.branches():
            for place, expr in case.expressions():
                with at(*location, *branch, *place):
                    require_known(names_in(expr), known)
                unknowns = () if place == ("when",) else case.solve
                needed |= needs_through(given.studies, expr).difference(unknowns)
        needs |= dict.fromkeys(step.names, needed)
    inputs = list(given.structure.inputs()) if given.structure else []
    for place, expr, _ in inputs:
        with at("structure", *place):
            require_known(names_in(expr), known)
    needs[STRUCTURE] = needs_through(given.studies, *(item.expr for item in inputs))

    scope = given
    for name in Graph(needs, {**places, STRUCTURE: ("structure",)}).order:
        if name == STRUCTURE:
            with at("structure"):
                scope.check(inputs)
        elif name not in scope.kinds:
            with at(*places[name]):
                scope = scope.extended(_step_kinds(steps[places[name]], scope))
    return scope


def _places(given: Scope, steps: Mapping[Location, Step]) -> dict[str, Location]:
    places: dict[str, Location] = {}
    for location, step in steps.items():
        for name in step.names:
            if name in places or name in given.kinds:
                raise TorsorError(f"'{name}' is defined twice. Rename one of them.", location)
            places[name] = location
    return places


def _step_kinds(step: Step, scope: Scope) -> dict[str, Kind]:
    found = []
    for branch, case in step.branches():
        with at(*branch):
            found.append(_case_kinds(case, scope, step.unit.dimension if step.unit else None))
    kinds = {
        name: common_kind([case[name] for case in found], "choose between") for name in step.names
    }
    if step.unit and not {step.unit.dimension, Special.ZERO} & set(kinds.values()):
        name = step.names[0]
        raise TorsorError(
            f"{name} is {kinds[name]}, but its unit is that of {step.unit.dimension}.", ("unit",)
        )
    return kinds


def _case_kinds(case: Case, scope: Scope, declared: Dimension | None) -> dict[str, Kind]:
    if case.when:
        with at("when"):
            scope.expect(case.when, Special.TRUTH, "'when'")
    if case.let:
        with at("let"):
            return {case.let.name: scope.kind(case.let.expr)}
    inference = _Inference(scope, set(case.solve))
    for _ in case.solve:
        for index, equation in enumerate(case.equations):
            with at(*case.equation_location(index)):
                inference.visit(equation.residual, None)
    for name in sorted(inference.pending):
        if declared is None:
            raise TorsorError(
                f"The equations do not fix {name}: they have no single solution, or do not show "
                "its dimension. Check them, or give the step a 'unit'."
            )
        inference.visit(Name(name), declared)
    scope = inference.scope
    for index, equation in enumerate(case.equations):
        with at(*case.equation_location(index)):
            common_kind([scope.kind(equation.left), scope.kind(equation.right)], "equate")
    if case.where:
        with at("where"):
            scope.expect(case.where, Special.TRUTH, "'where'")
    return {name: scope.kinds[name] for name in case.solve}


@dataclass
class _Inference:
    """Finds the dimensions of unknowns from the terms that stand beside them."""

    scope: Scope
    pending: set[str]

    def dimension(self, expr: Expr) -> Dimension | None:
        kind = None if names_in(expr) & self.pending else self.scope.kind(expr)
        return kind if isinstance(kind, Dimension) else None

    def visit(self, expr: Expr, wanted: Dimension | None) -> None:
        if isinstance(expr, Name) and expr.name in self.pending and wanted:
            self.scope = self.scope.extended({expr.name: wanted})
            self.pending.remove(expr.name)
        elif isinstance(expr, Apply) and names_in(expr) & self.pending:
            for argument, dimension in zip(expr.arguments, self.split(expr, wanted), strict=True):
                self.visit(argument, dimension)

    def split(self, expr: Apply, wanted: Dimension | None) -> list[Dimension | None]:
        """What each argument must be for the whole to be `wanted`."""
        operator, known = expr.operator, [self.dimension(a) for a in expr.arguments]
        if operator in ("+", "-", "neg", "abs"):
            return [wanted or known[0] or known[-1]] * len(known)
        if operator in FUNCTIONS and FUNCTIONS[operator].dimensions == "pure":
            return [NUMBER]
        if wanted and operator in ROOTS:
            return [wanted ** ROOTS[operator]]
        if wanted and operator == "*":
            return [known[1] and wanted / known[1], known[0] and wanted / known[0]]
        if wanted and operator == "/":
            return [known[1] and wanted * known[1], known[0] and known[0] / wanted]
        if wanted and operator == "**" and not needs_of(expr.arguments[1]):
            power = abs(value := float(evaluate(expr.arguments[1], {})))
            if 0 < power < 100:
                return [wanted ** Fraction(1 / value).limit_denominator(24), None]
        return [None] * len(known)
