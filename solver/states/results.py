"""The results of a state of stress."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.dimensions import NUMBER, STRESS
from solver.errors import Location, TorsorError
from solver.expressions.functions import Array
from solver.expressions.kinds import Kind, expect
from solver.expressions.tree import Expr, Result
from solver.mechanics.numerics import snap
from solver.sections.results import folded, look_up
from solver.sections.spec import ZERO
from solver.states.spec import STRAINS, STRESSES, Cylinder, Rosette, Sphere, State
from solver.states.tensor import Tensor

Reading = Callable[[Tensor], Array]

_STRESSES: dict[str, Reading] = {
    "sigma_x": lambda s: s.x,
    "sigma_y": lambda s: s.y,
    "sigma_z": lambda s: s.z,
    "tau_xy": lambda s: s.xy,
    "sigma_n": lambda s: s.x,
    "sigma_t": lambda s: s.y,
    "tau_nt": lambda s: s.xy,
    "sigma_1": lambda s: s.first,
    "sigma_2": lambda s: s.second,
    "sigma_avg": lambda s: s.centre,
    "tau_max": lambda s: s.radius,
    "sigma_I": lambda s: s.principal[0],
    "sigma_II": lambda s: s.principal[1],
    "sigma_III": lambda s: s.principal[2],
    "tau_abs": lambda s: np.ptp(s.principal, axis=0) / 2,
    "tresca": lambda s: np.ptp(s.principal, axis=0),
    "von_mises": lambda s: np.sqrt(((s.principal - np.roll(s.principal, 1, 0)) ** 2).sum(0) / 2),
    "rankine": lambda s: np.abs(s.principal).max(axis=0),
}
_VESSEL: dict[str, Reading] = {"sigma_axial": lambda s: s.x, "sigma_hoop": lambda s: s.y}
_STRAINS: dict[str, Reading] = {
    "eps_x": lambda e: e.x,
    "eps_y": lambda e: e.y,
    "gamma_xy": lambda e: 2 * e.xy,
    "eps_n": lambda e: e.x,
    "eps_t": lambda e: e.y,
    "gamma_nt": lambda e: 2 * e.xy,
    "eps_1": lambda e: e.first,
    "eps_2": lambda e: e.second,
    "eps_avg": lambda e: e.centre,
    "gamma_max": lambda e: 2 * e.radius,
    "eps_z": lambda e: e.z,
    "eps_v": lambda e: e.x + e.y + e.z,
    "gamma_abs": lambda e: np.ptp(e.principal, axis=0),
}
_ANGLES: dict[str, Reading] = {
    "theta_1": lambda t: t.direction,
    "theta_2": lambda t: folded(t.direction + np.pi / 2),
    "theta_p": lambda t: folded(2 * t.direction) / 2,
    "theta_s": lambda t: folded(2 * t.direction - np.pi / 2) / 2,
}
_TURNED = ("sigma_n", "sigma_t", "tau_nt", "eps_n", "eps_t", "gamma_nt")
_ACROSS = ("eps_z", "eps_v", "gamma_abs")


def _quantity(result: Result) -> str:
    return ".".join(result.path[1:]).replace("epsilon_", "eps_")


class StateStudy(State):
    def result_kind(self, result: Result, kind_of: Callable[[Expr], Kind]) -> Kind:
        name, quantity = result.path[0], _quantity(result)
        stresses = [*_STRESSES, *(_VESSEL if self.cylinder or self.sphere else ())]
        vocabulary: dict[str, Kind] = dict.fromkeys([*stresses, "u"], STRESS)
        vocabulary |= dict.fromkeys([*_STRAINS, *_ANGLES], NUMBER)
        if quantity == "sigma_3":
            raise TorsorError(
                f"{name}.sigma_1 and sigma_2 are the principal stresses in the plane. All three, "
                "in order, are sigma_I, sigma_II and sigma_III."
            )
        if quantity in _TURNED:
            if len(result.arguments) > 1 or not (result.arguments or self.angle):
                raise TorsorError(f"Give the state an angle, or write {name}.{quantity}(30[deg]).")
            for angle in result.arguments:
                expect(kind_of(angle), NUMBER, "An angle")
            result = Result(result.path)
        kind = look_up(result, quantity, vocabulary)
        across = quantity in _ACROSS and not (self.eps_z or self.nu)
        hooke = quantity == "u" or quantity in (stresses if self.measured else _STRAINS)
        if (hooke or across) and not self.elastic:
            raise TorsorError(f"{name}.{quantity} needs Hooke's law. Give two of E, G and nu.")
        return kind

    def place(self, name: str) -> Location:
        return ("state",) if name == "state" else ("states", name)

    def solved(self, name: str, value: Callable[[Expr], Array]) -> "SolvedState":
        return SolvedState(self, value)


@dataclass(frozen=True)
class SolvedState:
    state: State
    value: Callable[[Expr], Array]

    def _values(self, block: object, *fields: str) -> list[Array]:
        return [self.value(getattr(block, field) or ZERO) for field in fields]

    @property
    def angle(self) -> Array | None:
        return self.value(self.state.angle) if self.state.angle else None

    @cached_property
    def _elasticity(self) -> tuple[Array, Array]:
        """2G, and nu."""
        state, (E, G, nu) = self.state, self._values(self.state, "E", "G", "nu")
        if not state.nu:
            nu = E / (2 * G) - 1 if state.elastic else np.nan * nu
        return 2 * G if state.G else E / (1 + nu), np.where((nu > -1) & (nu <= 0.5), nu, np.nan)

    @cached_property
    @np.errstate(all="ignore")
    def stress(self) -> Tensor | None:
        state, (modulus, nu) = self.state, self._elasticity
        if not state.measured:
            x, y, xy, z = self._values(state, *STRESSES, "sigma_z")
            vessel = state.cylinder or state.sphere
            axial, hoop, shear = self._membrane(vessel) if vessel else (0, 0, 0)
            return Tensor(x + axial, y + hoop, xy + shear, z)
        if not (state.elastic and self.strain):
            return None
        if state.eps_z:
            return self.strain.scaled(modulus, modulus * nu / (1 - 2 * nu))
        in_plane = self.strain._replace(z=0 * nu).scaled(modulus, modulus * nu / (1 - nu))
        return in_plane._replace(z=0 * nu)

    @cached_property
    @np.errstate(all="ignore")
    def strain(self) -> Tensor | None:
        state, (modulus, nu) = self.state, self._elasticity
        if state.measured:
            x, y, gamma = (
                self._gauged(state.rosette) if state.rosette else self._values(state, *STRAINS)
            )
            across = self.value(state.eps_z) if state.eps_z else -nu / (1 - nu) * (x + y)
            return Tensor(x, y, gamma / 2, across)
        if not (state.elastic and self.stress):
            return None
        return self.stress.scaled(1 / modulus, -nu / (1 + nu) / modulus)

    def _membrane(self, vessel: Sphere) -> tuple[Array, Array, Array]:
        p, d, r, t = self._values(vessel, "p", "d", "r", "t")
        r = np.where((r + d > 0) & (t > 0), r + d / 2, np.nan)
        hoop, area = p * r / t, 2 * np.pi * r * t
        if not isinstance(vessel, Cylinder):
            return hoop / 2, hoop / 2, 0 * hoop
        N, T, M = self._values(vessel, "N", "T", "M")
        return (not vessel.open) * hoop / 2 + (N + 2 * M / r) / area, hoop, T / (r * area)

    def _gauged(self, rosette: Rosette) -> list[Array]:
        """A gauge at the angle a reads eps_x cos^2 a + eps_y sin^2 a + gamma_xy sin a cos a."""
        angles, read = (
            np.array(list(map(self.value, v))).T for v in (rosette.angles, rosette.strains)
        )
        cos, sin = np.cos(angles), np.sin(angles)
        matrix = np.stack([cos**2, sin**2, sin * cos], axis=2)
        parallel = np.abs(np.linalg.det(matrix)) < 1e-9
        if parallel.all():
            raise TorsorError("Two gauges of the rosette are parallel. Check their angles.")
        matrix[parallel] = np.nan
        found = np.linalg.solve(matrix, read[..., None])[..., 0].T
        return list(snap(found, 1e-12 * np.abs(found).max(axis=0)))

    @np.errstate(all="ignore")
    def read(self, result: Result) -> Array:
        quantity = _quantity(result)
        if quantity == "u":
            assert self.stress and self.strain
            work = np.array(self.stress) * self.strain
            return np.asarray((work.sum(axis=0) + work[2]) / 2)
        strained = quantity in _STRAINS or (quantity in _ANGLES and self.state.measured)
        tensor = self.strain if strained else self.stress
        assert tensor
        if quantity in _TURNED:
            tensor = tensor.turned(self.value((*result.arguments, self.state.angle or ZERO)[0]))
        return (_STRESSES | _VESSEL | _STRAINS | _ANGLES)[quantity](tensor) + 0.0
