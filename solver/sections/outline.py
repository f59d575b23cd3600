"""The outline of a section and its named sizes, for drawing. A point is z + iy."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from solver.expressions.tree import Expr
from solver.sections.spec import Section

Ring = list[complex]
Value = Callable[[Expr], Any]

_SLIT = 0.06  # half of the angle by which a slit is drawn open


class Size(NamedTuple):
    expr: Expr
    start: complex
    end: complex
    outward: complex
    """The direction in which its dimension line stands clear of the section."""


class Outline(NamedTuple):
    pieces: dict[str, list[Ring]]
    """One for each plate, or else one named ''. Each is its outer ring, and then any hole."""
    sizes: list[Size]
    centroid: complex
    profile: str | None


class _Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @property
    def ring(self) -> Ring:
        left, right, bottom, top = self
        corners = (left, bottom), (right, bottom), (right, top), (left, top)
        return [complex(*corner) for corner in corners]


def outline(section: Section, value: Value) -> Outline | None:
    """None for a round section or for constants."""
    boxes = {}
    for name, rectangle in section.rectangles().items():
        b, h, y, z = (float(value(size)) for size in rectangle)
        boxes[name] = _Box(z - b / 2, z + b / 2, y - h / 2, y + h / 2)
    if section.slit_tube:
        pieces, sizes = _slit_tube(*section.slit_tube, value)
    elif section.plates:
        pieces = {name: [box.ring] for name, box in boxes.items()}
        sizes = list(_plate_sizes(section, boxes))
    elif boxes:
        pieces, sizes = {"": _rings(boxes)}, list(_sizes(section, boxes))
    else:
        return None
    spin = cmath.exp(1j * float(value(section.turn))) if section.turn else 1

    def placed(point: complex) -> complex:
        return spin * {None: point, "y": point.conjugate(), "z": -point.conjugate()}[section.flip]

    plates = section.plates or {}
    moduli = {name: float(value(plate.E)) for name, plate in plates.items() if plate.E}
    return Outline(
        {name: [list(map(placed, ring)) for ring in rings] for name, rings in pieces.items()},
        [Size(expr, *map(placed, points)) for expr, *points in sizes],
        placed(_centroid(boxes, moduli if len(moduli) == len(boxes) else {})),
        str(value(section.profile)) if section.profile else None,
    )


def _centroid(boxes: dict[str, _Box], moduli: dict[str, float]) -> complex:
    weights = {
        n: (x.right - x.left) * (x.top - x.bottom) * moduli.get(n, 1) for n, x in boxes.items()
    }
    moment = sum((weights[name] * sum(box.ring) / 4 for name, box in boxes.items()), 0j)
    return moment / (sum(weights.values()) or 1)


def _rings(boxes: dict[str, _Box]) -> list[Ring]:
    """The walls of a named shape are stacked, so go up their right sides and down their left."""
    if "left" in boxes:
        top, left, right, bottom = boxes.values()
        hole = _Box(left.right, right.left, bottom.top, top.bottom)
        return [top._replace(bottom=bottom.bottom).ring, hole.ring]
    stack = [box.ring for box in boxes.values()]
    ring = [point for ring in stack[::-1] for point in ring[1:3]]
    ring += [point for ring in stack for point in (ring[3], ring[0])]
    near = 1e-9 * abs(ring[0] - ring[-1])
    return [[p for index, p in enumerate(ring) if abs(p - ring[index - 1]) > near]]


def _sizes(section: Section, boxes: dict[str, _Box]) -> Iterator[Size]:
    first, *_, last = (*boxes.values(), *boxes.values())
    if section.rectangle:
        yield from _sides(*section.rectangle, first)
    if not (given := section.walled):
        return
    sizes, web = given.sizes, boxes.get("web") or boxes["left"]
    flange = last if section.angle else first
    low, high, left, right = last.bottom, first.top, flange.left, flange.right
    if given.midline:
        inset, half = (flange.top - flange.bottom) / 2, (web.right - web.left) / 2
        low, high = low + inset * (last is not web), high - inset * (first is not web)
        left += half * bool(section.channel or section.angle or section.box)
        right -= half * bool(section.zed or section.box)
    face, outward = (flange.bottom, -1j) if section.angle else (flange.top, 1j)
    yield Size(sizes["b"], complex(left, face), complex(right, face), outward)
    yield Size(sizes["h"], complex(flange.left, low), complex(flange.left, high), -1)
    tip = last if section.zed else flange
    yield Size(sizes["tf"], complex(tip.right, tip.bottom), complex(tip.right, tip.top), 1)
    # Off the middle, where an axis, a moment's vector or the depth's label stands.
    level = {"tee": web.bottom, "angle": web.top}.get(str(section.shape), 0.72 * low + 0.28 * high)
    yield Size(sizes["tw"], complex(web.left, level), complex(web.right, level), -outward)


def _sides(b: Expr, h: Expr, box: _Box, up: bool = False, left: bool = False) -> Iterator[Size]:
    south_west, south_east, north_east, north_west = box.ring
    yield Size(b, north_west, north_east, 1j) if up else Size(b, south_west, south_east, -1j)
    yield Size(h, south_west, north_west, -1) if left else Size(h, south_east, north_east, 1)


def _plate_sizes(section: Section, boxes: dict[str, _Box]) -> Iterator[Size]:
    middle = _centroid(boxes, {})
    for name, plate in (section.plates or {}).items():
        box = boxes[name]
        offset = sum(box.ring) / 4 - middle
        width, depth = _sides(plate.b, plate.h, box, offset.imag > 1e-12, offset.real < -1e-12)
        if _covered(width, box, boxes.values()):  # at its end, a web's size would seem the flange's
            rise = 1j * ((box.bottom + box.top) / 2 - width.start.imag)
            width = width._replace(start=width.start + rise, end=width.end + rise)
        yield from (width, depth)


def _covered(width: Size, own: _Box, boxes: Iterable[_Box]) -> bool:
    """Whether this level edge lies on a plate that reaches to both its ends, and past one."""
    near = 1e-9 * (own.right - own.left)
    return any(
        box.left - near <= own.left
        and own.right <= box.right + near
        and box.right - box.left > own.right - own.left + near
        and box.bottom - near <= width.start.imag <= box.top + near
        for box in boxes
    )


def _slit_tube(mean: Expr, wall: Expr, value: Value) -> tuple[dict[str, list[Ring]], list[Size]]:
    r, t = float(value(mean)) / 2, float(value(wall))
    arc = [cmath.exp(1j * (_SLIT + (math.tau - 2 * _SLIT) * k / 72)) for k in range(73)]
    ring = [(r + t / 2) * point for point in arc] + [(r - t / 2) * point for point in arc[::-1]]
    sizes = [Size(mean, -r, r, -1j), Size(wall, 1j * (r - t / 2), 1j * (r + t / 2), 1)]
    return {"": [ring]}, sizes
