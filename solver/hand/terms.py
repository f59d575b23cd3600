"""The terms of a movement or an energy, and the steps that add them up."""

from collections.abc import Iterator, Sequence
from itertools import cycle, groupby
from typing import Any, NamedTuple

from solver.hand.notebook import Law, Names, Note, Notebook
from solver.hand.phrases import Phrase, joined
from solver.hand.polynomials import ONE, ZERO, Atom, Poly, Rank, added, gathered
from solver.hand.writing import intact, size, written

_LINE = 14
"""About as many symbols as fill a line, once they are numbers with units."""
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


class Term(NamedTuple):
    value: Poly
    cause: str
    """One of `RIGIDITIES`, or tie, spring, heat, gradient or misfit."""
    owner: str
    rigidity: Poly = ONE
    """Which divides the value."""
    laws: Sequence[Law] = ()
    notes: Sequence[Note] = ()
    standard: str = ""
    """What it is a standard case of, if it can be found without a unit load."""


def total(
    book: Notebook,
    names: Names,
    terms: list[Term],
    what: Phrase,
    notes: Sequence[Note],
    law: Phrase | None = None,
    movement: bool = True,
) -> Poly:
    """A step for their sum. If that would be long, shares of it come first."""

    def cited(some: list[Term], *more: Note) -> dict[str, Any]:
        return {
            "notes": [*notes, *more, *(note for term in some for note in term.notes)],
            "laws": [law for term in some for law in term.laws],
        }

    if len(kins := _by_rigidity(terms)) > 1:
        terms = [term for kin in kins if not added(t.value for t in kin).vanishes for term in kin]
    if not terms:
        return ZERO
    said = joined(what, law or _law(terms))
    lines = 3 if all(term.standard for term in terms) else 2  # their lengths are put in as one
    if _length([term.value for term in terms]) <= lines * _LINE:
        values = _alike_together([term.value for term in terms])
        say, how = Phrase("then", sentence=said), cited(terms)
        if any(term.standard and term.notes for term in terms):  # first say what they are for
            say, how = Phrase("terms added"), cited(terms, Note(Phrase("looked up", it=said)))
        return book.let(names, values, say, small=movement, **how)
    stem, opening = (
        names if isinstance(names, str) else names[0],
        Note(Phrase("by shares", it=said)),
    )
    sums, loose, numerals = list[Poly](), list[Term](), cycle(_NUMERALS)
    for kin in _by_rigidity(terms):
        if _length([term.value for term in kin]) <= _LINE * 2 // 3:
            loose += kin
            continue
        rigidity, shares = kin[0].rigidity, []
        divided = bool(rigidity.atoms)
        for group in _in_groups(kin):
            members = list(dict.fromkeys(term.owner for term in group))
            whole = len(group) == sum(term.owner in members for term in kin)
            label = "_".join(members) if whole and len(members) < 3 else next(numerals)
            wishes = f"{'Omega' if divided else stem}_{label}"
            say = Phrase("share" if whole else "part share", members=members)
            loads = [atom.expr for term in group for atom in _loads(term)]
            if loads and not whole and all(term.standard for term in group):
                say = Phrase("loads share", loads=list(dict.fromkeys(loads)))
            say = Phrase("share times", share=say, rigidity=rigidity) if divided else say
            how = cited(group, opening) | {"small": movement and not divided}
            values = _alike_together([term.value * rigidity for term in group])
            shares.append(book.let(wishes, values, Phrase("then", sentence=say), **how))
        sums += [intact(added(shares)) / rigidity] if divided else shares
    say = Phrase("shares and rest" if loose else "shares added")
    sums += _alike_together([term.value for term in loose])
    return book.let(names, sums, say, small=movement, **cited(loose, opening))


def _alike_together(values: list[Poly]) -> list[Poly]:
    """Equal terms are counted, as for two columns. Others stay apart, to be traced."""
    groups: dict[object, list[Poly]] = {}
    for value in values:
        groups.setdefault(written(value), []).append(value)
    return [value for group in groups.values() for value in gathered(group)]


def _loads(term: Term) -> list[Atom]:
    return sorted(a for a in (term.value * term.rigidity).atoms if a.rank == Rank.FORCE)


def _length(values: list[Poly]) -> int:
    return sum(map(size, _alike_together(values)))


def _by_rigidity(terms: list[Term]) -> list[list[Term]]:
    groups: dict[object, list[Term]] = {}
    for term in terms:
        groups.setdefault((written(term.rigidity), term.cause[0]), []).append(term)
    return list(groups.values())


def _in_groups(terms: list[Term]) -> list[list[Term]]:
    """Short enough for a step each. Terms stay with those of their member, or else of their law."""

    def is_short(some: list[Term]) -> bool:
        return _length([term.value * term.rigidity for term in some]) <= 2 * _LINE

    def runs() -> Iterator[list[Term]]:
        for _, found in groupby(terms, lambda term: term.owner):
            if is_short(own := list(found)):
                yield own
            else:
                yield from (list(run) for _, run in groupby(own, lambda t: id(t.laws or t)))

    groups: list[list[Term]] = [[]]
    for run in runs():
        if groups[-1] and not is_short(groups[-1] + run):
            groups.append([])
        groups[-1] += run
    return groups


def _law(terms: list[Term]) -> Phrase:
    causes = dict.fromkeys(t.standard or ("Mz" if t.cause == "My" else t.cause) for t in terms)
    return Phrase("work", causes=[Phrase(f"work of {cause}") for cause in causes])
