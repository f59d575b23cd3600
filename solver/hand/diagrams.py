"""What it takes to draw a diagram: each stretch's laws, their values at its ends, and any peak."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from solver.expressions.tree import Equation
from solver.hand.force_method import Solution
from solver.hand.frame import Frame
from solver.hand.lines import Line
from solver.hand.loads import Bar
from solver.hand.notebook import Entry, Note
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ZERO, Poly
from solver.hand.stretches import Stretch
from solver.hand.writing import written

_FORCES = {"axial": "N", "shear": "V", "bending": "Mz", "torque": "T"}


class Diagram(NamedTuple):
    of: str
    along: Sequence[str]
    case: str | None


def work_diagrams(solution: Solution, diagrams: Sequence[Diagram]) -> None:
    """Those of one load case, all of them together along each stretch."""
    drawn: dict[Bar, dict[str, bool]] = {}
    senses: dict[Bar, int] = {}
    for diagram in diagrams:
        route = [leg for ends in pairwise(diagram.along) for leg in _route(solution.frame, *ends)]
        force = _FORCES[diagram.of]
        for (bar, sense), opposite in zip(route, _opposite(route, force), strict=True):
            drawn.setdefault(bar, {}).setdefault(force, opposite and solution.frame.structure.plane)
            senses.setdefault(bar, sense)
    stretches = [
        stretch
        for bar, sense in senses.items()
        for stretch in solution.cuts.stretches(bar, solution.state)[::sense]
    ]
    # Each is worked after those that lie on the side of it that is kept.
    back = [stretch for stretch in stretches if stretch.backwards == (senses[stretch.bar] > 0)]
    remarks = {bar: _remarks(bar, forces) for bar, forces in drawn.items()}
    for stretch in [*(each for each in stretches if each not in back), *back[::-1]]:
        line = Line(solution, stretch.bar.name)
        _along(line, stretch, list(drawn[stretch.bar]), remarks[stretch.bar])


def _remarks(bar: Bar, forces: dict[str, bool]) -> list[Note]:
    turned = [Phrase(f"the {force}") for force, opposite in forces.items() if opposite]
    return [Note(Phrase("drawn reversed", member=bar.name, forces=turned))] * bool(turned)


def _along(line: Line, stretch: Stretch, forces: list[str], remarks: list[Note]) -> None:
    cuts, state, book = line.cuts, line.state, line.book
    laws = {force: cuts.shown(state, stretch, force) for force in forces}
    quoted = [cuts.quoted(state, stretch, force, law) for force, law in laws.items()]
    notes = [cuts.note(state, stretch)] * any(laws.values()) + remarks
    book.entries.append(entry := Entry([], None, [], notes, quoted))
    say, values, known = Phrase("all along"), [], []
    fresh: dict[str, Phrase] = {}
    for (force, law), symbol in zip(laws.items(), (each.left for each in quoted), strict=True):
        for x in (ZERO, stretch.length)[: len(law)]:
            last, end = book.entries[-1], cuts.called(stretch, stretch.distance(x))
            values.append(value := cuts.force(state, stretch, force, x, say=say))
            if book.entries[-1] is last:
                sentence = "known at" if law[1:] else "known all along"
                known.append(Phrase(sentence, value=Equation(symbol, written(value)), end=end))
            elif law[1:]:
                fresh[cuts.station(stretch, stretch.distance(x))] = end
    # Only now is it known which values its sentence introduces.
    found = Phrase("ends known", values=known) if known else None
    say.sentence = ("the rest" if known else "at its ends") if fresh else "all along"
    say.blanks = {"known": found or "", "ends": [*fresh.values()] or ""}
    if book.entries[-1] is entry:
        entry.say = found
    for force in forces:
        for x in line.turning(stretch, force, 0):
            values.append(cuts.force(state, stretch, force, x, "m"))
    book.wanted.update(atom for value in values for atom in value.atoms)


def _route(frame: Frame, first: str, last: str) -> list[tuple[Bar, int]]:
    """The fewest bars from one node to another, each with the way that it is walked."""
    for bars in (frame.beams, frame.beams + frame.ties):
        routes: dict[str, list[tuple[Bar, int]]] = {first: []}
        for node in (reached := [first]):
            for bar in (bar for bar in bars if node in bar.nodes and not bar.arc):
                forwards = bar.nodes[0] == node
                if (other := bar.nodes[forwards]) not in routes:
                    routes[other] = [*routes[node], (bar, 1 if forwards else -1)]
                    reached.append(other)
        if last in routes:
            return routes[last]
    return []


def _opposite(route: list[tuple[Bar, int]], force: str) -> Iterator[bool]:
    """Round a plane frame a diagram keeps one side positive, which a bar's own axes may not."""

    def mean(poly: Poly) -> float:
        return float(poly.values.mean())

    ways = (mean(bar.axes[0][0]) * sense for bar, sense in route if bar.axes[0][0])
    facing = next(ways, 1.0)
    for bar, sense in route:
        sign = facing * mean(bar.axes[2][2]) * (sense if force == "Mz" else 1)
        yield force in ("V", "Mz") and sign < 0
