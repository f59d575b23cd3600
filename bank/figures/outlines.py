"""A cross-section that is not round, as it is drawn: y up and z to the right."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bank.figures import symbols
from bank.figures.dimension_lines import Measure, draw_chain, plane_angle, thickness
from bank.figures.drafting.canvas import CENTRE_LINE, Canvas
from bank.figures.drafting.geometry import Box, dot, unit
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import FAINT, GLEAM, METAL, PAPER, RESULT, SHADE
from bank.figures.easing import TO_SCALE, Stations, ease, eased_places
from bank.figures.fasteners import draw_fasteners
from bank.figures.rings import outer_diameter
from bank.figures.scene import Scene
from bank.figures.terms import Sum
from bank.figures.view import SIDE, Vector
from solver.expressions.tree import Option
from solver.sections.outline import Outline, Size, outline
from solver.sections.spec import Section, Spot
from solver.sections.study import SectionStudy

_THINNEST = 6.5
_THIN = 17.0
_FILLS = (METAL, GLEAM, SHADE)


@dataclass(frozen=True)
class Cut:
    """Takes a point of the section, z + iy in metres, to the paper."""

    section: Section
    shape: Outline
    stations: Stations
    hand: int = 1
    """-1 if it is seen from the member's end, with z to the left."""

    def __call__(self, point: complex) -> complex:
        return self.way(SIDE(eased_places(self.stations, _vector(point))))

    def way(self, direction: complex) -> complex:
        return complex(self.hand * direction.real, direction.imag)

    @property
    def box(self) -> Box:
        return Box.around(map(self, _corners(self.shape)))


def cut_of(
    scene: Scene, section: Section, size: float, *, to_scale: bool = False, hand: int = 1
) -> Cut | None:
    """About `size` pixels across, with thin walls thickened. None if it is round or shapeless."""
    if (shape := outline(section, scene.value)) is None:
        return None
    points = np.array([_vector(corner) for corner in _corners(shape)])
    spans = np.array([[_vector(s.start), _vector(s.end)] for s in shape.sizes])
    square = all(_square(ring) for rings in shape.pieces.values() for ring in rings)
    strength = (1.0, _THINNEST / size) if square and not to_scale else TO_SCALE
    stations = ease(points, spans, np.ptp(points, axis=0).max(), strength, graded=True)
    gain = size / (max(drawn[-1] for _, drawn in stations) or 1.0)
    return Cut(
        section, shape, [(true, gain * (drawn - drawn[-1] / 2)) for true, drawn in stations], hand
    )


def extent(scene: Scene, section: Section) -> float:
    """Its width or its depth, whichever is greater; zero if it has no outline."""
    box = Box.around(_corners(shape) if (shape := outline(section, scene.value)) else [0])
    return max(box.width, box.height)


def shows_axes(scene: Scene, study: SectionStudy) -> bool:
    asked = study.given("My", "Vz", "profile") or {"Iy", "Iyz", "theta_p"} & scene.reads
    return bool(asked) or any(Sum.of(spot.z) for spot in study.points.values())


def seen_from(scene: Scene, section: Section) -> int:
    """With both moments and axes, it is seen from the end, on whose face they are positive."""
    if not isinstance(section, SectionStudy) or not section.given("My", "Mz"):
        return 1
    sided = any(spot.from_left or spot.from_right for spot in section.points.values())
    return -1 if shows_axes(scene, section) and not sided else 1


def _vector(point: complex) -> Vector:
    return np.array([point.real, point.imag, 0])


def _corners(shape: Outline) -> Iterator[complex]:
    return (point for rings in shape.pieces.values() for ring in rings for point in ring)


def _square(ring: list[complex]) -> bool:
    return all(abs((unit(b - a) ** 2).imag) < 1e-6 for a, b in pairwise(ring))


def spot_of(scene: Scene, spot: Spot, box: Box, centroid: complex = 0) -> complex:
    """Where a point lies in a section that fills this box."""
    value = scene.value
    z, y = centroid.real + value(spot.z), centroid.imag + value(spot.y)
    y = box.top - value(spot.from_top) if spot.from_top else y
    y = box.bottom + value(spot.from_bottom) if spot.from_bottom else y
    z = box.right - value(spot.from_right) if spot.from_right else z
    return complex(box.left + value(spot.from_left) if spot.from_left else z, y)


def spot_in_section(scene: Scene, section: Section | None, spot: Spot) -> complex:
    """From -1 to 1 across the width and the depth."""
    if section and (shape := outline(section, scene.value)):
        box, centroid = Box.around(_corners(shape)), shape.centroid
    else:
        radius = outer_diameter(scene, section) / 2
        box, centroid = Box(-radius, -radius, radius, radius), 0
    offset = 2 * (spot_of(scene, spot, box, centroid) - box.centre)
    return complex(offset.real / (box.width or 1.0), offset.imag / (box.height or 1.0))


def draw_cut(canvas: Canvas, cut: Cut) -> None:
    """Plates of one material have one shade, and neighbours are hatched opposite ways."""
    plates = cut.section.plates or {}
    materials = list(dict.fromkeys(plate.E for plate in plates.values()))
    for index, (name, (outer, *holes)) in enumerate(cut.shape.pieces.items()):
        fill = _FILLS[materials.index(plates[name].E) % 3] if plates else METAL
        ring = [cut(point) for point in outer]
        canvas.polygon(ring, fill, None, solid=not holes)
        canvas.hatch(ring, 1 + (-1j if index % 2 else 1j), 4.5)
        canvas.line([*ring, ring[0]])
        for hole in holes:
            canvas.polygon([cut(point) for point in hole], PAPER, solid=False)


