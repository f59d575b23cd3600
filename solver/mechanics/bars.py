"""One Euler-Bernoulli bar, by its six natural deformations.

They are its stretch, its twist, and in each plane a uniform and an antisymmetric curvature. Each
has its own force and stiffness, so any of them can be made rigid exactly. Along the bar, forces
and displacements are piecewise polynomials in s = x/L, the fraction of its length.

This is Argyris's natural-mode form of the usual beam element: with B from `deformations` and the
diagonal k from `stiffnesses`, B^T k B is the textbook 12 by 12 stiffness matrix. Below, u, v and w
are movements along the bar's x, y and z, rx, ry and rz are rotations, and 1 and 2 are its ends.
"""

from functools import cached_property

import numpy as np

from solver.mechanics.elements import Element, Entries, combined
from solver.mechanics.model import Array, Bar
from solver.mechanics.piecewise import Piecewise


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


def deformations(axes: Array, length: Array) -> Entries:
    """The natural deformations caused by global movements of the two ends.

    Bending depends on how far each end turns from the chord, which itself turns (v2 - v1)/L about
    z and -(w2 - w1)/L about y. The difference of those two angles is the uniform mode, and their
    sum the antisymmetric or skew one. A rigid motion leaves all six at zero:

        stretch    u2 - u1        twist     rx2 - rx1
        uniform y  ry2 - ry1      skew y    ry1 + ry2 + 2 (w2 - w1)/L
        uniform z  rz2 - rz1      skew z    rz1 + rz2 - 2 (v2 - v1)/L
    """
    x, y, z = axes.transpose(1, 2, 0)
    entries: Entries = {}
    for end, sign in ((0, -1), (6, 1)):
        chord = 2 * sign / length
        shifts = (0, x, sign), (3, z, chord), (5, y, -chord)
        turns = (1, x, sign), (2, y, sign), (3, y, 1), (4, z, sign), (5, z, 1)
        for first, terms in ((end, shifts), (end + 3, turns)):
            for mode, axis, factor in terms:
                entries |= {(mode, first + i): axis[i] * factor for i in range(3) if axis[i].any()}
    return entries


