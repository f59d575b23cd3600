"""A problem's steps with a dial on every term, so that one batch can try every slip at once.

Any change to one factor of a term comes to multiplying the term. So a slip is a setting of dials.
"""

from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple

import numpy as np

from bank.template import Template
from grading.kinds.base import Values
from grading.marking.working import Formula, Path, Working, compiled, is_linear, solve
from solver.dimensions import Dimension
from solver.expressions.functions import RELATIONS, ROOTS, SELECTORS
from solver.expressions.tree import PI, Apply, Expr, Name, Number, names_in, reads_structure
from solver.steps.graph import Graph
from solver.steps.spec import Case, Step

Role = Literal["whole", "term", "factor"]


class Line(NamedTuple):
    """A formula, equation or condition of a step."""

    steps: tuple[str, ...]
    tree: Expr


class Site(NamedTuple):
    """A node of a line. Multiplying it by x multiplies its dial by x to the `power`."""

    line: int
    path: Path
    node: Expr
    role: Role
    dial: int
    power: float
    open: bool
    """A student works it out, and so may slip here alone: it is in no condition or hidden step."""


class _Branch(NamedTuple):
    when: Formula | None
    formulas: list[Formula]
    """One for a `let`; or the residuals of equations."""
    unknowns: tuple[str, ...]
    linear: bool
    where: Formula | None


class Dialled:
    def __init__(self, template: Template) -> None:
        self.lines: list[Line] = []
        self.sites: list[Site] = []
        self._dials: dict[str, int] = {}
        self._kinds = template.kinds
        self._asked = set(template.key_steps.values())
        steps = [step for step in template.steps.values() if step.names]
        self.graph = Graph({name: _needs(step) for step in steps for name in step.names})
        steps.sort(key=lambda step: self.graph.order.index(step.names[0]))
        self._stages = [(s.names, [self._branch(s, c) for _, c in s.branches()]) for s in steps]

    def work(
        self, true: Working, setting: Callable[[int], Any], wanted: frozenset[str], held: Values
    ) -> Working:
        """The `wanted` steps, with each dial at its `setting` and any that are `held` as given."""
        dials = self._dials
        values = Working(lambda name: setting(dials[name]) if name in dials else true[name], true)
        for names, branches in self._stages:
            if wanted.isdisjoint(names):
                continue
            found = _worked(branches[-1], names, values)
            for branch in branches[-2::-1]:
                assert branch.when
                taken, own = branch.when(values), _worked(branch, names, values)
                found = {name: np.where(taken, own[name], found[name]) for name in names}
            values.update(found)
            if held:
                values.update({name: held[name] for name in names if name in held})
        return values

    def _branch(self, step: Step, case: Case) -> _Branch:
        is_open = not step.hidden or not self._asked.isdisjoint(step.names)

        def dialled(tree: Expr, is_open: bool) -> Expr:
            self.lines.append(Line(step.names, tree))
            if isinstance(tree, Apply) and tree.operator == "=":
                sides = (
                    self._term(side, (i,), "whole", is_open)
                    for i, side in enumerate(tree.arguments)
                )
                return Apply("-", tuple(sides))
            return self._term(tree, (), "whole", is_open)

        trees: list[Expr] = [Apply("=", (e.left, e.right)) for e in case.equations]
        if case.let:  # a key that the structure gives is taken as it was stored
            whole = reads_structure(case.let.expr) and (step.hidden or not names_in(case.let.expr))
            trees = [Name(case.let.name) if whole else case.let.expr]
        return _Branch(
            compiled(dialled(case.when, False)) if case.when else None,
            [compiled(dialled(tree, is_open)) for tree in trees],
            case.solve,
            all(is_linear(e.residual, frozenset(case.solve)) for e in case.equations),
            compiled(case.where) if case.where else None,
        )

    def _term(self, node: Expr, path: Path, role: Role | None, is_open: bool) -> Expr:
        """With a dial of its own, if it is a number."""
        if not self._is_number(node):
            return self._within(node, path, is_open)
        dial = len(self._dials)
        self._dials[f"#{dial}"] = dial
        if role:
            self.sites.append(Site(len(self.lines) - 1, path, node, role, dial, 1, is_open))
        return Apply("*", (self._factor(node, path, dial, 1, is_open), Name(f"#{dial}")))

    def _factor(self, node: Expr, path: Path, dial: int, power: float, is_open: bool) -> Expr:
        self.sites.append(Site(len(self.lines) - 1, path, node, "factor", dial, power, is_open))
        if not isinstance(node, Apply) or not (powers := _powers(node)):
            return self._within(node, path, is_open)
        factors = (
            self._factor(argument, (*path, i), dial, power * own, is_open) if own else argument
            for i, (argument, own) in enumerate(zip(node.arguments, powers, strict=True))
        )
        return Apply(node.operator, tuple(factors))

    def _within(self, node: Expr, path: Path, is_open: bool) -> Expr:
        """A node that is no product: each of its arguments starts anew."""
        if not isinstance(node, Apply):
            return node
        return Apply(node.operator, tuple(self._arguments(node, path, is_open)))

    def _arguments(self, node: Apply, path: Path, is_open: bool) -> Iterator[Expr]:
        adds = node.operator in ("+", "-", "hypot")
        is_open = is_open and self._is_number(node)
        for i, argument in enumerate(node.arguments):
            if adds and not i and isinstance(argument, Apply) and argument.operator in ("+", "-"):
                yield self._within(argument, (*path, i), is_open)
            else:
                yield self._term(argument, (*path, i), "term" if adds else None, is_open)

    def _is_number(self, node: Expr) -> bool:
        match node:
            case Apply("if", (_, then, _)):
                return self._is_number(then)
            case Apply(operator):
                return operator not in (*RELATIONS, *SELECTORS, "and", "or", "not")
            case Name(name):
                return node == PI or isinstance(self._kinds[name], Dimension)
        return isinstance(node, Number)


def _needs(step: Step) -> frozenset[str]:
    trees = (tree for _, case in step.branches() for _, tree in case.expressions())
    return names_in(*trees) - {*step.names}


def _powers(node: Apply) -> tuple[float, ...]:
    """To which each argument stands in a product. 0 is for an exponent."""
    match node:
        case Apply("**", (_, Number(exponent))):
            return (exponent, 0)
        case Apply(root) if root in ROOTS:
            return (1 / ROOTS[root],)
    return {"*": (1, 1), "/": (1, -1), "neg": (1,)}.get(node.operator, ())


def _worked(branch: _Branch, names: tuple[str, ...], values: Working) -> dict[str, Any]:
    if not branch.unknowns:
        return {names[0]: branch.formulas[0](values)}
    found = solve(branch.formulas, branch.unknowns, values, branch.linear)
    possible = branch.where(values.assuming(found)) if branch.where else None
    return {n: x if possible is None else np.where(possible, x, np.nan) for n, x in found.items()}
