"""Copies out what the parts need of a notebook, as the `steps` of a template."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from solver.expressions.latex import to_latex
from solver.expressions.spelling import spelled
from solver.expressions.tree import Apply, Equation, Expr, Name, Result, names_in, substitute
from solver.hand.notebook import Branch, Entry, Law, Note, Notebook
from solver.hand.phrases import Phrase
from solver.hand.polynomials import Poly, Rank
from solver.hand.selection import ASKED, Key, needed, with_keys
from solver.hand.writing import written
from solver.locales import LANGUAGES
from solver.notation import Symbol
from solver.unit_systems import for_statics, for_stresses
from solver.units import Unit, named_unit

_RECENT = 6
"""A law is quoted again after this many steps."""

Data = dict[str, Any]
"""A step as YAML would give it."""
Notation = Callable[[str, str], Symbol]


def fair_copy(
    book: Notebook, keys: Mapping[str, Key], units: list[Unit], symbol: Notation
) -> list[Data]:
    """`units` are those that the template uses."""
    return list(_Copier(book, keys, units, symbol).steps())


class _Copier:
    def __init__(
        self,
        book: Notebook,
        keys: Mapping[str, Key],
        units: list[Unit],
        symbol: Notation,
    ) -> None:
        self.book, self.keys, self.symbol = book, keys, symbol
        self.names: dict[str, Expr] = {}
        given = (name for name in book.kinds if name not in book.wishes)
        self.spelt = {spelling for name in given for spelling in self._spellings(name)}
        self.statics, self.stresses = for_statics(units), for_stresses(units)
        self.said: set[Note] = set()
        self.topics: set[object] = set()
        self.waiting: list[Phrase] = []
        """Notes without a sketch, which open the next step."""
        self.last: Entry | None = None
        self.written = 0
        self.quoted: dict[object, int] = {}
        """The step that last quoted each law."""

    def steps(self) -> Iterator[Data]:
        entries = with_keys(self.book, self.keys, self.names)
        parts = {spelled(part): name for name, part in self.names.items()}
        entries = needed(entries, [*self.keys, *self.book.wanted], parts)
        for name in (name for entry in entries for name in entry.names):
            self._final(name)  # steps choose their names before the symbols of sentences do
        for entry in entries:
            yield from self._notes(entry.notes)
            if not entry.branches:
                self.quoted.clear()
                self.waiting += [*self._quoted(entry.laws), *filter(None, [entry.say])]
                if entry.say:
                    yield {"say": self._text(*self.waiting)}
                    self.waiting, self.last = [], None
                continue
            step = self._step(entry)
            if entry.looked_up:
                value = f"{{{{{self._spelled(Name(entry.names[0]))}}}}}"
                if said := step.pop("say", None):
                    yield {"say": {key: f"{text} {value}." for key, text in said.items()}}
                step["hidden"] = True
            yield step
            self.written, self.last = self.written + 1, entry
        if self.waiting:
            yield {"say": self._text(*self.waiting)}

    def _final(self, name: str) -> None:
        if name in self.book.wishes and name not in self.names:
            wishes = self.book.wishes[name]
            numbered = (f"{wishes[0][:36]}_{number}" for number in count(2))
            chosen = next(n for each in (wishes, numbered) for n in each if self._is_free(n))
            self.spelt |= self._spellings(chosen)
            self.names[name] = Name(chosen)

    def _is_free(self, name: str) -> bool:
        """L_1 is not, beside L1; nor is what the notation would spell as another name."""
        return len(name) <= 40 and self._spellings(name).isdisjoint(self.spelt)

    def _spellings(self, name: str) -> set[tuple[str, Symbol]]:
        return {("", Symbol.of(name)), *((each, self.symbol(name, each)) for each in LANGUAGES)}

    def _named(self, expr: Expr) -> Expr:
        for name in sorted(names_in(expr)):
            self._final(name)
        return substitute(expr, self.names)

    def _renamed(self, maths: Expr | Equation) -> Expr | Equation:
        if isinstance(maths, Equation):
            return Equation(self._named(maths.left), self._named(maths.right))
        return self._named(maths)

    def _spelled(self, maths: Expr | Equation) -> str:
        return spelled(self._renamed(maths))

    def _typeset(self, maths: Expr | Equation, language: str) -> str:
        def leaf(node: Name | Result) -> Symbol | None:
            return self.symbol(node.name, language) if isinstance(node, Name) else None

        return to_latex(self._renamed(maths), language, leaf)

    def _text(self, *paragraphs: Phrase) -> dict[str, str]:
        return {
            language: "\n\n".join(each.text(language, self._typeset) for each in paragraphs)
            for language in LANGUAGES
        }

    def _notes(self, notes: Iterable[Note]) -> Iterator[Data]:
        for note in notes:
            if note in self.said:
                continue
            self.said.add(note)
            yield from self._notes(note.after)
            if note.topic in self.topics:
                self.waiting += filter(None, [note.again])
                continue
            self.topics.update(filter(None, [note.topic]))
            self.waiting.append(note.say)
            if sketch := self._plain(note.sketch and note.sketch()):
                yield {"say": self._text(*self.waiting), "sketch": sketch}
                self.waiting, self.last = [], None

    def _plain(self, item: Any) -> Any:
        if isinstance(item, dict):
            return {key: self._plain(value) for key, value in item.items() if value}
        if isinstance(item, list):
            return list(map(self._plain, item))
        if isinstance(item, Poly | Expr):
            return self._spelled(written(item) if isinstance(item, Poly) else item)
        return item

    def _quoted(self, laws: Sequence[Law]) -> Iterator[Phrase]:
        for heading in dict.fromkeys(law.heading for law in laws):
            formulas: list[Equation | Phrase] = []
            for _, left, right, last in (law for law in laws if law.heading is heading):
                formula = Equation(left, self._by_powers(right))
                key = heading, formula, last and written(last)
                if left == self._named(formula.right):
                    continue
                if self.quoted.get(key, -_RECENT) <= self.written - _RECENT:
                    self.quoted[key] = self.written
                    runs = Phrase("runs", force=left, first=right, last=last)
                    formulas.append(formula if last is None else runs)
            if formulas:
                *first, final = formulas
                listed = (*(Phrase("listed", law=each) for each in first), final)
                yield Phrase("laws", heading=heading, laws=listed)

    def _by_powers(self, law: Poly) -> Expr:
        """A unit load's law has no loads to be collected by."""
        if any(atom.rank == Rank.FORCE for atom in law.atoms):
            return written(law)
        x = Poly.of(self.book.x)
        return written(*(c * x**power for power, c in enumerate(law.powers_of(self.book.x))))

    def _step(self, entry: Entry) -> Data:
        paragraphs, self.waiting = [*self.waiting, *self._quoted(entry.laws)], []
        if entry.say and (paragraphs or not self._continues(entry)):
            paragraphs.append(entry.say)
        step: Data = {"say": self._text(*paragraphs)} if paragraphs else {}
        cases = [self._case(entry.names, branch) for branch in entry.branches]
        step |= {"cases": cases} if len(cases) > 1 else cases[0]
        unit = self._unit(entry)
        return step | ({"unit": str(unit)} if unit and unit.powers else {})

    def _continues(self, entry: Entry) -> bool:
        """Whether the last step's sentence serves: it is the same, or found what is now named."""
        if not self.last or isinstance(formula := entry.branches[0].formula, list):
            return False
        signed = isinstance(formula, Apply) and formula.operator == "neg"
        named = formula.arguments[0] if isinstance(formula, Apply) and signed else formula
        if entry.say is ASKED:
            return isinstance(named, Name) and named.name in self.last.names
        return entry.say is self.last.say

    def _case(self, names: list[str], branch: Branch) -> Data:
        case: Data = {"when": self._spelled(written(branch.when))} if branch.when else {}
        case |= {"say": self._text(branch.say)} if branch.say else {}
        if not isinstance(branch.formula, list):
            return case | {"let": self._spelled(Equation(Name(names[0]), branch.formula))}
        unknowns = [self._spelled(Name(name)) for name in names]
        equations = list(map(self._spelled, branch.formula))
        if len(names) == 1:
            return case | {"solve": unknowns[0], "equation": equations[0]}
        return case | {"solve": unknowns, "equations": equations}

    def _unit(self, entry: Entry) -> Unit | None:
        """A part's key is shown in the part's unit."""
        kind, *others = {self.book.kinds.get(name) for name in entry.names}
        asked = any(self._spelled(Name(name)) in self.keys for name in entry.names)
        if asked or others or not isinstance(kind, Dimension):
            return None
        if entry.unit:  # with what it lacks of the dimension: rad/m
            rest = self.statics.unit(kind / entry.unit.dimension)
            return entry.unit * rest if rest else entry.unit
        if kind in (STRESS, STRESS / LENGTH):
            return self.stresses.unit(kind)
        if kind == NUMBER / MOMENT and (per_couple := self.statics.unit(kind)):
            return named_unit("rad") * per_couple
        if entry.small and kind == NUMBER:
            return named_unit("rad")
        if entry.small and (not kind.mass or kind == LENGTH / FORCE):
            return self.statics._replace(length=self.stresses.length).unit(kind)
        return self.statics.unit(kind)
