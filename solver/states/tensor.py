"""Stress or strain at a point where z is a principal direction."""

from typing import NamedTuple

import numpy as np

from solver.expressions.functions import Array
from solver.mechanics.numerics import snap


class Tensor(NamedTuple):
    """`xy` acts along +y on the face that looks along +x. Of a strain, it is half of gamma."""

    x: Array
    y: Array
    xy: Array
    z: Array

    def _cleared(self, values: Array) -> Array:
        return snap(values, 1e-12 * (np.abs(self.x) + np.abs(self.y) + np.abs(self.xy)))

    @property
    def centre(self) -> Array:
        return self._cleared((self.x + self.y) / 2)

    @property
    def radius(self) -> Array:
        return self._cleared(np.hypot((self.x - self.y) / 2, self.xy))

    @property
    def first(self) -> Array:
        return self._cleared(self.centre + self.radius)

    @property
    def second(self) -> Array:
        return self._cleared(self.centre - self.radius)

    @property
    def direction(self) -> Array:
        """Of `first`, anticlockwise from x. It is nan where every direction is principal."""
        angle = np.arctan2(2 * self._cleared(self.xy) + 0.0, self._cleared(self.x - self.y)) / 2
        return np.where(self.radius > 0, angle, np.nan)

    @property
    def principal(self) -> Array:
        """(3, n): all three, the greatest first."""
        return -np.sort(-np.array([self.first, self.second, self.z]), axis=0)

    def turned(self, angle: Array) -> "Tensor":
        """In axes turned anticlockwise."""
        half, cos, sin = (self.x - self.y) / 2, np.cos(2 * angle), np.sin(2 * angle)
        swing, shear = half * cos + self.xy * sin, self.xy * cos - half * sin
        x, y, xy = map(self._cleared, (self.centre + swing, self.centre - swing, shear))
        return Tensor(x, y, xy, self.z)

    def scaled(self, own: Array, trace: Array) -> "Tensor":
        """An isotropic law: a multiple of each component, plus one of the trace on the diagonal."""
        common = trace * (self.x + self.y + self.z)
        x, y, z = (snap(own * n + common, 1e-12 * np.abs(common)) for n in (self.x, self.y, self.z))
        return Tensor(x, y, own * self.xy, z)
