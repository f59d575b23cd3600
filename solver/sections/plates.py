"""Sections made of bonded rectangles."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solver.errors import TorsorError
from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE
from solver.mechanics.stresses import SIDES, PointStress
from solver.sections.cross_section import CrossSection
from solver.sections.geometry import Cut, Vector, dot, ratio
from solver.sections.walls import Walls

NOT_THIN = (
    "Torsion and the shear centre need plates that are thin walls: each at least four times as "
    "long as it is thick, and meeting at right angles."
)


class Box(NamedTuple):
    centre: Vector
    size: Vector

    def extent(self, direction: Vector) -> tuple[Array, Array, Array]:
        """Its lowest and highest level along one of the axes, and its width across it."""
        middle = dot(direction, self.centre)
        depth = dot((np.abs(direction[0]), np.abs(direction[1])), self.size)
        return middle - depth / 2, middle + depth / 2, self.size[0] * self.size[1] / depth


class Contact(NamedTuple):
    overlap: Array
    touch: Array


def contacts(boxes: Mapping[str, Box]) -> dict[tuple[str, str], Contact]:
    found = {}
    for (first, a), (second, b) in combinations(boxes.items(), 2):
        shared = np.add(a.size, b.size) / 2 - np.abs(np.subtract(a.centre, b.centre))
        near = TIE * np.add(a.size, b.size).max(axis=0)
        least, most = shared.min(axis=0), shared.max(axis=0)
        found[first, second] = Contact(least > near, (np.abs(least) <= near) & (most > near))
    return found


def attached(names: Sequence[str], found: Mapping[tuple[str, str], Contact]) -> dict[str, Array]:
    """Whether each plate is bonded to the first, directly or through others."""
    reached = {name: np.array(name == names[0]) for name in names}
    for _ in names[1:]:
        for (a, b), contact in found.items():
            either = contact.touch & (reached[a] | reached[b])
            reached[a], reached[b] = reached[a] | either, reached[b] | either
    return reached


def _squarely(direction: Vector) -> Vector:
    if np.nan_to_num(direction[0] * direction[1]).any():
        raise TorsorError("This result needs a section that is turned by a multiple of 90°.")
    return direction


@dataclass(frozen=True, kw_only=True)
class Plates(CrossSection):
    """The stress due to a shear force is Jourawski's, on straight cuts across the section."""

    boxes: Mapping[str, Box]
    walls: Walls | None
    sound: Array

    @property
    def possible(self) -> Array:
        return self.sound

    def own_reach(self, direction: Vector) -> Array:
        return np.asarray(np.max([box.extent(direction)[1] for box in self.boxes.values()], 0))

    def own_contains(self, piece: str, point: Vector) -> Array:
        (y, z), (h, b) = self.boxes[piece]
        near = TIE * (h + b)
        return np.asarray((abs(point[0] - y) <= h / 2 + near) & (abs(point[1] - z) <= b / 2 + near))

    def own_stress(self, piece: str, forces: Forces, point: Vector) -> tuple[Array, Array]:
        shear = list(self._jourawski(piece, forces, point))
        if walls := self._twisted(forces):
            axis = walls.walls[piece].axis
            shear[axis] = shear[axis] + self._torsion(piece, forces, point)
        return self.normal_stress(piece, forces, point), np.hypot(*shear)

    def _torsion(self, piece: str, forces: Forces, point: Vector) -> Array:
        """Along the wall. In an open one it runs one way on each face, and is linear between."""
        wall, flow = self._thin_walls.walls[piece], self._thin_walls.torsion[piece].flow
        depth = (point[1 - wall.axis] - wall.offset) * (1 if wall.axis else -1)
        per_rate = np.where(flow == 0, 2 * wall.G * depth, flow / wall.thickness)
        return np.asarray(per_rate * forces.T / self.rigidity[1])

    def _twisted(self, forces: Forces) -> Walls | None:
        return self._thin_walls if np.nan_to_num(forces.T).any() else None

    @property
    def _thin_walls(self) -> Walls:
        if not self.walls:
            raise TorsorError(NOT_THIN)
        return self.walls

    def own_candidates(
        self, pieces: Sequence[str], forces: Forces, measure: str
    ) -> list[PointStress]:
        """The corners that bending stretches most and least. Torsion is alike at all four."""
        strain, walls, found = self.strain(forces), self._twisted(forces), []
        for side in SIDES.get(measure, (1, -1)):
            for name in pieces:
                (y, z), (h, b) = self.boxes[name]
                elastic = self.elastic(name, strain)
                up, right = (np.where(slope < 0, -side, side) / 2 for slope in elastic.slope)
                corner = y + up * h, z + right * b
                tau = np.abs(self._torsion(name, forces, corner)) if walls else forces.T
                found.append(PointStress(*corner, self.pieces[name].E * elastic.at(corner), tau))
        return found

    def _axis(self, axis: int) -> Vector:
        one = np.ones_like(self.placing.cos)
        return one * (axis == 0), one * (axis == 1)

    def _unit_shear(self, piece: str, axis: int, level: Array) -> Array:
        """VQ/Ib for a unit force along an axis. Materials side by side share it by their moduli."""
        direction = self._axis(axis)
        low, high, _ = self.boxes[piece].extent(direction)
        near = 10 * TIE * (high - low)
        cut = self.own_cut(direction, level.clip(low + near, high - near))
        flow = dot(self.gradient(direction), self.own_cut(direction, level).moment)
        return np.asarray(flow * self.pieces[piece].E / cut.stiffness)

    def _jourawski(self, piece: str, forces: Forces, point: Vector) -> Vector:
        along_y, along_z = (
            force * self._unit_shear(piece, axis, point[axis]) if force.any() else force
            for axis, force in enumerate((forces.Vy, forces.Vz))
        )
        return along_y, along_z

    @cached_property
    def _greatest_unit_shears(self) -> dict[str, Array]:
        """(axis, n). It is at a change of width, or where the stress due to bending is zero."""
        peaks: dict[str, list[Array]] = {name: [] for name in self.boxes}
        for axis in (0, 1):
            direction = self._axis(axis)
            slope, edges = self.gradient(direction), np.array(self.own_edges(direction))
            across = [box.centre[1 - axis] for box in self.boxes.values()]
            neutral = -slope[1 - axis] / slope[axis] * np.array([0 * across[0], *across])
            near = 1e-12 * np.ptp(edges, axis=0)
            levels = np.concatenate([edges - near, edges + near, neutral])
            for name, box in self.boxes.items():
                inside = levels.clip(*box.extent(direction)[:2])
                peaks[name].append(np.abs(self._unit_shear(name, axis, inside)).max(axis=0))
        return {name: np.array(peak) for name, peak in peaks.items()}

    def own_shear(self, pieces: Sequence[str], forces: Forces) -> Array:
        units = (self._greatest_unit_shears[name] for name in pieces)
        return np.asarray(np.max([np.hypot(forces.Vy * y, forces.Vz * z) for y, z in units], 0))

    def own_cut(self, direction: Vector, level: Array) -> Cut:
        along_y = along_z = stiffness = modulus = 0 * level
        for name, box in self.boxes.items():
            (low, high, width), E = box.extent(_squarely(direction)), self.pieces[name].E
            start = level.clip(low, high)
            weight, shift = E * width * (high - start), (start - low) / 2
            along_y = along_y + weight * (box.centre[0] + shift * direction[0])
            along_z = along_z + weight * (box.centre[1] + shift * direction[1])
            crossed = E * ((low <= level) & (level < high))
            stiffness, modulus = stiffness + crossed * width, np.maximum(modulus, crossed)
        return Cut((along_y, along_z), stiffness, modulus)

    def own_edges(self, direction: Vector) -> list[Array]:
        return [edge for box in self.boxes.values() for edge in box.extent(direction)[:2]]

    def own_plastic(self, direction: Vector) -> tuple[Array, Array]:
        extents = [box.extent(_squarely(direction)) for box in self.boxes.values()]
        low, high, width = np.array(extents).swapaxes(0, 1)
        edges = np.sort([*low, *high], axis=0)
        below = (width * (edges[:, None].clip(low, high) - low)).sum(axis=1)
        # The area below grows linearly between edges, so add up the lengths that half of it takes.
        filled = ratio(
            (below[-1] / 2).clip(below[:-1], below[1:]) - below[:-1], np.diff(below, axis=0)
        )
        level = edges[0] + (filled * np.diff(edges, axis=0)).sum(axis=0)
        top, bottom = high - level, low - level
        return (width * (top * abs(top) - bottom * abs(bottom)) / 2).sum(axis=0), level

    @property
    def own_shear_centre(self) -> Vector:
        return self._thin_walls.shear_centre
