"""Chooses a figure's view, proportions and size."""

from collections.abc import Sequence
from itertools import combinations, product

import numpy as np

from bank.figures.drafting.geometry import Box, cross, unit
from bank.figures.easing import TO_SCALE, Strength, ease, eased_places, extend
from bank.figures.layout import Layout, arc_centre, on_arc, side_of, skew
from bank.figures.places import Mark, line_of, locate, marks, shown_loads, spans
from bank.figures.rings import drawn_radii, rings_of
from bank.figures.scene import Scene
from bank.figures.view import END, SIDE, Vector, View, X, Y, length, parallel
from solver.structures.spec import Structure

_ROOM = 350 + 215j
_SHORTEST_MEMBER = 62.0
_LARGEST = 1200.0
_VIEWS = (View(33, 27), View(24, 30), View(48, 27), View(-30, 27))
# In the usual views a member that runs between x and z would look upright.
_SKEW_VIEWS = (View(17, 34), View(33, 27), View(-30, 27))


def lay_out_plates(scene: Scene) -> Layout:
    points = np.array([scene.vector(place) for _, place in scene.figure.places()])
    stations = ease(points, _spans(scene), np.ptp(points, axis=0).max(), (0.75, 0.06))
    layout = Layout(scene, _named_view(scene) or SIDE, stations)
    _fit(layout, points, 350 + 250j)
    return layout


def lay_out(scene: Scene, structure: Structure, *, to_scale: bool = False) -> Layout:
    """`to_scale` is for a side view on which results are plotted, where easing would bend them."""
    layout = Layout(scene, SIDE, [], rings_of(scene, structure))
    layout.members = dict.fromkeys(structure.members, (0.0, 1.0))
    ends = {name: [*map(scene.vector, line_of(structure, name))] for name in structure.members}
    reaches = {name: end - start for name, (start, end) in ends.items()}
    arcs = [name for name, member in structure.members.items() if member.curved]
    beams = layout.beams or list(reaches)
    offsets = (end - ends[beams[0]][0] for name in beams for end in ends[name])
    layout.stout = not arcs and all(parallel(o, reaches[beams[0]]) for o in offsets if o.any())

    places: list[str | Mark] = [*structure.nodes, *marks(structure)]
    points = [locate(structure, place, scene.value) for place in places]
    points += [on_arc(scene, name, t) for name in arcs for t in np.linspace(0, 1, 9)]
    points += [arc_centre(scene, name) for name in arcs]
    named = _named_view(scene)
    flat = bool(named) or (scene.figure.view is None and _side_view_serves(layout))
    slanting = [name for name, reach in reaches.items() if skew(reach)]
    longest = max(length(reaches[n]) for n in reaches if n in beams or not structure.is_tie(n))
    strength = _strength(layout, {name: reaches[name] for name in slanting}, flat)
    if arcs or (flat and to_scale):
        strength = TO_SCALE
    stations = ease(np.array(points), _spans(scene), longest, strength)
    extend(stations, [scene.vector(place) for _, place in scene.figure.places()], longest)
    layout.space(stations)

    views = _SKEW_VIEWS if slanting else _VIEWS
    layout.view = named or (SIDE if flat else _clearest(layout, views))
    _size(layout, np.array(points), longest)
    _part_coincident(layout)
    return layout


def _spans(scene: Scene) -> Vector:
    pairs = spans(scene.structure, scene.figure)
    return np.array([[locate(scene.structure, end, scene.value) for end in pair] for pair in pairs])


def _strength(layout: Layout, slanting: dict[str, Vector], flat: bool) -> Strength:
    if not slanting:
        return 0.5, 0.42
    # Easing each axis by itself would put a kink in a skew line of members.
    joints = (layout.meets(name, node) for name in slanting for node in layout.structure.nodes)
    if any(parallel(a, b) for a, b in combinations(slanting.values(), 2)) or any(
        0 < (fraction or 0) < 1 for fraction in joints
    ):
        return TO_SCALE
    return (1.0, 0.12) if flat else (0.3, 0.55)


def _named_view(scene: Scene) -> View | None:
    return {"side": SIDE, "end": END}.get(scene.figure.view or "")


