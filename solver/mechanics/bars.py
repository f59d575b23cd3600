"""One Euler-Bernoulli bar, by its six natural deformations.

They are its stretch, its twist, and in each plane a uniform and an antisymmetric curvature. Each
has its own force and stiffness, so any of them can be made rigid exactly. Along the bar, forces
and displacements are polynomials in s = x/L, the fraction of its length.

This is Argyris's natural-mode form of the usual beam element: with B from `deformations` and the
diagonal k from `stiffnesses`, B^T k B is the textbook 12 by 12 stiffness matrix. Below, u, v and w
are movements along the bar's x, y and z, rx, ry and rz are rotations, and 1 and 2 are its ends.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike

from solver.mechanics.model import Array, Bar, Forces
from solver.mechanics.numerics import snap


def local_axes(span: Array) -> Array:
    """Rows x, y, z: y is nearest to up, and z is the global z where the bar is vertical.

    With x = (a, b, c) and up = (0, 1, 0), z is cross(x, up) = (-c, 0, a) made a unit vector, and y
    is cross(z, x).
    """
    a, b, c = span.T / np.linalg.norm(span, axis=1)
    level = np.hypot(a, c)
    vertical = level < 1e-9
    cos, sin = np.where(vertical, [[1], [0]], (a, c) / np.where(vertical, 1, level))
    axes = [[a, b, c], [-b * cos, level, -b * sin], [-sin, 0 * level, cos]]
    return np.array(axes).transpose(2, 0, 1)


def deformations(axes: Array, length: Array) -> Array:
    """(6, 12, n): the natural deformations caused by global movements of the two ends.

    Bending depends on how far each end turns from the chord, which itself turns (v2 - v1)/L about
    z and -(w2 - w1)/L about y. The difference of those two angles is the uniform mode, and their
    sum the antisymmetric or skew one. A rigid motion leaves all six at zero:

        stretch    u2 - u1        twist     rx2 - rx1
        uniform y  ry2 - ry1      skew y    ry1 + ry2 + 2 (w2 - w1)/L
        uniform z  rz2 - rz1      skew z    rz1 + rz2 - 2 (v2 - v1)/L
    """
    x, y, z = axes.transpose(1, 2, 0)
    rows = np.zeros((6, 2, 2, 3, len(length)))  # deformation, end, translation or rotation, axis
    for end, sign in enumerate((-1, 1)):
        translation, rotation, chord = rows[:, end, 0], rows[:, end, 1], 2 * sign / length
        translation[0] = rotation[1] = sign * x
        rotation[2], rotation[3], translation[3] = sign * y, y, chord * z
        rotation[4], rotation[5], translation[5] = sign * z, z, -chord * y
    return rows.reshape(6, 12, -1)


def stiffnesses(bar: Bar, length: Array) -> Array:
    """(n, 6), one for each natural deformation.

    EA/L and GJ/L, then EI/L and 3EI/L in each plane. For end rotations a and b from the chord, the
    slope-deflection equations give the energy (2EI/L)(a^2 + ab + b^2). That is
    (EI/L)(b - a)^2/2 + (3EI/L)(a + b)^2/2, with no term that couples the two modes.
    """
    return np.asarray(bar.rigidity[:, [0, 1, 2, 2, 3, 3]] * (1, 1, 1, 3, 1, 3) / length[:, None])


def internal_forces(natural: Array, load: Array | None, axes: Array, length: Array) -> Array:
    """(power, 6, n): the coefficients of N, Vy, Vz, T, My and Mz.

    A slice under loads q and a torque t per length is in equilibrium if, with ' for d/dx,

        N' = -qx    Vy' = -qy    Vz' = -qz    T' = -t    My' = Vz    Mz' = -Vy

    With no load, N and T are constant and M = uniform + skew (2s - 1), whose slope gives the shear.
    A load adds the forces of the bar with both ends fixed: these equations integrated from zero at
    the start, less the natural forces that undo the deformations which that leaves.

    By the unit-load method, a moment M(s) causes the uniform deformation (L/EI) mean(M) and the
    skew one (L/EI) mean((2s - 1) M). Times their stiffnesses, the forces to take away are mean(M)
    and tilt(M) = 3 mean((2s - 1) M). For s^p these are 1/(p + 1) and 3p/((p + 1)(p + 2)).
    """
    N, T, uniform_y, skew_y, uniform_z, skew_z = natural.T
    terms = np.zeros((2 if load is None else 4, 6, len(length)))
    if load is not None:
        ends = np.concatenate([load[..., :3] @ axes.mT, load[..., 3:]], axis=2).transpose(1, 2, 0)
        terms[1, :4], terms[2, :4] = -length * ends[0], -length * (ends[1] - ends[0]) / 2
        terms[1:, 4:] = _integral(terms[:3, [2, 1]])[1:] * [length, -length]
        # Between fixed ends no natural deformation is left: remove each force's mean and tilt.
        powers = np.arange(4)
        mean = np.tensordot(1 / (powers + 1), terms, 1)
        tilt = np.tensordot(3 * powers / ((powers + 1) * (powers + 2)), terms, 1)
        N, T, uniform_y, uniform_z = (
            N - mean[0],
            T - mean[3],
            uniform_y - mean[4],
            uniform_z - mean[5],
        )
        skew_y, skew_z = skew_y - tilt[4], skew_z - tilt[5]
    shear = -2 * skew_z / length, 2 * skew_y / length
    terms[0] += N, *shear, T, uniform_y - skew_y, uniform_z - skew_z
    terms[1, 4:] += 2 * skew_y, 2 * skew_z
    return terms


def equivalent_loads(load: Array, axes: Array, length: Array) -> Array:
    """(n, 12): what a distributed load puts on the two ends while they are fixed.

    The fixed-end reactions reversed, such as qL/2 and qL^2/12 for a uniform load. By action and
    reaction they are the internal forces at s = 0, and minus those at s = 1.
    """
    terms = internal_forces(np.zeros((len(length), 6)), load, axes, length)
    local = np.concatenate([terms[0], -terms.sum(axis=0)]).T.reshape(-1, 4, 3)
    return np.asarray(local @ axes).reshape(-1, 12)


def _integral(terms: Array) -> Array:
    """Of a polynomial, from 0 to s."""
    powers = np.arange(1, len(terms) + 1).reshape(-1, *[1] * (terms.ndim - 1))
    return np.concatenate([np.zeros_like(terms[:1]), terms / powers])


def _evaluate(terms: Array, fraction: ArrayLike) -> Array:
    return np.asarray(polynomial.polyval(np.asarray(fraction), terms, tensor=False))


@dataclass(frozen=True)
class MemberState:
    """A solved bar. A station is a fraction of its length."""

    bar: Bar
    start: Array
    axes: Array
    length: Array
    terms: Array
    """As `internal_forces` gives them."""
    ends: Array
    """(2, n, 3): the translations of the start and the end."""
    noise: Array
    """A moment no larger than this is round-off."""

    def forces(self, stations: ArrayLike) -> Forces:
        """Each is (n, s), for stations of shape (s,) or (n, s)."""
        return Forces(*(force.T for force in self.forces_at(np.atleast_2d(stations).T)))

    def displacement(self, stations: ArrayLike) -> Array:
        """(n, s, 3), in global axes."""
        fraction = np.atleast_2d(stations).T
        return np.stack([self.displacement_at(fraction, axis).T for axis in range(3)], axis=2)

    def forces_at(self, fraction: Array) -> Forces:
        """With the batch as the last axis, so that a section's constants broadcast."""
        floors = [self.noise / self.length] * 3 + [self.noise] * 3
        return Forces(*(snap(_evaluate(self.terms[:, i], fraction), floors[i]) for i in range(6)))

    def displacement_at(self, fraction: Array, axis: int) -> Array:
        terms = self._deflection[..., axis]
        return snap(_evaluate(terms, fraction), 1e-12 * np.abs(self._deflection).max(axis=(0, 2)))

    @property
    def elongation(self) -> Array:
        return np.asarray(self._strains[:, 0].sum(axis=0))

    @property
    def twist(self) -> Array:
        return np.asarray(self._strains[:, 1].sum(axis=0))

    @cached_property
    def _strains(self) -> Array:
        """The stretch, the twist and the two changes of slope, counted from the start.

        The integrals along the bar of u' = N/EA, rx' = T/GJ, ry' = My/EIy and rz' = Mz/EIz.
        """
        flexibility = self.length / self.bar.rigidity.T
        flexibility[0] *= not self.bar.inextensible
        return _integral(self.terms[:, [0, 3, 4, 5]] * flexibility)

    @cached_property
    def _deflection(self) -> Array:
        """(power, n, 3). The ends fix the chord, so their rotations are not needed.

        The elastic curve by double integration: v' = rz and w' = -ry. The constants of integration
        make a straight line, so take away the curve's own chord and add the one between the ends.
        """
        local = _integral(self._strains[:, [0, 3, 2]]) * self.length
        local[:-1, 0], local[-1, 0] = self._strains[:, 0], 0
        local[:, 2] *= -1
        local[1] -= local.sum(axis=0)
        terms = np.einsum("pin,nij->pnj", local, self.axes)
        terms[0] += self.ends[0]
        terms[1] += self.ends[1] - self.ends[0]
        return np.asarray(terms)
