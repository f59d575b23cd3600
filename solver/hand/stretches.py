"""The stretches into which loads divide a bar, and the laws of the forces along them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from solver.hand.loads import Action, Bar, Load
from solver.hand.notebook import Notebook, Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, Vector, added, series
from solver.hand.writing import apart, bracket, call

_MOST_SWAPS = 4

Coefficients = list[Poly]
"""Of the powers of x; on an arc, of 1 and the cosine and sine of x/R."""


@dataclass(eq=False)
class Stretch:
    """A length of a bar with no change of load inside it."""

    bar: Bar
    start: Poly
    end: Poly
    backwards: bool = False
    """The part beyond it is the one that is kept, and x is measured from its end."""
    short: bool = False
    """It has no length, and lies just short of any load that is at the same place."""

    @cached_property
    def length(self) -> Poly:
        return self.end - self.start

    def distance(self, x: Poly) -> Poly:
        """From the bar's start."""
        return self.end - x if self.backwards else self.start + x

    def x(self, distance: Poly) -> Poly:
        return self.end - distance if self.backwards else distance - self.start

    def node(self, distance: Poly) -> str | None:
        limits = zip(self.bar.nodes, (ZERO, self.bar.length), strict=True)
        return next((node for node, limit in limits if distance.equals(limit)), None)

    def called(self, distance: Poly) -> Phrase:
        if node := self.node(distance):
            return Phrase("node", node=node)
        return Phrase("station", distance=distance, node=self.bar.nodes[0])

    def face(self, x: Poly) -> tuple[Vector, tuple[Vector, ...]]:
        """The place of a cut, and its axes."""
        return self.bar.place(self.distance(x)), self.bar.axes

    def coefficients(self, force: Poly, x: Poly) -> Coefficients:
        return force.powers_of(*x.atoms)

    def value(self, law: Coefficients, x: Poly) -> Poly:
        return series(law, x)

    def weight(self, first: int, second: int, length: Poly) -> Poly:
        """The integral of the product of the terms that two coefficients multiply."""
        return length ** (first + second + 1) / (first + second + 1)

    def integral(self, first: Coefficients, second: Coefficients, whole: bool = False) -> Poly:
        """Of their product. With `whole`, its length is not multiplied out."""
        length = bracket(self.length) if whole else self.length
        return added(
            a * b * self.weight(i, j, length)
            for i, a in enumerate(first)
            for j, b in enumerate(second)
        )

    def kept(self, book: Notebook, load: Load, side: int) -> Iterator[Load]:
        """What lies, of a load on its bar, before (0) or beyond (1) a cut at x."""
        if isinstance(load, Action):
            passed = self._passed(book, load.distance or ZERO)
            shares: list[tuple[Load, Poly]] = [(load, ONE - passed if side else passed)]
        else:
            begun, ended = self._passed(book, load.start), self._passed(book, load.end)
            shares = [(load, ONE - begun if side else ended)]
            if within := begun - ended:
                shares.append((load.cut(self.distance(Poly.of(book.x)), not side), within))
        return (part.times(apart(share)) for part, share in shares if share)

    def _passed(self, book: Notebook, mark: Poly) -> Poly:
        """1 if a place comes before it, 0 if not, or a step that tells which."""
        test = call("<" if self.short else "<=", mark, self.start)
        (truth,) = (atom.values for atom in test.atoms)
        if truth.all():
            return ONE
        if not truth.any() or (self.length and steady_sign(mark - self.end) > 0):
            return ZERO
        say = Phrase("passed", place=mark, section=self.start, node=self.bar.nodes[0])
        return book.let("k", call("if", test, ONE, ZERO), say)


def in_order(book: Notebook, bar: Bar, marks: list[Poly]) -> list[Poly]:
    """Two places whose order changes between variants become the nearer and the further."""
    marks = sorted(marks, key=lambda mark: mark.values.mean())
    for _ in range(_MOST_SWAPS + 1):
        unsteady = (i for i in range(1, len(marks)) if steady_sign(marks[i] - marks[i - 1]) < 1)
        if not (i := next(unsteady, 0)):
            return marks
        pair = marks[i - 1 : i + 1]
        marks[i - 1 : i + 1] = (
            book.let(
                "s", call(which, *pair), Phrase(f"{which} place", node=bar.nodes[0]), early=True
            )
            for which in ("min", "max")
        )
    raise Underivable(
        f"The loads on {bar.member} come in too many orders. Fix their order under 'require'."
    )
