"""Marks an expression or an equation."""

from collections.abc import Set

from bank.kinds.fields import Formula
from bank.kinds.formula import FormulaPart
from grading.answers import Domain, FormulaKey, Judgement, Preview, check, preview
from grading.kinds.base import Marker, Stated
from solver.dimensions import Dimension
from solver.expressions.evaluate import evaluate
from solver.expressions.tree import Equation, Name


class FormulaMarker(Marker[FormulaPart]):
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

    def stated(self, judged: Judgement) -> Stated | None:
        instance, part, expr = self.instance, self.part, judged.expr
        if not isinstance(part.equals, Name) or expr is None or isinstance(expr, Equation):
            return None
        if not {*instance.parameters, *instance.steps}.issuperset(part.symbols):
            return None
        value = float(evaluate(expr, {symbol: instance.value(symbol) for symbol in part.symbols}))
        return Stated(part.equals.name, value, part.sign)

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
