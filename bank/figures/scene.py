"""What is drawn, and how its symbols and words are written for one reader."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bank.figures.drafting.lettering import Caption
from bank.figures.spec import Figure, Place, Triple, Wording
from bank.figures.terms import Sum
from bank.figures.view import Vector
from solver.expressions.tree import Apply, Expr, Name, Number, Result, names_in
from solver.locales import translate
from solver.notation import Symbol, number_text, quantity_text
from solver.sections.study import SectionStudy
from solver.states.spec import State
from solver.structures.spec import Structure
from solver.units import Quantity, Unit

Study = SectionStudy | State
_NAME = re.compile(r"([A-Za-z][A-Za-z0-9_]*)")
_SIGNS = str.maketrans({"*": "", "-": "−"})


@dataclass(frozen=True)
class Scene:
    structure: Structure | None
    figure: Figure
    value: Callable[[Expr], float]
    """In SI, for one variant. It knows the structure's `let` names too."""
    symbol: Callable[[str], Symbol]
    """For any name, even one that only a label uses."""
    locale: str
    units: tuple[Unit, ...] = ()
    """Those that the problem is set in, the most telling first."""
    reads: frozenset[str] = frozenset()
    """The words of the results that the problem asks of its structure and studies."""
    studies: Mapping[str, Study] = field(default_factory=dict)
    solved: Callable[[str], Any] | None = None
    """A study by its name, solved for this variant."""
    _places: dict[Place, list[float]] = field(default_factory=dict, init=False, compare=False)

    def say(self, message: str, **parts: object) -> str:
        return translate("bank", message, self.locale) % parts

    def coordinates(self, place: Place) -> Triple:
        if isinstance(place, tuple):
            return place
        assert self.structure, "Figure.check refuses a node with no structure"
        return self.structure.nodes[place]

    def vector(self, place: Place) -> Vector:
        if place not in self._places:
            self._places[place] = [float(self.value(expr)) for expr in self.coordinates(place)]
        return np.array(self._places[place])

    def amount(self, total: Sum) -> float:
        return sum(float(c) * float(np.prod([self.value(f) for f in fs])) for fs, c in total.terms)

    def label(self, name: str, default: Caption | None = None) -> Caption:
        """The author's label for a named part, or else the default, or else its name."""
        if name in self.figure.labels:
            return self.wording(self.figure.labels[name])
        if default is not None:
            return default
        letter = Symbol.of(name)
        return Caption.symbol(letter.base, letter.subscript)

    def wording(self, wording: Wording | None) -> Caption:
        if not isinstance(wording, str):
            return Caption.upright(wording(self.locale) if wording else "")
        caption = Caption()
        for index, piece in enumerate(_NAME.split(wording)):
            caption += self._name(piece) if index % 2 else piece.translate(_SIGNS)
        return caption

    def hides(self, *exprs: Expr) -> bool:
        return not names_in(*exprs).isdisjoint(self.figure.hide)

    def formula(self, expr: Expr | Sum | None) -> Caption:
        """Empty if it has a hidden symbol."""
        total = expr if isinstance(expr, Sum) else Sum.of(expr) if expr else Sum()
        return Caption() if self.hides(*total.factors) else self._sum(total)

    def size(self, expr: Expr) -> Caption:
        """Without the minus sign that a figure shows by a direction."""
        return self.formula(abs(Sum.of(expr)))

    def _name(self, name: str) -> Caption:
        symbol = self.symbol(name)
        return Caption.symbol(symbol.base, symbol.subscript)

    def _sum(self, total: Sum) -> Caption:
        caption = Caption()
        for factors, coefficient in sorted(total.terms, key=lambda term: term[1] < 0):
            caption += (" − " if caption else "−") if coefficient < 0 else " + " * bool(caption)
            size = abs(coefficient)
            below = size.denominator if size.numerator < 4 and size.denominator < 13 else 1
            if size * below != 1 or not factors:
                caption += number_text(float(size * below), self.locale)
            caption += joined(map(self._factor, factors), "\u202f")
            caption += f"/{below}" * (below > 1)
        return caption

    def _factor(self, expr: Expr) -> Caption:
        match expr:
            case Name(name):
                return self._name(name)
            case Result(path):  # such as a profile's mass, in a load
                return self._name(path[-1])
            case Number(value, unit):
                return Caption.upright(quantity_text(Quantity(value, unit), self.locale))
            case Apply("sqrt", (a,)):
                return "√" + self._operand(a)
            case Apply("**", (a, Number(2 | 3 | 4 as power))):
                return self._operand(a) + "²³⁴"[int(power) - 2]
            case Apply("+" | "-"):
                return self._operand(expr)
            case Apply("*", arguments):
                return joined(map(self._operand, arguments), "\u202f")
            case Apply(operator, arguments) if operator[0].isalpha():
                return (
                    f"{operator}("
                    + joined(self._sum(Sum.of(a)) or Caption.upright("0") for a in arguments)
                    + ")"
                )
            case Apply(operator, arguments):
                return joined(map(self._operand, arguments), operator.replace("**", "^"))
        return Caption()

    def _operand(self, expr: Expr) -> Caption:
        caption = self._sum(Sum.of(expr))
        return "(" + caption + ")" if isinstance(expr, Apply) else caption


def degrees(angle: float, locale: str) -> str:
    return number_text(round(math.degrees(angle), 2), locale) + "°"


def joined(captions: Iterable[Caption], separator: str = ", ") -> Caption:
    whole = Caption()
    for caption in filter(None, captions):
        whole += separator + caption if whole else caption
    return whole
