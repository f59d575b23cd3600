"""What every kind of section gives, however it is flipped or turned.

A kind works in its own axes, about its elastic centroid. The public methods work in the member's.
Constants have shape (n,); forces and coordinates have the batch as their last axis.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from solver.mechanics.model import Array, Forces
from solver.mechanics.numerics import TIE, first_largest, snap
from solver.mechanics.stresses import MEASURES, PointStress
from solver.sections.geometry import Cut, Piece, Placing, Strain, Vector, dot


def greatest(points: Sequence[PointStress], measure: str) -> PointStress:
    """A point that does not count has nan for its stresses."""
    if len(points) == 1:
        return points[0]
    columns = np.array([np.broadcast_arrays(*point) for point in points]).swapaxes(0, 1)
    best = first_largest(np.nan_to_num(np.abs(MEASURES[measure](*columns[2:])) + 1e-300))
    return PointStress(*np.take_along_axis(columns, best[None, None], axis=1)[:, 0])


@dataclass(frozen=True, kw_only=True)
class CrossSection(ABC):
    pieces: Mapping[str, Piece]
    parts: Mapping[str, tuple[str, ...]]
    """The pieces that each name stands for."""
    placing: Placing
    braced: bool = False
    free_strains: Mapping[str, Strain] = field(default_factory=dict)
    """How each piece would expand by itself."""

    # In the section's own axes

    @property
    @abstractmethod
    def possible(self) -> Array: ...

    @abstractmethod
    def own_reach(self, direction: Vector) -> Array:
        """How far the section reaches from its centroid."""

    @abstractmethod
    def own_contains(self, piece: str, point: Vector) -> Array: ...

    @abstractmethod
    def own_stress(self, piece: str, forces: Forces, point: Vector) -> tuple[Array, Array]:
        """sigma and tau."""

    @abstractmethod
    def own_candidates(
        self, pieces: Sequence[str], forces: Forces, measure: str
    ) -> list[PointStress]:
        """The points among which a measure is largest, with no shear force."""

    @abstractmethod
    def own_shear(self, pieces: Sequence[str], forces: Forces) -> Array:
        """The greatest stress due to the shear force."""

    @abstractmethod
    def own_cut(self, direction: Vector, level: Array) -> Cut: ...

    def own_edges(self, direction: Vector) -> list[Array]:
        """The levels inside it at which its width or its material changes."""
        return []

    @abstractmethod
    def own_plastic(self, direction: Vector) -> tuple[Array, Array]:
        """The plastic modulus, and the level that halves the area."""

    @property
    def own_shear_centre(self) -> Vector:
        return self._zero, self._zero

    @property
    def shaped(self) -> bool:
        """Whether it has every stress at every point."""
        return True

    def special(self, quantity: str) -> Array:
        """A constant that only some kinds have."""
        raise NotImplementedError(quantity)

    @cached_property
    def own_bending(self) -> tuple[Array, Array, Array]:
        """EIy, EIz and EIyz."""
        return self.second_moments_of(tuple(self.pieces), weighted=True)

    def gradient(self, moments: Vector) -> Vector:
        """The slope of the strain whose stress has these integrals of sigma y and sigma z.

        Those are -Mz and My. Their rates along the bar are Vy and Vz, which give the strain's.
        """
        EIy, EIz, EIyz = self.own_bending
        determinant = EIy * EIz - EIyz**2
        return dot((EIy, -EIyz), moments) / determinant, dot((-EIyz, EIz), moments) / determinant

    def strain(self, forces: Forces) -> Strain:
        """Heat acts as the forces that would hold it back."""
        N, along_y, along_z = forces.N, -forces.Mz, forces.My
        for name, free in self.free_strains.items():
            piece = self.pieces[name]
            held = piece.E * piece.A * free.at((piece.y, piece.z))
            N = N + held
            along_y = along_y + held * piece.y + piece.E * dot((piece.Iz, piece.Iyz), free.slope)
            along_z = along_z + held * piece.z + piece.E * dot((piece.Iyz, piece.Iy), free.slope)
        return Strain(N / self.rigidity[0], self.gradient((along_y, along_z)))

    def elastic(self, piece: str, strain: Strain) -> Strain:
        """The part of a strain that is not the piece's free expansion."""
        if not (free := self.free_strains.get(piece)):
            return strain
        slope = strain.slope[0] - free.slope[0], strain.slope[1] - free.slope[1]
        return Strain(strain.stretch - free.stretch, slope)

    def normal_stress(self, piece: str, forces: Forces, point: Vector) -> Array:
        return np.asarray(self.pieces[piece].E * self.elastic(piece, self.strain(forces)).at(point))

    def own_share(self, name: str, forces: Forces) -> Forces:
        """What one piece carries, with moments about its own centroid."""
        piece, (along_y, along_z) = self.pieces[name], self.elastic(name, self.strain(forces)).slope
        rate_y, rate_z = self.gradient((forces.Vy, forces.Vz))
        return Forces(
            N=piece.A * self.normal_stress(name, forces, (piece.y, piece.z)),
            Vy=piece.E * piece.Iz * rate_y,
            Vz=piece.E * piece.Iy * rate_z,
            T=piece.G * piece.J * forces.T / self.rigidity[1],
            My=piece.E * piece.Iy * along_z,
            Mz=-piece.E * piece.Iz * along_y,
        )

    def second_moments_of(self, names: Sequence[str], weighted: bool) -> tuple[Array, Array, Array]:
        """By the parallel-axis theorem."""
        Iy, Iz, Iyz = np.sum(
            [
                np.array([p.Iy, p.Iz, p.Iyz]) * (p.E if weighted else 1)
                + p.A * (p.E if weighted else 1) * [p.z**2, p.y**2, p.y * p.z]
                for p in (self.pieces[name] for name in names)
            ],
            axis=0,
        )
        return Iy, Iz, snap(Iyz, TIE * np.sqrt(Iy * Iz))

    # In the member's axes

    @property
    def _zero(self) -> Array:
        return np.zeros_like(self.placing.cos)

    def _named(self, part: str | None) -> tuple[str, ...]:
        return self.parts[part] if part else tuple(self.pieces)

    def direction(self, y: float, z: float) -> Vector:
        return self.placing.inwards(self._zero + y, self._zero + z)

    def reach(self, y: float, z: float) -> Array:
        return self.own_reach(self.direction(y, z))

    def centroid(self, piece: str) -> Vector:
        return self.placing.outwards(self.pieces[piece].y, self.pieces[piece].z)

    def second_moments(self, part: str | None, weighted: bool) -> tuple[Array, Array, Array]:
        """Iy, Iz and Iyz about the whole section's centroid; `weighted` by the moduli."""
        Iy, Iz, Iyz = self.second_moments_of(self._named(part), weighted)
        cos, sin, hand = self.placing
        if not sin.any():
            return Iy, Iz, hand * Iyz
        mean, half, Iyz = (Iz + Iy) / 2, (Iz - Iy) / 2, hand * Iyz
        cos, sin = cos**2 - sin**2, 2 * sin * cos
        half, Iyz = half * cos + Iyz * sin, Iyz * cos - half * sin
        return mean - half, mean + half, snap(Iyz, TIE * mean)

    def total(self, constant: str, modulus: str | None, part: str | None = None) -> Array:
        pieces = (self.pieces[name] for name in self._named(part))
        return np.asarray(
            sum(getattr(p, constant) * (getattr(p, modulus) if modulus else 1) for p in pieces)
        )

    @cached_property
    def rigidity(self) -> Array:
        """(4, n): EA, GJ, EIy and EIz."""
        EIy, EIz, _ = self.second_moments(None, weighted=True)
        return np.array([self.total("A", "E"), self.total("J", "G"), EIy, EIz])

    @cached_property
    def product(self) -> Array:
        """EIyz, as far as it couples the two curvatures."""
        return self._zero if self.braced else self.second_moments(None, weighted=True)[2]

    def inwards(self, forces: Forces) -> Forces:
        shear, bending = (forces.Vy, forces.Vz), (-forces.Mz, forces.My)
        if self.braced:  # the bracing adds the moments that cancel the coupling
            EIy, EIz, EIyz = self.second_moments(None, weighted=True)
            shear, bending = ((y + EIyz / EIy * z, z + EIyz / EIz * y) for y, z in (shear, bending))
        along_y, along_z = self.placing.inwards(*bending)
        torque = self.placing.hand * forces.T
        return Forces(forces.N, *self.placing.inwards(*shear), torque, along_z, -along_y)

    def share(self, forces: Forces, part: str) -> Forces:
        own = self.inwards(forces)
        shares = (np.broadcast_arrays(*self.own_share(name, own)) for name in self.parts[part])
        N, Vy, Vz, T, My, Mz = np.sum(list(shares), axis=0)
        along_y, along_z = self.placing.outwards(-Mz, My)
        return Forces(N, *self.placing.outwards(Vy, Vz), self.placing.hand * T, along_z, -along_y)

    def worst(self, forces: Forces, measure: str, part: str | None = None) -> PointStress:
        """The point where one of `MEASURES` is largest in size. The shear force does not count."""
        own = self.inwards(forces._replace(Vy=0 * forces.N, Vz=0 * forces.N))
        found = self.own_candidates(self._named(part), own, measure)
        y, z, sigma, tau = greatest(found, measure)
        return PointStress(*self.placing.outwards(y, z), sigma, tau)

    def stress(self, forces: Forces, y: Array, z: Array, part: str | None = None) -> PointStress:
        """nan outside the material. Where pieces meet, it is that of the more stressed one."""
        own, point, found = self.inwards(forces), self.placing.inwards(y, z), []
        for name in self._named(part):
            inside = np.where(self.own_contains(name, point), 1, np.nan)
            found.append(
                PointStress(y, z, *(inside * s for s in self.own_stress(name, own, point)))
            )
        return greatest(found, "tresca")

    def contains(self, y: Array, z: Array, part: str | None = None) -> Array:
        point = self.placing.inwards(y, z)
        return np.asarray(np.any([self.own_contains(n, point) for n in self._named(part)], axis=0))

    def shear(self, forces: Forces, part: str | None = None) -> Array:
        return self.own_shear(self._named(part), self.inwards(forces))

    def flow(self, forces: Forces, moment: Vector) -> Array:
        """VQ/I: the force per length that holds on an area with these integrals of E y and E z."""
        own = self.inwards(forces)
        return np.abs(dot(self.gradient((own.Vy, own.Vz)), moment))

    def level_cut(self, y: Array) -> Cut:
        return self.own_cut(self.direction(1, 0), y)
