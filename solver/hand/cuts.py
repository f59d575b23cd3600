"""Internal forces by the method of sections, as polynomials along each stretch of a bar."""

from collections.abc import Sequence
from itertools import pairwise

from solver.hand.arcs import ArcStretch
from solver.hand.equilibrium import State, Statics
from solver.hand.loads import Bar, Load, Spread
from solver.hand.notebook import Law, Note
from solver.hand.phrases import Phrase
from solver.hand.polynomials import NULL, ZERO, Poly, dot, plus
from solver.hand.stretches import Coefficients, Stretch, in_order
from solver.hand.unknowns import FORCES
from solver.hand.writing import written


class Cuts:
    def __init__(self, statics: Statics) -> None:
        self.statics, self.frame, self.book = statics, statics.frame, statics.book
        self.x = Poly.of(self.book.x)
        self._stretches: dict[object, Stretch] = {}
        self._laws: dict[tuple[State, Stretch], list[Coefficients]] = {}
        self._headings: dict[Stretch, Phrase] = {}
        self._notes: dict[tuple[State, Stretch], Note] = {}
        self._named: dict[object, list[Poly]] = {}
        self._stations: list[object] = []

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
        law = self.laws(state, stretch)[FORCES.index("Vy" if force == "V" else force)]
        return [-coefficient for coefficient in law] if force == "V" else law

    def letter(self, state: State, stretch: Stretch, force: str) -> str:
        """M is enough where a bar bends one way only."""
        return "M" if force == "Mz" and not self.law(state, stretch, "My") else force

    def heading(self, stretch: Stretch) -> Phrase:
        if stretch not in self._headings:
            self._headings[stretch] = Phrase(
                "stretch",
                member=stretch.bar.name,
                x=self.x,
                origin=stretch.called(stretch.distance(ZERO), stretch.backwards),
                towards=stretch.bar.nodes[not stretch.backwards],
                length=stretch.length,
            )
        return self._headings[stretch]

    def quoted(self, state: State, stretch: Stretch, force: str, law: Coefficients) -> Law:
        letter = self.letter(state, stretch, force)
        heading = self.heading(stretch)
        return Law(heading, self.book.symbol(state.named([letter])[0]), stretch.value(law, self.x))

    def note(self, state: State, stretch: Stretch) -> Note:
        """The cut, with its sketch."""
        if (state, stretch) not in self._notes:
            bar, side = stretch.bar, int(stretch.backwards)
            points = frozenset(self.frame.side(bar, side))
            members = [b.name for b in self.frame.beams if b is bar or points.issuperset(b.ends)]
            cut = {
                "on": bar.name,
                "x": (stretch.start + stretch.end) / 2,
                "keep": "end" if side else "start",
                "origin": None if stretch.node(stretch.distance(ZERO)) else stretch.distance(ZERO),
            }
            whole = not stretch.length or (
                stretch.node(stretch.start) and stretch.node(stretch.end)
            )
            where = (bar.name,) if whole else (bar.name, self._between(stretch))
            say = Phrase("cut", member=where, side=bar.nodes[side])
            self._notes[state, stretch] = Note(
                say,
                lambda: (
                    self.statics.freed(state, points, members) | {"members": members, "cut": cut}
                ),
                state.notes,
            )
        return self._notes[state, stretch]

    def force(
        self,
        state: State,
        stretch: Stretch,
        force: str,
        x: Poly,
        label: str = "",
        law: Coefficients | None = None,
    ) -> Poly:
        """At a section, as a step. `label` names a section that has no node or load to name it."""
        bar, law = stretch.bar, law or self.law(state, stretch, force)
        value, distance = self.book.simplified(stretch.value(law, x)), stretch.distance(x)
        if (
            not value
            or bar in self.frame.ties
            or any(value.terms == f.terms for u, f in state.forces.items() if u.kind == "loop")
        ):
            return value
        letter, node = self.letter(state, stretch, force), stretch.node(distance)
        steady = len(law) == 1 and len(self.stretches(bar, state)) == 1
        place = bar.name if steady else node or label or self._station(bar, distance)
        known = self._named.setdefault((state, place, letter), [])
        for earlier in (each for each in known if each.equals(value)):
            return earlier
        sided = (
            node + bar.nodes[node == bar.nodes[0]]
            if node
            else place + "RL"[distance.equals(stretch.end)]
        )
        names = state.named([f"{letter}_{place}", f"{letter}_{sided}"][: 2 - steady])
        if len(law) == 1 and stretch.length:
            where = Phrase("in member", member=bar.name) if steady else self._between(stretch)
        elif label:
            where = Phrase("there")
        else:
            jumps = not node and stretch.length and (letter[0] != "M" or known)
            sentence = (
                "at section"
                if not jumps
                else "before"
                if distance.equals(stretch.end)
                else "beyond"
                if distance.equals(stretch.start)
                else "at section"
            )
            where = Phrase(sentence, section=stretch.called(distance), member=bar.name)
        say = Phrase(
            "force",
            force=Phrase(f"The {force}" if letter == force else f"The {letter}"),
            where=where,
        )
        laws = [self.quoted(state, stretch, force, law)] * (len(law) > 1 and bool(stretch.length))
        known.append(self.book.let(names, value, say, notes=[self.note(state, stretch)], laws=laws))
        return known[-1]

    def _between(self, stretch: Stretch) -> Phrase:
        return Phrase("between", first=stretch.start, last=stretch.end, node=stretch.bar.nodes[0])

    def _station(self, bar: Bar, distance: Poly) -> str:
        """Sections inside bars are numbered."""
        if (key := (bar, written(distance))) not in self._stations:
            self._stations.append(key)
        return f"S{self._stations.index(key) + 1}"
