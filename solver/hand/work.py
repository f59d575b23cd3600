"""Virtual work: the movement that a unit load finds, ∫ m M / EI and its kin."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from string import ascii_lowercase
from typing import Any, NamedTuple

import numpy as np

from solver.expressions.functions import Array
from solver.hand.cuts import Cuts
from solver.hand.equilibrium import SHORT, State
from solver.hand.notebook import Law, Names, Note, Underivable
from solver.hand.phrases import Phrase, joined
from solver.hand.polynomials import ONE, ZERO, Poly
from solver.hand.sections import RIGIDITIES
from solver.hand.stretches import Coefficients, Stretch
from solver.hand.unknowns import Unknown
from solver.hand.writing import bracket, size

_LONG_TERM, _LONG_SUM = 30, 44


class Term(NamedTuple):
    value: Poly
    cause: str
    """One of `RIGIDITIES`, or tie, spring, heat or misfit."""
    owner: str
    rigidity: Poly = ONE
    laws: Sequence[Law] = ()
    notes: Sequence[Note] = ()


class Work:
    def __init__(self, cuts: Cuts) -> None:
        self.cuts, self.frame, self.book = cuts, cuts.frame, cuts.book
        self._bars, self._links = Phrase("bar forces"), Phrase("spring forces")

    def straining(self, stretch: Stretch) -> list[str]:
        """The forces that strain it."""
        bar = stretch.bar
        stretches = not self.frame.structure.is_inextensible(bar.name)
        return [f for f in RIGIDITIES if self.frame.is_elastic(bar) and (stretches or f != "N")]

    def rigidity(self, stretch: Stretch, force: str) -> Poly:
        return self.frame.sections[stretch.bar.member].rigidity(force)

    def _pairs(
        self, real: State, unit: State
    ) -> Iterator[tuple[Stretch, str, Coefficients, Coefficients]]:
        for bar in self.frame.bars.values():
            for stretch in self.cuts.stretches(bar, real, unit):
                for force in self.straining(stretch):
                    if (m := self.cuts.law(unit, stretch, force)) and (
                        M := self.cuts.law(real, stretch, force)
                    ):
                        yield stretch, force, M, m

    def value(self, real: State, unit: State) -> Array:
        """That of `terms`, with no algebra."""
        parts = [term.value.values for term in self._of_links(real, unit)]
        parts += [term.value.values for term in ([] if real.unit else self.imposed(unit))]
        for stretch, force, M, m in self._pairs(real, unit):
            try:
                rigidity = self.rigidity(stretch, force).values
            except Underivable:  # it will be refused if it turns out to matter
                rigidity = self.rigidity(stretch, "Mz").values
            length = bracket(stretch.length)
            parts += [
                a.values * b.values * stretch.weight(i, j, length).values / rigidity
                for i, a in enumerate(M)
                for j, b in enumerate(m)
            ]
        total = sum(parts, np.zeros(self.book.count))
        return np.where(np.abs(total) > 1e-11 * sum(map(np.abs, parts)), total, 0)

    def terms(self, real: State, unit: State) -> list[Term]:
        """What the forces of one state do, as seen by another."""
        terms = [self._term(real, unit, *pair) for pair in self._pairs(real, unit)]
        return [term for term in (*terms, *self._of_links(real, unit)) if not term.value.vanishes]

    def _term(
        self,
        real: State,
        unit: State,
        stretch: Stretch,
        force: str,
        M: Coefficients,
        m: Coefficients,
    ) -> Term:
        cuts, bar, rigidity = self.cuts, stretch.bar, self.rigidity(stretch, force)
        laws = [
            cuts.quoted(*each) for each in ((real, stretch, force, M), (unit, stretch, force, m))
        ]
        if bar in self.frame.ties:
            value = bracket(M[0]) * bracket(m[0]) * bracket(bar.length) / rigidity
            quoted = [
                self._bar_force(state, bar.name, law[0])
                for state, law in ((real, M), (unit, m))
                if state.unit
            ]
            return Term(value, "tie", bar.name, rigidity, quoted)
        value = self.book.simplified(stretch.integral(M, m))
        if size(value) > _LONG_TERM and not bar.arc:
            M, m = self.shortened(real, stretch, force), self.shortened(unit, stretch, force)
            laws = [
                cuts.quoted(*each)
                for each in ((real, stretch, force, M), (unit, stretch, force, m))
            ]
            value = stretch.integral(M, m, whole=True)
        laws[:0] = (
            law for s in (real, unit) if cuts.reaches_a_support(s, stretch) for law in s.laws
        )
        drawn = (
            len(M) > 1 and not real.unit and not any(real.forces[u] for u in cuts.statics.released)
        )
        notes = [cuts.note(real, stretch)] * (drawn and not real.released)
        return Term(value / rigidity, force, bar.name, rigidity, laws, notes)

    def _bar_force(self, state: State, bar: str, force: Poly) -> Law:
        return Law(self._bars, self.book.symbol(state.named([f"N_{bar}"])[0]), force)

    def shortened(self, state: State, stretch: Stretch, force: str) -> Coefficients:
        """Its law, in terms of the forces where x starts."""
        law = list(self.cuts.law(state, stretch, force))
        if stretch.bar.arc:
            return law
        brief = SHORT if state.unit else 1
        if law and size(law[0]) > brief:
            law[0] = self.cuts.force(state, stretch, force, ZERO)
        shear = {"Mz": "V" if self.frame.structure.plane else "Vy", "My": "Vz"}.get(force)
        if shear and len(law) > 1 and size(law[1]) > brief:
            slope = self.cuts.force(state, stretch, shear, ZERO)
            law[1] = slope if slope.equals(law[1]) else -slope
        return [self.book.let("c", c, Phrase("coefficient")) if size(c) > SHORT else c for c in law]

    def _of_links(self, real: State, unit: State) -> Iterator[Term]:
        for unknown, virtual in unit.forces.items():
            if unknown.stiffness and virtual and real.forces[unknown]:
                stiffness = bracket(unknown.stiffness)
                value = virtual * real.forces[unknown] / stiffness
                shown = Law(self._links, self.book.symbol(unit.named(unknown.names)[0]), virtual)
                yield Term(value, "spring", unknown.owner, stiffness, [shown] * unit.unit)

    def imposed(self, unit: State, but: Sequence[Unknown] = ()) -> list[Term]:
        """What heat, misfits and settlements do."""
        terms = [
            Term(force * unknown.slack, "misfit", unknown.owner, laws=unit.laws)
            for unknown, force in unit.forces.items()
            if unknown not in but
        ]
        for bar in self.frame.bars.values():
            strain, curvature = self.frame.heat(bar)
            short = -self.frame.misfit(self.frame.structure.members[bar.name].short_by)
            short /= bracket(bar.length)
            causes = ("heat", "N", strain), ("heat", "Mz", curvature), ("misfit", "N", short)
            for cause, force, amount in (cause for cause in causes if cause[2]):
                for stretch in self.cuts.stretches(bar, unit):
                    law = self.cuts.law(unit, stretch, force)
                    value = stretch.integral(law, [amount], whole=True)
                    quoted = self.cuts.quoted(unit, stretch, force, law)
                    if bar in self.frame.ties:
                        quoted = self._bar_force(unit, bar.name, quoted.right)
                    terms.append(Term(self.book.simplified(value), cause, bar.name, laws=[quoted]))
        return [term for term in terms if not term.value.vanishes]

    def total(
        self,
        names: Names,
        terms: list[Term],
        what: Phrase,
        states: Sequence[State],
        law: Phrase | None = None,
        movement: bool = True,
    ) -> Poly:
        """A step for their sum, and one for each member's share if the sum would be long."""
        notes = [note for state in states for note in state.notes]

        def step(names: Names, terms: list[Term], what: Phrase) -> Poly:
            how: dict[str, Any] = {
                "notes": [*(note for term in terms for note in term.notes), *notes],
                "laws": [law for term in terms for law in term.laws],
            }
            say = joined(what, law or _law(terms))
            return self.book.let(names, [t.value for t in terms], say, small=movement, **how)

        if len(groups := _in_groups(terms)) < 2:
            return step(names, terms, what)
        stem, shares = names if isinstance(names, str) else names[0], []
        for letter, group in zip(cycle(ascii_lowercase), groups):
            members = list(dict.fromkeys(term.owner for term in group))
            whole = len(group) == sum(term.owner in members for term in terms)
            label = members[0] if whole and len(members) == 1 else letter
            say = Phrase("share" if whole else "part share", what=what, members=members)
            shares.append(step(f"{stem}_{label}", group, say))
        return self.book.let(names, shares, Phrase("shares added"), small=movement, notes=notes)


def _in_groups(terms: list[Term]) -> list[list[Term]]:
    """Short enough for a step each. A member's terms stay together unless they are too long."""

    def is_short(some: list[Term]) -> bool:
        return sum(size(term.value) for term in some) <= _LONG_SUM

    groups: list[list[Term]] = [[]]
    for owner in dict.fromkeys(term.owner for term in terms):
        own = [term for term in terms if term.owner == owner]
        for run in [own] if is_short(own) else ([term] for term in own):
            if groups[-1] and not is_short(groups[-1] + run):
                groups.append([])
            groups[-1] += run
    return groups


def _law(terms: list[Term]) -> Phrase:
    causes = dict.fromkeys("Mz" if term.cause == "My" else term.cause for term in terms)
    return Phrase("work", causes=[Phrase(f"work of {cause}") for cause in causes])
