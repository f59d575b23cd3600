"""Reads results from one solution of one load case."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr
from solver.mechanics.buckling import Buckling, buckle
from solver.mechanics.model import Forces
from solver.mechanics.numerics import TIE, first_largest, peak_position, pick, snap
from solver.mechanics.piecewise import EDGE, Piecewise
from solver.mechanics.solution import Solution
from solver.mechanics.states import BarState, MemberState, RunState
from solver.sections.cross_section import CrossSection
from solver.sections.heat import heated
from solver.sections.points import read_point
from solver.sections.results import CONSTANTS, STRESSES, constant, stress
from solver.structures.build import Builder
from solver.structures.geometry import covers
from solver.structures.linkage import track
from solver.structures.loading import Loading
from solver.structures.loads import ACTIONS, FREEDOMS
from solver.structures.results import ALONG, ENERGIES, Line, Reference

_ENDS = np.array([[0.0], [1.0]])
_SAMPLES = np.linspace(0, 1, 5)[:, None]
_RESULTANTS = {"V": ("Vy", "Vz"), "M": ("My", "Mz")}
_RIGIDITIES = {"EA": 0, "GJ": 1, "EIy": 2, "EIz": 3}


@dataclass(frozen=True)
class Reader:
    builder: Builder
    loading: Loading
    solution: Solution
    impact: dict[str, Array]
    """The results of a falling weight, if there is one."""
    _states: dict[Line, MemberState] = field(default_factory=dict, init=False)

    def of(self, solution: Solution) -> "Reader":
        return replace(self, solution=solution)

    def member(self, line: Line) -> MemberState:
        if line not in self._states:
            self._states[line] = self._state(line)
        return self._states[line]

    def _state(self, line: Line) -> MemberState:
        geometry, solution = self.builder.geometry, self.solution
        if isinstance(line, str) and line in solution.frame.bars:
            return solution.member(line)
        member, (first, last) = (
            (line, geometry.ends(line)) if isinstance(line, str) else (None, line)
        )
        stretches = geometry.stretches(first, last, member)
        mend = f"No single straight run of members leads from {first} to {last}. Read a member."
        whole = self._only_where(covers(stretches, solution.frame.count), np.ones(1), mend)
        bars = [(solution.member(name), a * whole, b * whole) for name, a, b in stretches]
        bars = bars or [(solution.member(next(iter(solution.frame.bars))), whole, whole)]
        return RunState(geometry.nodes[first], geometry.span(first, last), bars)

    def section(self, member: str) -> CrossSection:
        section, heat = self.builder.sections[member], self.loading.heat.get(member)
        return section if heat is None else heated(section, *heat)

    def read(self, reference: Reference) -> Array:
        name, quantity = reference.name, reference.quantity
        match reference.block:
            case "nodes":
                return self._node(name, quantity)
            case "members" | "runs":
                return self._member(reference)
            case "points":
                point = self.builder.structure.points[name]
                forces = self.stressing(point.on, self._fraction(point.on, point.x))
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

    def curve(self, line: Line, quantity: str) -> tuple[Piecewise, Array] | None:
        """A force or movement that is a polynomial piece by piece, and its round-off."""
        state = self.member(line)
        if quantity in FREEDOMS:
            freedom = FREEDOMS.index(quantity)
            return state.movements[freedom], state.movement_noise(freedom)
        if self.builder.structure.plane and quantity in _RESULTANTS:  # as textbooks sign them
            index, sign = (1, -1) if quantity == "V" else (5, 1)
        elif quantity in Forces._fields:
            index, sign = Forces._fields.index(quantity), 1
        else:
            return None
        return state.diagrams[index] * sign, state.force_noise(index)

    def along(
        self, line: Line, quantity: str, layer: str | None = None
    ) -> Callable[[Array], Array]:
        """A result as a function of the fraction of the length."""
        if not layer and (exact := self.curve(line, quantity)):
            return lambda fraction: snap(exact[0].at(fraction), exact[1])

        def at(fraction: Array) -> Array:
            if quantity in STRESSES:
                forces = self.stressing(str(line), fraction)
                return stress(self.section(str(line)), quantity, forces, layer)
            forces = self.member(line).forces_at(fraction)
            named = (self.section(str(line)).share(forces, layer) if layer else forces)._asdict()
            if quantity not in _RESULTANTS:
                return np.asarray(named[quantity])
            if self.builder.structure.plane:
                return np.asarray(named["Mz"] if quantity == "M" else -named["Vy"])
            return np.asarray(np.hypot(*(named[part] for part in _RESULTANTS[quantity])))

        return at

    def peak(
        self, line: Line, quantity: str, layer: str | None = None, sign: int = 0
    ) -> tuple[Array, Array]:
        """The fraction at which it is largest in size, or greatest or least, and its value."""
        if not layer and (exact := self.curve(line, quantity)):
            fraction, value = exact[0].extreme(sign)
            return fraction, snap(value, exact[1])
        function, state = self.along(line, quantity, layer), self.member(line)
        if quantity == "theta_n":  # that of the section that bends most
            fraction = self.peak(line, "curvature")[0]
            return fraction, function(fraction)
        if isinstance(state, BarState) and state.is_linear:  # every size is convex in the forces
            fraction = pick(_ENDS, first_largest(function(_ENDS)))
            return fraction, function(fraction)
        low, high = np.sort([state.diagrams[0].starts, state.diagrams[0].ends], axis=0)
        width = np.maximum(high - low - np.where(high < 1, 2 * EDGE, 0), 0)

        def in_pieces(t: Array) -> Array:
            return function((low + width * t).reshape(-1, low.shape[1])).reshape(t.shape)

        fractions = low + width * peak_position(in_pieces, low.shape, max(3, 8 // len(low)))
        fraction = pick(fractions, first_largest(function(fractions)))
        return fraction, function(fraction)

    def stressing(self, member: str, fraction: Array) -> Forces:
        """The forces whose stresses count."""
        structure, forces = self.builder.structure, self.member(member).forces_at(fraction)
        if "axial_stress" in structure.neglect and not structure.is_tie(member):
            return forces._replace(N=np.zeros_like(forces.N))
        return forces

    @cached_property
    def buckling(self) -> Buckling:
        solution, found = self.solution, buckle(self.solution)
        mend = (
            "The structure has no buckling load: nothing is in compression, or it falls over at "
            "the least load. Check the loads' signs, and hold it against moving sideways."
        )
        valid = self._only_where(np.isfinite(found.factor), np.ones(1), mend)
        for name, bar in solution.frame.bars.items():
            if bar.tie:
                mend = (
                    f"The tie {name} is in compression, and has no I to resist buckling. Give it a "
                    "section, and list its ends under 'hinges'."
                )
                pulled = solution.member(name).forces_at(_ENDS[0]).N >= 0
                valid = self._only_where(pulled, valid, mend)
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
            return self.along(line, quantity, layer)(self._fraction(line, reference.station))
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
        parts = sum(self.member(name).energies for name in self.builder.structure.members)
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

    def _fraction(self, line: Line, distance: Expr) -> Array:
        fraction = self.builder.value(distance) / self.member(line).length
        mend = (
            f"That section is off {''.join(line)}. Give a distance from 0 to the member's length."
        )
        return self._only_where(np.abs(fraction - 0.5) <= 0.5 + TIE, fraction.clip(0, 1), mend)

    def _only_where(self, valid: Array, values: Array, mend: str) -> Array:
        """What fails in some variants is nan there; what always fails is a slip."""
        if not (valid & self.solution.solved).any() and self.solution.solved.any():
            raise TorsorError(mend)
        return np.where(valid, values, np.nan)
