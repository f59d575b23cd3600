"""Evaluates the steps for a batch of variants, each step when it is first needed."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solver.errors import at
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
from solver.expressions.tree import Derivative, Expr, Name, Result, names_in, substitute
from solver.steps.derivation import Formulas
from solver.steps.graph import STRUCTURE, Graph
from solver.steps.studies import Studies, Trial, needs_through
from solver.structures.analysis import Analysis, analyse
from solver.structures.spec import Structure

_TRIED_AT_ONCE = 500


class Calculation:
    """A formula for every step, and the structure and studies that formulas may read."""

    def __init__(
        self,
        formulas: Formulas,
        structure: Structure | None = None,
        studies: Studies | None = None,
        trials: Mapping[str, Trial] | None = None,
    ) -> None:
        # A trial's formula is a result of its own name, unless a mistake has replaced it.
        self.formulas: Formulas = {**{name: Result((name,)) for name in trials or ()}, **formulas}
        self.structure, self.studies = structure, studies or {}
        self.trials = {n: t for n, t in (trials or {}).items() if self.formulas[n] == Result((n,))}
        needs = {n: self.needs(expr) for n, expr in self.formulas.items() if n not in self.trials}
        if structure:
            needs[STRUCTURE] = self.needs(*(item.expr for item in structure.inputs()))
        self.graph = Graph(needs)
        for name, trial in self.trials.items():
            # What follows from a candidate is worked out afresh for each one.
            needs[name] = self.reach(trial.condition) - {name} - self.graph.downstream([name])
        if self.trials:
            self.graph = Graph(needs)

    def needs(self, *exprs: Expr) -> frozenset[str]:
        return needs_through(self.studies, *exprs)

    def reach(self, expr: Expr) -> frozenset[str]:
        """Everything that an expression depends on, however indirectly."""
        return (direct := self.needs(expr)).union(*map(self.graph.upstream, direct))

    def changed(self, changes: Formulas) -> "Calculation":
        """With other formulas for some names. In them, a changed name has its former value."""
        former: Formulas = {name: Name(_former(name)) for name in changes}
        replaced = {name: substitute(expr, former) for name, expr in changes.items()}
        return Calculation({**self.formulas, **replaced}, self.structure, self.studies, self.trials)


def _former(name: str) -> str:
    return name + "'"


class Batch:
    """`batch["phi"]` is that step for every variant, in SI. A given value wins over a formula."""

    def __init__(self, calculation: Calculation, given: Mapping[str, ArrayLike], size: int) -> None:
        self.calculation = calculation
        self.size = size
        self._known = {name: self._filled(value) for name, value in given.items()}
        self._studies: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Array:
        if name not in self._known:
            # A loop, since a long chain of steps would exhaust recursion.
            graph, missing = self.calculation.graph, {name}
            for step in reversed(graph.order):
                if step in missing and step not in self._known:
                    missing |= graph.needs.get(step, frozenset())
            for step in graph.order:
                if step in missing and step not in self._known and step != STRUCTURE:
                    self._known[step] = self.value(self.calculation.formulas[step])
        return self._known[name]

    def value(self, expr: Expr) -> Array:
        return self._filled(evaluate(expr, self._lookup))

    def study(self, name: str) -> Any:
        """Solved."""
        if name not in self._studies:
            self._studies[name] = self.calculation.studies[name].solved(name, self.value)
        return self._studies[name]

    def tried(self, name: str, trial: Trial) -> Array:
        """The candidate that a trial picks for this name, or '' where it picks none."""
        picked, pending = np.full(self.size, "", object), np.arange(self.size)
        ranks = list(trial.ranks)
        while ranks and pending.size:
            # Several ranks side by side, since a small batch costs nearly what a large one does.
            count = max(1, _TRIED_AT_ONCE // pending.size)
            tried, ranks = ranks[:count], ranks[count:]
            names = np.concatenate(tried)
            side_by_side = self.where(np.tile(pending, len(names)))
            serves = side_by_side.assuming({name: names.repeat(pending.size)}).value(
                trial.condition
            )
            serves = serves.reshape(len(names), -1)
            order = np.repeat(np.arange(len(tried)), list(map(len, tried)))[:, None]
            best = serves & (order == order[serves.argmax(axis=0), 0])
            picked[pending] = np.where(best.sum(axis=0) == 1, names[best.argmax(axis=0)], "")
            pending = pending[~serves.any(axis=0)]
        return picked.astype(str)

    def where(self, rows: Array) -> "Batch":
        """The variants that a mask or some indices select."""
        known = {name: values[rows] for name, values in self._known.items()}
        return Batch(self.calculation, known, len(np.arange(self.size)[rows]))

    def assuming(self, values: Mapping[str, ArrayLike]) -> "Batch":
        """What follows if some names had other values."""
        return self._redone(self.calculation, values, {*values})

    def mistaken(self, changes: Formulas) -> "Batch":
        """What follows from `Calculation.changed`."""
        former = {_former(name): self[name] for name in names_in(*changes.values()) & {*changes}}
        return self._redone(self.calculation.changed(changes), former, {*changes})

    def _redone(
        self, calculation: Calculation, given: Mapping[str, ArrayLike], changed: set[str]
    ) -> "Batch":
        stale = changed | calculation.graph.downstream(changed)
        kept = {name: values for name, values in self._known.items() if name not in stale}
        return Batch(calculation, {**kept, **given}, self.size)

    @cached_property
    def analysis(self) -> Analysis:
        assert self.calculation.structure
        with at("structure"):
            return analyse(self.calculation.structure, self.value)

    def _lookup(self, node: Name | Derivative | Result) -> Array:
        assert not isinstance(node, Derivative)
        if isinstance(node, Name):
            return self[node.name]
        name, *quantity = node.path
        if not quantity:
            return self.tried(name, self.calculation.trials[name])
        if study := self.calculation.studies.get(name):
            with at(*study.place(name)):
                return np.asarray(self.study(name).read(node))
        return self.analysis.read(node)

    def _filled(self, value: ArrayLike) -> Array:
        array = np.asarray(value)
        return array if array.shape == (self.size,) else np.full(self.size, array)
