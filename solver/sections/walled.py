"""The named shapes and the rolled profiles, whose shear force flows along their walls."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE
from solver.mechanics.stresses import PointStress
from solver.sections.geometry import Cut, Vector, dot
from solver.sections.plates import Plates
from solver.sections.walls import Wall


class _Run(NamedTuple):
    """A length of wall with no joint in it, and one place where its flow is known."""

    low: Array
    high: Array
    datum: Array
    flow: Array


@dataclass(frozen=True, kw_only=True)
class Walled(Plates):
    def _runs(self, piece: str, slope: Vector) -> Iterator[_Run]:
        walls = self._thin_walls.walls
        wall = walls[piece]
        low, high = wall.ends
        if "left" in walls:  # by symmetry, opposite walls of a box share the flow across its middle
            half = dot(slope, self.own_cut(self._axis(wall.axis), 0 * low).moment) / 2
            ends = self._thin_walls.midline(piece) if wall.axis else (low, high)
            yield _Run(*ends, 0 * low, half)
        elif piece == "web":
            middle = wall.centre[0]
            yield _Run(low, high, middle, dot(slope, self.own_cut(self._axis(0), middle).moment))
        else:
            yield _Run(low, walls["web"].offset, low, 0 * low)
            yield _Run(walls["web"].offset, high, high, 0 * low)

    def _along(self, wall: Wall, run: _Run, slope: Vector, place: Array) -> Array:
        """The stress along a wall: its flow falls by what bending adds to the area passed."""
        rate = wall.E * dot(slope, wall.point((place + run.datum) / 2))
        return np.asarray(run.flow / wall.thickness - rate * (place - run.datum))

    def _jourawski(self, piece: str, forces: Forces, point: Vector) -> Vector:
        """Along the wall, but for the part of a flange that lies in line with a web."""
        walls, slope = self._thin_walls.walls, self.gradient((forces.Vy, forces.Vz))
        wall, along = walls[piece], np.zeros(())
        for run in self._runs(piece, slope):
            place = point[wall.axis]
            stress = self._along(wall, run, slope, place.clip(run.low, run.high))
            along = np.where((place >= run.low) | (along.ndim == 0), stress, along)
        if not wall.axis:
            return along, 0 * along
        webs = (web for web in walls.values() if not web.axis)
        gaps = [abs(point[1] - web.offset) / web.thickness for web in webs]
        in_line = np.min(gaps, axis=0) < 0.5 - TIE
        across, sideways = super()._jourawski(piece, forces, point)
        return np.where(in_line, across, 0), np.where(in_line, sideways, along)

    def own_shear(self, pieces: Sequence[str], forces: Forces) -> Array:
        """Of a whole section that bends symmetrically, it is on a cut across the shear force."""
        slope, peaks = self.gradient((forces.Vy, forces.Vz)), []
        for name in pieces:
            wall = self._thin_walls.walls[name]
            neutral = np.nan_to_num(-slope[1 - wall.axis] * wall.offset / slope[wall.axis])
            for run in self._runs(name, slope):
                places = run.low, run.high, neutral.clip(run.low, run.high)
                peaks += [np.abs(self._along(wall, run, slope, place)) for place in places]
        along = np.max(np.broadcast_arrays(*peaks), axis=0)
        if len(pieces) < len(self.pieces):
            return np.asarray(along)
        symmetric = (forces.Vy * forces.Vz == 0) & (self.own_bending[2] == 0)
        return np.where(symmetric, super().own_shear(pieces, forces), along)

    def special(self, quantity: str) -> Array:
        walls = self._thin_walls.walls
        if quantity == "A_m":
            return np.asarray(4 * walls["top"].offset * walls["right"].offset)
        return np.asarray(walls["web"].offset - self.own_shear_centre[1])


@dataclass(frozen=True, kw_only=True)
class Rolled(Walled):
    """The table's constants, which count the fillets, on the rectangles of its sizes."""

    table: Mapping[str, Array]

    def second_moments_of(self, names: Sequence[str], weighted: bool) -> tuple[Array, Array, Array]:
        if len(names) < len(self.pieces):
            return super().second_moments_of(names, weighted)
        E = self.pieces["web"].E if weighted else 1
        return E * self.table["Iy"], E * self.table["Iz"], 0 * self.table["Iz"]

    def total(self, constant: str, modulus: str | None, part: str | None = None) -> Array:
        if part:
            return super().total(constant, modulus, part)
        return self.table[constant] * (getattr(self.pieces["web"], modulus) if modulus else 1)

    def own_candidates(
        self, pieces: Sequence[str], forces: Forces, measure: str
    ) -> list[PointStress]:
        """M/S, as from the table. Its rounding parts that slightly from M c/I."""
        table = self.table
        My = forces.My * table["Iy"] / (table["Sy"] * (table["b"] - table["z_c"]))
        Mz = forces.Mz * table["Iz"] / (table["Sz"] * table["h"] / 2)
        return super().own_candidates(pieces, forces._replace(My=My, Mz=Mz), measure)

    @cached_property
    def _fillets(self) -> Array:
        """The first moment of half of the section, less that of its rectangles."""
        plain = super().own_cut(self._axis(0), 0 * self.table["h"]).moment[0]
        return np.asarray(self.pieces["web"].E * self.table["Zz"] / 2 - plain)

    def own_cut(self, direction: Vector, level: Array) -> Cut:
        cut = super().own_cut(direction, level)
        in_web = np.abs(level) < self.boxes["web"].size[0] / 2 * (1 - 1e-6)
        moment = cut.moment[0] + self._fillets * in_web * direction[0]
        return cut._replace(moment=(moment, cut.moment[1] * np.abs(direction[1])))

    def own_plastic(self, direction: Vector) -> tuple[Array, Array]:
        level = super().own_plastic(direction)[1]
        return np.where(direction[1] == 0, self.table["Zz"], self.table["Zy"]), level

    def own_modulus(self, direction: Vector) -> Array:
        return np.where(direction[1] == 0, self.table["Sz"], self.table["Sy"])

    @property
    def own_shear_centre(self) -> Vector:
        return 0 * self.table["e"], self.table["z_w"] - self.table["e"] - self.table["z_c"]

    def special(self, quantity: str) -> Array:
        return self.table[quantity]
