"""Chooses the view and where everything stands in it, with the variant's proportions eased."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product

import numpy as np

from bank.figures.drafting.geometry import Box, cross, unit
from bank.figures.rings import Ring, drawn_radii, rings_of
from bank.figures.scene import Scene
from bank.figures.spec import Place
from bank.figures.terms import Sum
from bank.figures.view import AXES, END, SIDE, Vector, View, X, Y, length, normalised, parallel
from solver.expressions.tree import Expr
from solver.structures.attachments import Load, Point
from solver.structures.spec import Structure

_ROOM = 350 + 215j
_SHORTEST_MEMBER = 62.0
_LARGEST = 1200.0
_VIEWS = (View(33, 27), View(24, 30), View(48, 27), View(-30, 27))
# In the usual views a member that runs between x and z would look upright.
_SKEW_VIEWS = (View(17, 34), View(33, 27), View(-30, 27))


@dataclass
class Layout:
    """Positions are in pixels, in space; `view` takes them to the paper."""

    scene: Scene
    view: View
    stations: list[tuple[Vector, Vector]]
    """For each axis, true coordinates and the ones drawn."""
    rings: dict[str, list[Ring]] = field(default_factory=dict)
    radii: dict[float, float] = field(default_factory=dict)
    shifts: dict[str, Vector] = field(default_factory=dict)
    """Parts nodes that coincide."""
    stout: bool = False
    """One straight bar, which is drawn as a solid rather than as a line."""

    @property
    def structure(self) -> Structure:
        assert self.scene.structure
        return self.scene.structure

    def position(self, place: Place) -> Vector:
        true = self.scene.vector(place)
        return np.array([np.interp(c, *axis) for c, axis in zip(true, self.stations, strict=True)])

    def node(self, name: str) -> Vector:
        return self.position(name) + self.shifts.get(name, 0.0)

    def ends(self, member: str) -> tuple[Vector, Vector]:
        own = self.structure.members[member]
        return self.node(own.start), self.node(own.end)

    def radius(self, member: str) -> float:
        if rings := self.rings[member]:
            return self.radii[rings[0].outer]
        return 4.0 if self.structure.members[member].rigid else 1.0

    def branches(self, node: str) -> dict[str, Vector]:
        """The direction in which each member leaves a node."""
        return {
            name: normalised(
                self.position(m.end if m.start == node else m.start) - self.position(node)
            )
            for name, m in self.structure.members.items()
            if node in (m.start, m.end)
        }

    def girth(self, node: str) -> float:
        return max(map(self.radius, self.branches(node)), default=4.0)

    def inward(self, node: str) -> Vector:
        """Along the first member that leaves a node."""
        return next(iter(self.branches(node).values()), X)

    def is_end(self, node: str) -> bool:
        return all(float(way @ self.inward(node)) > 0.99 for way in self.branches(node).values())

    def on_section(self, point: Point) -> tuple[Vector, Vector]:
        """A point's section, and its offset from the axis as a fraction of the radius."""
        member = self.structure.members[point.on]
        span = self.scene.vector(member.end) - self.scene.vector(member.start)
        _, y, z = member_axes(span)
        start, end = self.ends(point.on)
        x, up, across = self.scene.vector((point.x, point.y, point.z))
        offset = (up * y + across * z) / (self.rings[point.on][0].outer / 2 or 1.0)
        return start + (end - start) * np.clip(x / (length(span) or 1.0), 0, 1), offset.clip(-1, 1)


def side_of(side: str) -> Vector:
    return -AXES[side[1]] if side[0] == "-" else AXES[side[1]]


def member_axes(span: Vector) -> tuple[Vector, Vector, Vector]:
    x = normalised(span)
    z = AXES["z"] if parallel(x, Y) else normalised(np.cross(x, Y))
    return x, np.cross(z, x), z


def shown_cases(structure: Structure) -> list[str | None]:
    """The loadings that the problem is about, as against those that only serve its model."""
    cases = [name for name, case in structure.cases.items() if case.loads and not case.without]
    return [*cases] if cases and not structure.loads else [None]


def shown_loads(structure: Structure) -> list[tuple[str | None, Load]]:
    return [(case, load) for case in shown_cases(structure) for load in structure.loads_of(case)]


