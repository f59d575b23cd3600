"""Cross-sections: their constants and the stresses at their points.

Dimensions have shape (n,); forces and coordinates have the batch as their last axis.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE, first_largest, peak_position, pick, snap
from solver.mechanics.stresses import MEASURES, SIDES, Measure, PointStress

_ODD_FIFTH_POWERS = 1.0045237627951396  # the sum of 1/n**5 over odd n
_LAST_TERM = 63


class Shape(ABC):
    @cached_property
    @abstractmethod
    def constants(self) -> Array:
        """(4, n): A, J, Iy and Iz."""

    @property
    @abstractmethod
    def possible(self) -> Array: ...

    @abstractmethod
    def contains(self, y: Array, z: Array) -> Array: ...

    @abstractmethod
    def reach(self, y: Array, z: Array) -> Array:
        """From the centre to the extreme fibre in this direction."""

    @abstractmethod
    def cut(self, y: Array, z: Array, level: Array) -> tuple[Array, Array]:
        """Q and b, on a cut across this direction."""

    def greatest_shear(self, Vy: Array, Vz: Array) -> Array:
        """VQ/Ib on the neutral axis."""
        A, _, Iy, Iz = self.constants
        one, zero = np.ones_like(A), np.zeros_like(A)
        along_y, along_z = (np.divide(*self.cut(*way, zero)) for way in ((one, zero), (zero, one)))
        return np.asarray(np.hypot(Vy * along_y / Iz, Vz * along_z / Iy))

    @abstractmethod
    def worst_point(self, forces: Forces, side: Array, measure: Measure) -> tuple[Array, Array]:
        """On the side that bending stretches (+1) or compresses (-1)."""

    @abstractmethod
    def shear(self, forces: Forces, y: Array, z: Array) -> tuple[Array, Array]:
        """The components along y and z, due to the torque and the shear forces."""

    def worst(self, forces: Forces, measure: str) -> PointStress:
        """The point where one of `MEASURES` is largest in size."""
        side = SIDES[measure][0] if measure in SIDES else np.where(forces.N < 0, -1, 1)
        y, z = self.worst_point(forces, np.broadcast_to(side, forces.N.shape), MEASURES[measure])
        return PointStress(y, z, *self.stress(forces, y, z))

    def stress(self, forces: Forces, y: Array, z: Array) -> tuple[Array, Array]:
        """sigma and tau. Pass zero shear forces to leave their stress out.

        Navier's formula in principal axes: sigma = N/A + My z/Iy - Mz y/Iz.
        """
        A, _, Iy, Iz = self.constants
        terms = forces.N / A, forces.My * z / Iy, -forces.Mz * y / Iz
        sigma = snap(terms[0] + terms[1] + terms[2], 1e-12 * (abs(terms[0]) + abs(terms[1])))
        return sigma, np.hypot(*self.shear(forces, y, z))


@dataclass(frozen=True)
class Annulus(Shape):
    """By its radii. A solid bar has no inner one."""

    outer: Array
    inner: Array

    @cached_property
    def constants(self) -> Array:
        A = np.pi * (self.outer**2 - self.inner**2)
        J = A * (self.outer**2 + self.inner**2) / 2
        return np.array([A, J, J / 2, J / 2])

    @property
    def possible(self) -> Array:
        return (self.inner >= 0) & (self.outer > self.inner * (1 + TIE))

    def contains(self, y: Array, z: Array) -> Array:
        radius = np.hypot(y, z)
        return np.asarray((radius >= self.inner * (1 - TIE)) & (radius <= self.outer * (1 + TIE)))

    def reach(self, y: Array, z: Array) -> Array:
        return self.outer

    def cut(self, y: Array, z: Array, level: Array) -> tuple[Array, Array]:
        outer, inner = (np.sqrt((r**2 - level**2).clip(0)) for r in (self.outer, self.inner))
        return 2 * (outer**3 - inner**3) / 3, 2 * (outer - inner)

    def worst_point(self, forces: Forces, side: Array, measure: Measure) -> tuple[Array, Array]:
        # Every diameter is a principal axis, so the section bends about the resultant moment.
        M = np.hypot(forces.My, forces.Mz)
        reach = side * self.outer / np.where(M == 0, 1, M)
        return np.where(M == 0, self.outer, -forces.Mz * reach), forces.My * reach

    def shear(self, forces: Forces, y: Array, z: Array) -> tuple[Array, Array]:
        """Coulomb's torsion, T rho/J at the radius rho, plus Jourawski's shear, VQ/Ib.

        In a tube, two radial cuts at an angle a either side of V have Q = 2 (R^3 - r^3) sin(a)/3
        and b = 2 (R - r), so V sin(a) (R^2 + R r + r^2)/3I runs round the wall. In a solid bar, a
        chord at y has Q/b = (R^2 - y^2)/3. The part across V, -V y z/3I, fans the stress out so
        that it follows the outline at the chord's ends.
        """
        _, J, I, _ = self.constants
        rate = forces.T / J
        if not (forces.Vy.any() or forces.Vz.any()):
            return -rate * z, rate * y
        R, r, Vy, Vz = self.outer, self.inner, forces.Vy, forces.Vz
        flow = (Vz * y - Vy * z) * (R**2 + R * r + r**2) / np.where(r > 0, y**2 + z**2, 1)
        along_y = np.where(r > 0, -flow * z, Vy * (R**2 - y**2) - Vz * y * z)
        along_z = np.where(r > 0, flow * y, Vz * (R**2 - z**2) - Vy * y * z)
        return along_y / (3 * I) - rate * z, along_z / (3 * I) + rate * y


class ThinTube(Annulus):
    """All of the wall counts as lying at its mean radius."""

    @cached_property
    def constants(self) -> Array:
        A = np.pi * (self.outer**2 - self.inner**2)
        J = A * self._midline.outer**2
        return np.array([A, J, J / 2, J / 2])

    @cached_property
    def _midline(self) -> Annulus:
        mean = (self.outer + self.inner) / 2
        return Annulus(mean, mean)

    def reach(self, y: Array, z: Array) -> Array:
        return self._midline.outer

    def cut(self, y: Array, z: Array, level: Array) -> tuple[Array, Array]:
        """Across the wall, on both sides."""
        radius, walls = self._midline.outer, 2 * (self.outer - self.inner)
        return walls * radius * np.sqrt((radius**2 - level**2).clip(0)), walls + 0 * level

    def worst_point(self, forces: Forces, side: Array, measure: Measure) -> tuple[Array, Array]:
        return self._midline.worst_point(forces, side, measure)

    def stress(self, forces: Forces, y: Array, z: Array) -> tuple[Array, Array]:
        to_midline = self._midline.outer / np.hypot(y, z)
        return super().stress(forces, y * to_midline, z * to_midline)

    def shear(self, forces: Forces, y: Array, z: Array) -> tuple[Array, Array]:
        """Bredt's T/(2 pi r^2 t), which is T r/J, plus Jourawski's 2 V sin(a)/A round the wall."""
        rate = (forces.T + 2 * (forces.Vz * y - forces.Vy * z)) / self.constants[1]
        return -rate * z, rate * y


class SlitTube(ThinTube):
    """Cut open along its length at +z."""

    @cached_property
    def constants(self) -> Array:
        A, _, Iy, Iz = ThinTube(self.outer, self.inner).constants
        return np.array([A, A * (self.outer - self.inner) ** 2 / 3, Iy, Iz])

    def greatest_shear(self, Vy: Array, Vz: Array) -> Array:
        return np.asarray(2 * (np.abs(Vy) + np.hypot(Vy, Vz)) / self.constants[0])

    def shear(self, forces: Forces, y: Array, z: Array) -> tuple[Array, Array]:
        """T t/J on the worse face, plus the flow that grows from nothing at the slit."""
        (A, J, _, _), radius = self.constants, self._midline.outer
        flow = 2 * (forces.Vy * (radius - z) + forces.Vz * y) / (A * radius)
        rate = (np.abs(forces.T) * (self.outer - self.inner) / J + np.abs(flow)) / radius
        return -rate * z, rate * y


@dataclass(frozen=True)
class Rectangle(Shape):
    width: Array
    """Along z."""
    depth: Array

    @cached_property
    def constants(self) -> Array:
        """J is Saint-Venant's series, whose sum is that of tanh(n pi long/2 short)/n^5 over odd n.

        Written as the sum of 1/n^5 less that of (1 - tanh)/n^5, it needs only five terms.
        """
        b, h = self.width, self.depth
        short, long = np.minimum(b, h), np.maximum(b, h)
        n = np.arange(1, 11, 2)[:, None]
        series = _ODD_FIFTH_POWERS - ((1 - np.tanh(n * np.pi * long / short / 2)) / n**5).sum(0)
        J = long * short**3 / 3 * (1 - 192 / np.pi**5 * short / long * series)
        return np.array([b * h, J, h * b**3 / 12, b * h**3 / 12])

    @property
    def possible(self) -> Array:
        return (self.width > 0) & (self.depth > 0)

    def contains(self, y: Array, z: Array) -> Array:
        return np.asarray(np.maximum(abs(y) / self.depth, abs(z) / self.width) <= 0.5 + TIE)

    def reach(self, y: Array, z: Array) -> Array:
        return np.asarray((np.abs(y) * self.depth + np.abs(z) * self.width) / 2)

    def cut(self, y: Array, z: Array, level: Array) -> tuple[Array, Array]:
        half = np.where(y * z == 0, self.reach(y, z), np.nan)
        width = self.width * self.depth / (2 * half)
        return width * (half**2 - level**2) / 2, width + 0 * level

    def worst_point(self, forces: Forces, side: Array, measure: Measure) -> tuple[Array, Array]:
        y = side * np.where(forces.Mz > 0, -0.5, 0.5) * self.depth
        z = side * np.where(forces.My < 0, -0.5, 0.5) * self.width
        if not np.nan_to_num(forces.T).any():
            return y, z

        # Bending peaks at this corner and torsion at mid-side, so search the edges between them.
        def size(y: Array, z: Array) -> Array:
            return measure(*self.stress(forces, y, z))

        ys = np.array([y * peak_position(lambda t: size(y * t, z), y.shape, 3), y])
        zs = np.array([z, z * peak_position(lambda t: size(y, z * t), y.shape, 3)])
        worst = first_largest(size(ys, zs))
        return pick(ys, worst), pick(zs, worst)

    def shear(self, forces: Forces, y: Array, z: Array) -> tuple[Array, Array]:
        """Jourawski's parabola, 3V/2A at the centre, plus Saint-Venant's torsion."""
        A, J, _, _ = self.constants
        along_y = 1.5 * forces.Vy / A * (1 - (2 * y / self.depth) ** 2)
        along_z = 1.5 * forces.Vz / A * (1 - (2 * z / self.width) ** 2)
        if not np.nan_to_num(forces.T).any():
            return along_y, along_z
        tall = self.depth >= self.width
        short, long = np.minimum(self.width, self.depth), np.maximum(self.width, self.depth)
        across, along = np.pi * np.where(tall, z, y) / short, np.pi * np.where(tall, y, z) / short
        lengthwise, crosswise = _saint_venant(across, along, np.pi * long / short / 2)
        rate = 2 * forces.T / J * short / np.pi
        return (
            along_y - rate * np.where(tall, lengthwise, crosswise),
            along_z + rate * np.where(tall, crosswise, lengthwise),
        )


def _saint_venant(s: Array, t: Array, end: Array) -> tuple[Array, Array]:
    """The slopes of Prandtl's function on |s| <= pi/2, |t| <= end: along s and along t.

    The function is zero on the outline and has a constant Laplacian, here 1. It is the parabola of
    an endless strip, less the Fourier series that cancels it on the short sides. Over odd n,

        s^2/2 - pi^2/8 + sum of (-1)^((n - 1)/2) 4/(pi n^3) cos(n s) cosh(n t)/cosh(n end)

    The stress runs along its contours and is as large as its slope (the membrane analogy). The
    ratios of cosh are written with exponentials that cannot overflow.
    """
    lengthwise, crosswise, unsummed = s, np.zeros(()), s
    for n in range(1, _LAST_TERM + 1, 2):
        weight = (-1) ** (n // 2) * 4 / (np.pi * n**2) * (0.5 if n == _LAST_TERM else 1)
        near, far = (np.exp(n * (u - end)) / (1 + np.exp(-2 * n * end)) for u in (t, -t))
        wave = weight * np.sin(n * s)
        lengthwise, unsummed = lengthwise - wave * (near + far), unsummed - wave
        crosswise = crosswise + weight * np.cos(n * s) * (near - far)
    # The terms left out matter near the short sides only, where they add up to `unsummed`.
    return lengthwise - unsummed * np.exp(2 * _LAST_TERM * (abs(t) - end)), crosswise
