"""What a section is made of, and what its steps are called."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from solver.expressions.parse import parse_expression
from solver.expressions.tree import Expr, Number
from solver.hand.laws import law
from solver.hand.notebook import Note, Notebook
from solver.hand.phrases import Phrase, Word
from solver.hand.polynomials import ZERO, Poly
from solver.hand.writing import size
from solver.sections.spec import Material, Section
from solver.units import named_unit

DEGREES = named_unit("deg")

_NOMINAL = {
    "E": "200[GPa]", "G": "80[GPa]", "A": "100[cm**2]", "J": "20000[cm**4]",
    "Iy": "10000[cm**4]", "Iz": "10000[cm**4]",
}  # fmt: skip
_ELASTIC = {"E": "2*G*(1 + nu)", "G": "E/(2*(1 + nu))", "nu": "E/(2*G) - 1"}
_SPELLINGS = {
    "Iz": ("I", "I_z"), "Iy": ("I_y",), "Iyz": ("I_yz",), "J": ("J", "I_p"), "EIz": ("EI", "EI_z"),
    "EIy": ("EI_y",), "Sz": ("S", "W"), "Sy": ("S_y", "W_y"), "Zz": ("Z", "W_pl"),
    "Zy": ("Z_y", "W_pl_y"), "Sz_top": ("S_sup", "W_sup"), "Sz_bottom": ("S_inf", "W_inf"),
}  # fmt: skip
_WALLS = {"web": "w", "flange": "f", "top": "f1", "bottom": "f2", "left": "w1", "right": "w2"}
"""The subscripts of a named shape's walls, which need no translation."""


def elastic_constant(book: Notebook, which: str, given: Mapping[str, Expr], part: str = "") -> Poly:
    """E, G or nu: as it is given, or from the other two."""
    name = f"{which}_{part}" if part else which
    if which not in given:
        known = {key: elastic_constant(book, key, given, part) for key in given}
        formula = law(book, _ELASTIC[which], **known)
        return book.let(name, formula, Phrase(f"constant {which}"), early=True)
    value = book.given(given[which])
    if isinstance(given[which], Number):
        return book.let(name, value, Phrase(f"given {which}"), early=True)
    return value


def datum(book: Notebook, symbol: str, expr: Expr | None, notes: Sequence[Note] = ()) -> Poly:
    """A load on a section or a vessel. One that is more than a name gets a step."""
    value = book.given(expr)
    if isinstance(expr, Number) and expr.value == 1:
        return book.let(
            [symbol, f"{symbol}_0"], value, Phrase("trial load"), notes=notes, unit=expr.unit
        )
    if size(value) == 1 and not isinstance(expr, Number):
        return value
    return book.let(symbol, value, Phrase(f"given {symbol}"), notes=notes)


@dataclass
class Nominals:
    """Values for what a template leaves out, as it cancels."""

    book: Notebook
    taken: dict[tuple[str, object], Poly] = field(default_factory=dict)

    def of(self, quantity: str, owner: object) -> Poly:
        if (quantity, owner) not in self.taken:
            value = self.book.given(parse_expression(_NOMINAL[quantity]))
            value *= 1 + sum(key == quantity for key, _ in self.taken)
            names = _SPELLINGS.get(quantity, quantity)
            self.taken[quantity, owner] = self.book.let(names, value, Phrase("cancels"), early=True)
        return self.taken[quantity, owner]


@dataclass(eq=False)
class Materials:
    book: Notebook
    nominals: Nominals
    spec: Section
    owners: Sequence[Material]
    """What gives its material, the nearest first."""
    name: str
    label: str
    """Its subscript, if there are other sections."""
    of: Phrase
    plane: bool
    """It bends about z alone, so that its constants need not name their axis."""

    @cached_property
    def composite(self) -> bool:
        materials = {(plate.E, plate.G, plate.alpha) for plate in (self.spec.plates or {}).values()}
        return bool(self.spec.layers) or len(materials) > 1

    def subscript(self, part: str) -> str:
        return part if self.spec.plates or self.spec.layers else _WALLS.get(part, "")

    def called(self, preposition: str, part: str) -> Phrase:
        """A layer, plate or wall, after "of" or "in"."""
        if self.spec.plates or self.spec.layers:
            kind = "plate" if self.spec.plates else "layer"
            return Phrase(f"{preposition} {kind}", part=Word(part))
        if self.spec.angle and not self.spec.turn:
            return Phrase(f"{preposition} {part} leg")
        return Phrase(f"{preposition} {part}{'s' * (len(self.spec.parts[part]) > 1)}")

    def names(self, quantity: str, part: str = "") -> list[str]:
        names = _SPELLINGS.get(quantity, (quantity,))
        if not self.plane and quantity in ("Iz", "EIz", "Sz", "Zz"):
            names = (f"{names[0]}_z", *names[1:])
        label = "" if part and self.spec.layers else self.label
        return ["_".join(filter(None, [name, self.subscript(part), label])) for name in names]

    def let(
        self,
        quantity: str,
        formula: Poly | list[Poly],
        part: str = "",
        say: str = "",
        **blanks: Any,
    ) -> Poly:
        """A datum keeps its own name."""
        terms = [term for term in (formula if isinstance(formula, list) else [formula]) if term]
        if not terms[1:] and all(size(term) == 1 and 1 in term.terms.values() for term in terms):
            return sum(terms, ZERO)
        axis = next((letter for letter in quantity[1:3] if letter in "yz"), "z")
        about = "" if self.plane and axis == "z" else Phrase("about", axis=axis)
        blanks = {"of": self.called("of", part) if part else self.of, "about": about} | blanks
        sentence = Phrase(say or f"constant {quantity}", **blanks)
        how: dict[str, Any] = {"unit": DEGREES} if quantity.startswith("theta") else {}
        names = self.names(quantity, part)
        return self.book.let(names, terms, sentence, early=True, small=True, **how)

    def _owners(self, part: str) -> list[Material]:
        pieces: Mapping[str, Material] = self.spec.layers or self.spec.plates or {}
        own = pieces.get(part) or next(iter(pieces.values()), None)
        return [*filter(None, [own]), *self.owners]

    def modulus(self, which: str, part: str = "") -> Poly:
        """E or G, from the two nearest constants."""
        given: dict[str, Expr] = {}
        for owner in self._owners(part):
            for key in owner.given("E", "G", "nu"):
                if len(given) < 2:
                    given.setdefault(key, getattr(owner, key))
        if which in given or len(given) == 2:
            return elastic_constant(self.book, which, given, part if self.composite else "")
        if which == "E" or "nu" not in given:
            return self.nominals.of(which, tuple(given.items()))
        E, nu = self.modulus("E", part), self.book.given(given["nu"])
        formula = law(self.book, _ELASTIC["G"], E=E, nu=nu)
        return self.book.let("G", formula, Phrase("constant G"), early=True)

    def expansion(self, part: str = "") -> Poly:
        """The coefficient of one material."""
        return self.book.given(next((o.alpha for o in self._owners(part) if o.alpha), None))
