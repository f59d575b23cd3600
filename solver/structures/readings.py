"""Reads results from one solution of one load case."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.expressions.functions import Array
from solver.mechanics.buckling import Buckling, buckle
from solver.mechanics.numerics import TIE, first_largest, snap
from solver.mechanics.piecewise import EDGE
from solver.mechanics.solution import Solution
from solver.sections.points import read_point
from solver.sections.results import CONSTANTS, constant
from solver.structures.lines import Lines
from solver.structures.linkage import track
from solver.structures.loads import ACTIONS, FREEDOMS
from solver.structures.results import ALONG, ENERGIES, Line, Reference

_SAMPLES = np.linspace(0, 1, 5)[:, None]
_RIGIDITIES = {"EA": 0, "GJ": 1, "EIy": 2, "EIz": 3}


@dataclass(frozen=True)
class Reader(Lines):
    impact: dict[str, Array]
    """The results of a falling weight, if there is one."""

    def of(self, solution: Solution) -> "Reader":
        return replace(self, solution=solution)

    def read(self, reference: Reference) -> Array:
        name, quantity = reference.name, reference.quantity
        match reference.block:
            case "nodes":
                return self._node(name, quantity)
            case "members" | "runs":
                return self._member(reference)
            case "points":
                point = self.builder.structure.points[name]
                forces = self.stressing(point.on, self.fraction(point.on, point.x))
                section = self.section(point.on)
                return read_point(section, point, self.builder.value, forces, quantity, name)
            case "max" | "governing":
                peaks = np.abs([self.peak(member, quantity)[1] for member in reference.among])
                if reference.block == "max":
                    return np.asarray(peaks.max(axis=0))
                return np.asarray(np.array(reference.among)[first_largest(peaks)])
            case "energy":
                return self._energy(quantity)
            case "impact":
                return self.impact[quantity]
            case "buckling":
                return self.buckling.factor
            case "gears":
                return np.abs(self.solution.link_force(name))
        return self._link(name, quantity)

    def evidence(self, reference: Reference) -> Array:
        """The numbers that decide a result: a peak is known only if all its rivals are."""
        quantity, lines = reference.quantity, tuple[Line, ...](reference.among)
        if reference.block in ("members", "runs") and quantity in ALONG:
            lines = () if reference.station or reference.where else (reference.line,)
        if lines:
            return np.array([self.along(m, quantity, reference.layer)(_SAMPLES) for m in lines])
        if reference.block == "buckling":
            return np.array([self.buckling.factor, self.buckling.softness])
        return self._link(reference.name, "F") if quantity == "state" else self.read(reference)

    @cached_property
    def buckling(self) -> Buckling:
        solution, found = self.solution, buckle(self.solution)
        mend = (
            "The structure has no buckling load: nothing is in compression, or it falls over at "
            "the least load. Check the loads' signs, and hold it against moving sideways."
        )
        valid = self.only_where(np.isfinite(found.factor), np.ones(1), mend)
        for name, bar in solution.frame.bars.items():
            if bar.tie:
                mend = (
                    f"The tie {name} is in compression, and has no I to resist buckling. Give it a "
                    "section, and list its ends under 'hinges'."
                )
                pulled = solution.member(name).forces_at(np.zeros(1)).N >= 0
                valid = self.only_where(pulled, valid, mend)
        return replace(found, factor=found.factor * valid)

    def _node(self, name: str, quantity: str) -> Array:
        if quantity in ("u", "F"):
            parts = [self._node(name, quantity + axis) for axis in "xyz"]
            return np.asarray(np.linalg.norm(parts, axis=0))
        if quantity in FREEDOMS:
            return self.solution.movement(name, FREEDOMS.index(quantity))
        freedom, link = ACTIONS.index(quantity), self.solution.frame.links.get(track(name))
        if link and (name, freedom) in link.weights:
            return -self.solution.link_force(track(name)) * link.weights[name, freedom]
        return self.solution.reaction(name, freedom)

    def _member(self, reference: Reference) -> Array:
        line, quantity, layer = reference.line, reference.quantity, reference.layer
        if reference.station:
            fraction = self.fraction(line, reference.station) - 2 * EDGE * reference.left
            return self.along(line, quantity, layer)(fraction)
        if quantity in ALONG:
            fraction, value = self.peak(line, quantity, layer, reference.sign)
            place = np.where(np.isnan(value), np.nan, fraction * self.member(line).length)
            return place if reference.where else value
        if quantity in _RIGIDITIES and not layer:
            return np.asarray(self.builder.rigidity(reference.name)[_RIGIDITIES[quantity]])
        if quantity in CONSTANTS:
            return constant(self.builder.sections[reference.name], quantity, layer)
        state = self.member(line)
        if quantity == "L":
            return state.length
        if quantity == "U":
            return np.asarray(state.energies.sum(axis=0))
        return np.asarray(state.stretches[("elongation", "twist").index(quantity)])

    def _energy(self, quantity: str) -> Array:
        if quantity == "total":
            return self.solution.energy
        parts = np.sum([self.member(name).energies for name in self.builder.structure.members], 0)
        return np.asarray(snap(parts, TIE**2 * self.solution.energy)[ENERGIES.index(quantity)])

    def _link(self, name: str, quantity: str) -> Array:
        links = self.solution.frame.links
        force = self.solution.link_force(name)
        if f"-{name}" in links:
            force = force - self.solution.link_force(f"-{name}")
        if quantity == "state":
            return np.where((force != 0) | (not links[name].one_way), "closed", "open")
        if quantity in ("F", "T"):
            return force
        if quantity == "U":
            return self.solution.link_energy(name)
        stiffness = links[name].stiffness
        return self.solution.link_movement(name) if stiffness is None else force / stiffness
