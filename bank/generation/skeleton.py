"""A structure on a grid, with no letters or numbers yet, and what makes two of them the same."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, permutations, product
from math import gcd, prod
from typing import Any, NamedTuple


class Vector(NamedTuple):
    """A direction, or a place in multiples of one length: so every variant has the same figure."""

    x: int = 0
    y: int = 0
    z: int = 0

    def plus(self, other: "Vector", times: int = 1) -> "Vector":
        return Vector(*(a + times * b for a, b in zip(self, other, strict=True)))

    def scaled(self, times: int) -> "Vector":
        return Vector().plus(self, times)

    def cross(self, other: "Vector") -> "Vector":
        (a, b, c), (d, e, f) = self, other
        return Vector(b * f - c * e, c * d - a * f, a * e - b * d)

    @property
    def axis(self) -> str:
        """Of one that lies along an axis."""
        return next(axis for axis, size in zip("xyz", self, strict=True) if size)

    @property
    def sign(self) -> str:
        return "+" if sum(self) > 0 else "-"

    @property
    def name(self) -> str:
        return self.sign + self.axis


X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
DOWN = Y.scaled(-1)
Run = tuple[Vector, Vector]


class Feature(NamedTuple):
    """A load or anything else, at a place or between two."""

    kind: str
    places: tuple[Vector, ...]
    direction: Vector = Vector()


_TURNING = {"couple", "torque"}
"""A mirror leaves their direction alone only if it lies across the glass."""
_ORDERED = {"triangular"}
_SYMMETRIES = list(product(permutations(range(3)), product((1, -1), repeat=3)))


@dataclass
class Skeleton:
    runs: list[Run]
    """Straight lengths, which `members` divides at every place where something happens."""
    supports: dict[Vector, Any]
    """In the order A, B, C."""
    loads: list[Feature]
    hinges: list[Vector] = field(default_factory=list)
    traits: list[Feature] = field(default_factory=list)
    """Whatever else tells it from another, such as a change of section."""

    def members(self, *asked: Vector) -> list[Run]:
        features = (*self.loads, *self.traits)
        places = {*asked, *self.supports, *self.hinges}
        places.update(*self.runs, *(feature.places for feature in features))
        along = ([place for place in grid_points(run) if place in places] for run in self.runs)
        return [member for stations in along for member in pairwise(stations)]

    @cached_property
    def layout(self) -> str:
        """The same however it is turned, mirrored or stretched. Pins and rollers count as one."""
        features = [
            *(Feature("member", ends) for ends in self.members()),
            *(Feature(f"clamp {s == 'clamp'}", (place,)) for place, s in self.supports.items()),
            *(Feature("hinge", (place,)) for place in self.hinges),
            *self.loads,
            *self.traits,
        ]
        least = min(_seen(features, *symmetry) for symmetry in _SYMMETRIES)
        return hashlib.sha256(repr(least).encode()).hexdigest()[:16]


def grid_points(run: Run) -> list[Vector]:
    start, end = run
    span = end.plus(start, -1)
    count = gcd(*span)
    return [start.plus(Vector(*(size // count for size in span)), n) for n in range(count + 1)]


def _seen(features: list[Feature], axes: tuple[int, ...], signs: tuple[int, ...]) -> list[Any]:
    """With the axes exchanged and reversed, and each coordinate replaced by its rank."""

    def turned(vector: Iterable[int], factor: int = 1) -> tuple[int, ...]:
        sizes = tuple(vector)
        return tuple(factor * sign * sizes[axis] for axis, sign in zip(axes, signs, strict=True))

    moved = {place: turned(place) for feature in features for place in feature.places}
    values = [sorted(set(column)) for column in zip(*moved.values(), strict=True)]
    ranks = {place: tuple(map(list.index, values, new)) for place, new in moved.items()}
    hand = prod(signs) * (1 if (axes[1] - axes[0]) % 3 == 1 else -1)
    return sorted(
        (
            kind,
            (list if kind in _ORDERED else sorted)(ranks[place] for place in places),
            turned(direction, hand if kind in _TURNING else 1),
        )
        for kind, places, direction in features
    )
