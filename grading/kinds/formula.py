"""Marks an expression or an equation."""

from collections.abc import Set

import numpy as np

from bank.kinds.fields import Formula
from bank.kinds.formula import FormulaPart
from grading.answers import Domain, FormulaKey, Judgement, Preview, check, preview
from grading.kinds.base import Marker, Stated, Values
from solver.dimensions import Dimension
from solver.expressions.evaluate import evaluate
from solver.expressions.functions import Array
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


class FormulaMarker(Marker[FormulaPart]):
    general = True

    def judge(self, text: str, locale: str) -> Judgement:
        return check(text, self._key(self.part.formula), locale)

    def preview(self, text: str, locale: str) -> Preview:
        return preview(text, self._key(self.part.formula), locale)

    def mistake(self, text: str, locale: str, judged: Judgement, right: Set[str]) -> str | None:
        for mistake_id, mistake in self.instance.template.spec.mistakes.items():
            wrong = mistake.changes.get(self.name)
            if wrong and check(text, self._key(wrong), locale).verdict == "correct":
                return mistake_id
        return None

    def reads(self) -> frozenset[str]:
        return names_in(self.part.equals) if self.part.equals else frozenset()

    def stated(self, judged: Judgement, values: Values) -> Stated | None:
        part, expr = self.part, self._expr(judged)
        if not isinstance(part.equals, Name) or expr is None:
            return None
        return Stated(part.equals.name, evaluate(expr, values), part.sign)

    def earned(self, judged: Judgement, values: Values) -> float:
        if not (precision := self.precision(judged)):
            return 0.0
        misses = np.abs(self.ratios(judged, values) - 1)
        misses = misses[~np.isnan(misses)]
        return float(misses.size > 1 and misses.max() <= precision)

    def precision(self, judged: Judgement) -> float:
        if (expr := self._expr(judged)) is None:
            return 0.0
        rounded = any(isinstance(node, Number) and node.value * 64 % 1 for node in walk(expr))
        return 2e-3 if rounded else 1e-6

    def ratios(self, judged: Judgement, values: Values) -> Array:
        expr = self._expr(judged)
        assert expr and self.part.equals
        ratios = evaluate(Apply("/", (self.part.equals, expr)), values)
        return np.abs(ratios) if self.part.sign == "ignore" else ratios

    def _expr(self, judged: Judgement) -> Expr | None:
        """The answer, if the steps give a value to it and to what it should equal."""
        part, template = self.part, self.instance.template
        known = part.equals and not reads_structure(part.equals)
        if not known or not template.kinds.keys() >= {*part.symbols, *self.reads()}:
            return None
        return None if isinstance(judged.expr, Equation) else judged.expr

    def _key(self, formula: Formula) -> FormulaKey:
        return FormulaKey(
            reference=formula.tree,
            symbols={symbol: self._domain(symbol) for symbol in self.part.vocabulary},
            functions=self.part.functions,
            rtol=self.part.rtol,
            ignore_sign=self.part.sign == "ignore",
        )

    def _domain(self, symbol: str) -> Domain:
        """A declared range, a parameter's own, or for a step from half to twice its value."""
        template = self.instance.template
        if ranged := template.spec.symbols.get(symbol) or template.spec.parameters.get(symbol):
            low, high = ranged.bounds
            if low != high:
                return Domain(low.si, high.si, low.unit.dimension)
        kind = template.kinds[symbol]
        assert isinstance(kind, Dimension)
        size = abs(float(self.instance.value(symbol))) or 1.0
        return Domain(size / 2, size * 2, kind, secret=True)
