"""Works out each result that a part reads of the structure."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from solver.hand.buckling import buckling_factors, least_factor
from solver.hand.constants import constant
from solver.hand.extremes import Candidate, distinct, largest_size, place_of
from solver.hand.force_method import Solution
from solver.hand.frame import Frame
from solver.hand.governing import Governing, sole_force
from solver.hand.laws import law
from solver.hand.lines import Line
from solver.hand.loads import Action
from solver.hand.movements import LETTERS, Movements
from solver.hand.notebook import Note, Notebook, Underivable
from solver.hand.phrases import Phrase
from solver.hand.polynomials import ONE, ZERO, Poly, added
from solver.hand.sections import Sections
from solver.hand.terms import Term
from solver.hand.writing import call, magnitude, option, over, written
from solver.sections.results import CONSTANTS, STRESSES
from solver.structures.loads import ACTIONS, FREEDOMS
from solver.structures.normal import Normal
from solver.structures.results import ALONG, Reference

_ENERGIES = {"axial": ("N", "tie"), "torsion": ("T",), "bending": ("My", "Mz")}
_AT_A_GLANCE = 8
"""Among more values than this, each member's largest is found first."""
_LINEAR = {
    *FREEDOMS,
    *ACTIONS,
    *STRESSES,
    *["u", "F", "N", "V", "Vy", "Vz", "T", "M", "elongation", "twist"],
} - {"theta_n"}


