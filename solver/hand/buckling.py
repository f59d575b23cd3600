"""Euler's load of each bar in compression, by how its ends are held."""

import math
from fractions import Fraction

from solver.expressions.tree import PI
from solver.hand.force_method import Solution
from solver.hand.lines import Line
from solver.hand.loads import Bar
from solver.hand.notebook import Underivable
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, Poly, Vector
from solver.hand.writing import bracket, call
from solver.structures.loads import FREEDOMS

_PROPPED = math.pi / 4.493409457909064  # the first root of tan x = x
_FACTORS = {
    ("pinned", "pinned"): 1, ("fixed", "free"): 2, ("fixed", "fixed"): 0.5,
    ("fixed", "pinned"): round(_PROPPED, 10), ("fixed", "guided"): 1, ("guided", "pinned"): 2,
}  # fmt: skip


def buckling_factor(solution: Solution) -> Poly:
    frame, book, factors = solution.frame, solution.book, []
    for bar in frame.bars.values():
        line = Line(solution, bar.name)
        force = line.peak(line.candidates("N", -1), "N", -1)
        if not frame.is_elastic(bar) or (force.values >= 0).all():
            continue
        for moment in ("Mz",) if frame.structure.plane else ("Mz", "My"):
            across, about = bar.axes[1:] if moment == "Mz" else bar.axes[:0:-1]
            ends = sorted(_held(solution, bar, node, across, about) for node in bar.nodes)
            if not (factor := _FACTORS.get((ends[0], ends[1]))):
                raise Underivable(
                    f"The ends of {bar.member} are not those of one of Euler's cases."
                )
            label = "_".join(
                filter(
                    None,
                    [bar.name * (len(frame.bars) > 1), moment[1] * (not frame.structure.plane)],
                )
            )
            suffix = f"_{label}" if label else ""
            say = Phrase(
                "effective length",
                member=bar.name,
                axis=moment[1],
                ends=[Phrase(end) for end in ends],
            )
            length = book.let(f"L_e{suffix}", bracket(bar.length) * Fraction(str(factor)), say)
            load = book.given(PI) ** 2 * frame.sections[bar.member].rigidity(moment) / length**2
            factors.append(book.let(f"P_cr{suffix}", load, Phrase("euler")) / bracket(-force))
    least = call("min", *factors) if len(factors) > 1 else factors[0] if factors else ONE
    return book.let(solution.state.named(["lambda_cr"]), least, Phrase("buckling factor"))


def _held(solution: Solution, bar: Bar, node: str, across: Vector, about: Vector) -> str:
    """Other bars are taken to hold a node in place, and to leave it free to turn."""
    structure = solution.frame.structure
    held = structure.held(node, solution.frame.case)
    braced = sum(node in other.nodes for other in solution.frame.bars.values()) > 1
    stays = braced or all(FREEDOMS[i] in held for i in range(3) if across[i])
    clamped = all(FREEDOMS[3 + i] in held for i in range(3) if about[i])
    if clamped and node not in structure.hinged(bar.name):
        return "fixed" if stays else "guided"
    return "pinned" if stays else "free"
