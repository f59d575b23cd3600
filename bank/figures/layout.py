"""Where a structure's parts lie in the drawing."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from bank.figures.easing import Stations, eased_places
from bank.figures.outlines import spot_in_section
from bank.figures.places import Line, Mark, line_of
from bank.figures.rings import Ring
from bank.figures.scene import Scene
from bank.figures.spec import Place
from bank.figures.terms import Sum
from bank.figures.view import AXES, Vector, View, X, Y, length, normalised, parallel
from solver.expressions.tree import Expr
from solver.structures.attachments import Load, Point, Support
from solver.structures.spec import Structure

_ARC_STEPS = 24


class Branch(NamedTuple):
    member: str
    way: Vector


@dataclass
class Layout:
    """Positions are in pixels, in space; `view` takes them to the paper."""

    scene: Scene
    view: View
    stations: Stations
    rings: dict[str, list[Ring]] = field(default_factory=dict)
    members: dict[str, tuple[float, float]] = field(default_factory=dict)
    """Those that are drawn, each between two fractions of its length."""
    radii: dict[float, float] = field(default_factory=dict)
    shifts: dict[str, Vector] = field(default_factory=dict)
    """Parts nodes that coincide."""
    stout: bool = False
    """One straight bar, which is drawn as a solid rather than as a line."""
    without: frozenset[str] = frozenset()
    """Springs, stops, couplings, gears and the supports of nodes that are not drawn."""
    closed: frozenset[str] | None = None
    """In a deflected shape, where every misfit is taken up: the stops that are touched."""
    _branches: dict[str, list[Branch]] = field(default_factory=dict, init=False)
    _positions: dict[Place, list[float]] = field(default_factory=dict, init=False)

    def space(self, stations: Stations) -> None:
        """The one way to change `stations`, since positions are remembered."""
        self.stations, self._positions = stations, {}

    @property
    def structure(self) -> Structure:
        assert self.scene.structure
        return self.scene.structure

    @property
    def beams(self) -> list[str]:
        return [name for name in self.members if self.rings[name]]

    @property
    def ties(self) -> list[str]:
        return [name for name in self.members if self.structure.is_tie(name)]

    @property
    def nodes(self) -> list[str]:
        """Those that are drawn."""
        everything = self.members == dict.fromkeys(self.structure.members, (0, 1))
        return [node for node in self.structure.nodes if everything or self.branches(node)]

    @property
    def supports(self) -> dict[str, Support]:
        """Those that are drawn."""
        nodes = set(self.nodes) - self.without
        return {node: held for node, held in self.structure.supports.items() if node in nodes}

    def has(self, link: str, *nodes: str | None) -> bool:
        """Whether a spring, stop, coupling or pair of gears is drawn."""
        return link not in self.without and set(filter(None, nodes)) <= set(self.nodes)

    def true_length(self, arc: str) -> float:
        step = on_arc(self.scene, arc, 1e-4) - on_arc(self.scene, arc, 0)
        return 1e4 * length(step) or 1.0

    def position(self, place: Place | Mark) -> Vector:
        if isinstance(place, Mark):
            reach = length(np.subtract(*map(self.scene.vector, place.line)))
            share = self.scene.value(place.distance) / (reach or 1.0)
            return self.between(place.line, min(max(share, 0), 1))
        if place not in self._positions:
            true = zip(self.scene.vector(place), self.stations, strict=True)
            self._positions[place] = [float(np.interp(c, *axis)) for c, axis in true]
        return np.array(self._positions[place])

    def node(self, name: str) -> Vector:
        return self.position(name) + self.shifts.get(name, 0.0)

    def between(self, line: Line, fraction: float) -> Vector:
        """At a fraction of the true distance from one node to another."""
        start, end = map(self.scene.vector, line)
        if fraction in (0, 1) or any(node in self.shifts for node in line) or skew(end - start):
            return self.node(line[0]) * (1 - fraction) + self.node(line[1]) * fraction
        return eased_places(self.stations, start + (end - start) * fraction)

    def point(self, member: str, fraction: float) -> Vector:
        if self.structure.members[member].curved:
            return eased_places(self.stations, on_arc(self.scene, member, fraction))
        return self.between(line_of(self.structure, member), fraction)

    def tangent(self, member: str, fraction: float) -> Vector:
        if self.structure.members[member].curved:
            before, after = (on_arc(self.scene, member, fraction + d) for d in (-1e-4, 1e-4))
        else:
            before, after = map(self.position, line_of(self.structure, member))
        return normalised(after - before)

    def ends(self, member: str) -> tuple[Vector, Vector]:
        first, last = self.members[member]
        return self.point(member, first), self.point(member, last)

    def path(self, member: str) -> list[complex]:
        """On the paper."""
        steps = _ARC_STEPS if self.structure.members[member].curved else 1
        fractions = np.linspace(*self.members[member], steps + 1)
        return [self.view(self.point(member, fraction)) for fraction in fractions]

    def radius(self, member: str) -> float:
        if rings := self.rings[member]:
            return self.radii[rings[0].outer]
        return 4.0 if self.structure.members[member].rigid else 1.0

    def branches(self, node: str) -> list[Branch]:
        """The ways in which members leave a node. One that runs through it leaves it twice."""
        if node not in self._branches:
            self._branches[node] = [
                Branch(name, sign * self.tangent(name, fraction))
                for name, (first, last) in self.members.items()
                if (fraction := self.meets(name, node)) is not None and first <= fraction <= last
                for sign, limit in ((1, last), (-1, first))
                if fraction != limit
            ]
        return self._branches[node]

    def meets(self, member: str, node: str) -> float | None:
        """The fraction of its length at which a member is joined to a node."""
        own, line = self.structure.members[member], line_of(self.structure, member)
        if node in line:
            return line.index(node)
        if not self.structure.plane or own.curved or node in own.passes:
            return None
        fraction = self.fraction_along(member, node)
        return fraction if fraction is not None and 1e-9 < fraction < 1 - 1e-9 else None

    def fraction_along(self, member: str, node: str) -> float | None:
        """How far along a member's line a node is, even beyond its ends. None if it is off it."""
        line = line_of(self.structure, member)
        if node in line:
            return line.index(node)
        start, end, at = map(self.scene.vector, (*line, node))
        fraction = float((at - start) @ (end - start)) / (length(end - start) ** 2 or 1.0)
        aside = length(start + (end - start) * fraction - at)
        return fraction if aside < 1e-9 * length(end - start) else None

    def ways(self, node: str) -> list[Vector]:
        return [branch.way for branch in self.branches(node)]

    def girth(self, node: str) -> float:
        return max((self.radius(branch.member) for branch in self.branches(node)), default=4.0)

    def inward(self, node: str) -> Vector:
        """Along the first member that leaves a node."""
        return next(iter(self.ways(node)), X)

    def is_end(self, node: str) -> bool:
        return all(float(way @ self.inward(node)) > 0.99 for way in self.ways(node))

    def through(self, at: Vector) -> list[str]:
        """The straight members that are drawn through a position."""
        ends = {n: self.ends(n) for n in self.members if not self.structure.members[n].curved}
        return [
            name
            for name, (start, end) in ends.items()
            if length(at - start) + length(end - at) < length(end - start) + 1e-6
        ]

    def on_section(self, point: Point) -> tuple[Vector, Vector]:
        """A point's section, and its offset from the axis as a fraction of the radius."""
        line = line_of(self.structure, point.on)
        _, y, z = member_axes(self.tangent(point.on, 0))
        place = spot_in_section(self.scene, self.structure.section_of(point.on), point)
        offset = place.imag * y + place.real * z
        return self.position(Mark(line, point.x)), offset.clip(-1, 1)


