"""Judges a formula or an equation."""

from dataclasses import replace
from functools import partial

import numpy as np

from grading.answers.comparing.decimals import Decimals, looking_rounded, loosened, shares
from grading.answers.comparing.equations import same_equation
from grading.answers.comparing.equivalence import redrawn, same_value
from grading.answers.comparing.estimates import Points
from grading.answers.comparing.sampling import DEFAULT_DOMAIN, sample
from grading.answers.dimensions import dimensional_fault
from grading.answers.judgement import Judgement, Verdict
from grading.answers.keys import FormulaKey, as_expr
from grading.answers.plain import to_text
from grading.answers.reading.formulas import TypedFormula
from solver.expressions.tree import Apply, Derivative, Equation, Expr, Name, Number, leaves
from solver.notation import Symbol


def judge_formula(typed: TypedFormula, key: FormulaKey, locale: str) -> Judgement:
    with np.errstate(all="ignore"):
        reason, details = _Comparison(key, typed.decimals).reason(typed.tree)
    verdict: Verdict = "correct" if reason == "correct" else "incorrect"
    return Judgement(verdict, reason, details, to_text(typed.tree, locale), expr=typed.tree)


class _Comparison:
    def __init__(self, key: FormulaKey, decimals: frozenset[float]) -> None:
        self.key, self.decimals = key, decimals
        self.is_equation = isinstance(key.reference, Equation)
        self.reference = as_expr(key.reference)
        self.points = Points(partial(sample, key))

    def reason(self, tree: Expr | Equation) -> tuple[str, dict[str, str]]:
        answer = as_expr(tree)
        if self.same(answer, self.reference, {}):
            return "correct", {}
        # Rounding never excuses a term left out, even one too small to see.
        if missing := self.missing_symbol(answer):
            return "missing_symbol", {"symbol": str(Symbol.of(missing))}
        rounded = looking_rounded(self.reference)
        if self.same_but_for_rounding(answer, rounded):
            return "correct", {}
        if not self.is_equation:
            opposite = Apply("neg", (answer,))
            if self.same(opposite, self.reference, {}) or self.same_but_for_rounding(
                opposite, rounded
            ):
                return "wrong_sign", {}
        return dimensional_fault(tree, self.key) or "wrong_formula", {}

    def same(self, answer: Expr, reference: Expr, decimals: Decimals) -> bool:
        if self.is_equation:
            return same_equation(answer, reference, self.key, decimals)
        if self.key.ignore_sign and decimals:
            answer, reference = (Apply("abs", (expr,)) for expr in (answer, reference))
        elif self.key.ignore_sign:  # a square keeps a rational formula rational
            answer, reference = (Apply("**", (expr, Number(2.0))) for expr in (answer, reference))
        return same_value(answer, reference, self.points, decimals)

    def same_but_for_rounding(self, answer: Expr, in_key: frozenset[float]) -> bool:
        for own, keys in shares(self.key.rtol, bool(self.decimals), bool(in_key)):
            found: Decimals = {}
            loose = loosened(answer, self.decimals, own, found)
            reference = loosened(self.reference, in_key, keys, found)
            if found and self.same(loose, reference, found):
                return True
        return False

    def missing_symbol(self, answer: Expr) -> str | None:
        """One that the answer lacks and the key really depends on."""
        key, reference = self.key, self.reference
        absent = _names(reference) - _names(answer)
        for name in filter(absent.__contains__, key.names) if absent else ():
            moved = redrawn(reference, {name})
            if not self.is_equation:
                unchanged = same_value(moved, reference, self.points)
            elif name in key.functions:
                unchanged = False
            else:
                other = replace(
                    key, symbols={**key.symbols, f"{name}~": key.symbols.get(name, DEFAULT_DOMAIN)}
                )
                unchanged = same_equation(moved, reference, other, {})
            if not unchanged:
                return name
        return None


def _names(expr: Expr) -> set[str]:
    return {
        leaf.name if isinstance(leaf, Name) else leaf.function
        for leaf in leaves(expr)
        if isinstance(leaf, (Name, Derivative))
    }
