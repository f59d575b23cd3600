"""The equations of the force method. A gap is tried open, and then closed."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import combinations

import numpy as np

from solver.dimensions import Dimension
from solver.expressions.functions import Array
from solver.expressions.tree import Equation, Name, Number
from solver.hand.linear import solution
from solver.hand.notebook import Branch, Entry, Note, Notebook, Underivable, equations
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly
from solver.hand.unknowns import Unknown
from solver.hand.writing import call, magnitude, values_of, written
from solver.units import si_unit

Sides = list[tuple[list[Poly], Poly]]


@dataclass
class Compatibility:
    """At each redundant, `loaded + matrix X = -slack`."""

    book: Notebook
    unknowns: list[Unknown]
    names: list[Name]
    matrix: list[list[Poly]]
    loaded: list[Poly]
    slacks: list[Poly]
    tag: str
    contacts: dict[str, Poly] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.all = range(len(self.unknowns))
        self.gaps = [i for i in self.all if self.unknowns[i].kind == "gap"]
        self.closing = [-slack - u.gap for u, slack in zip(self.unknowns, self.slacks, strict=True)]

    def solved(self, notes: Sequence[Note], three_moments: bool) -> list[Poly]:
        if self.gaps:
            return self._with_gaps(notes)
        held = all(unknown.kind in ("support", "anchor") for unknown in self.unknowns)
        sentence = "compatible at supports" if held else "compatible"
        say = Phrase("compatible with misfit" if any(self.slacks) else sentence)
        say = Phrase("three moments") if three_moments and not any(self.slacks) else say
        return self._solve(self.names, list(self.all), say, notes)

    def _movement(self, row: int, acting: list[int], forces: Sequence[Poly]) -> list[Poly]:
        return [
            self.loaded[row],
            *(_times(self.matrix[row][j], x) for j, x in zip(acting, forces, strict=True)),
        ]

    def _sides(self, acting: list[int], forces: Sequence[Poly]) -> Sides:
        return [(self._movement(i, acting, forces), self.closing[i]) for i in acting]

    def _values(self, acting: list[int]) -> list[Array]:
        matrix = [[self.matrix[i][j] for j in acting] for i in acting]
        return solution(matrix, [self.closing[i] - self.loaded[i] for i in acting], self.book.count)

    def _solve(
        self, names: list[Name], acting: list[int], say: Phrase, notes: Sequence[Note]
    ) -> list[Poly]:
        if not acting:
            return []
        values = self._values(acting)
        return self.book.solve(names, lambda x: self._sides(acting, x), values, say, notes=notes)

    def _acting(self, closed: Sequence[int]) -> list[int]:
        return [i for i in self.all if i in closed or i not in self.gaps]

    def _state(self, closed: Sequence[int]) -> Phrase:
        if len(closed) in (0, len(self.gaps)):
            many = "gaps" if len(self.gaps) > 1 else "gap"
            return Phrase(f"{many} {'closed' if closed else 'open'}")
        return Phrase("some closed", nodes=[self.unknowns[i].actions[0].point for i in closed])

    def _tried(self, closed: Sequence[int], label: str, notes: Sequence[Note]) -> Poly:
        """Whether it is so: every closed gap pushes, and no open one is overrun."""
        book, acting, state = self.book, self._acting(closed), self._state(closed)
        names = [
            book.name(
                f"{book.wishes[self.names[i].name][0]}_{label}", book.kinds[self.names[i].name]
            )
            for i in acting
        ]
        forces = self._solve(names, acting, Phrase("trial", state=state), notes)
        tests = [
            call(">=", force, ZERO) for i, force in zip(acting, forces, strict=True) if i in closed
        ]
        for i in (i for i in self.gaps if i not in closed):
            gap, node = self.unknowns[i], self.unknowns[i].actions[0].point
            approach = [-part for part in (*self._movement(i, acting, forces), self.slacks[i])]
            name = "_".join(filter(None, ["phi" if gap.is_couple else "w", node, label, self.tag]))
            say = Phrase("play taken" if gap.is_couple else "approach", node=node, state=state)
            moved = book.let(name, approach, say, small=True, notes=notes)
            if gap.either_way:
                sense = call("sign", moved) if (moved.values < 0).any() else Poly.of(1)
                self.closing[i] = -self.slacks[i] - sense * gap.gap
            tests.append(call("<=", magnitude(moved) if gap.either_way else moved, gap.gap))
        return reduce(lambda a, b: call("and", a, b), tests)

    def _with_gaps(self, notes: Sequence[Note]) -> list[Poly]:
        if len(self.gaps) > 1 and any(self.unknowns[i].either_way for i in self.gaps):
            raise Underivable("A coupling's play is worked by hand only where it is the one gap.")
        states: list[tuple[Sequence[int], Poly | None]] = []
        left = np.ones(self.book.count, bool)
        values = np.zeros((len(self.all), self.book.count))
        every = [c for count in range(len(self.gaps) + 1) for c in combinations(self.gaps, count)]
        for closed in every:
            label = "abcdefghijklmnop"[len(states)] if closed else "0"
            test = None if closed == every[-1] else self._tried(closed, label, notes)
            here = left & (values_of(test) if test else True)
            if here.any() or closed in (every[0], every[-1]):
                states.append((closed, test))
                for i, found in zip(
                    self._acting(closed), self._values(self._acting(closed)), strict=True
                ):
                    values[i, here] = found[here]
                left &= ~here
        forces = [
            self.book.atom(name, found) for name, found in zip(self.names, values, strict=True)
        ]
        branches = [self._branch(closed, test, forces) for closed, test in states]
        names = [name.name for name in self.names]
        self.book.entries.append(Entry(names, Phrase("gaps decide"), branches, notes))
        for i in self.gaps:
            first = states[0][1]
            single = first if len(self.gaps) == 1 and first else call("==", forces[i], ZERO)
            self.contacts[self.unknowns[i].owner] = single
        return forces

    def _branch(self, closed: Sequence[int], test: Poly | None, forces: list[Poly]) -> Branch:
        acting, state = self._acting(closed), self._state(closed)
        say = Phrase("so closed" if closed else "so open", state=state)
        if not acting and len(forces) == 1:
            return Branch(test, say, written(ZERO))
        sides = self._sides(acting, [forces[i] for i in acting])
        # Among unknowns of several kinds, only a unit tells which one is.
        kinds = [self.book.kinds[name.name] for name in self.names]
        idle = [
            Equation(self.names[i], Number(0, si_unit(kind)) if len({*kinds}) > 1 else Number(0))
            for i, kind in enumerate(kinds)
            if i not in acting and isinstance(kind, Dimension)
        ]
        return Branch(test, say, equations(sides) + idle)


def _times(delta: Poly, force: Poly) -> Poly:
    """In that order."""
    return call("*", delta, force) if delta and force else ZERO
