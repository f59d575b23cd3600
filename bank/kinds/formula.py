"""Parts answered with a formula: `symbolic` for an expression, and `equation`."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from bank.kinds.base import (
    Comparison,
    Entry,
    Latex,
    Names,
    Part,
    Printed,
    Value,
    Variant,
    relative_difference,
)
from bank.kinds.fields import Formula, FormulaField, RelativeTolerance, Sign
from solver.dimensions import Dimension
from solver.errors import TorsorError, at
from solver.expressions.kinds import Kind, Special, common_kind, kind_of
from solver.expressions.latex import to_latex
from solver.expressions.tree import Derivative, Equation, Expr, Name, Result, names_in
from solver.locales import gettext_noop
from solver.notation import Symbol
from solver.spec import ExprField, Identifier, OneOrMore
from solver.steps.batch import Batch
from solver.steps.checks import Scope


class FormulaPart(Part):
    formula: FormulaField
    symbols: Annotated[tuple[Identifier, ...], OneOrMore] = ()
    functions: dict[Identifier, Identifier] = {}
    equals: ExprField | None = None
    rtol: RelativeTolerance = 0.01
    sign: Sign = "exact"

    requires = ("formula",)
    refuses = frozenset({"functions"})
    key_varies = False
    is_equation: ClassVar[bool] = False

    @classmethod
    def implied_by(cls, fields: Mapping[str, Any]) -> bool:
        return "formula" in fields and ("=" in fields["formula"]) == cls.is_equation

    @model_validator(mode="after")
    def _formula_suits(self) -> Self:
        if isinstance(self.formula.tree, Equation) != self.is_equation:
            raise TorsorError(
                "An equation part's formula has '=', and no other does.", ("formula",)
            )
        return self

    @property
    def vocabulary(self) -> tuple[str, ...]:
        """All the names that an answer may use."""
        return tuple(dict.fromkeys([*self.symbols, *self.functions, *self.functions.values()]))

    def check(self, name: str, names: Names) -> None:
        scope = names.with_symbols
        with at("symbols"):
            for symbol in self.vocabulary:
                if not isinstance(scope.kinds.get(symbol), Dimension):
                    raise TorsorError(
                        f"'{symbol}' is no parameter or numeric step. Declare its unit and range "
                        "under the template's 'symbols'."
                    )
                if symbol in names.respelt:
                    raise TorsorError(f"Students type '{symbol}', so 'notation' cannot rename it.")
        with at("formula"):
            kind = self._dimension(scope)
        if self.equals:
            with at("equals"):
                scope.expect(self.equals, kind, "What the formula equals")

    def check_mistake(self, name: str, wrong: Formula, names: Names) -> bool:
        """A wrong formula may well have the wrong dimension."""
        if isinstance(wrong.tree, Equation) != self.is_equation:
            raise TorsorError(f"Write it like the formula of '{name}'.")
        self._sides(wrong)
        return True

    def _sides(self, formula: Formula) -> list[Expr]:
        tree = formula.tree
        sides = [tree.left, tree.right] if isinstance(tree, Equation) else [tree]
        for name in sorted(names_in(*sides) - {*self.vocabulary}):
            raise TorsorError(f"'{name}' is not among this part's 'symbols'. Add it there.")
        return sides

    def _dimension(self, scope: Scope) -> Kind:
        def lookup(node: Name | Derivative | Result) -> Kind:
            if isinstance(node, Name):
                return scope.kinds[node.name]
            if isinstance(node, Result) or self.functions.get(node.function) != node.variable:
                raise TorsorError(
                    "A formula holds symbols, and derivatives of its 'functions' only."
                )
            function, variable = scope.kinds[node.function], scope.kinds[node.variable]
            assert isinstance(function, Dimension) and isinstance(variable, Dimension)
            return function / variable**node.order

        kind = common_kind([kind_of(side, lookup) for side in self._sides(self.formula)], "equate")
        if not isinstance(kind, Dimension) and kind is not Special.ZERO:
            raise TorsorError(f"A formula must give a number, but this gives {kind}.")
        return kind

    def compare(self, name: str, batch: Batch, free: Mapping[str, float]) -> Comparison | None:
        if not self.equals or isinstance(self.formula.tree, Equation):
            return None
        batch = batch.assuming(free) if free else batch
        first, second = batch.value(self.formula.tree), batch.value(self.equals)
        sources = ("in SI its formula gives", "'equals' gives")
        difference = relative_difference(first, second, self.sign == "ignore")
        return Comparison(name, "equals", sources, first, second, difference)

    def entry(self, variant: Variant, name: str) -> Entry:
        return Entry("text", symbols=self.vocabulary)

    def key_markup(self, variant: Variant, name: str, locale: str) -> str:
        def leaf(node: Name | Result) -> Symbol | None:
            return variant.symbol(node.name) if isinstance(node, Name) else None

        return rf"$\displaystyle {to_latex(self.formula.tree, locale, leaf)}$"

    def key_text(self, variant: Variant, name: str) -> str:
        return self.formula.text

    def box(self, variant: Variant, name: str, locale: str) -> dict[str, Printed]:
        symbols = [Latex(variant.symbol(symbol).latex()) for symbol in self.vocabulary]
        return {"layout": "formula", "symbols": symbols}

    def printed_mistake(self, value: Value | None, wrong: Formula | None, locale: str) -> Printed:
        return Latex(to_latex(wrong.tree, locale)) if wrong else None

    def key_cells(self, variant: Variant, name: str) -> list[Value]:
        return [self.formula.text, "", "", ""]

    def export_losses(self) -> Iterator[str]:
        yield gettext_noop("Part %(part)s is left out: it asks for a formula.")


class EquationPart(FormulaPart):
    refuses = frozenset({"equals", "sign"})
    is_equation = True
