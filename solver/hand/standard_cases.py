"""A straight beam's movement by superposition: a term for each load, as tables of beams give it."""

from solver.hand.cuts import Cuts
from solver.hand.equilibrium import State
from solver.hand.loads import Bar, Load, Spread
from solver.hand.polynomials import Poly, Rank, added
from solver.hand.terms import Term
from solver.hand.writing import size, written

_TABULATED = 16
"""A case of more symbols than this is in nobody's table."""


class StandardCases:
    def __init__(self, cuts: Cuts) -> None:
        self.cuts, self.statics, self.frame = cuts, cuts.statics, cuts.frame
        self._cases: dict[State, list[State]] = {}

    def terms(self, real: State, unit: State) -> list[Term] | None:
        """Of bending; or None, unless each body is a cantilever or a simple span of one section."""
        if not self.frame.is_level:
            return None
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
                if worked or size(value) > _TABULATED:
                    return None
                terms.append(Term(value / rigidity, "Mz", owner, rigidity, standard=beam))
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
            released = [{u: state.forces[u]} for u in self.statics.released if state.forces[u]]
            self._cases[state] = [
                *(self.statics.balanced(State(g, "", silent=True), {}) for g in groups.values()),
                *(self.statics.balanced(State([], "", silent=True), each) for each in released),
            ]
        return self._cases[state]
