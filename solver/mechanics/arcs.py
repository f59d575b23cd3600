"""A slender bar bent to a circular arc and loaded at its ends, by the unit-load method."""

from functools import cached_property

import numpy as np
from numpy.polynomial import legendre, polynomial

from solver.mechanics.bars import local_axes
from solver.mechanics.elements import Element, Entries
from solver.mechanics.model import Array, Bar
from solver.mechanics.numerics import snap
from solver.mechanics.piecewise import Piecewise

# Sines and cosines are taken as polynomials through the Gauss points of each quarter of the arc,
# which is exact to about 1e-11 even round a whole ring.
_PIECES = 4
_POINTS, _WEIGHTS = (np.array(legendre.leggauss(11)) + np.c_[[1, 0]]) / 2
_FIT = np.linalg.inv(polynomial.polyvander(_POINTS, len(_POINTS) - 1))
_STATIONS = (np.arange(_PIECES) + _POINTS[:, None])[..., None] / _PIECES
_ORDER = [5, 3, 4, 2, 0, 1]  # rotations first, and the three of the plane x-y where they belong


def _cross(vector: Array) -> Array:
    """The matrix that takes the cross product with it."""
    return np.asarray(np.cross(np.eye(3), vector[..., None, :]))


class Arc(Element):
    """`axes` are those of its middle, which are its chord's. They turn with the tangent."""

    def __init__(self, bar: Bar, span: Array) -> None:
        assert bar.through is not None
        first, second = bar.through, span - bar.through
        normal = np.cross(first, second)
        size = np.linalg.norm(normal, axis=1)
        self.normal = normal / size[:, None]
        self.angle = 2 * np.arctan2(size, np.vecdot(first, second))  # an inscribed angle is half
        self.radius = np.linalg.norm(span, axis=1) / (2 * np.sin(self.angle / 2))
        super().__init__(bar, span, local_axes(span), self.radius * self.angle)

    def _axes_at(self, fraction: Array) -> Array:
        """(..., n, 3, 3), by Rodrigues's formula."""
        turn, cross = (self.angle * (fraction - 0.5))[..., None, None], _cross(self.normal)
        rotation = np.eye(3) + np.sin(turn) * cross + (1 - np.cos(turn)) * (cross @ cross)
        return np.asarray(self.axes @ rotation.mT)

    def place(self, fraction: Array) -> Array:
        chord = 2 * self.radius * np.sin(self.angle * fraction / 2)
        return np.asarray(chord[..., None] * self._axes_at(fraction / 2)[..., 0, :])

    @cached_property
    def _statics(self) -> Array:
        """(point, piece, n, 6, 6): the internal forces due to global actions on the end."""
        axes = self._axes_at(_STATIONS)
        levers = axes @ _cross(self.span - self.place(_STATIONS))
        return np.block([[axes, 0 * axes], [levers, axes]])

    @cached_property
    def _modes(self) -> tuple[Array, Array]:
        """Combinations of the end's movements that do not couple, and the flexibility of each.

        Gaussian elimination finds them. In the plane it is the method of the elastic centre.
        """
        straining = self._statics[..., [0, 3, 4, 5], :]
        work = (straining.mT @ self.flexibility @ straining).mean(axis=1)
        flexibility = np.tensordot(_WEIGHTS, work, 1) * self.length[:, None, None]
        units = self.length[:, None] ** np.array([1, 0, 0, -1, -1, -1])
        modes = np.eye(6)[_ORDER] * units[..., None]
        flexibility = modes @ flexibility @ modes.mT
        for j in range(5):
            factors = (flexibility[:, j + 1 :, j] / flexibility[:, j, j, None])[..., None]
            modes[:, j + 1 :] -= factors * modes[:, None, j]
            flexibility[:, j + 1 :] -= factors * flexibility[:, None, j]
        return modes, flexibility.diagonal(axis1=1, axis2=2)

    @property
    def deformations(self) -> Entries:
        """Of the end's movement, less what a rigid motion of the start would give it."""
        relative = np.tile(np.hstack([-np.eye(6), np.eye(6)]), (len(self.length), 1, 1))
        relative[:, :3, 3:6] = _cross(self.span)
        block = self._modes[0] @ relative
        return {(i, j): block[:, i, j] for i, j in np.argwhere(block.any(axis=0)).tolist()}

    @property
    def stiffnesses(self) -> Array:
        return 1 / self._modes[1]

    @property
    def offsets(self) -> Array:
        """Heat or a misfit makes it a like arc of another size."""
        strain = 0 * self.length if self.bar.expansion is None else self.bar.expansion[:, 0]
        growth = (strain + self._misfit)[:, None] * self.span
        return np.asarray(np.matvec(self._modes[0][..., :3], growth))

    @property
    def _misfit(self) -> Array | float:
        return 0.0 if self.bar.short_by is None else -self.bar.short_by / self.length

    def _curves(self, samples: Array) -> list[Piecewise]:
        """Through (point, piece, n, component) values at the stations."""
        edges = np.multiply.outer(np.linspace(0, 1, _PIECES + 1), np.ones(len(self.length)))
        terms = np.moveaxis(samples, -1, 0)
        # Fitting differences keeps a constant exact.
        fitted = [np.tensordot(_FIT, snap(t - t[0], 1e-14 * np.abs(t[0])), 1) for t in terms]
        for curve, values in zip(fitted, terms, strict=True):
            curve[0] += values[0]
        return [Piecewise(edges[:-1], edges[1:], curve) for curve in fitted]

    def internal_forces(self, natural: Array) -> list[Piecewise]:
        return self._curves(np.matvec(self._statics, np.vecmat(natural, self._modes[0])))

    def movements(self, strains: list[Piecewise], ends: Array) -> list[Piecewise]:
        """Bresse's equations: r' is the curvature, and u' = strain t + r x t for a tangent t."""

        def sampled(curves: list[Piecewise]) -> Array:
            return np.stack([curve.at(_STATIONS) for curve in curves], axis=-1)

        def integrated(rates: Array, starts: Array) -> list[Piecewise]:
            curves = [(rate * self.length).integral() for rate in self._curves(rates)]
            return [c + c.line(start) for c, start in zip(curves, starts.T, strict=True)]

        axes, rates = self._axes_at(_STATIONS), sampled(strains)
        turns = integrated(np.vecmat(rates[..., 1:], axes), ends[:, 3:6])
        tangent, strain = axes[..., 0, :], rates[..., 0] + self._misfit
        slopes = strain[..., None] * tangent + np.cross(sampled(turns), tangent)
        return [*integrated(slopes, ends[:, :3]), *turns]
