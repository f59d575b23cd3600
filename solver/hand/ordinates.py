"""Internal forces at sections, as steps. A long one is carried on from the section before it."""

from collections.abc import Iterator
from functools import cached_property

from solver.hand.cuts import Cuts
from solver.hand.equilibrium import SHORT, State, Statics
from solver.hand.loads import Action, Bar
from solver.hand.notebook import Law, Note, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly, added, dot
from solver.hand.stretches import Coefficients, Stretch
from solver.hand.unknowns import FORCES, force_index
from solver.hand.writing import size

_PLAIN = 2
_DIRECT = 12
"""Up to this many symbols, a force is summed from all that acts on one side of its section."""


class Ordinates(Cuts):
    def __init__(self, statics: Statics) -> None:
        super().__init__(statics)
        self._headings: dict[Stretch, Phrase] = {}
        self._notes: dict[tuple[State, Stretch], Note] = {}
        self._named: dict[object, list[Poly]] = {}
        self._stations: list[tuple[Bar, Poly]] = []

    @cached_property
    def _shears(self) -> dict[str, str]:
        """The slope of each moment."""
        return {"Mz": "V" if self.frame.structure.plane else "Vy", "My": "Vz"}

    def station(self, stretch: Stretch, distance: Poly) -> str:
        """A node's letter. Sections inside bars are numbered, those under loads first."""
        if node := stretch.node(distance):
            return node
        bar, stations = stretch.bar, self._stations
        loaded = self.stretches(bar, State(self.frame.loads, ""))[1:]
        for mark in (*(each.start for each in loaded), distance):
            known = (i for i, (b, d) in enumerate(stations) if b is bar and d.equals(mark))
            index = next(known, len(stations))
            stations += [(bar, mark)] * (index == len(stations))
        return f"S{index + 1}"

    def called(self, stretch: Stretch, distance: Poly) -> Phrase:
        name = self.station(stretch, distance)
        if stretch.node(distance):
            return Phrase("node", node=name)
        return Phrase("named station", name=name, distance=distance, node=stretch.bar.nodes[0])

    def heading(self, stretch: Stretch) -> Phrase:
        if stretch not in self._headings:
            self._headings[stretch] = Phrase(
                "stretch",
                member=stretch.bar.name,
                x=self.x,
                origin=self.called(stretch, stretch.distance(ZERO)),
                towards=stretch.bar.nodes[not stretch.backwards],
                length=stretch.length,
            )
        return self._headings[stretch]

    def quoted(self, state: State, stretch: Stretch, force: str, law: Coefficients) -> Law:
        symbol = self.book.symbol(state.named([self.letter(state, stretch, force)])[0])
        return Law(self.heading(stretch), symbol, stretch.value(law, self.x))

    def note(self, state: State, stretch: Stretch) -> Note:
        """The cut, with its sketch. One is enough for a bar, a side of a beam, or a whole rod."""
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
            alike: object = side if self.frame.is_straight else bar.name
            if self.frame.continuous or (
                self.frame.is_straight and not any(self.laws(state, stretch)[4:])
            ):
                alike = None
            self._notes[state, stretch] = Note(
                Phrase("cut", member=bar.name, side=bar.nodes[side]),
                lambda: (
                    self.statics.freed(state, points, members) | {"members": members, "cut": cut}
                ),
                state.notes,
                topic=("cut", alike),
            )
        return self._notes[state, stretch]

    def shown(self, state: State, stretch: Stretch, force: str) -> Coefficients:
        """Its law; if that is long, in terms of the forces where x starts."""
        law = list(self.law(state, stretch, force))
        if stretch.bar.arc or size(stretch.value(law, self.x)) <= SHORT:
            return law
        if size(law[0]) > 1:
            law[0] = self.force(state, stretch, force, ZERO)
        if force in self._shears and len(law) > 1 and size(law[1]) > 1:
            slope = self.force(state, stretch, self._shears[force], ZERO)
            law[1] = slope if slope.equals(law[1]) else -slope
        if force in self._shears and len(law) == 3 and size(law[2] * 2) > _PLAIN:
            sign, say = steady_sign(law[2]) or 1, Phrase("load across", member=stretch.bar.name)
            law[2] = self.book.let(f"q_{stretch.bar.name}", law[2] * 2 * sign, say) * sign / 2
        return [self.book.let("c", c, Phrase("coefficient")) if size(c) > SHORT else c for c in law]

    def at(self, state: State, stretch: Stretch, force: str, distance: Poly) -> Poly:
        """At an end of a stretch that another state's loads may have cut short."""
        for own in self.stretches(stretch.bar, state):
            if steady_sign(stretch.start - own.start) == steady_sign(own.end - stretch.end) == 1:
                stretch = own
        return self.force(state, stretch, force, self.book.simplified(stretch.x(distance)))

    def force(
        self,
        state: State,
        stretch: Stretch,
        force: str,
        x: Poly,
        label: str = "",
        say: Phrase | None = None,
    ) -> Poly:
        """At a section, as a step. `label` names a section that has no node or load to name it.

        With `say`, its law has just been quoted.
        """
        bar, law, distance = stretch.bar, self.law(state, stretch, force), stretch.distance(x)
        value = self.book.simplified(stretch.value(law, x))
        if not value or bar in self.frame.ties:
            return value
        letter, node = self.letter(state, stretch, force), stretch.node(distance)
        for unknown, own in state.forces.items():
            over_support = unknown.is_couple and unknown.owner == node and letter == "M"
            if (unknown.kind == "loop" and value.terms == own.terms) or (
                over_support and self.frame.continuous and value.equals(own)
            ):
                return own
        steady = len(law) == 1 and len(self.stretches(bar, state)) == 1
        place = bar.name if steady else node or label or self.station(stretch, distance)
        known = self._named.setdefault((state, place, force), [])
        for earlier in (each for each in known if each.equals(value)):
            return earlier
        if not say and letter == "M" and (plainer := self._across(state, stretch, x, value)):
            return self.force(state, plainer[0], force, plainer[1])
        jumps = not (steady or label) and self._jumps(state, stretch, force, distance)
        side = bar.nodes[node == bar.nodes[0]] if node else "RL"[distance.equals(stretch.end)]
        names = [f"{letter}_{place}", f"{letter}_{place}{f'_{bar.name}' if label else side}"]
        if steady or label:
            where = Phrase("in member", member=bar.name) if steady else Phrase("there")
        else:
            where = self._where(stretch, distance, jumps)
        notes, laws, source = [self.note(state, stretch)], [], None
        if say:
            value = stretch.value(self.shown(state, stretch, force), x)
        elif state.unit:
            notes, source = list(state.notes), Phrase("under the unit load")
            laws = state.laws if self.reaches_a_support(state, stretch) else []
        elif x and len(law) > 1 and (label or size(value) > _DIRECT):
            law = self.shown(state, stretch, force)
            value, laws = stretch.value(law, x), [self.quoted(state, stretch, force, law)]
        elif size(value) > _DIRECT and (carried := self._carried(state, stretch, force, value)):
            origin = self.station(stretch, stretch.distance(ZERO))
            value, notes, source = carried, [], Phrase("carried over", node=origin)
        elif len(law) > 2 and stretch.length and size(stretch.value(law, self.x)) <= SHORT:
            laws = [self.quoted(state, stretch, force, law)]
        elif size(value) > 1 and node != bar.nodes[stretch.backwards]:
            source = Phrase("from the side", node=bar.nodes[stretch.backwards])
        for earlier in (each for each in known if each.equals(value)):  # found on the way
            return earlier
        what = Phrase(f"The {letter}")
        said = Phrase("force from" if source else "force", force=what, where=where, source=source)
        names = state.named(names[::-1] if jumps else names[: 2 - steady])
        known.append(self.book.let(names, value, say or said, notes=notes, laws=laws))
        return known[-1]

    def _across(
        self, state: State, stretch: Stretch, x: Poly, moment: Poly
    ) -> tuple[Stretch, Poly] | None:
        """The same section in the next stretch, if M is the same there and plainer to find."""

        def effort(value: Poly, other: Stretch) -> tuple[int, int]:
            return size(value), size(other.value(self.law(state, other, "Mz"), self.x))

        distance = stretch.distance(x)
        node, least = stretch.node(distance), min(effort(moment, stretch), (_DIRECT, 0))
        for bar in (b for b in self.frame.beams if b is stretch.bar or node in b.nodes):
            place = distance if bar is stretch.bar else bar.length * (node == bar.nodes[1])
            for other in self.stretches(bar, state):
                if place.equals(other.start) or place.equals(other.end):
                    there = self.book.simplified(other.x(place))
                    own = self.book.simplified(other.value(self.law(state, other, "Mz"), there))
                    if own.equals(moment) and effort(own, other) < least:
                        return other, there
        return None

    def _jumps(self, state: State, stretch: Stretch, force: str, distance: Poly) -> bool:
        """Whether it may differ on the two sides of a section."""
        bar, index = stretch.bar, force_index(force)
        if node := stretch.node(distance):
            return index < 3 and sum(node in each.nodes for each in self.frame.beams) > 1
        return any(
            dot(load.force if index < 3 else load.couple, bar.axes[index % 3])
            for load in state.loads
            if isinstance(load, Action)
            and load.bar is bar
            and distance.equals(load.distance or ZERO)
        )

    def _where(self, stretch: Stretch, distance: Poly, jumps: bool) -> Phrase:
        sentence = "at section"
        if jumps and not stretch.node(distance):
            before = distance.equals(stretch.end) if stretch.length else stretch.short
            sentence = "before" if before else "beyond"
        return Phrase(sentence, section=self.called(stretch, distance), member=stretch.bar.name)

    def _carried(self, state: State, stretch: Stretch, force: str, value: Poly) -> Poly | None:
        """Where x starts: what the stretches that end there bring, and the loads in between."""
        if stretch.bar.arc or not stretch.length:
            return None
        index, parts, rest = force_index(force), [], value
        axis = stretch.bar.axes[index % 3]
        for other, side in self._before(state, stretch):
            if other.bar.arc or other.backwards != side:
                return None
            for own, name in zip(other.bar.axes, FORCES[index // 3 * 3 :], strict=False):
                name = self._shears["Mz"] if name == "Vy" else name
                turned = (side != stretch.backwards) ^ (name == "V") ^ (force == "V")
                if share := self.book.simplified(dot(own, axis) * (-1 if turned else 1)):
                    rest -= other.value(self.law(state, other, name), other.length) * share
                    parts.append(self.force(state, other, name, other.length) * share)
        carried = added(parts) + self.book.simplified(rest)
        return carried if size(carried) < size(value) else None

    def _before(self, state: State, stretch: Stretch) -> Iterator[tuple[Stretch, bool]]:
        """Those that meet it where x starts, each with whether it lies beyond that point."""
        bar, origin, side = stretch.bar, stretch.distance(ZERO), stretch.backwards
        if not stretch.node(origin):
            for other in self.stretches(bar, state):
                if origin.equals(other.start if side else other.end):
                    yield other, side
            return
        for beam in self.frame.beams:
            if beam is not bar and bar.ends[side] in beam.ends:
                beyond = beam.ends[0] == bar.ends[side]
                yield self.stretches(beam, state)[0 if beyond else -1], beyond
