"""Which entries of a notebook the parts need, and in what order."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache

from solver.expressions.tree import Equation, Expr, Name, names_in
from solver.hand.notebook import Branch, Entry, Notebook
from solver.hand.phrases import Phrase
from solver.hand.writing import written
from solver.notation import Symbol

ASKED = Phrase("asked")

Key = tuple[Expr, int]
"""The formula of a part's key, and how many entries had been written when it was found."""


def with_keys(book: Notebook, keys: Mapping[str, Key], names: dict[str, Expr]) -> list[Entry]:
    """A step that is a part's key takes the part's name, in `names`, if its letter suits."""
    entries = list(book.entries)
    for part, (key, position) in keys.items():
        own = isinstance(key, Name) and key.name not in names
        wishes = book.wishes.get(key.name, ()) if isinstance(key, Name) and own else ()
        if isinstance(key, Name) and any(_akin(part, wish) for wish in wishes):
            names[key.name] = Name(part)
            continue
        used = [i for i, entry in enumerate(entries) if names_in(key) & {*entry.names}]
        if not used or entries[used[-1]].early:
            used = [position + len(entries) - len(book.entries) - 1]
        after = used[-1] + 1
        while after < len(entries) and _goes_on(entries[after - 1], entries[after]):
            after += 1
        entries.insert(after, Entry([part], ASKED, [Branch(None, None, key)]))
    for name, expr in book.scope.structure.let.items() if book.scope.structure else ():
        entries.insert(
            0,
            Entry(
                [name],
                Phrase("nominal", name=Name(name)),
                [Branch(None, None, expr)],
                early=True,
            ),
        )
    return sorted(entries, key=lambda entry: not entry.early)


def needed(entries: list[Entry], wanted: Sequence[str], parts: Mapping[str, str]) -> list[Entry]:
    """Each after those that it uses. `parts` gives the step that each part has renamed."""
    uses = cache(_needs)
    needs = _reached(entries, wanted, parts, uses)
    if roundabout := [entry for entry in needs if entry.direct]:
        for some in (roundabout, *([entry] for entry in roundabout)):
            others = [
                entry.direct if entry.direct and entry in some else entry for entry in entries
            ]
            fewer = _reached(others, wanted, parts, uses)
            if _effort(fewer) < _effort(needs):
                entries, needs = others, fewer
    ordered: dict[Entry, None] = {}

    def place(entry: Entry) -> None:
        for used in needs[entry]:
            if used not in ordered:
                place(used)
        ordered[entry] = None

    for entry in entries:
        if entry in needs:
            place(entry)
    return list(ordered)


def _reached(
    entries: list[Entry],
    wanted: Sequence[str],
    parts: Mapping[str, str],
    uses: Callable[[Entry], frozenset[str]],
) -> dict[Entry, list[Entry]]:
    """Each with those that it uses."""
    defining = {name: entry for entry in entries for name in entry.names}
    defining |= {part: defining[name] for part, name in parts.items()}
    pending = [defining[name] for name in wanted if name in defining]
    pending += [entry for entry in entries if not entry.branches]
    needs: dict[Entry, list[Entry]] = {}
    while pending:
        if (entry := pending.pop()) not in needs:
            used = {defining[name] for name in uses(entry) if name in defining} - {entry}
            needs[entry] = sorted(used, key=entries.index)
            pending += used
    return needs


def _effort(entries: Collection[Entry]) -> int:
    """A sketch takes more room than a formula."""
    return len(entries) + 2 * len({n for entry in entries for n in entry.notes if n.sketch})


def _akin(first: str, second: str) -> bool:
    """R_B may become V_B, but not M_B or R_C; nor R, which would not say where it acts."""
    one, other = Symbol.of(first), Symbol.of(second)
    letters, places = {one.base, other.base}, {*one.subscripts[:1], *other.subscripts[:1]}
    if len(places) > 1 and all(place.isupper() and len(place) == 1 for place in places):
        return False
    if other.subscript not in ("", "max") and not one.subscripts and one.base in "RHVFNMT":
        return False
    return len(letters) == 1 or any(letters <= set(kin) for kin in ("δΔuvwyf", "θφψ", "RHVFN"))


def _names(*items: Expr | Equation) -> frozenset[str]:
    return names_in(*(item.residual if isinstance(item, Equation) else item for item in items))


def _needs(entry: Entry) -> frozenset[str]:
    maths: list[Expr | Equation] = [
        written(side) for law in entry.laws for side in (law.right, law.last) if side
    ]
    for when, _, formula in entry.branches:
        maths += formula if isinstance(formula, list) else [formula]
        maths += [written(when)] if when else []
    return _names(*maths)


def _goes_on(entry: Entry, following: Entry) -> bool:
    """Whether nothing should come between them."""
    return bool(following.branches) and following.say in (None, entry.say, ASKED)
