"""Virtual work: the movement that a unit load finds, ∫ m M / EI and its kin."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.expressions.functions import Array
from solver.hand.equilibrium import SHORT, State
from solver.hand.notebook import Law, Names, Note, Underivable
from solver.hand.ordinates import Ordinates
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, Poly
from solver.hand.products import end_values, product_terms
from solver.hand.sections import RIGIDITIES
from solver.hand.standard_cases import StandardCases
from solver.hand.stretches import Coefficients, Stretch
from solver.hand.terms import Term, total
from solver.hand.unknowns import Unknown
from solver.hand.writing import bracket, one_term, size

Pair = tuple[Stretch, str, Coefficients, Coefficients]
"""A force along a stretch: its laws under the loads and under the unit load."""


class Work:
    def __init__(self, cuts: Ordinates) -> None:
        self.cuts, self.frame, self.book = cuts, cuts.frame, cuts.book
        self._bars, self._links = Phrase("bar forces"), Phrase("spring forces")
        self._joints = Phrase("then", sentence=Phrase("bar ratios"))
        # Impact belongs with energy, but its static deflection is an everyday one.
        self._by_work = self.book.by_work and not any(load.drop for load in self.frame.specs)
        self._standard = StandardCases(cuts)
        self._ratios: dict[State, list[Poly]] = {}

    def straining(self, stretch: Stretch) -> list[str]:
        """The forces that strain it."""
        bar = stretch.bar
        stretches = not self.frame.structure.is_inextensible(bar.name)
        return [f for f in RIGIDITIES if self.frame.is_elastic(bar) and (stretches or f != "N")]

    def rigidity(self, stretch: Stretch, force: str) -> Poly:
        return self.frame.sections[stretch.bar.member].rigidity(force)

    def _pairs(self, real: State, unit: State) -> Iterator[Pair]:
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
        parts += [term.value.values for term in self._coupled(real, unit)]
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
        pairs, cuts, energy = (
            list(self._pairs(real, unit)),
            self.cuts,
            real is unit and not real.unit,
        )
        ties = [pair for pair in pairs if pair[0].bar in self.frame.ties]
        pairs = [pair for pair in pairs if pair not in ties]
        terms, bent = list[Term](), [pair for pair in pairs if pair[1] == "Mz"]
        if not (energy or bent) and self.is_chain(unit):
            terms = [self._of_chain(real, *pair) for pair in (*pairs, *ties)]
            springs = (t._replace(laws=(), standard="give") for t in self._of_links(real, unit))
            return [term for term in (*terms, *springs) if not term.value.vanishes]
        tabulated = self.frame.continuous or not self._by_work
        if bent and tabulated and not energy and (cases := self._standard.terms(real, unit)):
            terms, pairs = cases, [pair for pair in pairs if pair not in bent]
        tabled = [pair for pair in pairs if not pair[0].bar.arc and len(pair[3]) < 3]
        if energy or all(map(self._is_brief, tabled)):
            tabled = []
        for stretch, force, *_ in tabled:  # the diagram is found before the unit load is put on
            end_values(cuts, real, stretch, force)
        for pair in pairs:
            if pair in tabled:
                terms += product_terms(cuts, real, unit, *pair[:2], self.rigidity(*pair[:2]))
            else:
                terms.append(self._integrated(real, unit, *pair[:2]))
        terms += self._coupled(real, unit)
        idle = self._idle_bars(real, unit)
        terms += [
            self._of_tie(real, unit, s, M[0], m[0])._replace(notes=idle) for s, _, M, m in ties
        ]
        return [term for term in (*terms, *self._of_links(real, unit)) if not term.value.vanishes]

    def _idle_bars(self, real: State, unit: State) -> list[Note]:
        """Why some bars have no term."""
        bars = [unknown for unknown in unit.forces if unknown.bar]
        notes = [real.idle[bar] for bar in bars if unit.forces[bar] and bar in real.idle]
        if unit.unit and (idle := [bar.owner for bar in bars if not unit.forces[bar]]):
            notes.append(Note(Phrase("bars left out", members=idle), topic=unit))
        return notes

    def is_chain(self, unit: State) -> bool:
        """Whether it passes whole along a rod or shaft, so that deformations just add up."""
        if self._by_work or not self.frame.is_straight:
            return False
        carried = [force for unknown, force in unit.forces.items() if force]
        for _, force, law, _ in self._pairs(unit, unit):
            if force not in ("N", "T") or len(law) > 1:
                return False
            carried += law
        return all((force * force).equals(ONE) for force in carried)

    def _of_chain(
        self, real: State, stretch: Stretch, force: str, M: Coefficients, m: Coefficients
    ) -> Term:
        cuts, rigidity, laws = self.cuts, self.rigidity(stretch, force), []
        if len(M) > 1 or real.released:
            M = cuts.shown(real, stretch, force)
            laws = [cuts.quoted(real, stretch, force, M)]
            M = M if M[1:] else [bracket(M[0])]
        elif not real.unit:
            M = [cuts.at(real, stretch, force, stretch.start)]
        value = stretch.integral(M, m, whole=True) / rigidity
        kind = ("rod" if force == "N" else "shaft") + ", varying" * (len(M) > 1)
        return Term(value, force, stretch.bar.name, rigidity, laws, standard=kind)

    def _is_brief(self, pair: Pair) -> bool:
        """Whether it is integrated at sight."""
        stretch, _, M, m = pair
        if len(M) == 1 and size(stretch.value(m, self.cuts.x)) < 3:
            return True
        if sum(size(stretch.value(law, self.cuts.x)) for law in (M, m)) > SHORT + 1:
            return False
        return size(stretch.integral(M, m, whole=True)) <= SHORT + 1

    def _integrated(self, real: State, unit: State, stretch: Stretch, force: str) -> Term:
        cuts, rigidity = self.cuts, self.rigidity(stretch, force)
        M, m = (cuts.shown(state, stretch, force) for state in (real, unit))
        integrals = (stretch.integral(M, m, whole=True), stretch.integral(M, m))
        value = min(integrals[0], self.book.simplified(integrals[1]), key=size)
        laws = [law for s in (real, unit) if cuts.reaches_a_support(s, stretch) for law in s.laws]
        laws += [cuts.quoted(real, stretch, force, M), cuts.quoted(unit, stretch, force, m)]
        drawn = len(M) > 1 and not (real.unit or real.released)
        drawn &= not any(real.forces[unknown] for unknown in cuts.statics.released)
        notes = [cuts.note(real, stretch)] * drawn
        return Term(value / rigidity, force, stretch.bar.name, rigidity, laws, notes)

    def _coupled(self, real: State, unit: State) -> Iterator[Term]:
        """A section with a product of inertia bends about each axis under the other's moment."""
        cuts = self.cuts
        for bar in () if self.frame.structure.plane else self.frame.beams:
            if not (self.frame.is_elastic(bar) and (shape := self.frame.sections[bar.member]).skew):
                continue
            rigidity = bracket(shape.modulus("E")) * shape.reduced("Iyz")
            for stretch in cuts.stretches(bar, real, unit):
                for forces in (("Mz", "My"), ("My", "Mz")):
                    pairs = list(zip((real, unit), forces, strict=True))
                    M, m = (cuts.shown(state, stretch, force) for state, force in pairs)
                    if M and m:
                        laws = [
                            cuts.quoted(s, stretch, f, law)
                            for (s, f), law in zip(pairs, (M, m), strict=True)
                        ]
                        value = self.book.simplified(stretch.integral(M, m)) / rigidity
                        yield Term(value, "Mz", bar.name, rigidity, laws)

    def _of_tie(self, real: State, unit: State, stretch: Stretch, N: Poly, n: Poly) -> Term:
        bar, rigidity = stretch.bar, self.rigidity(stretch, "N")
        N, n = self.ratio(real, bar.name, N), self.ratio(unit, bar.name, n)
        laws = [self._bar_force(s, bar.name, f) for s, f in ((real, N), (unit, n)) if s.unit]
        return Term(N * n * bracket(bar.length) / rigidity, "tie", bar.name, rigidity, laws)

    def ratio(self, state: State, bar: str, force: Poly) -> Poly:
        """A unit load's force in a bar has a name, unless it is a number or was found before."""
        plain = SHORT if len(self.frame.ties) < 3 else 1
        if not state.unit or size(force) <= plain or not force.atoms:
            return bracket(force)
        known = self._ratios.setdefault(state, [])
        for earlier in (signed for each in known for signed in (each, -each)):
            if earlier.equals(force):
                return earlier
        names = state.named([f"N_{bar}"])
        known.append(self.book.let(names, one_term(force), self._joints, notes=state.notes))
        return known[-1]

    def _bar_force(self, state: State, bar: str, force: Poly) -> Law:
        return Law(self._bars, self.book.symbol(state.named([f"N_{bar}"])[0]), force)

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
            causes = ("heat", "N", strain), ("gradient", "Mz", curvature), ("misfit", "N", short)
            for cause, force, amount in (cause for cause in causes if cause[2]):
                for stretch in self.cuts.stretches(bar, unit):
                    law = self.cuts.law(unit, stretch, force)
                    value = stretch.integral(law, [amount], whole=True)
                    quoted = self.cuts.quoted(unit, stretch, force, law)
                    if bar in self.frame.ties:
                        quoted = self._bar_force(unit, bar.name, quoted.right)
                    terms.append(Term(self.book.simplified(value), cause, bar.name, laws=[quoted]))
        if self.is_chain(unit):
            terms = [term._replace(laws=(), standard=f"free {term.cause}") for term in terms]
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
        notes = [note for state in states for note in state.notes]
        return total(self.book, names, terms, what, notes, law, movement)
