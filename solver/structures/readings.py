"""Reads results from one solution of one load case."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr
from solver.mechanics.bars import MemberState
from solver.mechanics.model import Forces
from solver.mechanics.numerics import TIE, first_largest, peak_position, pick
from solver.mechanics.solution import Solution
from solver.mechanics.stresses import MEASURES, Layer, PointStress, worst_stress
from solver.structures.attachments import ACTIONS, FREEDOMS
from solver.structures.build import Builder
from solver.structures.results import ALONG, CONSTANTS, TRANSLATIONS, Reference

_ENDS = np.array([[0.0], [1.0]])
_SAMPLES = np.linspace(0, 1, 5)[:, None]
_RESULTANTS = {"V": ("Vy", "Vz"), "M": ("My", "Mz")}
_SHAPE_CONSTANTS = {"A": 0, "J": 1, "Iy": 2, "Iz": 3, "I": 3}
_RIGIDITIES = ("EA", "GJ", "EIy", "EIz")


@dataclass(frozen=True)
class Reader:
    builder: Builder
    solution: Solution
    _members: dict[str, MemberState] = field(default_factory=dict)

    def member(self, name: str) -> MemberState:
        if name not in self._members:
            self._members[name] = self.solution.member(name)
        return self._members[name]

    def read(self, reference: Reference) -> Array:
        name, quantity = reference.name, reference.quantity
        match reference.block:
            case "nodes":
                return self._node(name, quantity)
            case "members":
                return self._member(reference)
            case "points":
                return MEASURES[quantity](*self._point(name))
            case "max" | "governing":
                peaks = np.abs([self.peak(member, quantity) for member in reference.among])
                if reference.block == "max":
                    return np.asarray(peaks.max(axis=0))
                return np.asarray(np.array(reference.among)[first_largest(peaks)])
        return self._link(name, quantity)

    def evidence(self, reference: Reference) -> Array:
        """The numbers that decide a result: a peak is known only if all its rivals are."""
        quantity = reference.quantity
        along = reference.block == "members" and quantity in ALONG and not reference.station
        if members := reference.among or ((reference.name,) if along else ()):
            return np.array([self.along(m, quantity, reference.layer)(_SAMPLES) for m in members])
        return self._link(reference.name, "F") if quantity == "state" else self.read(reference)

    def along(self, name: str, quantity: str, layer: str | None = None) -> Callable[[Array], Array]:
        """A result as a function of the fraction of the member's length."""

        def at(fraction: Array) -> Array:
            if quantity in TRANSLATIONS:
                return self.member(name).displacement_at(fraction, FREEDOMS.index(quantity))
            if quantity in MEASURES:
                point = self.worst_stress(name, fraction, quantity, layer)
                return MEASURES[quantity](point.sigma, point.tau)
            forces = self.member(name).forces_at(fraction)
            named = (self.builder.layers[name][layer].forces(forces) if layer else forces)._asdict()
            if quantity in _RESULTANTS:
                return np.asarray(np.hypot(*(named[part] for part in _RESULTANTS[quantity])))
            return np.asarray(named[quantity])

        return at

    def peak_fraction(self, name: str, quantity: str, layer: str | None = None) -> Array:
        function, state = self.along(name, quantity, layer), self.member(name)
        if state.bar.load is None and quantity not in TRANSLATIONS:
            # The forces are linear, and the size of every result is convex in them.
            return pick(_ENDS, first_largest(function(_ENDS)))
        return peak_position(function, state.length.shape, pieces=8)

    def peak(self, name: str, quantity: str, layer: str | None = None) -> Array:
        return self.along(name, quantity, layer)(self.peak_fraction(name, quantity, layer))

    def worst_stress(
        self, name: str, fraction: Array, measure: str, layer: str | None = None
    ) -> PointStress:
        return worst_stress(self._layers(name, layer), self._stressing(name, fraction), measure)

    def _layers(self, name: str, layer: str | None) -> list[Layer]:
        layers = self.builder.layers[name]
        return [layers[layer]] if layer else list(layers.values())

    def _stressing(self, name: str, fraction: Array, shear_force: bool = False) -> Forces:
        """The forces whose stresses count."""
        state = self.member(name)
        forces = state.forces_at(fraction)
        zero = np.zeros_like(forces.N)
        if "axial_stress" in self.builder.structure.neglect and not state.bar.tie:
            forces = forces._replace(N=zero)
        return forces if shear_force else forces._replace(Vy=zero, Vz=zero)

    def _node(self, name: str, quantity: str) -> Array:
        if quantity == "u":
            moved = [self.solution.movement(name, axis) for axis in range(3)]
            return np.asarray(np.linalg.norm(moved, axis=0))
        if quantity in ACTIONS:
            return self.solution.reaction(name, ACTIONS.index(quantity))
        return self.solution.movement(name, FREEDOMS.index(quantity))

    def _member(self, reference: Reference) -> Array:
        name, quantity, layer = reference.name, reference.quantity, reference.layer
        if reference.station:
            return self.along(name, quantity, layer)(self._fraction(name, reference.station))
        if quantity in ALONG:
            return self.peak(name, quantity, layer)
        if quantity not in CONSTANTS:
            return np.asarray(getattr(self.member(name), "length" if quantity == "L" else quantity))
        layers = self._layers(name, layer)
        if quantity in _RIGIDITIES:
            return np.asarray(sum(part.rigidity[_RIGIDITIES.index(quantity)] for part in layers))
        return np.asarray(sum(part.constants[_SHAPE_CONSTANTS[quantity]] for part in layers))

    def _point(self, name: str) -> tuple[Array, Array]:
        point = self.builder.structure.points[name]
        layer = self.builder.layers[point.on][point.layer or ""]
        assert layer.shape  # the structure checks its points
        y, z = self.builder.value(point.y), self.builder.value(point.z)
        mend = f"The point {name} is outside the material of {point.on}. Check its y and z."
        y = self._only_where(layer.shape.contains(y, z), y, mend)
        forces = self._stressing(point.on, self._fraction(point.on, point.x), point.shear_force)
        return layer.shape.stress(layer.forces(forces), y, z)

    def _link(self, name: str, quantity: str) -> Array:
        links = self.solution.frame.links
        force = self.solution.link_force(name)
        if f"-{name}" in links:
            force = force - self.solution.link_force(f"-{name}")
        if quantity == "state":
            return np.where((force != 0) | (not links[name].one_way), "closed", "open")
        if quantity in ("F", "T"):
            return force
        stiffness = links[name].stiffness
        return self.solution.link_movement(name) if stiffness is None else force / stiffness

    def _fraction(self, name: str, distance: Expr) -> Array:
        fraction = self.builder.value(distance) / self.member(name).length
        mend = f"That section is off {name}. Give a distance from 0 to the member's length."
        return self._only_where(np.abs(fraction - 0.5) <= 0.5 + TIE, fraction.clip(0, 1), mend)

    def _only_where(self, valid: Array, values: Array, mend: str) -> Array:
        """A place that misses in some variants is nan there; one that always does is a slip."""
        if not (valid & self.solution.solved).any() and self.solution.solved.any():
            raise TorsorError(mend)
        return np.where(valid, values, np.nan)
