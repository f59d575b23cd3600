"""The small records that sections are made of."""

from typing import NamedTuple

import numpy as np

from solver.mechanics.model import Array
from solver.mechanics.numerics import snap

Vector = tuple[Array, Array]
"""Its components along y and z."""


class Piece(NamedTuple):
    """A part of one material: its moduli, its centroid, and its constants about that centroid."""

    E: Array
    G: Array
    y: Array
    z: Array
    A: Array
    J: Array
    Iy: Array
    Iz: Array
    Iyz: Array
    alpha: Array | None


class Strain(NamedTuple):
    """Linear over the section: its value at the centroid, and its slope."""

    stretch: Array
    slope: Vector

    def at(self, point: Vector) -> Array:
        along_y = self.slope[0] * point[0]
        noise = 1e-12 * (np.abs(self.stretch) + np.abs(along_y))
        return snap(self.stretch + along_y + self.slope[1] * point[1], noise)


class Cut(NamedTuple):
    """A straight cut across the whole section."""

    moment: Vector
    """The integrals of E y and E z over what lies beyond it."""
    stiffness: Array
    """The integral of E along it."""
    E: Array
    """The greatest modulus on it."""


class Placing(NamedTuple):
    """A flip of z, and then a turn anticlockwise."""

    cos: Array
    sin: Array
    hand: int = 1

    def outwards(self, y: Array, z: Array) -> Vector:
        return self.cos * y + self.sin * self.hand * z, self.cos * self.hand * z - self.sin * y

    def inwards(self, y: Array, z: Array) -> Vector:
        return self.cos * y - self.sin * z, self.hand * (self.cos * z + self.sin * y)


def ratio(above: Array, below: Array) -> Array:
    """Nothing over nothing is nothing."""
    return np.where(above == 0, 0.0, above / below)


def dot(a: Vector, b: Vector) -> Array:
    return np.asarray(a[0] * b[0] + a[1] * b[1])
