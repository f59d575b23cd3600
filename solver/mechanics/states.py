"""A solved member: its forces and movements at every point. A station is a fraction of it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from solver.mechanics.bars import local_axes
from solver.mechanics.elements import Element, combined
from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import NOISE, snap
from solver.mechanics.piecewise import EDGE, Piecewise


class MemberState(ABC):
    def __init__(self, start: Array, axes: Array, length: Array, noise: Array) -> None:
        self.start, self.axes, self.length = start, axes, length
        self.noise = noise
        """A moment no larger than this is round-off."""

    @cached_property
    @abstractmethod
    def diagrams(self) -> list[Piecewise]:
        """N, Vy, Vz, T, My and Mz."""

    @cached_property
    @abstractmethod
    def movements(self) -> list[Piecewise]:
        """Global ux, uy, uz, rx, ry and rz."""

    @cached_property
    @abstractmethod
    def stretches(self) -> Array:
        """(2, n): its elongation and its twist."""

    @cached_property
    @abstractmethod
    def energies(self) -> Array:
        """(3, n): the strain energy of stretching, of torsion and of bending."""

    def force_noise(self, component: int) -> Array:
        return self.noise / self.length if component < 3 else self.noise

    def movement_noise(self, freedom: int) -> Array:
        return np.asarray(NOISE * self._sizes[freedom // 3])

    @cached_property
    def _sizes(self) -> Array:
        sizes = np.array([np.abs(curve.terms).max(axis=(0, 1)) for curve in self.movements])
        shift, turn = sizes[:3].max(axis=0), sizes[3:].max(axis=0)
        return np.array([shift, np.maximum(turn, shift / self.length)])

    def forces_at(self, fraction: Array) -> Forces:
        """With the batch as the last axis, so that a section's constants broadcast."""
        curves = enumerate(self.diagrams)
        return Forces(*(snap(curve.at(fraction), self.force_noise(i)) for i, curve in curves))

    def movement_at(self, fraction: Array, freedom: int) -> Array:
        return snap(self.movements[freedom].at(fraction), self.movement_noise(freedom))

    def forces(self, stations: ArrayLike) -> Forces:
        """Each is (n, s), for stations of shape (s,) or (n, s)."""
        return Forces(*(force.T for force in self.forces_at(np.atleast_2d(stations).T)))

    def displacement(self, stations: ArrayLike) -> Array:
        """(n, s, 3), in global axes. So are `rotation` and `place`."""
        return np.array([self.movement_at(np.atleast_2d(stations).T, i) for i in range(3)]).T

    def rotation(self, stations: ArrayLike) -> Array:
        return np.array([self.movement_at(np.atleast_2d(stations).T, i) for i in range(3, 6)]).T

    def place(self, stations: ArrayLike) -> Array:
        return np.asarray(self.start + self._place(np.atleast_2d(stations).T)).swapaxes(0, 1)

    def _place(self, fraction: Array) -> Array:
        return np.asarray((fraction * self.length)[..., None] * self.axes[:, 0])

    def stations(self, count: int, variant: int = 0) -> Array:
        """Evenly spaced ones, and both sides of each place where a force may jump."""
        curve = self.diagrams[0]
        breaks = np.array([curve.starts[:, variant], curve.ends[:, variant]]).ravel()
        return np.unique(np.r_[np.linspace(0, 1, count), breaks, breaks - 3 * EDGE].clip(0, 1))


class BarState(MemberState):
    def __init__(
        self, element: Element, start: Array, natural: Array, ends: Array, noise: Array
    ) -> None:
        super().__init__(start, element.axes, element.length, noise)
        self.element, self.bar = element, element.bar
        self._natural, self._ends = natural, ends

    @cached_property
    def diagrams(self) -> list[Piecewise]:
        return self.element.internal_forces(self._natural)

    @property
    def is_linear(self) -> bool:
        """Whether its forces are."""
        return not self.bar.spread and not self.bar.points and self.bar.through is None

    @property
    def _straining(self) -> list[Piecewise]:
        return [self.diagrams[0], *self.diagrams[3:]]

    @cached_property
    def _elastic_strains(self) -> list[Piecewise]:
        return combined(self.element.flexibility, self._straining)

    @cached_property
    def _strains(self) -> list[Piecewise]:
        if self.bar.expansion is None:
            return self._elastic_strains
        free = np.insert(self.bar.expansion.T, 1, 0, axis=0)
        strains = [c + c.line(heat) for c, heat in zip(self._elastic_strains, free, strict=True)]
        # Walls may undo the whole of it.
        return [c.snapped(NOISE * np.abs(heat)) for c, heat in zip(strains, free, strict=True)]

    @cached_property
    def movements(self) -> list[Piecewise]:
        return self.element.movements(self._strains, self._ends)

    @cached_property
    def stretches(self) -> Array:
        return np.array([strain.integral().last * self.length for strain in self._strains[:2]])

    @cached_property
    def energies(self) -> Array:
        pairs = zip(self._straining, self._elastic_strains, strict=True)
        axial, torsion, about_y, about_z = (force.dot(strain) for force, strain in pairs)
        return np.asarray(np.array([axial, torsion, about_y + about_z]) * self.length / 2)

    def _place(self, fraction: Array) -> Array:
        return self.element.place(fraction)


class RunState(MemberState):
    """Straight bars end to end, as one member. Each lies between two fractions of the run."""

    def __init__(
        self, start: Array, span: Array, bars: Sequence[tuple[BarState, Array, Array]]
    ) -> None:
        super().__init__(start, local_axes(span), np.linalg.norm(span, axis=1), bars[0][0].noise)
        self._bars = bars

    def _chained(self, curves: Callable[[BarState], list[Piecewise]]) -> list[Piecewise]:
        laid = [[(curve, a, b) for curve in curves(bar)] for bar, a, b in self._bars]
        return [Piecewise.chain(parts) for parts in zip(*laid, strict=True)]

    @cached_property
    def diagrams(self) -> list[Piecewise]:
        return self._chained(self._in_own_axes)

    def _in_own_axes(self, bar: BarState) -> list[Piecewise]:
        """A bar that runs backwards has its forces on the other face."""
        turn = snap(self.axes @ bar.axes.mT, 1e-8)
        turn *= turn[:, :1, :1].copy()
        return [*combined(turn, bar.diagrams[:3]), *combined(turn, bar.diagrams[3:])]

    @cached_property
    def movements(self) -> list[Piecewise]:
        return self._chained(lambda bar: bar.movements)

    @cached_property
    def stretches(self) -> Array:
        return np.asarray(sum(bar.stretches * np.sign(abs(b - a)) for bar, a, b in self._bars))

    @cached_property
    def energies(self) -> Array:
        return np.asarray(sum(bar.energies * np.sign(abs(b - a)) for bar, a, b in self._bars))