def _side_view_serves(layout: Layout) -> bool:
    """Whether it would lose nothing."""
    structure, vector = layout.structure, layout.scene.vector
    if structure.plane:
        return True
    sides = [spring.side or "" for spring in structure.springs.values()]
    sides += [stop.side for stop in structure.stops.values()]
    sides += [support.side for support in structure.supports.values()]
    first = line_of(structure, (layout.beams or list(layout.members))[0])
    return (
        layout.stout
        and parallel(np.subtract(*map(vector, first)), X)
        and not (
            structure.pulleys
            or structure.gears
            or any(layout.rings[point.on][0].round for point in structure.points.values())
            or np.ptp([vector(node)[2] for node in structure.nodes]) > 0
            or any("z" in side for side in sides)
            or any(load.given("Fz", "My", "qz", "uz", "ry") for _, load in shown_loads(structure))
        )
    )


def _fit(layout: Layout, points: Vector, room: complex, least: float = 0.0) -> None:
    """Dimension lines run round the box that holds the points, so it is the box that must fit."""
    drawn = eased_places(layout.stations, points)
    corners = product(*zip(drawn.min(axis=0), drawn.max(axis=0), strict=True))
    box = Box.around(layout.view(np.array(corner)) for corner in corners)
    scale = max(least, 1 / (max(box.width / room.real, box.height / room.imag) or 1.0))
    scale = min(scale, _LARGEST / (max(box.width, box.height) or 1.0))
    layout.space([(true, eased * scale) for true, eased in layout.stations])


def _size(layout: Layout, points: Vector, longest: float) -> None:
    structure, flat = layout.structure, layout.view.flat
    rings = [ring for own in layout.rings.values() for ring in own]
    bent = any(load.given("Fy", "qy", "qn") for _, load in shown_loads(structure))
    slender = (structure.plane and bent) or "buckling" in layout.scene.reads
    hollow = any(ring.inner for ring in rings) and not slender
    twisted = any(load.given("Mx", "rx", "torque") for _, load in shown_loads(structure))
    room = _ROOM + (50 + 30j) * (not layout.stout) + 70j * bool(layout.ties and not flat)
    if flat and layout.stout and (hollow or twisted):
        layout.radii = drawn_radii(rings, *((31, 6.5) if hollow else (16, 3)))
        room = 295 + 215j if hollow else room
    elif flat and layout.stout:
        stepped = len({ring.outer for ring in rings}) > 1
        layout.radii = drawn_radii(rings, 12 if stepped else 7, 2.5 * stepped)
    elif layout.stout and not structure.pulleys:
        squat = max((ring.outer for ring in rings), default=0) / (longest or 1.0)
        layout.radii = drawn_radii(rings, float(np.clip(70 * squat**0.55, 12, 30)), 2)
        room = 250 + 205j
    else:
        room -= 50 * bool(layout.scene.figure.motor) + (40 + 45j) * flat
        layout.radii = drawn_radii(rings, 7.0 if layout.stout else 4.8, 0.8)
    drawn = [abs(layout.view(end - start)) for start, end in map(layout.ends, layout.members)]
    shortest = max(min(drawn), (0.3 if flat else 0.2) * max(drawn)) or 1.0
    _fit(layout, points, room, _SHORTEST_MEMBER / shortest)


def _part_coincident(layout: Layout) -> None:
    """Leave room for what links two nodes that lie at one place."""
    structure = layout.structure
    linked = [coupling.between for coupling in structure.couplings.values()]
    linked += [(spring.at, spring.to) for spring in structure.springs.values() if spring.to]
    linked += [(stop.at, stop.against) for stop in structure.stops.values() if stop.against]
    for a, b in linked:
        together = length(layout.position(a) - layout.position(b)) < 1e-6
        if together and float(layout.inward(a) @ layout.inward(b)) < 0.99:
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
    spots = [layout.on_section(point)[1] for point in structure.points.values()]
    starts, ends = (np.array(column) for column in zip(*lines, strict=True))
    steps = np.linspace(0, 1, 9)[:, None, None]
    samples = (starts + (ends - starts) * steps).reshape(-1, 3)
    apart = np.linalg.norm(samples[:, None] - samples[None], axis=2)

    def cost(view: View) -> float:
        paper = samples @ view.images
        confused = (np.abs(paper[:, None] - paper[None]) < np.minimum(0.11, 0.33 * apart)).sum()
        slants = (abs(cross(unit(view(b - a)), 1j)) for a, b in lines if not parallel(b - a, Y))
        behind = sum(view.depth(spot) < 0 and spot[1] > -0.9 for spot in spots)
        behind += 2 * (view.azimuth < 0 and not spots)  # walls are seen from the back
        return float(
            confused + 40 * (sum(s < 0.4 for s in slants) + behind) + 5 * views.index(view)
        )

    return min(views, key=cost)
