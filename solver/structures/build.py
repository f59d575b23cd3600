"""Builds the engine's frame from a structure and the values of its expressions."""

from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from solver.dimensions import STRESS
from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr
from solver.mechanics.model import Bar, Frame, Link, NodeFreedom
from solver.mechanics.numerics import TIE, generic
from solver.mechanics.sections import Annulus, Rectangle, Shape, ThinTube
from solver.mechanics.stresses import Layer
from solver.structures.attachments import ACTIONS, FREEDOMS, INTENSITIES, ZERO, Load
from solver.structures.members import Circular, Constants, Material, Section
from solver.structures.spec import Structure

_TYPICAL_RATIOS = {"E": 2.5, "G": 1.0}
_TYPICAL_MODULUS = 80e9
_TYPICAL_INERTIA = 1e-6


class Builder:
    """A modulus or section constant that the structure leaves out gets a stand-in value.

    `unknowns` names them. Those in `varied` get a different value, which shows whether a result
    depends on them. They are in proportion to what is given, lest that pass for round-off.
    """

    def __init__(
        self, structure: Structure, value: Callable[[Expr], Array], varied: Collection[str] = ()
    ) -> None:
        self.structure, self.value, self.varied = structure, value, varied
        self.unknowns: dict[object, str] = {}
        self._inputs = list(structure.inputs())
        self.nodes = {
            name: np.array([value(coordinate) for coordinate in place]).T
            for name, place in structure.nodes.items()
        }
        self.layers = {name: self._layers(name) for name in structure.members}
        """By member and layer. The only layer of a plain section is named ''."""

    def frame(self, case: str | None) -> Frame:
        structure = self.structure
        loads = structure.loads_of(case)
        held = {
            (node, FREEDOMS.index(freedom)): self.value(ZERO)
            for node in structure.nodes
            for freedom in sorted(structure.held(node, case))
        }
        actions: dict[NodeFreedom, Array] = {}
        for load in loads:
            for freedom, movement in load.components(FREEDOMS).items():
                held[str(load.at), FREEDOMS.index(freedom)] = self.value(movement)
            for index, action in enumerate(self._actions(load) if load.at else ()):
                actions[str(load.at), index] = actions.get((str(load.at), index), 0) + action
        return Frame(
            nodes={k: np.where(self._possible, v.T, np.nan).T for k, v in self.nodes.items()},
            bars={name: self._bar(name, loads) for name in structure.members},
            held=held,
            loads=actions,
            links=dict(self._links(structure.absent_in(case))),
        )

    @cached_property
    def _possible(self) -> Array:
        """What the engine cannot see for itself in lengths and rigidities."""
        structure = self.structure
        checks: list[Any] = [np.isfinite(self.value(given.expr)) for given in self._inputs]
        checks += [self.value(c.play) >= 0 for c in structure.couplings.values() if c.play]
        checks += [self._radius(node) > 0 for node in structure.pulleys]
        for name, spring in structure.springs.items():
            if spring.to and spring.side:
                checks.append(self._in_line(spring.at, spring.to, spring.side, "springs", name))
        for name, stop in structure.stops.items():
            if stop.against:
                checks.append(self._in_line(stop.at, stop.against, stop.side, "stops", name))
        for layers in self.layers.values():
            shapes = [layer.shape for layer in layers.values() if layer.shape]
            checks += [shape.possible for shape in shapes]
            checks += [(np.minimum(x.constants, x.rigidity) > 0).all(0) for x in layers.values()]
            rings = [shape for shape in shapes if isinstance(shape, Annulus)]
            checks += [
                np.minimum(a.outer, b.outer) <= np.maximum(a.inner, b.inner) * (1 + TIE)
                for index, a in enumerate(rings)
                for b in rings[:index]
            ]
        return np.asarray(np.all(checks, axis=0))

    def _in_line(self, node: str, other: str, side: str, *location: str) -> Array:
        """Equal and opposite forces on two different lines would make a couple out of nothing."""
        ends = np.array([self.nodes[node], self.nodes[other]])
        across = np.delete(ends[1] - ends[0], "xyz".index(side[1]), axis=1)
        askew = np.abs(across).max(axis=1) > TIE * np.abs(ends).max(axis=(0, 2))
        if askew.all():
            raise TorsorError(
                f"{node} and {other} must lie on one line along {side[1]}. Move one, or reach it "
                "with a rigid arm.",
                location,
            )
        return np.asarray(~askew)

    def _radius(self, node: str) -> Array:
        pulley = self.structure.pulleys[node]
        return self.value(pulley.radius or ZERO) + self.value(pulley.diameter or ZERO) / 2

    def _actions(self, load: Load) -> Array:
        actions = np.array([self.value(getattr(load, name) or ZERO) for name in ACTIONS])
        if load.rim:
            arm = np.zeros_like(actions[:3])
            arm["xyz".index(load.rim[1])] = _sign(load.rim) * self._radius(str(load.at))
            actions[3:] += np.cross(arm, actions[:3], axis=0)
        return actions

    def _bar(self, name: str, loads: tuple[Load, ...]) -> Bar:
        member = self.structure.members[name]
        spread = [
            [
                [self.value((getattr(load, q) or (ZERO,))[end]) for q in INTENSITIES]
                for end in (0, -1)
            ]
            for load in loads
            if load.on == name
        ]
        rigidities = [layer.rigidity for layer in self.layers[name].values()]
        return Bar(
            start=member.start,
            end=member.end,
            rigidity=np.sum(rigidities or [np.full((4, len(self.value(ZERO))), np.inf)], axis=0).T,
            rigid=member.rigid,
            tie=bool(member.tie),
            inextensible="axial_strain" in self.structure.neglect and not member.tie,
            hinges=member.hinge,
            short_by=self.value(member.short_by or ZERO),
            load=np.sum(spread, axis=0).transpose(2, 0, 1) if spread else None,
        )

    def _links(self, absent: tuple[str, ...]) -> Iterator[tuple[str, Link]]:
        """A coupling with play is two stops: `name` forwards and `-name` backwards."""
        value = self.value
        for name, spring in self.structure.springs.items():
            if name not in absent:
                freedom = FREEDOMS.index(spring.freedom)
                sign = -_sign(spring.side) if spring.side else 1
                offset = -value(spring.short_by or ZERO)
                yield name, Link(spring.at, spring.to, freedom, sign, offset, value(spring.k))
        for name, stop in self.structure.stops.items():
            if name not in absent:
                axis, sign = "xyz".index(stop.side[1]), _sign(stop.side)
                yield name, Link(stop.at, stop.against, axis, sign, value(stop.gap), one_way=True)
        for name, coupling in self.structure.couplings.items():
            if name not in absent:
                (first, second), turn = coupling.between, 3 + "xyz".index(coupling.about)
                misfit, play = value(coupling.misfit or ZERO), value(coupling.play or ZERO)
                yield name, Link(second, first, turn, 1, play + misfit, one_way=bool(coupling.play))
                if coupling.play:
                    yield f"-{name}", Link(second, first, turn, -1, play - misfit, one_way=True)

    def _layers(self, name: str) -> dict[str, Layer]:
        member, section = self.structure.members[name], self.structure.section_of(name)
        parts: dict[str, tuple[Shape | None, Array, Array]] = {}
        if member.tie:  # it only stretches, so a round bar of its area will do
            shape: Shape = Annulus(np.sqrt(self.value(member.tie) / np.pi), self.value(ZERO))
            parts[""] = shape, shape.constants, self._moduli(name, member)
        elif section and section.constants:
            parts[""] = None, self._constants(name, section.constants), self._moduli(name, member)
        elif section and section.layers:
            for key, layer in section.layers.items():
                shape = self._shape(layer)
                parts[key] = shape, shape.constants, self._moduli(f"{name}.{key}", layer, member)
        elif section:
            shape = self._shape(section)
            parts[""] = shape, shape.constants, self._moduli(name, member)
        whole = sum(constants * moduli for _, constants, moduli in parts.values())
        return {
            key: Layer(shape, constants, constants * moduli, constants * moduli / whole)
            for key, (shape, constants, moduli) in parts.items()
        }

    def _shape(self, section: Circular) -> Shape:
        if isinstance(section, Section) and section.rectangle:
            return Rectangle(*map(self.value, section.rectangle))
        if section.thin_tube:
            mean, wall = map(self.value, section.thin_tube)
            return ThinTube((mean + wall) / 2, (mean - wall) / 2)
        outer, inner = map(self.value, section.tube or (section.round or ZERO, ZERO))
        return Annulus(outer / 2, inner / 2)

    def _constants(self, name: str, given: Constants) -> Array:
        member = self.structure.members[name]
        length = np.linalg.norm(self.nodes[member.end] - self.nodes[member.start], axis=1)
        exprs = {"A": given.A, "J": given.J, "Iy": given.Iy or given.I, "Iz": given.Iz or given.I}
        area = self.value(given.A) if given.A else None
        inertia = self.value(ZERO) + _TYPICAL_INERTIA if area is None else area * length**2 / 100
        inertia = next((self.value(e) for key, e in exprs.items() if e and key != "A"), inertia)
        return np.array(
            [
                self.value(expr)
                if expr
                else (100 * inertia / length**2 if key == "A" else inertia)
                * self._factor((key, name), f"{key} for {name}")
                for key, expr in exprs.items()
            ]
        )

    def _moduli(self, name: str, *owners: Material) -> Array:
        """The modulus that goes with each of A, J, Iy and Iz, from the two nearest constants."""
        given: dict[str, Expr] = {}
        for owner in (*owners, self.structure):
            for key in owner.given("E", "G", "nu"):
                if len(given) < 2:
                    given.setdefault(key, getattr(owner, key))
        known = {key: self.value(expr) for key, expr in given.items()}
        for key, ratio in _TYPICAL_RATIOS.items():
            if len(known) < 2 and key not in known:
                factor = self._factor((key, *given.items()), f"{key} for {name}")
                known[key] = self._typical_modulus * ratio * factor
        E = known["E"] if "E" in known else 2 * known["G"] * (1 + known["nu"])
        G = known["G"] if "G" in known else E / (2 * (1 + known["nu"]))
        return np.array([E, G, E, E])

    @cached_property
    def _typical_modulus(self) -> Array:
        given = (self.value(i.expr) for i in self._inputs if i.dimension == STRESS)
        return next(given, self.value(ZERO) + _TYPICAL_MODULUS)

    def _factor(self, identity: object, description: str) -> float:
        """Those who give the same identity share one unknown."""
        if self.unknowns.setdefault(identity, description) not in self.varied:
            return 1.0
        index = list(self.unknowns).index(identity)
        return float(generic(index + 1)[-1] ** 3 / 10)


def _sign(side: str) -> int:
    return 1 if side[0] == "+" else -1