class Straight(Element):
    def __init__(self, bar: Bar, span: Array) -> None:
        super().__init__(bar, span, local_axes(span), np.linalg.norm(span, axis=1))

    @cached_property
    def principal(self) -> tuple[Array, Array]:
        """The axes in which its two curvatures do not couple, and its rigidities in them."""
        if self.bar.product is None:
            return self.axes, self.bar.rigidity
        EA, GJ, EIy, EIz = self.bar.rigidity.T
        angle = np.arctan2(-2 * self.bar.product, EIy - EIz)[:, None] / 2
        mean, radius = (EIy + EIz) / 2, np.hypot((EIy - EIz) / 2, self.bar.product)
        x, y, z = self.axes.swapaxes(0, 1)
        rolled = x, y * np.cos(angle) + z * np.sin(angle), z * np.cos(angle) - y * np.sin(angle)
        return np.stack(rolled, axis=1), np.transpose([EA, GJ, mean + radius, mean - radius])

    @property
    def deformations(self) -> Entries:
        return deformations(self.principal[0], self.length)

    @property
    def stiffnesses(self) -> Array:
        """EA/L and GJ/L, then EI/L and 3EI/L in each plane.

        For end rotations a and b from the chord, the slope-deflection equations give the energy
        (2EI/L)(a^2 + ab + b^2). That is (EI/L)(b - a)^2/2 + (3EI/L)(a + b)^2/2, with no term that
        couples the two modes.
        """
        rigidities = self.principal[1].T[[0, 1, 2, 2, 3, 3]]
        return np.asarray(rigidities * np.c_[[1, 1, 1, 3, 1, 3]] / self.length).T

    @property
    def offsets(self) -> Array:
        offsets = np.zeros((6, len(self.length))).T
        if self.bar.expansion is not None:
            offsets[:, [0, 2, 4]] = np.matvec(self._roll, self.bar.expansion) * self.length[:, None]
        if self.bar.short_by is not None:
            offsets[:, 0] -= self.bar.short_by
        return offsets

    @property
    def _roll(self) -> Array:
        """From its own axes to the principal ones."""
        return np.eye(3) if self.bar.product is None else self.principal[0] @ self.axes.mT

    @property
    def equivalent_loads(self) -> Array | None:
        """The fixed-end reactions reversed, such as qL/2 and qL^2/12 for a uniform load.

        By action and reaction they are the internal forces at s = 0, and minus those at s = 1.
        """
        if not self.bar.spread and not self.bar.points:
            return None
        local = [force.first for force in self._fixed] + [-force.last for force in self._fixed]
        return np.asarray(np.transpose(local).reshape(-1, 4, 3) @ self.axes).reshape(-1, 12)

    def internal_forces(self, natural: Array) -> list[Piecewise]:
        uniform, skew = (
            np.vecmat(natural[:, modes], self._roll) for modes in ([0, 2, 4], [1, 3, 5])
        )
        (N, uniform_y, uniform_z), (T, skew_y, skew_z) = uniform.T, skew.T
        return self._plus_natural(self._fixed, N, T, uniform_y, skew_y, uniform_z, skew_z)

    def _plus_natural(self, forces: list[Piecewise], *natural: Array) -> list[Piecewise]:
        """With no load N and T are constant, and M = uniform + skew (2s - 1) gives the shear."""
        N, T, uniform_y, skew_y, uniform_z, skew_z = natural
        lines: tuple[tuple[Array, Array | float], ...] = (
            (N, 0.0),
            (-2 * skew_z / self.length, 0.0),
            (2 * skew_y / self.length, 0.0),
            (T, 0.0),
            (uniform_y - skew_y, 2 * skew_y),
            (uniform_z - skew_z, 2 * skew_z),
        )
        return [force + force.line(*line) for force, line in zip(forces, lines, strict=True)]

    @cached_property
    def _fixed(self) -> list[Piecewise]:
        """The internal forces that its loads cause while both ends are fixed.

        A slice under loads q and a torque t per length is in equilibrium if, with ' for d/dx,

            N' = -qx    Vy' = -qy    Vz' = -qz    T' = -t    My' = Vz    Mz' = -Vy

        and each force jumps by minus a point load. These are integrated from zero at the start,
        less the natural forces that undo the deformations which that leaves.

        By the unit-load method, a moment M(s) causes the uniform deformation (L/EI) mean(M) and
        the skew one (L/EI) mean((2s - 1) M). Times their stiffnesses, the forces to take away are
        mean(M) and 3 mean((2s - 1) M).
        """
        bar, length = self.bar, self.length
        breaks = [s for q in bar.spread for s in (q.start, q.end) if ((s > 0) & (s < 1)).any()]
        zero = Piecewise.zero(breaks + [load.at for load in bar.points], len(length))
        if not bar.spread and not bar.points:
            return [zero] * 6
        q, jumps = self._local_loads(zero)
        N, Vy, Vz, T = ((q[i] * -length).integral(jumps[i]) for i in range(4))
        My, Mz = (Vz * length).integral(jumps[4]), (Vy * -length).integral(jumps[5])
        mean, tilt = zero.line(-1.0), zero.line(3.0, -6.0)
        undoing = N.dot(mean), T.dot(mean), My.dot(mean), My.dot(tilt), Mz.dot(mean), Mz.dot(tilt)
        return self._plus_natural([N, Vy, Vz, T, My, Mz], *undoing)

    def _local_loads(self, zero: Piecewise) -> tuple[list[Piecewise], Array]:
        """The four intensities, and (6, piece, n) the jumps in the six internal forces."""
        terms, jumps = np.zeros((2, 4, *zero.starts.shape)), np.zeros((6, *zero.starts.shape))
        middles, axes = (zero.starts + zero.ends) / 2, self.axes.transpose(1, 2, 0)
        for load in self.bar.spread:
            ends = load.intensity.transpose(1, 2, 0)
            local = (axes * ends[:, None, :3]).sum(axis=2)
            first, second = np.concatenate([local, ends[:, 3:]], axis=1)[:, :, None]
            slope = (second - first) / np.where(load.end == load.start, 1, load.end - load.start)
            covered = (load.start < middles) != (load.end < middles)
            terms[0] += covered * (first + slope * (zero.starts - load.start))
            terms[1] += covered * slope * (zero.ends - zero.starts)
        for point in self.bar.points:
            local = (axes * point.action.T.reshape(2, 1, 3, -1)).sum(axis=2).reshape(6, 1, -1)
            piece = (zero.starts <= point.at.clip(0, 1)).sum(axis=0) - 1
            jumps -= local * (np.arange(len(middles))[:, None] == piece)
        return [Piecewise(zero.starts, zero.ends, terms[:, i]) for i in range(4)], jumps

    def movements(self, strains: list[Piecewise], ends: Array) -> list[Piecewise]:
        """The ends fix the chord, so their bending rotations are not needed.

        The elastic curve by double integration: v' = rz and w' = -ry. The constants of integration
        make a straight line, so take away the curve's own chord and add the one between the ends.
        """
        u, rx, ry, rz = ((strain * self.length).integral() for strain in strains)
        own = [u, (rz * self.length).integral(), (ry * -self.length).integral()]
        first, spin, second, _ = (ends.reshape(-1, 4, 3) @ self.axes.mT).transpose(1, 2, 0)
        chords = second - first - [curve.last for curve in own]
        shifts = [c + c.line(a, b) for c, a, b in zip(own, first, chords, strict=True)]
        turns = [
            rx + rx.line(spin[0] * (not self.bar.tie)),
            ry + ry.line(-chords[2] / self.length),
            rz + rz.line(chords[1] / self.length),
        ]
        return [*combined(self.axes.mT, shifts), *combined(self.axes.mT, turns)]

    def place(self, fraction: Array) -> Array:
        return np.asarray(fraction[..., None] * self.span)
