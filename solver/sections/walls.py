"""Thin-wall theory for rectangles that meet at right angles: torsion, and the shear centre.

Twist at unit rate slides a wall along its mid-line by its distance p from the axis, and the
section warps by w. So a stretch of length L between two joints carries the shear flow
G t (p + (w2 - w1)/L). The flows into each joint add up to zero, which fixes w. In an open section
they all vanish, and each wall resists by itself with G L t^3/3. In one cell this is Bredt's theory.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.mechanics.model import Array
from solver.mechanics.numerics import TIE, snap
from solver.sections.geometry import Vector

_GAUSS = 0.5 - 12**-0.5, 0.5 + 12**-0.5


class Wall(NamedTuple):
    axis: int
    """0 if it runs along y, 1 if along z."""
    centre: Vector
    length: Array
    thickness: Array
    E: Array
    G: Array

    @property
    def offset(self) -> Array:
        """The other coordinate of its mid-line."""
        return self.centre[1 - self.axis]

    @property
    def arm(self) -> Array:
        """The moment about x of a unit force along it."""
        return self.offset if self.axis else -self.offset

    @property
    def ends(self) -> tuple[Array, Array]:
        return self.centre[self.axis] - self.length / 2, self.centre[self.axis] + self.length / 2

    def point(self, along: Array) -> Vector:
        return (self.offset, along) if self.axis else (along, self.offset)


class Torsion(NamedTuple):
    """Of one wall, at a unit rate of twist."""

    rigidity: Array
    flow: Array
    """Along its axis. It is zero unless the wall is part of a cell."""


@dataclass(frozen=True)
class Walls:
    walls: Mapping[str, Wall]
    joints: Sequence[tuple[str, str]]

    @cached_property
    def _stations(self) -> dict[str, list[tuple[int, Array]]]:
        """The joints of each wall, and where they are along it, in order."""
        stations: dict[str, list[tuple[int, Array]]] = {name: [] for name in self.walls}
        for index, pair in enumerate(self.joints):
            for name, other in (pair, pair[::-1]):
                stations[name].append((index, self.walls[other].offset))
        return {n: sorted(s, key=lambda item: np.nansum(item[1])) for n, s in stations.items()}

    def midline(self, name: str) -> tuple[Array, Array]:
        """A wall that ends on another, or in a corner, ends on the other's mid-line."""
        wall = self.walls[name]
        low, high = start, end = wall.ends
        for pair in (pair for pair in self.joints if name in pair):
            other = self.walls[pair[pair[0] == name]]
            reach = other.thickness / 2 + TIE * wall.length
            start = np.where(other.offset - reach <= low, other.offset, start)
            end = np.where(other.offset + reach >= high, other.offset, end)
        return start, end

    def _stretches(self, name: str) -> Iterator[tuple[int, int, Array]]:
        for (first, start), (second, end) in pairwise(self._stations[name]):
            least = 1e-6 * self.walls[name].length  # two walls may meet it at one place
            yield (
                first,
                second,
                np.where(end - start > -least, np.maximum(end - start, least), np.nan),
            )

    @cached_property
    def _warping(self) -> Array:
        """(joint, n)."""
        count, size = len(next(iter(self.walls.values())).length), len(self.joints)
        matrix, load = np.zeros((size, size, count)), np.zeros((size, count))
        for name, wall in self.walls.items():
            for first, second, length in self._stretches(name):
                stiffness = wall.G * wall.thickness / length
                for here, there, sign in ((first, second, 1), (second, first, -1)):
                    matrix[here, here] += stiffness
                    matrix[here, there] -= stiffness
                    load[here] += sign * stiffness * wall.arm * length
        matrix[0, 0] = 2 * matrix[0, 0] + 1  # any joint will do as the datum
        return np.asarray(np.linalg.solve(matrix.T, load.T[..., None])[..., 0].T)

    @cached_property
    def torsion(self) -> dict[str, Torsion]:
        torsion, closed = {}, len(self.joints) >= len(self.walls)
        for name, wall in self.walls.items():
            start, end = self.midline(name)
            open_length, rigidity, peak = end - start, 0 * start, 0 * start
            for first, second, length in self._stretches(name) if closed else ():
                strain = wall.arm + (self._warping[second] - self._warping[first]) / length
                strain = snap(strain, 1e-7 * wall.length)
                flow = wall.G * wall.thickness * strain
                rigidity = rigidity + flow * strain * length
                open_length = open_length - length * (flow != 0)
                peak = np.where(np.abs(flow) > np.abs(peak), flow, peak)
            torsion[name] = Torsion(rigidity + wall.G * open_length * wall.thickness**3 / 3, peak)
        return torsion

    @cached_property
    def shear_centre(self) -> Vector:
        """The pole about which warping does no work with bending (Trefftz).

        Moving the pole to (a, b) adds a z - b y to w, so a plane fitted to w gives it.
        """
        normal, right = np.zeros(()), np.zeros(())
        for name, wall in self.walls.items():
            start, end = self.midline(name)
            line = [(along, self._warping[joint]) for joint, along in self._stations[name]]
            line.insert(0, (start, line[0][1] + wall.arm * (line[0][0] - start)))
            line.append((end, line[-1][1] - wall.arm * (end - line[-1][0])))
            for (s1, w1), (s2, w2) in pairwise(line):
                for share in _GAUSS:
                    basis = np.array([1 + 0 * s1, *wall.point(s1 + share * (s2 - s1))])
                    weighted = basis * wall.E * wall.thickness * (s2 - s1)
                    normal = normal + weighted[:, None] * basis
                    right = right + weighted * (w1 + share * (w2 - w1))
        _, along_y, along_z = np.linalg.solve(normal.T, right.T[..., None])[..., 0].T
        noise = TIE * np.max([wall.length for wall in self.walls.values()], axis=0)
        return snap(-along_z, noise), snap(along_y, noise)
