"""∫ M m dx from the table of product integrals, which needs only the values at a stretch's ends."""

from collections.abc import Iterator

from solver.hand.equilibrium import State
from solver.hand.notebook import Law, Note
from solver.hand.ordinates import Ordinates
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly
from solver.hand.stretches import Stretch
from solver.hand.terms import Term
from solver.hand.writing import bracket, one_term, size, unmultiplied

_STRAIGHT = Note(Phrase("product rule"))
_UNIFORM, _VARYING = (Note(Phrase(f"product rule, {load}")) for load in ("uniform", "varying"))
_PLAIN = 3
"""A value of up to this many symbols needs no name."""


def end_values(cuts: Ordinates, state: State, stretch: Stretch, force: str) -> list[Poly]:
    law, found = cuts.law(state, stretch, force), []
    for distance in (stretch.start, stretch.end):
        value = cuts.book.simplified(stretch.value(law, stretch.x(distance)))
        plain = (
            size(value) < _PLAIN if state.unit else len(value.terms) < 2 and size(value) <= _PLAIN
        )
        plain |= not value.atoms
        found.append(value if plain else cuts.at(state, stretch, force, distance))
    return found


def product_terms(
    cuts: Ordinates, real: State, unit: State, stretch: Stretch, force: str, rigidity: Poly
) -> Iterator[Term]:
    """The unit load's law must be straight."""
    M, m = (end_values(cuts, state, stretch, force) for state in (real, unit))
    start, end = (cuts.called(stretch, each) for each in (stretch.start, stretch.end))
    heading = Phrase("from to", start=start, end=end, length=stretch.length)
    laws = [law for s in (real, unit) if cuts.reaches_a_support(s, stretch) for law in s.laws]
    for state, (first, last) in {real: M, unit: m}.items():
        symbol = cuts.book.symbol(state.named([cuts.letter(state, stretch, force)])[0])
        laws.append(Law(heading, symbol, first, None if first.equals(last) else last))
    length, loads = bracket(stretch.length), _loads(cuts, real, stretch, force)

    if not real.unit:
        length, *m = map(_whole, (length, *m))

    def weighed(ends: list[Poly], near: int, far: int) -> list[Poly]:
        if ends[0].equals(ends[1]):
            return [bracket(ends[0]) * one_term(m[0] + m[1]) * (near + far)]
        return [ends[i] * one_term(m[i] * near + m[1 - i] * far) for i in (0, 1)]

    values = [value * length / 6 for value in weighed(M, 2, 1)]
    if real.unit:  # lengths alone, which make one term
        values = [one_term(cuts.book.simplified(sum(weighed(M, 2, 1), ZERO))) * length / 6]
    values += [value * length**3 / 360 for value in weighed(loads, 8, 7)]
    notes = [_STRAIGHT] + [_UNIFORM if loads[0].equals(loads[1]) else _VARYING] * any(loads)
    return (Term(v / rigidity, force, stretch.bar.name, rigidity, laws, notes) for v in values)


def _whole(length: Poly) -> Poly:
    """So that the rule can be seen in its term. A fraction would stand inside another."""
    counted = length.atoms and all(factor.denominator == 1 for factor in length.terms.values())
    return unmultiplied(length) if counted else length


def _loads(cuts: Ordinates, state: State, stretch: Stretch, force: str) -> list[Poly]:
    """The intensity at each end, q = -M''."""
    *_, square, cube = [*cuts.law(state, stretch, force), *[ZERO] * 4][:4]
    found = []
    for distance in (stretch.start, stretch.end):
        load = cuts.book.simplified(-2 * square - 6 * cube * stretch.x(distance))
        if size(load) > _PLAIN:
            say = Phrase("intensity", section=cuts.called(stretch, distance))
            load = cuts.book.let(f"q_{cuts.station(stretch, distance)}", load, say)
        found.append(bracket(load))
    return found