def annotate_cut(canvas: Canvas, scene: Scene, cut: Cut, points: Mapping[str, Spot]) -> None:
    """Its sizes, its materials and its points."""
    measures, walls = [], []
    for size, caption in _sizes(scene, cut):
        start, end = cut(size.start), cut(size.end)
        if abs(end - start) < _THIN:
            walls.append((start, end, caption, cut.way(size.outward)))
        else:
            roots = _root(cut, size.start, size.outward), _root(cut, size.end, size.outward)
            side = _vector(cut.way(size.outward))
            measures.append(Measure(_vector(start), _vector(end), caption, side, roots))
    if scene.figure.fasteners and cut.section.plates:
        plates = [[*map(cut, outer)] for outer, *_ in cut.shape.pieces.values()]
        draw_fasteners(canvas, scene.figure.fasteners, plates)
    turn = cut.section.turn
    if turn and abs(np.sin(2 * scene.value(turn))) > 1e-6:
        centre, up = cut(cut.shape.centroid), cut.way(1j * np.exp(1j * scene.value(turn)))
        reach = max(dot(up, corner - centre) for corner in map(cut, _corners(cut.shape)))
        canvas.line([centre, centre + up * (reach + 34)], CENTRE_LINE)
        plane_angle(canvas, centre, 1j, up, scene.size(turn), reach + 24)
    for wall in walls:
        thickness(canvas, *wall)
    box = Box.around(_corners(cut.shape))
    for name, spot in points.items():
        if caption := scene.label(name):
            at = spot_of(scene, spot, box, cut.shape.centroid)
            if "tau_V" in scene.reads and box.bottom < at.imag < box.top and not Sum.of(spot.z):
                draw_axis(canvas, cut.box, cut(at), 1)  # the level that is cut
            symbols.dot(canvas, cut(at), RESULT)
            canvas.label(caption, cut(at), toward=unit(cut(at)), clearance=3, colour=RESULT)
            measures += _placing(canvas, scene, cut, spot, at, box)
    for measure in sorted(measures, key=lambda m: abs(SIDE(m.end - m.start))):
        draw_chain(canvas, SIDE, [[measure]], nearest=16)
    named: dict[Caption, list[complex]] = {}
    for name, plate in (cut.section.plates or {}).items():
        middle = Box.around(map(cut, cut.shape.pieces[name][0]))
        spots = [  # above the middle, where a moment's vector runs
            middle.centre + share * middle.width + 0.3j * middle.height for share in (0.3, -0.3)
        ]
        named.setdefault(scene.label(name, scene.formula(plate.E)), []).extend(spots)
    for caption, spots in named.items():
        canvas.label(caption, *spots, toward=1 + 0.5j, size=17, leader=True)
    if isinstance(cut.section.profile, Option):  # one that is drawn or sought is not given away
        canvas.label(
            Caption.upright(cut.section.profile.id), 1j * canvas.box.bottom, toward=-3j, size=SMALL
        )


def _root(cut: Cut, end: complex, outward: complex) -> Vector:
    """The corner that an extension line comes from, which on a zed is far behind its end."""
    offsets = ((corner - end) / outward for corner in _corners(cut.shape))
    behind = [o.real for o in offsets if abs(o.imag) < 1e-9 and o.real < 1e-9]
    return _vector(cut(end + outward * max(behind, default=0)))


def _sizes(scene: Scene, cut: Cut) -> Iterator[tuple[Size, Caption]]:
    """Each once for each direction, where like plates or walls repeat it."""
    told = set()
    for size in cut.shape.sizes:
        key = size.expr, round(abs(unit(size.end - size.start).real), 3)
        if key not in told and (caption := scene.formula(size.expr)):
            told.add(key)
            yield size, caption


def _placing(
    canvas: Canvas, scene: Scene, cut: Cut, spot: Spot, at: complex, box: Box
) -> Iterator[Measure]:
    """The distances that place a point, unless it is plainly on an extreme fibre or an axis."""
    centroid, near = cut.shape.centroid, 1e-9 * (box.width + box.height)
    for field, origin, way in (
        ("y", centroid.imag, 1j),
        ("from_top", box.top, 1j),
        ("from_bottom", box.bottom, 1j),
        ("z", centroid.real, 1),
        ("from_left", box.left, 1),
        ("from_right", box.right, 1),
    ):
        edges = [dot(way, corner) for corner in _corners(cut.shape)]
        if (distance := getattr(spot, field)) is None or min(
            abs(dot(way, at) - e) for e in edges
        ) < near:
            continue
        if caption := scene.formula(abs(Sum.of(distance))):
            if field in "yz":
                draw_axis(canvas, cut.box, cut(centroid), 1j * way)
            foot = at + way * (origin - dot(way, at))
            yield Measure(_vector(cut(foot)), _vector(cut(at)), caption)


def draw_axis(
    canvas: Canvas, box: Box, through: complex, way: complex, name: str = "", beyond: float = 0
) -> None:
    """A centre line right across a section. With a name it is an axis."""
    reach = [dot(way, corner - through) for corner in box.corners]
    tip = through + way * (max(reach) + (24 if name else 7) + beyond)
    canvas.line([through + way * (min(reach) - 7), tip], CENTRE_LINE)
    if name:
        canvas.head(tip, way, 8, FAINT)
        canvas.label(Caption.symbol(name), tip, toward=2 * way, size=SMALL, colour=FAINT)
