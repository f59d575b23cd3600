"""Sections with closed forms: one round or rectangular shape, or concentric layers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE
from solver.mechanics.sections import Annulus, Shape, SlitTube
from solver.mechanics.stresses import PointStress
from solver.sections.cross_section import CrossSection
from solver.sections.geometry import Cut, Vector


@dataclass(frozen=True, kw_only=True)
class Solid(CrossSection):
    shapes: Mapping[str, Shape]

    @property
    def possible(self) -> Array:
        rings = [shape for shape in self.shapes.values() if isinstance(shape, Annulus)]
        apart = [
            np.minimum(a.outer, b.outer) <= np.maximum(a.inner, b.inner) * (1 + TIE)
            for index, a in enumerate(rings)
            for b in rings[:index]
        ]
        stiff = [(piece.E > 0) & (piece.G > 0) for piece in self.pieces.values()]
        return np.asarray(np.all([*(s.possible for s in self.shapes.values()), *apart, *stiff], 0))

    def own_reach(self, direction: Vector) -> Array:
        return np.asarray(np.max([shape.reach(*direction) for shape in self.shapes.values()], 0))

    def own_contains(self, piece: str, point: Vector) -> Array:
        return self.shapes[piece].contains(*point)

    def own_share(self, name: str, forces: Forces) -> Forces:
        return forces if len(self.shapes) == 1 else super().own_share(name, forces)

    def own_stress(self, piece: str, forces: Forces, point: Vector) -> tuple[Array, Array]:
        return self.shapes[piece].stress(self.own_share(piece, forces), *point)

    def own_candidates(
        self, pieces: Sequence[str], forces: Forces, measure: str
    ) -> list[PointStress]:
        return [self.shapes[name].worst(self.own_share(name, forces), measure) for name in pieces]

    def own_shear(self, pieces: Sequence[str], forces: Forces) -> Array:
        return self.shapes[""].greatest_shear(forces.Vy, forces.Vz)

    def own_cut(self, direction: Vector, level: Array) -> Cut:
        moment = stiffness = modulus = 0 * level
        for name, shape in self.shapes.items():
            (Q, width), E = shape.cut(*direction, level), self.pieces[name].E
            moment, stiffness = moment + E * Q, stiffness + E * width
            modulus = np.maximum(modulus, E * (width > 0))
        return Cut((moment * direction[0], moment * direction[1]), stiffness, modulus)

    def own_plastic(self, direction: Vector) -> tuple[Array, Array]:
        centre = 0 * direction[0]
        moments = [shape.cut(*direction, centre)[0] for shape in self.shapes.values()]
        return 2 * np.sum(moments, axis=0), centre

    @property
    def own_shear_centre(self) -> Vector:
        y, z = super().own_shear_centre
        shape = self.shapes.get("")
        return (y, -(shape.outer + shape.inner)) if isinstance(shape, SlitTube) else (y, z)

    def special(self, quantity: str) -> Array:
        shape = self.shapes[""]
        assert isinstance(shape, Annulus)
        diameter = shape.outer + shape.inner
        return np.asarray({"e": diameter, "A_m": np.pi * diameter**2 / 4}[quantity])
