"""Where the working is written down. Much is worked out that no part needs: `fair_copy` drops it.

Until then a step goes by a number, like #12, and lists the names that it would like.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from solver.dimensions import LENGTH, NUMBER, Dimension
from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.kinds import Kind
from solver.expressions.spelling import spelled
from solver.expressions.tree import PI, Apply, Equation, Expr, Name, Number, Result
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Atom, Poly, Rank, Vector, dot
from solver.hand.writing import call, over, tidied, values_of, written
from solver.notation import Symbol
from solver.steps.checks import Scope
from solver.steps.graph import STRUCTURE
from solver.steps.studies import needs_through
from solver.units import Unit

TIME_LIMIT = 20
"""Seconds of CPU, which leaves a worker the time to publish without the steps."""

Names = str | Sequence[str]
"""A name, or several in order of preference."""


class Underivable(TorsorError):
    """Says why a structure gets no derived steps."""


@dataclass(eq=False)
class Note:
    """A step that only says and shows. It comes once, before the first step that cites it."""

    say: Phrase
    sketch: Callable[[], dict[str, Any] | None] | None = None
    """Called last, once it is known which forces act."""
    after: Sequence["Note"] = ()
    topic: object = None
    """Of the notes that share one, only the first that is cited comes."""
    again: Phrase | None = None
    """What the others say instead, with no sketch."""


class Law(NamedTuple):
    """A formula that a step's sentence quotes, under a heading, unless a recent one has."""

    heading: Phrase
    left: Expr
    right: Poly
    last: Poly | None = None
    """If it is given by its values at two ends, that at the second."""


class Branch(NamedTuple):
    when: Poly | None
    say: Phrase | None
    formula: Expr | list[Equation]


@dataclass(eq=False)
class Entry:
    names: list[str]
    say: Phrase | None
    branches: list[Branch]
    notes: Sequence[Note] = ()
    laws: Sequence[Law] = ()
    early: bool = False
    """Geometry and sections come before the mechanics."""
    small: bool = False
    """Its lengths are those of a movement or a section, and not of a span."""
    unit: Unit | None = None
    """Where its dimension does not tell: a strain, or an angle in degrees."""
    direct: "Entry | None" = None
    """Another way to it, which is taken if that saves a step."""
    looked_up: bool = False
    """A student reads it in a table, so its sentence ends in its value and shows no formula."""