class Reader:
    """Of one load case."""

    def __init__(
        self, book: Notebook, normal: Normal, sections: Sections, case: str | None
    ) -> None:
        self.book, self.normal, self.sections, self.case = book, normal, sections, case
        self.structure, self.specs = normal.structure, normal.structure.loads_of(case)

    @cached_property
    def solution(self) -> Solution:
        factor = self.impact["factor"] if self.impact else ONE
        frame = Frame(self.book, self.normal, self.sections, self.case, self.specs, impact=factor)
        notes = [Note(Phrase("own loads"))] if self.structure.cases and not self.case else []
        notes += [Note(Phrase("at the peak", factor=factor))] if self.impact else []
        return Solution(frame, self.case or "", notes)

    @cached_property
    def movements(self) -> Movements:
        return Movements(self.solution)

    @cached_property
    def _buckling(self) -> list[Poly]:
        return buckling_factors(self.solution)

    @cached_property
    def _at_rest(self) -> "Reader":
        """Under a falling weight alone, laid on gently."""
        specs = tuple(spec for spec in self.specs if spec.drop)[:1]
        frame = Frame(self.book, self.normal, self.sections, self.case, specs, strained=False)
        reader = Reader(self.book, self.normal, self.sections, self.case)
        reader.specs, reader.solution = (), Solution(frame, "st", [Note(Phrase("at rest"))])
        return reader

    @cached_property
    def impact(self) -> dict[str, Poly]:
        if not (spec := next((spec for spec in self.specs if spec.drop), None)):
            return {}
        solution, movements = self._at_rest.solution, self._at_rest.movements
        weight = solution.frame.loads[0]
        assert isinstance(weight, Action)
        axes = [axis for axis in range(3) if weight.force[axis]]
        if len(axes) > 1:
            raise Underivable("A weight is worked by hand only if it falls along an axis.")
        if bar := weight.bar:
            line = Line(solution, bar.name)
            moved = movements.of_section(line.section(weight.distance or ZERO), axes[0])
        else:
            moved = movements.of_point(weight.point, axes[0])
        static = magnitude(moved)
        root = call("sqrt", call("+", ONE, 2 * self.book.given(spec.drop) / static))
        factor = self.book.let(("n", "n_d"), ONE + root, Phrase("impact factor"))
        peak = self.book.let("delta_max", factor * static, Phrase("impact deflection"), small=True)
        return {"factor": factor, "static": static, "deflection": peak}

    def read(self, reference: Reference, sense: int = 0) -> Poly:
        """`sense` is its sign in a model that is nothing more."""
        name, quantity = reference.name, reference.quantity
        if self._is_magnified(reference):
            return self._magnified(self._at_rest.read(reference, sense), quantity)
        match reference.block:
            case "nodes":
                return self._node(name, quantity, sense)
            case "members" if quantity in CONSTANTS:
                return constant(self.sections[name], quantity, reference.layer or "")
            case "members" | "runs":
                return self._along(Line(self.solution, name, reference.run), reference, sense)
            case "points":
                point = self.structure.points[name]
                return Governing(Line(self.solution, point.on)).at_point(name, point, quantity)
            case "max" | "governing":
                return self._among(reference)
            case "energy":
                return self._energy(
                    "U", lambda t: quantity == "total" or t.cause in _ENERGIES[quantity]
                )
            case "impact":
                return self.impact[quantity]
            case "buckling":
                return least_factor(self.solution, self._buckling, named=bool(sense))
        return self._link(name, quantity)

    def _is_magnified(self, reference: Reference) -> bool:
        """Whether it is its static value times the impact factor, as nothing else acts."""
        if len(self.specs) != 1 or not self.impact or self.structure.has_gaps:
            return False
        return (
            not any(item.location[-1] in ("short_by", "misfit") for item in self.structure.inputs())
            and reference.block not in ("impact", "governing", "buckling")
            and reference.quantity in _LINEAR
            and not reference.where
        )

    def _magnified(self, static: Poly, quantity: str) -> Poly:
        sign = -1 if sum(static.terms.values()) < 0 else 1
        wishes = (self.book.wishes.get(atom, ()) for atom in static.atoms if len(static.atoms) == 1)
        names = [name.replace("_st", "") for name in next(wishes, ())] or [quantity]
        value, say = (
            law(self.book, "n*s", n=self.impact["factor"], s=static * sign),
            Phrase("times the factor"),
        )
        return self.book.let(names, value, say, small=quantity in FREEDOMS) * sign

    def _node(self, node: str, quantity: str, sense: int = 0) -> Poly:
        if quantity in ("u", "F"):
            parts = [part for axis in "xyz" if (part := self._node(node, quantity + axis))]
            if len(parts) < 2:
                return magnitude(added(parts))
            names = self.solution.state.named([f"{'R' if quantity == 'F' else 'delta'}_{node}"])
            say = Phrase(f"whole {quantity}", node=node)
            return self.book.let(names, call("hypot", *parts), say, small=quantity == "u")
        if quantity in FREEDOMS:
            return self.movements.of_point(node, FREEDOMS.index(quantity), sense)
        return added(
            force * (*unknown.actions[0].force, *unknown.actions[0].couple)[ACTIONS.index(quantity)]
            for unknown, force in self.solution.state.forces.items()
            if unknown.owner == node and unknown.kind in ("support", "anchor")
        )

    def _along(self, line: Line, reference: Reference, sense: int) -> Poly:
        quantity, sign, part = reference.quantity, reference.sign, reference.layer or ""
        if quantity not in ALONG:
            if quantity == "U":
                bars = {piece.bar.name for piece in line.pieces}
                return self._energy(f"U_{line.name}", lambda term: term.owner in bars)
            deformation = {"elongation": "N", "twist": "T"}.get(quantity)
            return self.movements.deformation(line, deformation) if deformation else line.length
        section = None
        if reference.station:
            section = line.section(self.book.given(reference.station), reference.left)
        if quantity in STRESSES:
            stresses = Governing(line, part)
            return stresses.at(section, quantity) if section else stresses.peak(quantity)
        if section and quantity in FREEDOMS:
            return self.movements.of_section(section, FREEDOMS.index(quantity), sense)
        if section:
            value = line.force(section, quantity)
        else:
            candidates = self._candidates(line, quantity, sign)
            value = line.peak(candidates, quantity, sign, _letter(quantity))
            if reference.where:
                return place_of(self.book, candidates, sign, value)
        return Governing(line, part).share(quantity, value, section) if part else value

    def _candidates(self, line: Line, quantity: str, sign: int) -> list[Candidate]:
        if quantity in FREEDOMS:
            return list(self.movements.candidates(line, FREEDOMS.index(quantity), sign))
        return line.candidates(quantity, sign)

    def _among(self, reference: Reference) -> Poly:
        quantity, sizes = reference.quantity, {}
        whole = reference.block == "max" and Line.through(self.solution, reference.among)
        lines = [whole] if whole else [Line(self.solution, each) for each in reference.among]
        if reference.block == "max" and (force := sole_force(lines, quantity)):
            largest = self._among(replace(reference, quantity=force))
            return magnitude(Governing(lines[0]).under(force, largest, quantity))
        sections: list[Poly] = []
        for line in lines:
            member = line.name
            if quantity in STRESSES:
                sizes[member] = magnitude(Governing(line).peak(quantity))
            else:
                values = [each.value for each in self._candidates(line, quantity, 0)]
                sizes[member] = line.largest(values, quantity, _letter(quantity))
                sections += values
        if reference.block == "governing":
            rivals = distinct([Candidate(size, option(member)) for member, size in sizes.items()])
            pairs = (each for size, member in rivals for each in (member, size))
            return call("largest", *pairs) if rivals[1:] else rivals[0].place
        symbol = (
            "sigma_eq" if quantity in ("tresca", "von_mises") else _letter(quantity) or quantity
        )
        names = self.solution.state.named([symbol if "_" in symbol else f"{symbol}_max"])
        idle = [note for u, note in self.solution.state.idle.items() if u.bar and u.owner in sizes]
        found = [*dict.fromkeys(value for value in sizes.values() if value)]
        if quantity == "N" and not self.solution.frame.beams and len(found) > 1:
            # That two bars carry the same is not known until both are found.
            largest = call("max", *map(magnitude, found))
            return self.book.let(
                names, largest, Phrase("largest of all", members=[*sizes]), notes=idle
            )
        if len(lines) > 1 and 0 < len(each := _different(sections)) <= _AT_A_GLANCE:
            found, repeats = each, len(each) < len({written(value) for value in sections if value})
        else:
            repeats = len(_different(found)) < len(found)
        say = Phrase("largest of all" + ", some equal" * repeats, members=list(sizes))
        return largest_size(self.book, found, names, say, small=quantity in FREEDOMS, notes=idle)

    def _energy(self, name: str, counts: Callable[[Term], bool]) -> Poly:
        state, work = self.solution.state, self.solution.work
        terms = [t._replace(value=t.value / 2) for t in work.terms(state, state) if counts(t)]
        return work.total(
            state.named([name]),
            terms,
            Phrase("energy"),
            [state],
            Phrase("energy law"),
            movement=False,
        )

    def _link(self, name: str, quantity: str) -> Poly:
        state = self.solution.state
        link, force = next(
            (unknown, force)
            for unknown, force in state.forces.items()
            if unknown.owner == name
            and unknown.removes == name
            and unknown.kind not in ("support", "anchor")
        )
        if quantity == "state":
            if not (is_open := self.solution.contacts.get(name)):
                return option("closed" if force or link.kind != "gap" else "open")
            chosen = call("if", is_open, option("open"), option("closed"))
            return self.book.let(
                state.named(["contact"]), chosen, Phrase("contact", node=link.actions[0].point)
            )
        force *= link.sense
        if quantity in ("F", "T"):
            return magnitude(force) if link.kind == "gears" else force
        if not link.stiffness:
            first, second = link.actions
            freedom = 3 + next(axis for axis in range(3) if first.couple[axis])
            return self.movements.of_point(second.point, freedom) - self.movements.of_point(
                first.point, freedom
            )
        if quantity == "U":
            return self._energy(
                f"U_{name}", lambda term: term.cause == "spring" and term.owner == name
            )
        place = link.names[0].partition("_")[2]
        names = state.named([f"{'phi' if link.is_couple else 'delta'}_{place}"])
        return self.book.let(names, over(force, link.stiffness), Phrase("spring law"), small=True)


def _different(values: list[Poly]) -> list[Poly]:
    """In size, and from zero."""
    return [each.value for each in distinct([Candidate(magnitude(v)) for v in values if v])]


def _letter(quantity: str) -> str:
    return LETTERS[FREEDOMS.index(quantity)] if quantity in FREEDOMS else ""
