"""Bars, and the forces that act on them and on their ends."""

from dataclasses import dataclass
from typing import NamedTuple

from solver.hand.polynomials import NULL, Poly, Vector, cross, minus, plus, scaled
from solver.hand.writing import over

Wrench = tuple[Poly, ...]
"""A force and then a couple, in six components."""


class Arc(NamedTuple):
    centre: Vector
    radius: Poly
    normal: Vector
    """It runs anticlockwise about this."""
    ends: tuple[Vector, Vector]
    """The directions of its ends from its centre."""
    angle: Poly
    cos: Poly
    sin: Poly


@dataclass(eq=False)
class Bar:
    """A piece of a member, between two nodes."""

    name: str
    member: str
    """As the template calls it."""
    nodes: tuple[str, str]
    origin: Vector
    length: Poly
    axes: tuple[Vector, Vector, Vector]
    ends: list[str]
    """Its nodes; or points of its own, where it is hinged or has been cut."""
    arc: Arc | None = None

    def place(self, distance: Poly) -> Vector:
        return plus(self.origin, scaled(self.axes[0], distance))


class Action(NamedTuple):
    """A force and a couple at a point, or inside the bar that starts at that point."""

    point: str
    place: Vector
    force: Vector = NULL
    couple: Vector = NULL
    bar: Bar | None = None
    distance: Poly | None = None

    def about(self, origin: Vector) -> Wrench:
        return (*self.force, *plus(self.couple, cross(minus(self.place, origin), self.force)))

    def times(self, factor: Poly | int) -> "Action":
        return self._replace(force=scaled(self.force, factor), couple=scaled(self.couple, factor))


class Spread(NamedTuple):
    """A load that varies linearly. An intensity is a force and then a torque, per length."""

    bar: Bar
    start: Poly
    end: Poly
    first: Vector
    last: Vector

    @property
    def point(self) -> str:
        return self.bar.ends[0]

    def about(self, origin: Vector) -> Wrench:
        """As two triangles, each of which acts a third of the way from its high end."""
        length, axis = self.end - self.start, self.bar.axes[0]
        *force, torque = scaled(plus(self.first, self.last), length / 2)
        moment = scaled(plus(self.first[:3], scaled(self.last[:3], 2)), length**2 / 6)
        couple = plus(cross(axis, moment), scaled(axis, torque))
        return Action("", self.bar.place(self.start), tuple(force), couple).about(origin)

    def times(self, factor: Poly) -> "Spread":
        return self._replace(first=scaled(self.first, factor), last=scaled(self.last, factor))

    def cut(self, distance: Poly, keep_start: bool) -> "Spread":
        rise = (over(part, self.end - self.start) for part in minus(self.last, self.first))
        here = plus(self.first, scaled(tuple(rise), distance - self.start))
        if keep_start:
            return self._replace(end=distance, last=here)
        return self._replace(start=distance, first=here)


Load = Action | Spread
