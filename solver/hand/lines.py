"""A member or a straight run of them: the forces along it, and their peaks."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from solver.hand.arcs import ArcStretch
from solver.hand.extremes import Candidate, largest_size, peak, turning_points
from solver.hand.force_method import Solution
from solver.hand.loads import Bar
from solver.hand.notebook import Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, cross, dot, minus
from solver.hand.stretches import Stretch
from solver.hand.unknowns import force_index
from solver.hand.writing import call, magnitude

RESULTANTS = {"M": ("My", "Mz"), "V": ("Vy", "Vz")}


class Piece(NamedTuple):
    """A bar of the line, which way it runs, and how far along the line it starts."""

    bar: Bar
    sense: int
    offset: Poly


class Section(NamedTuple):
    piece: Piece
    stretch: Stretch
    x: Poly
    label: str = ""

    @property
    def place(self) -> Poly:
        return self.piece.offset + self.stretch.distance(self.x) * self.piece.sense


def end_sections(piece: Piece, stretch: Stretch) -> list[Section]:
    """In the order in which the line meets them."""
    ends = [Section(piece, stretch, x) for x in (ZERO, stretch.length)]
    return ends[::-1] if stretch.backwards == (piece.sense > 0) else ends


class Line:
    def __init__(self, solution: Solution, name: str, run: tuple[str, str] | None = None) -> None:
        self.solution, self.name = solution, name
        self.frame, self.book, self.cuts, self.state = (
            solution.frame, solution.book, solution.cuts, solution.state
        )  # fmt: skip
        self.pieces = list(self._along(*run) if run else self._of_member())

    @classmethod
    def through(cls, solution: Solution, members: Sequence[str]) -> "Line | None":
        """One line in place of several members, if they run on from each other with one section."""
        frame = solution.frame
        bars = [frame.bars[piece] for name in members for piece in frame.normal.pieces[name]]
        if len(members) < 2 or not all(
            first.nodes[1] == second.nodes[0]
            and frame.sections[first.member] is frame.sections[second.member]
            and dot(first.axes[0], second.axes[0]).equals(ONE)
            and not any(bar.arc or bar in frame.ties for bar in (first, second))
            for first, second in pairwise(bars)
        ):
            return None
        ends = bars[0].nodes[0], bars[-1].nodes[1]
        line = cls(solution, "".join(ends), ends)
        return line if [piece.bar for piece in line.pieces] == bars else None

    def _of_member(self) -> Iterator[Piece]:
        offset = ZERO
        for name in self.frame.normal.pieces.get(self.name, [self.name]):
            yield Piece(self.frame.bars[name], 1, offset)
            offset += self.frame.bars[name].length

    def _along(self, first: str, last: str) -> Iterator[Piece]:
        places, node, offset = self.frame.places, first, ZERO
        span = minus(places[last], places[first])
        while node != last:
            onwards = (
                (bar, sense)
                for bar in (*self.frame.beams, *self.frame.ties)
                for sense in (1, -1)
                if bar.nodes[sense < 0] == node
                and all(part.vanishes for part in cross(bar.axes[0], span))
                and steady_sign(dot(bar.axes[0], span)) == sense
            )
            if not (found := next(onwards, None)):
                raise Underivable(f"No straight run leads from {first} to {last} in every variant.")
            bar, sense = found
            yield Piece(bar, sense, offset if sense > 0 else offset + bar.length)
            node, offset = bar.nodes[sense > 0], offset + bar.length

    @property
    def length(self) -> Poly:
        return sum((piece.bar.length for piece in self.pieces), ZERO)

    def stretches(self) -> Iterator[tuple[Piece, Stretch]]:
        for piece in self.pieces:
            for stretch in self.cuts.stretches(piece.bar, self.state)[:: piece.sense]:
                yield piece, stretch

    def section(self, place: Poly, left: bool = False) -> Section:
        """At a jump it is the one beyond, unless `left`."""
        found = []
        for piece, stretch in self.stretches():
            x = stretch.x((place - piece.offset) * piece.sense)
            if steady_sign(x) > 0 and steady_sign(stretch.length - x) > 0:
                found.append(Section(piece, stretch, self.book.simplified(x)))
        if found:
            return found[0 if left else -1]
        for piece in self.pieces:  # a load is before it in some variants, and beyond in others
            distance = (place - piece.offset) * piece.sense
            if steady_sign(distance) > 0 and steady_sign(piece.bar.length - distance) > 0:
                short = left == (piece.sense > 0)
                return Section(piece, self.cuts.stretch(piece.bar, distance, distance, short), ZERO)
        raise Underivable(
            f"A section of {self.name} is on one side of a node in some variants, and on the "
            "other in others. Fix their order under 'require'."
        )

    def critical(self, forces: tuple[str, ...], sign: int = 0) -> Iterator[Section]:
        """In order: the ends of each stretch, and the turning points of these forces."""
        for piece, stretch in self.stretches():
            first, last = end_sections(piece, stretch)
            yield first
            for force in forces:
                for x in self.turning(stretch, force, sign * self._sign(piece, force)):
                    yield Section(piece, stretch, x, "m")
            yield last

    def turning(self, stretch: Stretch, force: str, sign: int) -> Iterator[Poly]:
        cuts, state, turns = self.cuts, self.state, self.solution.turns
        if len(cuts.law(state, stretch, force)) < 3:
            return
        law = cuts.shown(state, stretch, force)
        sentence = "where V vanishes" if force[0] == "M" else "where it turns"
        for sense in (sign,) if sign else (1, -1):
            if (key := (stretch, force, sense)) not in turns:
                quoted = [cuts.quoted(state, stretch, force, law)]
                turns[key] = self.crests(stretch, law, sense, sentence, laws=quoted)
            yield from turns[key]

    def crests(
        self, stretch: Stretch, law: list[Poly], sense: int, sentence: str, **how: Any
    ) -> list[Poly]:
        names = self.state.named(["x_m", f"x_m_{stretch.bar.name}"])
        what = Phrase(sentence, member=stretch.bar.name)
        how["notes"] = [self.cuts.note(self.state, stretch)]
        if isinstance(stretch, ArcStretch):
            found = (stretch.crest(law, each) for each in ((sense,) if sense else (1, -1)))
            return [
                self.book.let(names, x, Phrase("then", sentence=what), **how) for x in found if x
            ]
        return list(turning_points(self.book, law, stretch.length, sense, names, what, **how))

    def _sign(self, piece: Piece, force: str) -> int:
        """From a bar's axes to the line's. A bar that runs against it has y or z reversed too."""
        if piece.sense > 0:
            return 1
        upright = not piece.bar.axes[0][0] and not piece.bar.axes[0][2]
        axis = force_index(force) % 3
        return -1 if axis == (2 if upright else 1) else 1

    def own_force(self, section: Section, force: str) -> Poly:
        """In the axes of its bar."""
        _, stretch, x, label = section
        return self.cuts.force(self.state, stretch, force, x, label)

    def components(self, quantity: str) -> tuple[str, ...]:
        if self.frame.structure.plane:
            return ("Mz" if quantity == "M" else quantity,)
        return RESULTANTS.get(quantity, (quantity,))

    def force(self, section: Section, quantity: str) -> Poly:
        if len(forces := self.components(quantity)) > 1:
            return self.resultant(section, quantity)
        return self.own_force(section, forces[0]) * self._sign(section.piece, forces[0])

    def resultant(self, section: Section, quantity: str) -> Poly:
        parts = [part for force in RESULTANTS[quantity] if (part := self.own_force(section, force))]
        if len(parts) < 2:
            return magnitude(parts[0]) if parts else ZERO
        distance = section.stretch.distance(section.x)
        label = section.stretch.node(distance) or section.label or self.name
        names = self.state.named([f"{quantity}_{label}", f"{quantity}_{label}_r"])
        say = Phrase(f"resultant {quantity}", section=section.stretch.called(distance))
        return self.book.let(names, call("hypot", *parts), say)

    def candidates(self, quantity: str, sign: int) -> list[Candidate]:
        sections = self.critical(self.components(quantity), sign)
        return [Candidate(self.force(section, quantity), section.place) for section in sections]

    def names(self, letter: str, sign: int) -> list[str]:
        end = "min" if sign < 0 else "max"
        whole = len(self.pieces) == len(self.frame.bars)
        own = [f"{letter}_{self.name}"] * (not sign) + [f"{letter}_{end}_{self.name}"]
        return self.state.named([f"{letter}_{end}"] * whole + own)

    def says(self, quantity: str, sign: int) -> Phrase:
        which = {0: "largest", 1: "greatest", -1: "least"}[sign]
        return Phrase(which, what=Phrase(f"the {quantity}"), member=self.name)

    def peak(self, candidates: list[Candidate], quantity: str, sign: int, letter: str = "") -> Poly:
        names = self.names(letter or quantity[0], sign)
        return peak(
            self.book, candidates, sign, names, self.says(quantity, sign), small=bool(letter)
        )

    def largest(self, values: list[Poly], quantity: str, letter: str = "") -> Poly:
        names = self.names(letter or quantity[0], 0)
        return largest_size(self.book, values, names, self.says(quantity, 0), small=bool(letter))
