"""Euler's load of each bar in compression, by how its ends are held."""

import math
from typing import NamedTuple

from solver.expressions.tree import PI, Number
from solver.hand.constants import constant
from solver.hand.force_method import Solution
from solver.hand.lines import Line
from solver.hand.loads import Action, Bar
from solver.hand.notebook import Underivable
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, Poly, Vector, added, dot
from solver.hand.writing import bracket, call
from solver.structures.loads import FREEDOMS

_PROPPED = math.pi / 4.493409457909064  # the first root of tan x = x
_FACTORS: dict[tuple[str, ...], float] = {
    ("pinned", "pinned"): 1, ("fixed", "free"): 2, ("fixed", "fixed"): 0.5,
    ("fixed", "pinned"): round(_PROPPED, 10), ("fixed", "guided"): 1, ("guided", "pinned"): 2,
}  # fmt: skip


class _Column(NamedTuple):
    """Bars in one line, with one section and one force, that nothing else meets on the way."""

    bars: list[Bar]
    compression: Poly

    @property
    def name(self) -> str:
        first, last = self.bars[0], self.bars[-1]
        return first.nodes[0] + last.nodes[1] if self.bars[1:] else first.name


def buckling_factors(solution: Solution) -> list[Poly]:
    """For each column, its critical load over its compression."""
    columns = _columns(solution)
    return [
        _critical_load(solution, column, f"_{column.name}" * (len(columns) > 1))
        / bracket(column.compression)
        for column in columns
    ]


def least_factor(solution: Solution, factors: list[Poly], named: bool) -> Poly:
    """Left unnamed, it cancels against the load that a part multiplies it by."""
    if len(factors) == 1 and not named:
        return factors[0]
    least = call("min", *factors) if len(factors) > 1 else factors[0] if factors else ONE
    say = Phrase("first to buckle" if factors[1:] else "buckling factor")
    return solution.book.let(solution.state.named(["n", "lambda_cr"]), least, say)


def _columns(solution: Solution) -> list[_Column]:
    frame, columns = solution.frame, list[_Column]()
    for bar in filter(frame.is_elastic, frame.bars.values()):
        line = Line(solution, bar.name)
        compression = -line.peak(line.candidates("N", -1), "N", -1)
        if (compression.values <= 0).all():
            continue
        for column in columns:
            if compression.equals(column.compression) and _runs_on(solution, column.bars[-1], bar):
                column.bars.append(bar)
                break
        else:
            columns.append(_Column([bar], _as_loaded(solution, compression)))
    return columns


def _runs_on(solution: Solution, first: Bar, second: Bar) -> bool:
    frame, node = solution.frame, second.nodes[0]
    return (
        first.nodes[1] == node
        and sum(node in bar.nodes for bar in frame.bars.values()) == 2
        and not any(node in frame.structure.hinged(bar.name) for bar in (first, second))
        and frame.sections[first.member] is frame.sections[second.member]
        and dot(first.axes[0], second.axes[0]).equals(ONE)
    )


def _as_loaded(solution: Solution, compression: Poly) -> Poly:
    """A column that carries one load needs no statics."""
    loads = (load for load in solution.frame.loads if isinstance(load, Action))
    forces = (part * sign for load in loads for part in load.force for sign in (1, -1))
    return next(filter(compression.equals, forces), compression)


class _Span(NamedTuple):
    """Of a column, between the points that hold it in one plane."""

    name: str
    ends: tuple[str, ...]
    length: Poly


def _spans(solution: Solution, column: _Column, axis: str) -> list[_Span]:
    frame, bars, spans = solution.frame, list[Bar](), list[_Span]()
    for bar in column.bars:
        across, about = bar.axes[1:] if axis == "z" else bar.axes[:0:-1]
        bars.append(bar)
        ends = [
            _held(solution, column, each, each.nodes[end], across, about)
            for each, end in ((bars[0], 0), (bar, 1))
        ]
        if ends[1] != "free" or bar is column.bars[-1]:
            length = bracket(frame.book.simplified(added(each.length for each in bars)))
            spans.append(_Span(column._replace(bars=bars).name, tuple(sorted(ends)), length))
            bars = []
    first = spans[0]
    if first.ends not in _FACTORS or not all(
        span.ends == first.ends and span.length.equals(first.length) for span in spans
    ):
        raise Underivable(f"The ends of {column.name} are not those of one of Euler's cases.")
    return spans


def _critical_load(solution: Solution, column: _Column, own: str) -> Poly:
    frame, book = solution.frame, solution.book
    shape = frame.sections[column.bars[0].member]
    planes = {
        axis: _spans(solution, column, axis) for axis in "z" + "y" * (not frame.structure.plane)
    }

    def euler(spans: list[_Span], rigidity: Poly, axis: str = "", say: str = "euler") -> Poly:
        suffix, about = own + f"_{axis}" * bool(axis), axis and Phrase("bent about", axis=axis)
        case = Phrase(
            "equal spans" if spans[1:] else "effective factor",
            member=column.name,
            ends=Phrase(" ".join(spans[0].ends)),
            about=about,
        )
        factor = book.given(Number(_FACTORS[spans[0].ends]))
        K = book.define(book.name([f"K{suffix}", f"beta{suffix}"]), [factor], case)
        length = book.let(f"L_e{suffix}", K * spans[0].length, None)
        load = book.given(PI) ** 2 * rigidity / length**2
        return book.let(f"P_cr{suffix}", load, Phrase(say, about=about))

    z, y = planes["z"], planes.get("y")
    alike = y and (y[0].ends, len(y)) == (z[0].ends, len(z))
    if not y or (alike and shape.rings):
        return euler(z, shape.rigidity("Mz"))
    if alike and not (shape.composite or shape.stated["EI"]):
        return euler(z, shape.modulus("E") * constant(shape, "I2", ""), say="weakest")
    loads = [euler(spans, shape.rigidity(f"M{axis}"), axis) for axis, spans in planes.items()]
    return book.let(f"P_cr{own}", call("min", *loads), Phrase("lesser load"))


def _held(
    solution: Solution, column: _Column, bar: Bar, node: str, across: Vector, about: Vector
) -> str:
    """Other bars are taken to hold a node in place, and to leave it free to turn."""
    frame, structure = solution.frame, solution.frame.structure
    held = structure.held(node, frame.case)
    braced = any(node in other.nodes for other in frame.bars.values() if other not in column.bars)
    stays = braced or all(FREEDOMS[i] in held for i in range(3) if across[i])
    clamped = all(FREEDOMS[3 + i] in held for i in range(3) if about[i])
    if clamped and node not in structure.hinged(bar.name):
        return "fixed" if stays else "guided"
    return "pinned" if stays else "free"
