"""Displacements and rotations: at a point by a unit load, and along a bar by integrating."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from solver.hand.extremes import Candidate, shortened, turning_points
from solver.hand.force_method import Solution
from solver.hand.lines import Line, Piece, Section, end_sections
from solver.hand.loads import Action
from solver.hand.notebook import Law, Underivable
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, added, along, cross, series
from solver.hand.stretches import Coefficients, Stretch
from solver.hand.terms import Term
from solver.hand.unknowns import arrow
from solver.hand.writing import over

LETTERS = ("u", "v", "w", "phi", "psi", "theta")
"""For ux to rz."""


class Movements:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.frame, self.book = solution, solution.frame, solution.book
        self.state, self.work = solution.state, solution.work
        self._found: dict[tuple[str, int], Poly] = {}

    def of_point(self, point: str, freedom: int, sense: int = 0) -> Poly:
        """`sense` is the sign with which a part asks for it, if one does."""
        if (point, freedom) not in self._found:
            self._found[point, freedom] = self._of_point(point, freedom, sense)
        return self._found[point, freedom]

    def _of_point(self, point: str, freedom: int, sense: int) -> Poly:
        node = self.frame.node_of[point]
        if freedom not in self.frame.freedoms:
            return ZERO
        if freedom < 3 and point != node:
            return self.of_point(node, freedom, sense)
        for unknown, force in self.state.forces.items():
            first, *others = unknown.actions
            wrench = (*first.force, *first.couple)
            if (
                first.point == point
                and not others
                and sum(map(bool, wrench)) == 1
                and wrench[freedom]
            ):
                if unknown.kind in ("support", "anchor"):
                    return -unknown.slack * wrench[freedom]
                if unknown.stiffness:
                    moved = -(over(force, unknown.stiffness) + unknown.slack) * wrench[freedom]
                    names = self.state.named([f"{LETTERS[freedom]}_{node}"])
                    sign = sense or 1
                    say = Phrase("moves with spring", node=node, sense=self._sense(freedom, sign))
                    return self.book.let(names, moved * sign, say, small=True) * sign
        action, where = self.frame.action(point, freedom), Phrase("node", node=node)
        return self.by_unit_load(action, freedom, where, node, {"at": node}, sense)

    def of_section(self, section: Section, freedom: int, sense: int = 0) -> Poly:
        bar, distance = section.stretch.bar, section.stretch.distance(section.x)
        if bar in self.frame.ties and not section.stretch.node(distance):
            first, last = (self.of_point(end, freedom) for end in bar.ends)
            return first + over((last - first) * distance, bar.length)
        action = self.frame.inside(bar, distance, along(freedom) + along(freedom - 3))
        if not action.bar:
            return self.of_point(action.point, freedom, sense)
        where, label = section.stretch.called(distance), bar.name
        if self.frame.is_level and (span := self._span_about(action.place[0])):
            where, label = Phrase("middle", member=span), "mid"
        return self.by_unit_load(
            action, freedom, where, label, {"on": bar.name, "x": distance}, sense
        )

    def _span_about(self, x: Poly) -> str | None:
        """The nodes of two supports, if it is half way from one to the other."""
        places = {node: self.frame.places[node][0] for node in self.frame.structure.supports}
        nodes = sorted(places, key=lambda node: places[node].values[0])
        return next(
            (a + b for a, b in pairwise(nodes) if (places[a] + places[b]).equals(2 * x)), None
        )

    def _sense(self, freedom: int, sign: int) -> Phrase:
        if freedom == 1:
            return Phrase("up" if sign > 0 else "down")
        if freedom == 5 and self.frame.structure.plane:
            return Phrase("anticlockwise" if sign > 0 else "clockwise")
        axis = ("+" if sign > 0 else "−") + "xyz"[freedom % 3]
        return Phrase("force sense" if freedom < 3 else "couple sense", axis=axis)

    def by_unit_load(
        self,
        action: Action,
        freedom: int,
        where: Phrase,
        label: str,
        place: dict[str, Any],
        asked: int,
    ) -> Poly:
        """Unless a sense is asked for, the unit load points down if the structure moves down."""
        axis, kind = "xyz"[freedom % 3], "force" if freedom < 3 else "couple"
        senses = (asked,) if asked else (-1, 1) if freedom == 1 else (1,)
        for sign in senses:
            sense, on = (
                self._sense(freedom, sign),
                "released" if self.solution.redundants else "whole",
            )
            say = Phrase(f"unit {kind} on {on}", where=where, sense=sense)
            drawn = {key: side for key, side in arrow("", freedom, sign).items() if key != "at"}
            unit = self.solution.unit_state(say, "", [place | drawn], [action.times(sign)])
            self.solution.statics.balanced(unit, {})
            if sign == senses[-1] or (self.work.value(self.state, unit) >= 0).all():
                break
        terms = self.work.terms(self.state, unit) + self.work.imposed(unit)
        letter = "delta" if sign < 0 and freedom < 3 else LETTERS[freedom]
        names = self.state.named([f"{letter}_{label}", f"{letter}_{label}{axis}"])
        what = Phrase("displacement" if freedom < 3 else "rotation", where=where, sense=sense)
        states = [self.state] + [unit] * (not all(term.standard for term in terms))
        return self.work.total(names, terms, what, states) * sign

    def _strain(self, stretch: Stretch, force: str) -> Coefficients:
        """The strain, rate of twist or curvature that goes with a force, with that of heat."""
        strain, curvature = self.frame.heat(stretch.bar)
        law = [ZERO]
        if force in self.work.straining(stretch) and self.solution.cuts.law(
            self.state, stretch, force
        ):
            forces = self.solution.cuts.shown(self.state, stretch, force)
            law = [coefficient / self.work.rigidity(stretch, force) for coefficient in forces]
        return [law[0] + {"N": strain, "Mz": curvature}.get(force, ZERO), *law[1:]]

    def deformation(self, line: Line, force: str) -> Poly:
        """Its elongation (N) or twist (T)."""
        terms, laws = [], []
        for piece, stretch in line.stretches():
            strain = self._strain(stretch, force)
            laws.append(self.solution.cuts.law(self.state, stretch, force))
            if len(laws[-1]) == 1 and force in self.work.straining(stretch):
                steady = line.own_force(Section(piece, stretch, ZERO), force)
                strain = [steady / self.work.rigidity(stretch, force), ZERO]
                strain[0] += self.frame.heat(stretch.bar)[0] if force == "N" else ZERO
            terms.append(Term(stretch.integral(strain, [ONE], whole=True), force, piece.bar.name))
        stretches = [stretch for _, stretch in line.stretches()]
        kind = ("rod" if force == "N" else "shaft") + ", varying" * (max(map(len, laws)) > 1)
        heated = force == "N" and any(self.frame.heat(stretch.bar)[0] for stretch in stretches)
        causes = [Phrase(f"work of {c}") for c in [kind] * any(laws) + ["free heat"] * heated]
        name, sentence = ("delta", "elongation") if force == "N" else ("phi", "twist")
        names = self.state.named([f"{name}_{line.name}"])
        what, law = Phrase(sentence, member=line.name), Phrase("work", causes=causes or "")
        return self.work.total(names, terms, what, [self.state], law)

    def candidates(self, line: Line, freedom: int, sign: int) -> Iterator[Candidate]:
        for piece, stretch in line.stretches():
            first, last = end_sections(piece, stretch)
            yield Candidate(self.of_section(first, freedom), first.place)
            if piece.bar.arc:
                raise Underivable(
                    f"The arc {line.name} is worked by hand only for its ends' movements."
                )
            if piece.bar not in self.frame.ties:
                yield from self._inside(piece, stretch, freedom, sign)
            yield Candidate(self.of_section(last, freedom), last.place)

    def _inside(
        self, piece: Piece, stretch: Stretch, freedom: int, sign: int
    ) -> Iterator[Candidate]:
        """From its movement and slope where x starts, and the integrals of its strains."""
        origin, axes, way = (
            Section(piece, stretch, ZERO),
            piece.bar.axes,
            -1 if stretch.backwards else 1,
        )

        def integrated(law: Coefficients, first: Poly) -> Coefficients:
            return [first, *(c * way / (power + 1) for power, c in enumerate(law))]

        def combined(*laws: tuple[Coefficients, Poly]) -> Coefficients:
            x = Poly.of(self.book.x)
            return added(series(law, x) * factor for law, factor in laws).powers_of(self.book.x)

        def rotation(axis: int) -> Coefficients:
            rates = zip(("T", "My", "Mz"), (each[axis] for each in axes), strict=True)
            rate = combined(
                *((self._strain(stretch, force), share) for force, share in rates if share)
            )
            return integrated(rate, self.of_section(origin, 3 + axis))

        if freedom > 2:
            law = rotation(freedom - 3)
        else:
            arms = [cross(along(axis), axes[0])[freedom] for axis in range(3)]
            slopes = [(rotation(axis), arm) for axis, arm in enumerate(arms) if arm]
            if axes[0][freedom]:
                slopes.append((self._strain(stretch, "N"), axes[0][freedom]))
            law = integrated(combined(*slopes), self.of_section(origin, freedom))
        law, letter, x = shortened(self.book, law), LETTERS[freedom], Poly.of(self.book.x)
        heading = Phrase("elastic curve", stretch=self.solution.cuts.heading(stretch))
        how = {"laws": [Law(heading, self.book.symbol(letter), series(law, x))]}
        what = Phrase("where it is level", member=piece.bar.name)
        names = self.state.named([f"x_{letter}", f"x_{letter}_{piece.bar.name}"])
        for turn in turning_points(self.book, law, stretch.length, sign, names, what, **how):
            names = self.state.named([f"{letter}_{piece.bar.name}"])
            value = self.book.let(names, series(law, turn), Phrase("movement there"), small=True)
            yield Candidate(value, Section(piece, stretch, turn).place)
