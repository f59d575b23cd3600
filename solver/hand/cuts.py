"""Internal forces by the method of sections, as polynomials along each stretch of a bar."""

from collections.abc import Sequence
from itertools import pairwise

from solver.hand.arcs import ArcStretch
from solver.hand.equilibrium import State, Statics
from solver.hand.loads import Bar, Load, Spread
from solver.hand.polynomials import NULL, ZERO, Poly, dot, plus
from solver.hand.stretches import Coefficients, Stretch, in_order
from solver.hand.unknowns import force_index
from solver.hand.writing import written


class Cuts:
    def __init__(self, statics: Statics) -> None:
        self.statics, self.frame, self.book = statics, statics.frame, statics.book
        self.x = Poly.of(self.book.x)
        self._stretches: dict[object, Stretch] = {}
        self._laws: dict[tuple[State, Stretch], list[Coefficients]] = {}

    def stretches(self, bar: Bar, *states: State) -> list[Stretch]:
        marks = [ZERO, bar.length]
        for load in (load for state in states for load in state.loads if load.bar is bar):
            for mark in (load.start, load.end) if isinstance(load, Spread) else (load.distance,):
                if mark is not None and not any(mark.equals(other) for other in marks):
                    marks.append(mark)
        return [self.stretch(bar, *ends) for ends in pairwise(in_order(self.book, bar, marks))]

    def stretch(self, bar: Bar, start: Poly, end: Poly, short: bool = False) -> Stretch:
        key = bar, written(start), written(end), short
        if key not in self._stretches:
            stretch = self._stretches[key] = (ArcStretch if bar.arc else Stretch)(
                bar, start, end, short=short
            )
            held = [action for unknown in self.statics.kept for action in unknown.actions]

            def effort(side: int) -> tuple[bool, int]:
                supports = {load.point for load in self._kept(stretch, held, side)}
                return bool(supports), len(supports) + len(
                    self._kept(stretch, self.frame.loads, side)
                )

            stretch.backwards = bar not in self.frame.ties and effort(1) < effort(0)
        return self._stretches[key]

    def _kept(self, stretch: Stretch, loads: Sequence[Load], side: int) -> list[Load]:
        """Those on one side of a cut at x."""
        points, kept = self.frame.side(stretch.bar, side), list[Load]()
        for load in loads:
            if load.bar is stretch.bar:
                kept += stretch.kept(self.book, load, side)
            elif load.point in points:
                kept.append(load)
        return kept

    def reaches_a_support(self, state: State, stretch: Stretch) -> bool:
        """Whether the side that is kept needs a reaction."""
        held = [
            a for unknown in self.statics.kept if state.forces[unknown] for a in unknown.actions
        ]
        return bool(self._kept(stretch, held, int(stretch.backwards)))

    def laws(self, state: State, stretch: Stretch) -> list[Coefficients]:
        """Each of `FORCES`, on the face that looks towards the bar's end."""
        if (state, stretch) not in self._laws:
            self._laws[state, stretch] = self._equilibrium(state, stretch)
        return self._laws[state, stretch]

    def _equilibrium(self, state: State, stretch: Stretch) -> list[Coefficients]:
        bar, side = stretch.bar, int(stretch.backwards)
        if bar in self.frame.ties:
            force = next(force for unknown, force in state.forces.items() if unknown.bar is bar)
            return [[force] if force else [], [], [], [], [], []]
        place, axes = stretch.face(self.x)
        kept = self._kept(stretch, state.acting, side)
        wrench = plus(NULL * 2, *(load.about(place) for load in kept))
        forces = [dot(part, axis) for part in (wrench[:3], wrench[3:]) for axis in axes]
        return [
            [self.book.simplified(c if side else -c) for c in stretch.coefficients(force, self.x)]
            for force in forces
        ]

    def law(self, state: State, stretch: Stretch, force: str) -> Coefficients:
        """In a plane, V is that of textbooks: the slope of M."""
        law = self.laws(state, stretch)[force_index(force)]
        return [-coefficient for coefficient in law] if force == "V" else law

    def letter(self, state: State, stretch: Stretch, force: str) -> str:
        """M is enough where a bar bends one way only."""
        return "M" if force == "Mz" and not self.law(state, stretch, "My") else force
