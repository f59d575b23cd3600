"""A straight beam's movement by superposition: a term for each load, as tables of beams give it."""

from copy import copy
from dataclasses import replace
from functools import cached_property

from solver.hand.beam_table import rows_of
from solver.hand.cuts import Cuts
from solver.hand.equilibrium import State, Statics
from solver.hand.frame import Frame
from solver.hand.loads import Bar, Load, Spread
from solver.hand.notebook import Note
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, Rank, added
from solver.hand.terms import Term
from solver.hand.unknowns import Unknown, unknowns_of
from solver.hand.writing import size, unmultiplied, written

_TABULATED = 16
"""A case of more symbols than this is in nobody's table."""
_EXCESS = Note(Phrase("excess load"))
_AT_SIGHT = 11
"""A greater factor has come from multiplying lengths out, and no table shows it."""


class StandardCases:
    def __init__(self, cuts: Cuts, longest: int = _TABULATED) -> None:
        self.cuts, self.statics, self.frame = cuts, cuts.statics, cuts.frame
        self.longest = longest
        self._cases: dict[State, list[State]] = {}

    def terms(self, real: State, unit: State) -> list[Term] | None:
        """Of bending; or None, unless each body is a cantilever or a simple span of one section."""
        terms = self._superposed(real, unit) if self.frame.is_level else None
        factors = (factor for term in terms or () for factor in term.value.terms.values())
        if self.frame.ties or all(abs(factor.numerator) <= _AT_SIGHT for factor in factors):
            return terms
        twin = self._unmultiplied
        return twin._superposed(*(twin._carrying(state) for state in (real, unit))) or terms

    @cached_property
    def _unmultiplied(self) -> "StandardCases":
        """The same beam, with each distance from a body's first support as one factor."""
        frame, origins = copy(self.frame), dict[str, Poly]()
        for action in (unknown.actions[0] for unknown in self.statics.kept):
            if action.force[1]:
                origins.setdefault(frame.body[action.point], action.place[0])
        frame.places = {
            point: (unmultiplied(x - origins.get(frame.body[point], x)), *rest)
            for point, (x, *rest) in frame.places.items()
        }
        frame.bars = {}
        for name, bar in self.frame.bars.items():
            start, end = (frame.places[point] for point in bar.ends)
            frame.bars[name] = replace(bar, origin=start, length=end[0] - start[0])
        frame.beams = list(frame.bars.values())
        frame.continuous = [frame.bars[bar.name] for bar in frame.continuous]
        frame.loads = [_moved(load, frame) for load in self.frame.loads]
        order = [_identity(unknown) for unknown in self.statics.unknowns]
        unknowns = sorted(unknowns_of(frame), key=lambda each: order.index(_identity(each)))
        return StandardCases(Cuts(Statics(frame, unknowns)), 2 * _TABULATED)

    def _carrying(self, state: State) -> State:
        """A state of the beam that this is a twin of."""
        loads = [_moved(load, self.frame) for load in state.loads]
        forces = {_identity(unknown): force for unknown, force in state.forces.items()}
        released = {unknown: forces[_identity(unknown)] for unknown in self.statics.released}
        return self.statics.balanced(State(loads, "", silent=True), released)

    def _superposed(self, real: State, unit: State) -> list[Term] | None:
        terms = []
        for body in self.statics.bodies:
            bars = [bar for bar in self.frame.beams if bar.ends[0] in body]
            if not (bent := [bar for bar in bars if self._bends(bar, unit)]):
                continue
            rigidity, *others = (self.frame.sections[bar.member].rigidity("Mz") for bar in bent)
            if not (beam := self._kind(body)) or not all(map(rigidity.equals, others)):
                return None
            owner = bent[0].nodes[0] + bent[-1].nodes[1] if others else bent[0].name
            for case in self._apart(real):
                value = self._integral(case, unit, bent)
                worked = any(a[0] == "#" and a.rank > Rank.FORCE for a in value.atoms)
                if worked or size(value) > self.longest:
                    return None
                rows = rows_of(self.cuts, body, case, unit, value) if value else []
                notes = [*case.notes, *rows]
                terms.append(Term(value / rigidity, "Mz", owner, rigidity, (), notes, beam))
        return terms

    def _bends(self, bar: Bar, state: State) -> bool:
        return any(self.cuts.law(state, each, "Mz") for each in self.cuts.stretches(bar, state))

    def _kind(self, body: frozenset[str]) -> str | None:
        held = [
            (action.point, unknown.is_couple)
            for unknown in self.statics.kept
            for action in unknown.actions
            if action.point in body and (action.force[1] or action.couple[2])
        ]
        if any(couple for _, couple in held):
            return "cantilever" if len({point for point, _ in held}) == 1 else None
        return "simple span" if len(held) == 2 else None

    def _integral(self, case: State, unit: State, bars: list[Bar]) -> Poly:
        cuts = self.cuts
        return cuts.book.simplified(
            added(
                stretch.integral(cuts.law(case, stretch, "Mz"), cuts.law(unit, stretch, "Mz"))
                for bar in bars
                for stretch in cuts.stretches(bar, case, unit)
            )
        )

    def _apart(self, state: State) -> list[State]:
        """Each load and redundant alone. A spread load that nodes have divided is one again."""
        if state not in self._cases:
            groups: dict[object, list[Load]] = {}
            for index, load in enumerate(state.loads):
                key = written(load.first[1], load.last[1]) if isinstance(load, Spread) else index
                groups.setdefault(key, []).append(load)
            apart = [
                State(loads, "", [_EXCESS] * index, silent=True)
                for group in groups.values()
                for index, loads in enumerate(self._from_clamp(group))
            ]
            released = [{u: state.forces[u]} for u in self.statics.released if state.forces[u]]
            self._cases[state] = [
                *(self.statics.balanced(case, {}) for case in apart),
                *(self.statics.balanced(State([], "", silent=True), each) for each in released),
            ]
        return self._cases[state]

    def _from_clamp(self, loads: list[Load]) -> list[list[Load]]:
        """Tables start a cantilever's uniform load at the clamp: the excess is then taken off."""
        clamps = [unknown.owner for unknown in self.statics.kept if unknown.is_couple]
        bars = sorted(self.frame.beams, key=lambda bar: bar.origin[0].values[0])
        spreads = [load for load in loads if isinstance(load, Spread)]
        if not (spreads and clamps and spreads[0].first[1].equals(spreads[0].last[1])):
            return [loads]
        spreads.sort(key=lambda load: load.bar.place(load.start)[0].values[0])
        if bars[0].nodes[0] in clamps:
            near = spreads[0]
            whole, part = bars[: bars.index(near.bar)], (ZERO, near.start)
        elif bars[-1].nodes[1] in clamps:
            near = spreads[-1]
            whole, part = bars[bars.index(near.bar) + 1 :], (near.end, near.bar.length)
        else:
            return [loads]
        excess = [near._replace(bar=bar, start=ZERO, end=bar.length) for bar in whole]
        excess += [near._replace(start=part[0], end=part[1])] * (not part[0].equals(part[1]))
        return [[*loads, *excess], [load.times(-ONE) for load in excess]] if excess else [loads]


def _moved(load: Load, frame: Frame) -> Load:
    """Onto the twin."""
    if isinstance(load, Spread):
        bar = frame.bars[load.bar.name]
        end = bar.length if load.end.equals(bar.length) else unmultiplied(load.end)
        return load._replace(bar=bar, start=unmultiplied(load.start), end=end)
    if load.bar:
        distance = unmultiplied(load.distance or ZERO)
        return frame.inside(frame.bars[load.bar.name], distance, load.force + load.couple)
    return load._replace(place=frame.places[load.point])


def _identity(unknown: Unknown) -> tuple[str, ...]:
    return unknown.kind, unknown.owner, *unknown.names
