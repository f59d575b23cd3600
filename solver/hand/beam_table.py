"""Finds the rows of a table of beams that give a term, so that a student can look them up."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from solver.expressions.evaluate import evaluate
from solver.expressions.parse import parse_expression
from solver.expressions.tree import Equation, Expr, Name, names_in, substitute
from solver.hand.cuts import Cuts
from solver.hand.equilibrium import State
from solver.hand.loads import Spread
from solver.hand.notebook import Note, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, added, alike
from solver.hand.writing import magnitude, written

# EI times the size of a movement: by a load Q that c places, at the section that x places.
_SPAN = {
    ("force", "end"): "Q*c*(l**2 - c**2)/(6*l)",
    ("force", "deflection"): "Q*c*x*(l**2 - c**2 - x**2)/(6*l)",
    ("force", "slope"): "Q*c*(l**2 - c**2 - 3*x**2)/(6*l)",
    ("central force", "end"): "Q*l**2/16",
    ("central force", "middle"): "Q*l**3/48",
    ("couple", "end"): "Q*(l**2 - 3*c**2)/(6*l)",
    ("couple", "deflection"): "Q*x*(l**2 - 3*c**2 - x**2)/(6*l)",
    ("couple", "slope"): "Q*(l**2 - 3*c**2 - 3*x**2)/(6*l)",
    ("near couple", "end"): "Q*l/3",
    ("far couple", "end"): "Q*l/6",
    ("far couple", "middle"): "Q*l**2/16",
    ("far couple", "deflection"): "Q*x*(l**2 - x**2)/(6*l)",
    ("far couple", "slope"): "Q*(l**2 - 3*x**2)/(6*l)",
    ("uniform", "end"): "Q*l**3/24",
    ("uniform", "middle"): "5*Q*l**4/384",
    ("uniform", "deflection"): "Q*x*(l**3 - 2*l*x**2 + x**3)/24",
    ("uniform", "slope"): "Q*(l**3 - 6*l*x**2 + 4*x**3)/24",
    ("partial", "end"): "Q*c**2*(2*l**2 - c**2)/(24*l)",
    ("partial", "deflection"): "Q*c**2*x*(2*l**2 - c**2 - 2*x**2)/(24*l)",
    ("partial", "slope"): "Q*c**2*(2*l**2 - c**2 - 6*x**2)/(24*l)",
    ("rising", "end"): "7*Q*l**3/360",
    ("rising", "middle"): "5*Q*l**4/768",
    ("rising", "deflection"): "Q*x*(7*l**4 - 10*l**2*x**2 + 3*x**4)/(360*l)",
    ("rising", "slope"): "Q*(7*l**4 - 30*l**2*x**2 + 15*x**4)/(360*l)",
    ("falling", "end"): "Q*l**3/45",
}
_CANTILEVER = {
    ("force at", "deflection there"): "Q*c**3/3",
    ("force at", "deflection beyond"): "Q*c**2*(3*x - c)/6",
    ("force at", "deflection before"): "Q*x**2*(3*c - x)/6",
    ("force at", "slope beyond"): "Q*c**2/2",
    ("force at", "slope before"): "Q*x*(2*c - x)/2",
    ("couple at", "deflection there"): "Q*c**2/2",
    ("couple at", "deflection beyond"): "Q*c*(2*x - c)/2",
    ("couple at", "deflection before"): "Q*x**2/2",
    ("couple at", "slope beyond"): "Q*c",
    ("couple at", "slope before"): "Q*x",
    ("uniform to", "deflection there"): "Q*c**4/8",
    ("uniform to", "deflection beyond"): "Q*c**3*(4*x - c)/24",
    ("uniform to", "deflection before"): "Q*x**2*(6*c**2 - 4*c*x + x**2)/24",
    ("uniform to", "slope beyond"): "Q*c**3/6",
    ("uniform to", "slope before"): "Q*x*(3*c**2 - 3*c*x + x**2)/6",
    ("falling to", "deflection there"): "Q*c**4/30",
    ("falling to", "deflection beyond"): "Q*c**3*(5*x - c)/120",
    ("falling to", "slope beyond"): "Q*c**3/24",
    ("rising to", "deflection there"): "11*Q*c**4/120",
    ("rising to", "deflection beyond"): "Q*c**3*(15*x - 4*c)/120",
    ("rising to", "slope beyond"): "Q*c**3/8",
}
_LETTERS = {"force": "FQP", "couple": "MCQ", "spread": "wpq", "l": "lsk", "c": "cebd", "x": "xzy"}
_SIGNS = Note(Phrase("table signs"))
_OVERHANG = Note(Phrase("table overhang"))
_MOST_ROWS = 6


class _Load(NamedTuple):
    """One that is spread has an end, and a size there."""

    kind: str
    size: Poly
    start: Poly
    end: Poly = ZERO
    last: Poly = ZERO


class _Row(NamedTuple):
    load: str
    movement: str
    kind: str
    values: dict[str, Poly]
    from_right: bool = False
    """The near support is the right one."""


def rows_of(cuts: Cuts, body: frozenset[str], case: State, unit: State, term: Poly) -> list[Note]:
    """Empty, unless they add up to the term, which is the movement times EI."""
    frame = cuts.frame
    held = sorted(
        (
            (action.place[0], action.point)
            for unknown in cuts.statics.kept
            for action in unknown.actions
            if action.point in body and action.force[1]
        ),
        key=lambda support: support[0].values[0],
    )
    if not held:
        return []
    (left, _), (right, _) = held[0], held[-1]
    loads, units = (list(_loads(state, body)) for state in (case, unit))
    found: list[tuple[_Row, Poly]] = []
    for root, way in (left, -1), (right, 1):
        beyond = (list(_beyond(each, root, way)) for each in (loads, units))
        found += [(row, u.size) for q, u in product(*beyond) for row in _of_cantilever(q, u)]
    hangs = False
    if len(held) > 1:
        length = right - left
        within = (list(_within(each, left, right)) for each in (loads, units))
        found += [(row, u.size) for q, u in product(*within) for row in _of_span(q, u, length)]
        hangs = any(
            any(_beyond(each, *end)) for each in (loads, units) for end in ((left, -1), (right, 1))
        )
    if not _add_up(found, term):
        return []
    span = [frame.node_of[point] for _, point in (held[0], held[-1])]
    return [_SIGNS, *[_OVERHANG] * hangs, *(_quoted(cuts, *each, span) for each in found)]


def _loads(state: State, body: frozenset[str]) -> Iterator[_Load]:
    """Spread loads that run on from each other are one."""
    spreads: list[_Load] = []
    for load in (load for load in state.acting if load.point in body):
        if not isinstance(load, Spread):
            sizes = {"force": load.force[1], "couple": load.couple[2]}
            yield from (_Load(kind, size, load.place[0]) for kind, size in sizes.items() if size)
        elif load.first[1] or load.last[1]:
            start, end = (load.bar.place(each)[0] for each in (load.start, load.end))
            spread = _Load("spread", load.first[1], start, end, load.last[1])
            spreads.append(spread if _after(end, start) else _seen(spread, ZERO, 1, turned=True))
    runs: list[_Load] = []
    for spread in sorted(spreads, key=lambda each: each.start.values[0]):
        if runs and runs[-1].end.equals(spread.start) and _is_uniform(runs[-1], spread):
            spread = spread._replace(start=runs.pop().start)
        runs.append(spread)
    yield from runs


def _is_uniform(*loads: _Load) -> bool:
    return all(loads[0].size.equals(size) for load in loads for size in (load.size, load.last))


def _after(first: Poly, second: Poly) -> bool:
    return steady_sign(first - second) > 0 and not first.equals(second)


def _seen(load: _Load, origin: Poly, way: int, turned: bool = False) -> _Load:
    """With its places measured from an origin."""
    start, end = (load.start - origin) * way, (load.end - origin) * way
    if load.kind == "spread" and (turned or way < 0):
        return _Load(load.kind, load.last, end, start, load.size)
    return load._replace(start=start, end=end)


def _beyond(loads: list[_Load], root: Poly, way: int) -> Iterator[_Load]:
    for load in (_seen(load, root, way) for load in loads):
        if load.kind != "spread":
            yield from [load] * _after(load.start, ZERO)
        elif _after(load.end, ZERO):
            yield load._replace(start=load.start if _after(load.start, ZERO) else ZERO)


def _within(loads: list[_Load], left: Poly, right: Poly) -> Iterator[_Load]:
    """What hangs beyond a support is a couple on it."""
    length = right - left
    for root, way in (left, -1), (right, 1):
        couples = [each.size for each in loads if each.kind == "couple" and each.start.equals(root)]
        for kind, size, start, end, last in _beyond(loads, root, way):
            spread = (end - start) * (size * (2 * start + end) + last * (start + 2 * end)) / 6
            couples.append({"couple": size, "force": size * start * way}.get(kind, spread * way))
        if not (couple := added(couples)).vanishes:
            yield _Load("couple", couple, root - left)
    for load in (_seen(load, left, 1) for load in loads):
        if load.kind != "spread":
            yield from [load] * (_after(load.start, ZERO) and _after(length, load.start))
        elif _after(load.end, ZERO) and _after(length, load.start):
            start = load.start if _after(load.start, ZERO) else ZERO
            yield load._replace(start=start, end=load.end if _after(length, load.end) else length)


def _of_cantilever(load: _Load, unit: _Load) -> Iterator[_Row]:
    shapes = [(f"{load.kind} at", load.size, load.start)]
    if load.kind == "spread" and _is_uniform(load):
        shapes = [("uniform to", load.size, c) for c in (load.end, load.start)]
    elif load.kind == "spread":
        shapes = [("falling to", load.size, load.end), ("rising to", load.last, load.end)]
    for shape, size, c in shapes:
        movement = "deflection" if unit.kind == "force" else "slope"
        there = movement == "deflection" and unit.start.equals(c)
        side = "there" if there else "before" if _after(c, unit.start) else "beyond"
        if size and not c.vanishes:
            yield _Row(shape, f"{movement} {side}", load.kind, {"Q": size, "c": c, "x": unit.start})


def _of_span(load: _Load, unit: _Load, length: Poly) -> Iterator[_Row]:
    """The section is x from the near support, and the load is c from the far one."""
    x = unit.start
    at_end = x.vanishes or x.equals(length)
    if turned := x.equals(length) or (not at_end and _after(x, load.start)):
        load, x = _seen(load, length, -1), length - x
    c = length - load.start
    shapes = [(load.kind, load.size, c, x)]
    if load.kind == "couple" and (c.vanishes or c.equals(length)):
        shapes = [("far couple" if c.vanishes else "near couple", load.size, c, x)]
    elif load.kind == "force" and length.equals(2 * c) and (at_end or x.equals(c)):
        shapes = [("central force", load.size, c, x)]
    elif load.kind == "spread" and _is_uniform(load):
        ends = [each for each in (c, length - load.end) if not each.vanishes]
        shapes = [("uniform" if e.equals(length) else "partial", load.size, e, x) for e in ends]
    elif load.kind == "spread":
        shapes = [("falling", load.size, c, x), ("rising", load.last, c, x)]
    for shape, size, c, x in (each for each in shapes if each[1]):
        movement = "end" if at_end else "deflection" if unit.kind == "force" else "slope"
        if mirrored := shape == "falling" and not at_end:
            shape, x = "rising", length - x
        if movement == "deflection" and length.equals(2 * x) and (shape, "middle") in _SPAN:
            movement = "middle"
        shape = "force" if (shape, movement) == ("central force", "slope") else shape
        values = {"Q": size, "l": length, "c": c, "x": x}
        yield _Row(shape, movement, load.kind, values, turned != mirrored)


def _formula(row: _Row) -> Expr | None:
    text = (_SPAN | _CANTILEVER).get((row.load, row.movement))
    return parse_expression(text) if text else None


def _add_up(found: list[tuple[_Row, Poly]], term: Poly) -> bool:
    """With some choice of their signs."""
    sizes = []
    for row, times in found:
        if not (formula := _formula(row)) or len(found) > _MOST_ROWS:
            return False
        values: dict[Expr, Poly] = {Name(name): value for name, value in row.values.items()}
        sizes.append(evaluate(formula, lambda leaf: values[leaf].values) * times.values)  # noqa: B023
    sums = (
        sum((sign * size for sign, size in zip(signs, sizes, strict=True)), np.zeros(1))
        for signs in product((1, -1), repeat=len(sizes))
    )
    return bool(sizes) and any(alike(each, term.values) for each in sums)


def _quoted(cuts: Cuts, row: _Row, times: Poly, span: list[str]) -> Note:
    """In letters that the problem does not use."""
    book, formula = cuts.book, _formula(row)
    assert formula
    letters: dict[str, Expr] = {
        name: book.unused(_LETTERS[row.kind if name == "Q" else name]) for name in "Qlcx"
    }
    values = [
        Equation(letters[name], written(_unsigned(book.simplified(value))))
        for name, value in row.values.items()
        if name in names_in(formula)
    ]
    arm = _unsigned(book.simplified(times))
    near, far = span[::-1] if row.from_right else span
    names = letters | {"span": "".join(span), "near": near, "far": far}
    blanks = {
        "beam": Phrase("table span" if "l" in row.values else "table clamped", **names),
        "load": Phrase(f"table {row.load}", **names),
        "movement": Phrase(f"table {row.movement}", **names),
        "values": values,
        "times": "" if arm.equals(ONE) else Phrase("table times", arm=arm),
    }
    return Note(Phrase("table row", formula=substitute(formula, letters), **blanks))


def _unsigned(poly: Poly) -> Poly:
    """As it is written, so that a redundant keeps its own sign."""
    if len(poly.terms) == 1:
        return -poly if min(poly.terms.values()) < 0 else poly
    return poly * steady_sign(poly) or magnitude(poly)
