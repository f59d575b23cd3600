"""Parallel projections of space onto the paper."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

AXES: dict[str, Vector] = dict(zip("xyz", np.eye(3), strict=True))
X, Y, Z = AXES.values()


def length(vector: Vector) -> float:
    return math.hypot(*vector)


def normalised(vector: Vector) -> Vector:
    return vector / (length(vector) or 1.0)


def parallel(a: Vector, b: Vector) -> bool:
    return abs(float(normalised(a) @ normalised(b))) > 1 - 1e-6


def square_to(axis: Vector) -> tuple[Vector, Vector]:
    """Two unit vectors, right-handed with `axis`. The second is upright if it can be."""
    axis = normalised(axis)
    up = Z if parallel(axis, Y) else Y
    second = normalised(up - (up @ axis) * axis)
    return np.cross(second, axis), second


@dataclass(frozen=True)
class View:
    """The eye's bearing in degrees: from z towards x, and above the horizontal."""

    azimuth: float
    elevation: float

    @cached_property
    def eye(self) -> Vector:
        turn, tilt = math.radians(self.azimuth), math.radians(self.elevation)
        level = math.cos(tilt)
        return np.array([level * math.sin(turn), math.sin(tilt), level * math.cos(turn)])

    @cached_property
    def images(self) -> NDArray[np.complex128]:
        right = normalised(np.cross(Y, self.eye))
        return np.asarray(right + 1j * np.cross(self.eye, right), dtype=complex)

    @property
    def flat(self) -> bool:
        return self.elevation == 0

    def __call__(self, vector: Vector) -> complex:
        return complex(self.images @ vector)

    def depth(self, vector: Vector) -> float:
        """Greater is nearer to the eye."""
        return float(self.eye @ vector)


SIDE = View(0, 0)
END = View(90, 0)
