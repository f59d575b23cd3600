"""Fills a variant's symbols and values into a template's texts."""

from dataclasses import dataclass

from bank.format.markup import Maths, Passage, Show, passage
from bank.kinds.number import RESULT_FIGURES
from bank.variants.instance import Instance
from solver.locales import translate
from solver.notation import Symbol, quantity_latex, quantity_text
from solver.spec import Text

DATA_FIGURES = 12  # a datum is shown whole, since the key is computed from it


def words_latex(words: str) -> str:
    return r"\text{" + "".join(c if c.isalnum() or c in ",.()'-" else " " for c in words) + "}"


@dataclass(frozen=True)
class Wording:
    instance: Instance
    locale: str

    def passage(self, text: Text | str) -> Passage:
        return passage(text(self.locale) if isinstance(text, Text) else text, self.maths)

    def translate(self, message: str) -> str:
        return translate("bank", message, self.locale)

    def symbol(self, name: str) -> Symbol:
        return self.instance.template.symbol(name, self.locale)

    def maths(self, name: str, show: Show) -> Maths:
        symbol = self.symbol(name)
        if show == "symbol":
            return Maths(symbol.latex(), str(symbol))
        value = self.value(name)
        if show == "value" or name in self.instance.rows:
            return value
        return Maths(f"{symbol.latex()} = {value.latex}", f"{symbol} = {value.plain}")

    def value(self, name: str) -> Maths:
        instance = self.instance
        if row := instance.rows.get(name):
            label = instance.template.spec.tables[name].label(row, self.locale)
            return Maths(words_latex(label), label)
        is_datum = name in instance.parameters
        if not is_datum and not isinstance(instance.steps.get(name), float):
            word = str(instance.steps.get(name, "?"))
            return Maths(r"\text{" + word.replace("_", r"\_") + "}", word)
        quantity, figures = instance.quantity(name), DATA_FIGURES if is_datum else RESULT_FIGURES
        return Maths(
            quantity_latex(quantity, self.locale, figures),
            quantity_text(quantity, self.locale, figures),
        )
