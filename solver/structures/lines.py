"""Forces, movements and stresses along a member or a run of members, and their peaks."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.expressions.tree import Expr
from solver.mechanics.assembly import element
from solver.mechanics.model import Forces
from solver.mechanics.numerics import TIE, first_largest, peak_position, pick, snap
from solver.mechanics.piecewise import EDGE, Piecewise, between
from solver.mechanics.solution import Solution
from solver.mechanics.states import BarState, MemberState, RunState
from solver.sections.cross_section import CrossSection
from solver.sections.heat import heated
from solver.sections.results import STRESSES, constant, stress
from solver.structures.build import Builder
from solver.structures.geometry import covers
from solver.structures.loading import Loading
from solver.structures.loads import FREEDOMS
from solver.structures.readable import AXIAL_STRESSES, check_member, is_shapeless
from solver.structures.results import Line

_ENDS = np.array([[0.0], [1.0]])
_RESULTANTS = {"V": ("Vy", "Vz"), "M": ("My", "Mz")}
_CONVEX = {"M", "sigma", "sigma_t", "sigma_c", "tau", "tau_max", "tresca", "von_mises"}
"""Their sizes are convex in N, T, My and Mz: if only one varies, they peak where it does."""


@dataclass(frozen=True)
class Lines:
    builder: Builder
    loading: Loading
    solution: Solution
    _states: dict[Line, MemberState] = field(default_factory=dict, init=False)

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
        whole = self.only_where(covers(stretches, solution.frame.count), np.ones(1), mend)
        bars = [(solution.member(name), a * whole, b * whole) for name, a, b in stretches]
        bars = bars or [(solution.member(next(iter(solution.frame.bars))), whole, whole)]
        return RunState(geometry.nodes[first], geometry.span(first, last), bars)

    def section(self, member: str) -> CrossSection:
        section, heat = self.builder.sections[member], self.loading.heat.get(member)
        return section if heat is None else heated(section, *heat)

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
            forces = self.member(line).forces_at(fraction)
            if quantity in STRESSES and isinstance(line, str):
                return self._stress(line, quantity, forces, layer)
            if quantity in STRESSES:
                return self._run_stress(line, quantity, forces, fraction)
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

        if quantity in _CONVEX and (varying := _only_varying(state)):
            fractions = np.sort((low + width * varying.turns()).reshape(-1, low.shape[1]), axis=0)
        else:
            fractions = low + width * peak_position(in_pieces, low.shape, max(3, 8 // len(low)))
        fraction = pick(fractions, first_largest(function(fractions)))
        return fraction, function(fraction)

    def stressing(self, member: str, fraction: Array) -> Forces:
        return self._counted(member, self.member(member).forces_at(fraction))

    def _counted(self, member: str, forces: Forces) -> Forces:
        """The forces whose stresses count."""
        structure = self.builder.structure
        if "axial_stress" in structure.neglect and not structure.is_tie(member):
            return forces._replace(N=np.zeros_like(forces.N))
        return forces

    def _stress(self, member: str, quantity: str, forces: Forces, layer: str | None) -> Array:
        section, forces = self.section(member), self._counted(member, forces)
        if quantity in ("curvature", "twist_rate"):
            return self._bending(member, forces)[quantity == "twist_rate"]
        if quantity not in AXIAL_STRESSES or not is_shapeless(self.builder.structure, member):
            return stress(section, quantity, forces, layer)
        if (np.hypot(forces.My, forces.Mz) > 0).any():
            raise TorsorError(
                f"{member} bends but has no shape, so it has no {quantity}. Give it one, or "
                "constants like {I: I, h: h}."
            )
        least, most = {"sigma_t": (0, np.inf), "sigma_c": (-np.inf, 0)}.get(
            quantity, (None, np.inf)
        )
        return np.asarray(np.clip(forces.N / constant(section, "A"), least, most))

    def _bending(self, member: str, forces: Forces) -> tuple[Array, Array]:
        """The curvature and the rate of twist. A section knows neither of heat nor of EI and GJ."""
        frame, segments = self.solution.frame, self.builder.geometry.segments
        bar = next(bar for name, bar in frame.bars.items() if segments[name].member == member)
        straining = np.stack([forces.N, *forces[3:]], axis=-1)
        rates = np.matvec(element(frame, bar).flexibility, straining)
        curvatures = rates[..., 2:] + (0 if bar.expansion is None else bar.expansion[:, 1:])
        size = np.linalg.norm(curvatures, axis=-1)
        return snap(size, TIE * np.linalg.norm(rates[..., 2:], axis=-1)), rates[..., 1]

    def _run_stress(self, run: Line, quantity: str, forces: Forces, fraction: Array) -> Array:
        """Each member along the run has its own section, and its own axes."""
        geometry, found = self.builder.geometry, np.full(forces.N.shape, np.nan)
        for segment, start, end in geometry.stretches(run[0], run[1]):
            member, here = geometry.segments[segment].member, between(fraction, start, end)
            check_member(self.builder.structure, member, quantity, None)
            signs = np.vecdot(self.member(member).axes, self.member(run).axes).round().T
            own = Forces(*(f * signs[i % 3] * signs[0] * here for i, f in enumerate(forces)))
            found = np.where(here, self._stress(member, quantity, own, None), found)
        return np.where(np.isnan(forces.N), np.nan, found)

    def fraction(self, line: Line, distance: Expr) -> Array:
        fraction = self.builder.value(distance) / self.member(line).length
        mend = (
            f"That section is off {''.join(line)}. Give a distance from 0 to the member's length."
        )
        return self.only_where(np.abs(fraction - 0.5) <= 0.5 + TIE, fraction.clip(0, 1), mend)

    def only_where(self, valid: Array, values: Array, mend: str) -> Array:
        """What fails in some variants is nan there; what always fails is a slip."""
        if not (valid & self.solution.solved).any() and self.solution.solved.any():
            raise TorsorError(mend)
        return np.where(valid, values, np.nan)


def _only_varying(state: MemberState) -> Piecewise | None:
    """Of a bar's N, T, My and Mz, the one that changes between point loads, if only one does."""
    if not isinstance(state, BarState):
        return None
    curves = (state.diagrams[index].snapped(state.force_noise(index)) for index in (0, 3, 4, 5))
    varying = [curve for curve in curves if curve.terms[1:].any()]
    return varying[0] if len(varying) == 1 else None
