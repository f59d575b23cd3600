"""A section known by its constants. With a depth or an elastic modulus it has normal stresses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solver.errors import TorsorError
from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE
from solver.mechanics.stresses import PointStress
from solver.sections.cross_section import CrossSection, greatest
from solver.sections.geometry import Cut, Vector


@dataclass(frozen=True, kw_only=True)
class Nominal(CrossSection):
    given: Mapping[str, Array]

    @property
    def possible(self) -> Array:
        given, piece = self.given, self.pieces[""]
        checks = [value > 0 for key, value in given.items() if key != "Iyz"]
        checks += [given["y_c"] < given["h"]] if "y_c" in given else []
        checks += [piece.Iyz**2 < piece.Iy * piece.Iz] if "Iyz" in given else []
        return np.asarray(np.all([piece.E > 0, piece.G > 0, *checks], axis=0))

    @property
    def shaped(self) -> bool:
        return False

    def _fibres(self, axis: int) -> tuple[Array, Array]:
        """The lowest and highest y, or z. They are nan if nothing places them."""
        given, piece = self.given, self.pieces[""]
        size, modulus, inertia = (("h", "Sz", piece.Iz), ("b", "Sy", piece.Iy))[axis]
        if modulus in given:
            return -inertia / given[modulus], inertia / given[modulus]
        depth = given.get(size, np.nan * inertia)
        below = given["y_c"] if axis == 0 and "y_c" in given else depth / 2
        return -below, depth - below

    def own_reach(self, direction: Vector) -> Array:
        reaches = [
            np.where(along == 0, 0, np.maximum(*(along * fibre for fibre in self._fibres(axis))))
            for axis, along in enumerate(direction)
        ]
        return np.asarray(reaches[0] + reaches[1])

    def own_contains(self, piece: str, point: Vector) -> Array:
        """A tabulated modulus is rounded, so only a given size rules a point out."""
        inside = np.isfinite(point[0] + point[1])
        for along, size, centroid in zip(point, "hb", ("y_c", "z_c"), strict=True):
            if size in self.given:
                half = self.given[size] / 2
                middle = half - self.given[centroid] if centroid in self.given else 0
                inside = inside & (np.abs(along - middle) <= half * (1 + TIE))
        return np.asarray(inside)

    def own_stress(self, piece: str, forces: Forces, point: Vector) -> tuple[Array, Array]:
        if np.nan_to_num([forces.T, forces.Vy, forces.Vz]).any():
            raise TorsorError("A section of constants has no shear stress. Give it a shape.")
        sigma = self.normal_stress(piece, forces, point)
        return sigma, 0 * sigma

    def own_candidates(
        self, pieces: Sequence[str], forces: Forces, measure: str
    ) -> list[PointStress]:
        fibres = []
        for axis, slope in enumerate(self.strain(forces)[1]):
            low, high = self._fibres(axis)
            if np.isnan(low).all() and np.nan_to_num(slope).any():
                mend = ("its depth h, or Sz", "its width b, or Sy")[axis]
                raise TorsorError(f"This bending stress needs more constants: give {mend}.")
            fibres.append(np.nan_to_num([high, low]))
        corners = [(y, z) for y in fibres[0] for z in fibres[1]]
        found = [PointStress(*at, *self.own_stress("", forces, at)) for at in corners]
        return [greatest(found, "sigma_1"), greatest(found, "sigma_3")]

    def own_shear(self, pieces: Sequence[str], forces: Forces) -> Array:
        raise NotImplementedError

    def own_cut(self, direction: Vector, level: Array) -> Cut:
        return Cut((0 * level, 0 * level), 0 * level, self.pieces[""].E + 0 * level)

    def own_plastic(self, direction: Vector) -> tuple[Array, Array]:
        return np.where(direction[1] == 0, self.given["Zz"], np.nan), np.nan * direction[0]
