"""Euler's load of each bar in compression, by how its ends are held."""

import math

from solver.expressions.tree import PI, Number
from solver.hand.constants import constant
from solver.hand.force_method import Solution
from solver.hand.lines import Line
from solver.hand.loads import Action, Bar
from solver.hand.notebook import Underivable
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, Poly, Vector
from solver.hand.writing import bracket, call
from solver.structures.loads import FREEDOMS

_PROPPED = math.pi / 4.493409457909064  # the first root of tan x = x
_FACTORS: dict[tuple[str, ...], float] = {
    ("pinned", "pinned"): 1, ("fixed", "free"): 2, ("fixed", "fixed"): 0.5,
    ("fixed", "pinned"): round(_PROPPED, 10), ("fixed", "guided"): 1, ("guided", "pinned"): 2,
}  # fmt: skip


def buckling_factor(solution: Solution, named: bool) -> Poly:
    """Left unnamed, it cancels against the load that a part multiplies it by."""
    frame, book, factors = solution.frame, solution.book, []
    for bar in frame.bars.values():
        line = Line(solution, bar.name)
        force = line.peak(line.candidates("N", -1), "N", -1)
        if frame.is_elastic(bar) and (force.values < 0).any():
            load = _critical_load(solution, bar)
            factors.append(load / bracket(_as_loaded(solution, -force)))
    if len(factors) == 1 and not named:
        return factors[0]
    least = call("min", *factors) if len(factors) > 1 else factors[0] if factors else ONE
    say = Phrase("first to buckle" if factors[1:] else "buckling factor")
    return book.let(solution.state.named(["n", "lambda_cr"]), least, say)


def _as_loaded(solution: Solution, compression: Poly) -> Poly:
    """A column that carries one load needs no statics."""
    forces = [
        part for load in solution.frame.loads if isinstance(load, Action) for part in load.force
    ]
    return next((f * s for f in forces for s in (1, -1) if compression.equals(f * s)), compression)


def _critical_load(solution: Solution, bar: Bar) -> Poly:
    frame, book = solution.frame, solution.book
    shape, own = frame.sections[bar.member], f"_{bar.name}" * (len(frame.bars) > 1)
    planes = {"z": bar.axes[1:]} | ({} if frame.structure.plane else {"y": bar.axes[:0:-1]})
    held = {
        axis: tuple(sorted(_held(solution, bar, node, *plane) for node in bar.nodes))
        for axis, plane in planes.items()
    }
    if not _FACTORS.keys() >= {*held.values()}:
        raise Underivable(f"The ends of {bar.member} are not those of one of Euler's cases.")

    def euler(ends: tuple[str, ...], rigidity: Poly, axis: str = "", say: str = "euler") -> Poly:
        suffix, about = own + f"_{axis}" * bool(axis), axis and Phrase("bent about", axis=axis)
        case = Phrase("effective factor", member=bar.name, ends=Phrase(" ".join(ends)), about=about)
        K = book.given(Number(_FACTORS[ends]))
        K = book.let([f"K{suffix}", f"beta{suffix}"], K, case)
        length = book.let(f"L_e{suffix}", K * bracket(bar.length), None)
        load = book.given(PI) ** 2 * rigidity / length**2
        return book.let(f"P_cr{suffix}", load, Phrase(say, about=about))

    if "y" not in held or (held["y"] == held["z"] and shape.rings):
        return euler(held["z"], shape.rigidity("Mz"))
    if held["y"] == held["z"] and not (shape.composite or shape.stated["EI"]):
        return euler(held["z"], shape.modulus("E") * constant(shape, "I2", ""), say="weakest")
    loads = [euler(ends, shape.rigidity(f"M{axis}"), axis) for axis, ends in held.items()]
    return book.let(f"P_cr{own}", call("min", *loads), Phrase("lesser load"))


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