def sense(scene: Scene, load: Load, *sizes: Expr) -> int:
    """An arrow points the way in which its symbol is positive, whatever the variant's value."""
    if load.label:
        return -1 if sum(map(scene.value, sizes)) < 0 else 1
    return -1 if all(Sum.of(size).negative for size in sizes) else 1


def lay_out_plates(scene: Scene) -> Layout:
    points = np.array([scene.vector(place) for _, place in scene.figure.places()])
    view = _named_view(scene) or SIDE
    layout = Layout(scene, view, _eased(points, np.ptp(points, axis=0).max(), 0.75, 0.06))
    _fit(layout, [place for _, place in scene.figure.places()], 350 + 170j)
    return layout


def lay_out(scene: Scene, structure: Structure) -> Layout:
    true = {name: scene.vector(name) for name in structure.nodes}
    spans = {name: true[m.end] - true[m.start] for name, m in structure.members.items()}
    rings = {name: rings_of(scene, structure, name) for name in spans}
    beams = [name for name in spans if rings[name]] or list(spans)
    origin = true[structure.members[beams[0]].start]
    offsets = (
        true[n] - origin
        for b in beams
        for n in (structure.members[b].start, structure.members[b].end)
    )
    straight = all(parallel(o, spans[beams[0]]) for o in offsets if o.any())

    # Easing each axis by itself would put a kink in a skew line of members.
    skew = [
        span for span in spans.values() if np.count_nonzero(np.abs(normalised(span)) > 1e-9) > 1
    ]
    kinks = any(parallel(a, b) for a, b in combinations(skew, 2))
    longest = max(
        length(spans[name]) for name in spans if not structure.members[name].tie or name in beams
    )
    points = np.array(list(true.values()))
    power, least = (1.0, 0.0) if kinks else (0.3, 0.55) if skew else (0.5, 0.42)
    stations = _eased(points, longest, power, least)
    _extend(stations, [scene.vector(place) for _, place in scene.figure.places()], longest)

    layout = Layout(scene, SIDE, stations, rings, stout=straight)
    flat = (
        scene.figure.view is None
        and straight
        and parallel(spans[beams[0]], X)
        and _plane(structure, true)
    )
    layout.view = _named_view(scene) or (
        SIDE if flat else _clearest(layout, _SKEW_VIEWS if skew else _VIEWS)
    )
    _size(layout, longest)
    _part_coincident(layout)
    return layout


def _named_view(scene: Scene) -> View | None:
    return {"side": SIDE, "end": END}.get(scene.figure.view or "")


def _plane(structure: Structure, true: dict[str, Vector]) -> bool:
    """Whether a side view would lose nothing."""
    sides = [spring.side or "" for spring in structure.springs.values()]
    sides += [stop.side for stop in structure.stops.values()]
    sides += [support.side for support in structure.supports.values()]
    return not (
        structure.pulleys
        or structure.points
        or np.ptp([point[2] for point in true.values()]) > 0
        or any("z" in side for side in sides)
        or any(load.given("Fz", "My", "qz", "uz", "ry") for _, load in shown_loads(structure))
    )


def _eased(
    points: Vector, longest: float, power: float, least: float
) -> list[tuple[Vector, Vector]]:
    """Keeps the order of the coordinates, but brings the distances between them closer in size."""
    stations = []
    for coordinates in np.sort(points, axis=0).T:
        distinct = coordinates[np.diff(coordinates, prepend=-np.inf) > 1e-9 * longest]
        gaps = np.clip((np.diff(distinct) / (longest or 1.0)) ** power, least, 1)
        stations.append((distinct, np.concatenate(([0.0], np.cumsum(gaps)))))
    return stations


def _extend(
    stations: list[tuple[Vector, Vector]], points: Sequence[Vector], longest: float
) -> None:
    """Make room for places that lie beyond the nodes."""
    for axis, (true, drawn) in enumerate(stations):
        reach = max([longest, *(abs(p[axis] - end) for p in points for end in true[[0, -1]])])
        more = min(reach / (longest or 1.0), 1.5)
        stations[axis] = (
            np.array([true[0] - reach, *true, true[-1] + reach]),
            np.array([drawn[0] - more, *drawn, drawn[-1] + more]),
        )