def arc_centre(scene: Scene, member: str) -> Vector:
    assert scene.structure
    own = scene.structure.members[member]
    if own.centre:
        return scene.vector(own.centre)
    assert own.through
    through = scene.vector(own.through)
    a, b = scene.vector(own.start) - through, scene.vector(own.end) - through
    normal = np.cross(a, b)
    return through + np.cross((a @ a) * b - (b @ b) * a, normal) / (2 * (normal @ normal) or 1.0)


def on_arc(scene: Scene, member: str, fraction: float) -> Vector:
    """In true coordinates."""
    assert scene.structure
    own, centre = scene.structure.members[member], arc_centre(scene, member)
    start, end = scene.vector(own.start), scene.vector(own.end)
    via = scene.vector(own.through) if own.through else centre
    normal = np.cross(via - start, end - via) if own.through else np.cross(start - via, end - via)
    u = start - centre
    v = np.cross(normalised(normal), u)
    angle = fraction * (math.atan2((end - centre) @ v, (end - centre) @ u) % math.tau)
    return np.asarray(centre + u * math.cos(angle) + v * math.sin(angle))


def skew(span: Vector) -> bool:
    """Whether it runs along none of the axes."""
    return int(np.count_nonzero(np.abs(normalised(span)) > 1e-9)) > 1


def side_of(side: str) -> Vector:
    return -AXES[side[1]] if side[0] == "-" else AXES[side[1]]


def member_axes(span: Vector) -> tuple[Vector, Vector, Vector]:
    x = normalised(span)
    z = AXES["z"] if parallel(x, Y) else normalised(np.cross(x, Y))
    return x, np.cross(z, x), z


def sense(scene: Scene, load: Load, *sizes: Expr) -> int:
    """An arrow points the way in which its symbol is positive, whatever the variant's value."""
    if load.label:
        return -1 if sum(map(scene.value, sizes)) < 0 else 1
    return -1 if all(Sum.of(size).negative for size in sizes) else 1