@dataclass
class Notebook:
    scope: Scope
    value: Callable[[Expr], Array]
    """Of the data, on the sample."""
    count: int
    entries: list[Entry] = field(default_factory=list)
    wishes: dict[str, Sequence[str]] = field(default_factory=dict)
    kinds: dict[str, Kind] = field(default_factory=dict)
    wanted: set[str] = field(default_factory=set)
    """Steps that are kept though no key needs them, as are entries that only quote laws."""
    by_work: bool = False
    """Whether the lesson is about energy, so that every movement is found with a unit load."""

    def __post_init__(self) -> None:
        self._deadline = time.thread_time() + TIME_LIMIT
        self.kinds |= self.scope.kinds
        self.scope = Scope(self.kinds, self.scope.structure, self.scope.studies)
        self._data = {Symbol.of(name) for name in self.kinds}
        self._known: dict[object, Poly] = {}
        self._lengths: list[Poly] = []
        self._squares: list[tuple[Poly, Poly]] = []
        """Sums of squares, each with the single term that it equals."""
        arbitrary = 1 + np.sin(np.arange(self.count)) / 3
        self.x = Atom("~x", self.name(("x", "s", "xi"), LENGTH), arbitrary, Rank.LENGTH)
        """The distance along a stretch."""

    def name(self, wishes: Names, kind: Kind = NUMBER) -> Name:
        name = f"#{len(self.wishes):05}"
        self.wishes[name] = (wishes,) if isinstance(wishes, str) else wishes
        self.kinds[name] = kind
        return Name(name)

    def symbol(self, name: str) -> Expr:
        """For a law that a sentence quotes, which is no step. Beside a datum M₀ it is M₀(x)."""
        return Result((name,), (self.x.expr,)) if Symbol.of(name) in self._data else Name(name)

    def unused(self, letters: str) -> Name:
        """The first that is no datum and no node."""
        nodes = self.scope.structure.nodes if self.scope.structure else ()
        free = (each for each in letters if Symbol(each) not in self._data and each not in nodes)
        return Name(next(free, letters[0]))

    def atom(self, expr: Expr, values: Array) -> Poly:
        kind = self.scope.kind(expr)
        rank = Rank.FORCE if isinstance(kind, Dimension) and kind.mass else Rank.SECTION
        if kind in (LENGTH, NUMBER):
            named = Rank.LENGTH if kind == LENGTH else Rank.NUMBER
            rank = Rank.FUNCTION if isinstance(expr, Apply) else named
        return Poly.of(Atom(spelled(expr), expr, values, Rank.CONSTANT if expr == PI else rank))

    def given(self, expr: Expr | None) -> Poly:
        """An expression of the template's."""
        if expr not in self._known:
            self._known[expr] = self._read(expr) if expr else ZERO
        return self._known[expr]

    def meaning(self, result: Expr, find: Callable[[], Poly]) -> Poly:
        """Of a result, or a function of results, which `given` then knows too."""
        if result not in self._known:
            self._known[result] = find()
        return self._known[result]

    def _read(self, expr: Expr) -> Poly:
        match expr:
            case Number(value, unit) if not (unit.powers and value):
                return Poly.of(Fraction(repr(float(value))))
            case Apply("neg", (a,)):
                return -self.given(a)
            case Apply("+" | "-" as sign, (a, b)):
                return self.given(a) + self.given(b) * (1 if sign == "+" else -1)
            case Apply("*", (Apply("neg", (a,)), b)):
                return -self.given(Apply("*", (a, b)))
            case Apply("*", (Number(share, unit) as a, b)) if share % 1 and not unit.powers:
                if not any(atom.rank == Rank.FORCE for atom in self.given(b).atoms):
                    return self.given(a) * self.given(b)
                decimal = Atom(spelled(a), a, np.array([share]), Rank.CONSTANT)  # 0.36 F, not 9F/25
                return Poly.of(decimal) * self.given(b)
            case Apply("*", (a, b)):
                return self.given(a) * self.given(b)
            case Apply("/", (a, b)):
                return over(self.given(a), self.given(b))
            case Apply("**", (a, Number(power))) if power in (2, 3, 4):
                return self.given(a) ** int(power)
            case Apply("sin" | "cos" as function, (Apply("neg", (a,)),)):
                return self.given(Apply(function, (a,))) * (-1 if function == "sin" else 1)
            case Apply("hypot", sides) if self.scope.kind(expr) == LENGTH:
                return self.length(tuple(map(self.given, sides)))
        if STRUCTURE in needs_through(self.scope.studies, expr):
            raise Underivable(f"{spelled(expr)} is needed as a datum, but is a result.")
        values = self.value(expr).astype(float)
        if isinstance(expr, Apply) and expr.operator in ("sin", "cos"):
            if (np.abs(values - values[0].round()) < 1e-14).all():
                return Poly.of(round(values[0]))
            sine, cosine = (Apply(function, expr.arguments) for function in ("sin", "cos"))
            both = tuple(self.atom(each, self.value(each)) for each in (sine, cosine))
            self._squares += [(dot(both, both), Poly.of(1))] * (
                self._known.keys().isdisjoint((sine, cosine))
            )
        return self.atom(expr, values)

    def length(self, span: Vector, name: str = "") -> Poly:
        parts = [part for part in span if not part.vanishes]
        if len(parts) == 1 and (sign := steady_sign(parts[0])):
            return parts[0] * sign
        square = self.simplified(dot(span, span))
        if not square or (root := _root(square)):
            return root if square else ZERO
        for known in self._lengths:
            if square.equals(known * known):
                return known
        sides = [part * (steady_sign(part) or 1) for part in parts]
        formula = call("hypot", *sides) if len(sides) > 1 else call("abs", *sides)
        say = Phrase("length", member=name) if name else Phrase("distance")
        found = self.let(f"L_{name}" if name else "l", formula, say, early=True)
        self._lengths.append(found)
        self._squares.append((square, found * found))
        return found

    def simplified(self, poly: Poly) -> Poly:
        """By Pythagoras, and without what cancels."""
        if time.thread_time() > self._deadline:
            raise Underivable(f"Its algebra takes more than {TIME_LIMIT} seconds.")
        for squares, whole in self._squares:
            if len(squares.terms) > 1 and squares.atoms <= poly.atoms:
                first = Poly(dict([next(iter(squares.terms.items()))]))
                for monomial, factor in list(poly.terms.items()):
                    share = Poly({monomial: factor}) / first
                    if (share * squares).terms.items() <= poly.terms.items():
                        poly += share * (whole - squares)
        return tidied(poly)

    def let(
        self, wishes: Names, formula: Poly | list[Poly], say: Phrase | None, **how: Any
    ) -> Poly:
        """Names a formula, or a sum of several. `how` holds further fields of its `Entry`."""
        parts = formula if isinstance(formula, list) else [formula]
        values = values_of(sum(parts, ZERO))
        if values.dtype.kind == "f" and not values.any():
            return ZERO
        expr = written(*parts)
        key = (expr, (wishes if isinstance(wishes, str) else wishes[0]).split("_")[0])
        if key not in self._known:
            name = self.name(wishes, self.scope.kind(expr))
            self._known[key] = self.define(name, parts, say, **how)
        return self._known[key]

    def define(self, name: Name, parts: list[Poly], say: Phrase | None, **how: Any) -> Poly:
        self.entries.append(Entry([name.name], say, [Branch(None, None, written(*parts))], **how))
        return self.atom(name, values_of(sum(parts, ZERO)))

    def solve(
        self,
        names: Sequence[Name],
        sides: Callable[[list[Poly]], list[tuple[list[Poly], Poly]]],
        values: Sequence[Array],
        say: Phrase,
        **how: Any,
    ) -> list[Poly]:
        """`sides` writes the equations in the unknowns, which are known to have these values."""
        unknowns = [self.atom(name, found) for name, found in zip(names, values, strict=True)]
        branch = Branch(None, None, equations(sides(unknowns)))
        self.entries.append(Entry([name.name for name in names], say, [branch], **how))
        return [ZERO if unknown.vanishes else unknown for unknown in unknowns]


def equations(sides: list[tuple[list[Poly], Poly]]) -> list[Equation]:
    return [Equation(written(*left), written(right)) for left, right in sides]


def steady_sign(poly: Poly) -> int:
    """1 or -1 if it never has the other sign, or else 0."""
    return 1 if (poly.values >= 0).all() else -1 if (poly.values <= 0).all() else 0


def _root(square: Poly) -> Poly:
    """Of a single term, if it is rational and of one sign; or else zero."""
    monomial, factor = next(iter(square.terms.items()))
    root = Fraction(round(abs(factor.numerator) ** 0.5), round(factor.denominator**0.5))
    found = Poly({tuple((atom, power // 2) for atom, power in monomial if power // 2): root})
    return found * steady_sign(found) if (found * found).terms == square.terms else ZERO