def _fit(layout: Layout, places: Iterable[Place], room: complex, least: float = 0.0) -> None:
    """Dimension lines run round the box that holds the places, so it is the box that must fit."""
    points = np.array([layout.position(place) for place in places])
    corners = product(*zip(points.min(axis=0), points.max(axis=0), strict=True))
    box = Box.around(layout.view(np.array(corner)) for corner in corners)
    scale = max(least, 1 / (max(box.width / room.real, box.height / room.imag) or 1.0))
    scale = min(scale, _LARGEST / (max(box.width, box.height) or 1.0))
    layout.stations = [(true, drawn * scale) for true, drawn in layout.stations]


def _size(layout: Layout, longest: float) -> None:
    structure = layout.structure
    rings = [ring for own in layout.rings.values() for ring in own]
    hollow = any(ring.inner for ring in rings)
    twisted = any(load.given("Mx", "rx", "torque") for _, load in shown_loads(structure))
    room = (
        _ROOM
        + (50 + 30j) * (not layout.stout)
        + 70j * any(member.tie for member in structure.members.values())
    )
    if layout.view.flat and layout.stout and (hollow or twisted):
        layout.radii = drawn_radii(rings, *((31, 6.5) if hollow else (16, 3)))
        room = 295 + 215j if hollow else room
    elif layout.stout and not layout.view.flat and not structure.pulleys:
        squat = max((ring.outer for ring in rings), default=0) / (longest or 1.0)
        layout.radii = drawn_radii(rings, float(np.clip(70 * squat**0.55, 12, 30)), 2)
        room = 250 + 205j
    else:
        room -= 50 * bool(layout.scene.figure.motor)
        layout.radii = drawn_radii(rings, 7.0 if layout.stout else 4.8, 0.8)
    drawn = [abs(layout.view(end - start)) for start, end in map(layout.ends, structure.members)]
    shortest = max(min(drawn), 0.2 * max(drawn)) or 1.0
    _fit(layout, list(structure.nodes), room, _SHORTEST_MEMBER / shortest)


def _part_coincident(layout: Layout) -> None:
    structure = layout.structure
    linked = [coupling.between for coupling in structure.couplings.values()]
    linked += [(spring.at, spring.to) for spring in structure.springs.values() if spring.to]
    linked += [(stop.at, stop.against) for stop in structure.stops.values() if stop.against]
    positions = {name: layout.position(name) for name in structure.nodes}
    for a, b in combinations(positions, 2):
        if length(positions[a] - positions[b]) > 1e-6:
            continue
        if float(layout.inward(a) @ layout.inward(b)) > 0.99:  # a shaft that leaves its tube
            inner = min(a, b, key=layout.girth)
            layout.shifts[inner] = -52 * layout.inward(inner)
        elif (a, b) in linked or (b, a) in linked:
            layout.shifts |= {node: 20 * layout.inward(node) for node in (a, b)}


def _clearest(layout: Layout, views: Sequence[View]) -> View:
    """The first of the usual views in which little is hidden or runs together."""
    structure = layout.structure
    lines = [layout.ends(member) for member in structure.members]
    stalks = [
        (node, side_of(s.side), 0.2) for node, s in structure.supports.items() if s.type != "clamp"
    ]
    stalks += [(s.at, side_of(s.side), 0.45) for s in structure.springs.values() if s.side]
    stalks += [(s.at, side_of(s.side), 0.2) for s in structure.stops.values()]
    stalks += [(load.at, Y, 0.3) for _, load in shown_loads(structure) if load.at and load.Fy]
    lines += [(layout.node(node), layout.node(node) + way * size) for node, way, size in stalks]
    marks = [layout.on_section(point)[1] for point in structure.points.values()]
    starts, ends = (np.array(column) for column in zip(*lines, strict=True))
    steps = np.linspace(0, 1, 9)[:, None, None]
    samples = (starts + (ends - starts) * steps).reshape(-1, 3)
    apart = np.linalg.norm(samples[:, None] - samples[None], axis=2)

    def cost(view: View) -> float:
        paper = samples @ view.images
        confused = (np.abs(paper[:, None] - paper[None]) < np.minimum(0.11, 0.33 * apart)).sum()
        slants = (abs(cross(unit(view(b - a)), 1j)) for a, b in lines if not parallel(b - a, Y))
        behind = sum(view.depth(mark) < 0 and mark[1] > -0.9 for mark in marks)
        behind += 2 * (view.azimuth < 0 and not marks)  # walls are seen from the back
        return float(
            confused + 40 * (sum(s < 0.4 for s in slants) + behind) + 5 * views.index(view)
        )

    return min(views, key=cost)
