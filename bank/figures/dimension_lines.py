"""Dimension lines and angles, and the search for a clear place for them."""

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass

import numpy as np

from bank.figures.drafting.canvas import HIDDEN, THIN, Canvas, Pen
from bank.figures.drafting.geometry import arc, cross, dot, unit
from bank.figures.drafting.lettering import SIZE, Caption
from bank.figures.drafting.palette import FAINT
from bank.figures.view import AXES, Vector, View, Y, length, normalised, parallel

_TIER = 27.0
_HEAD = 8.0


@dataclass(frozen=True)
class Measure:
    start: Vector
    end: Vector
    caption: Caption
    side: Vector | None = None
    """On which its dimension line must stand."""
    roots: tuple[Vector, Vector] | None = None
    """Where its extension lines begin, if further back than its ends."""


Chain = Sequence[Measure]
"""Measures along one line, which share their dimension lines."""


def draw_chain(
    canvas: Canvas,
    view: View,
    alternatives: Sequence[Chain],
    on_top: bool = False,
    nearest: float = 28,
) -> None:
    """Draw whichever of these equivalent chains finds the best place."""
    options = [
        (cost, chain, way, offset)
        for chain in alternatives
        for cost, way, offset in _placements(canvas, view, chain, nearest)
    ]
    if not options:
        return
    _, chain, way, offset = min(options, key=lambda option: option[0])
    extensions: dict[complex, complex] = {}
    roots = {
        view(e): view(r)
        for m in chain
        if m.roots
        for e, r in zip((m.start, m.end), m.roots, strict=True)
    }
    for measure, tier in zip(chain, _tiers(chain), strict=True):
        ends = view(measure.start), view(measure.end)
        shift = way * (offset + _TIER * tier) / abs(cross(unit(ends[1] - ends[0]), way))
        extensions |= {end: max(shift, extensions.get(end, 0), key=abs) for end in ends}
        draw_dimension(canvas, ends[0] + shift, ends[1] + shift, measure.caption, way)
    with nullcontext() if on_top else canvas.underneath():
        canvas.lines(
            [roots.get(end, end) + 5 * way, end + shift + 5 * way]
            for end, shift in extensions.items()
        )


def _tiers(chain: Chain) -> list[int]:
    """A measure that spans another stands further out."""
    axis = normalised(chain[0].end - chain[0].start)
    spans = [sorted((float(m.start @ axis), float(m.end @ axis))) for m in chain]
    tiers: dict[int, int] = {}
    for i in sorted(range(len(chain)), key=lambda i: spans[i][1] - spans[i][0]):
        under = (
            j for j in tiers if min(spans[i][1], spans[j][1]) - max(spans[i][0], spans[j][0]) > 1
        )
        tiers[i] = 1 + max((tiers[j] for j in under), default=-1)
    return [tiers[i] for i in range(len(chain))]


def _placements(
    canvas: Canvas, view: View, chain: Chain, nearest: float
) -> Iterator[tuple[float, complex, float]]:
    """The cost of each side and distance."""
    axis = normalised(chain[0].end - chain[0].start)
    ends = [view(end) for measure in chain for end in (measure.start, measure.end)]
    along, ink = unit(view(axis)), canvas.specks(3)
    first, *_, last = sorted(ends, key=lambda end: dot(along, end))
    depth = _TIER * max(_tiers(chain))
    offsets = np.arange(nearest + 4.0 * (not view.flat), 240, 4)
    sides = [side for side in AXES.values() if abs(float(side @ axis)) < 1e-6]
    sides += [normalised(np.cross(axis, view.eye if view.flat else Y))] * (len(sides) < 2)
    free = [sign * side for side in sides for sign in (1, -1)]
    for side in free if chain[0].side is None else [chain[0].side]:
        way = unit(view(side))
        slant = cross(along, way)
        if length(side) < 0.5 or abs(view(side)) < 0.2 or abs(slant) < 0.3:
            continue
        upright = not view.flat and parallel(side, Y)
        # Each speck of ink, by its distance from the line and its place along it.
        out = (np.conj(along) * (ink - first)).imag / slant
        run = (np.conj(along) * (ink - first - out * way)).real
        out *= abs(slant)
        beside = np.sort(out[(run > -6) & (run < abs(last - first) + 6)])

        def within(below: float, above: float, ink: Vector = beside) -> Vector:
            counts = np.searchsorted(ink, offsets + depth + above) - np.searchsorted(
                ink, offsets - below
            )
            return counts.astype(float)

        struck = within(6, 6)
        costs = (
            16 * (struck > 0) + 0.9 * struck + 0.5 * within(nearest - 2 if view.flat else 16, 16)
        )
        costs += (0.3 if view.flat else 0.7 if upright else 0.42) * offsets / abs(slant)
        for end in dict.fromkeys(ends):
            ahead = np.abs(run - dot(along, end - first))
            covered = within(4, 4, np.sort(out[ahead < 7])) > 0  # the arrowhead would be lost
            costs += covered * (8 if end in (first, last) else 30)
            # An extension line hides inside a member, but it spoils a support or a load.
            crossed = np.sort(out[(ahead < 5) & (out > 8)])
            costs += np.minimum(np.searchsorted(crossed, offsets), 20) * (0.8 if upright else 0.15)
        best = int(costs.argmin())
        yield (
            float(costs[best]) + 10 * upright + (14 if view.flat else 4) * way.imag,
            way,
            float(offsets[best]),
        )


def draw_dimension(
    canvas: Canvas, start: complex, end: complex, caption: Caption, way: complex
) -> None:
    along = unit(end - start)
    inside = abs(end - start) > 3 * _HEAD
    beyond = 0 if inside else 1.8 * _HEAD * along
    canvas.line([start - beyond, end + beyond], THIN)
    for tip, outward in ((start, -along), (end, along)):
        canvas.head(tip, outward if inside else -outward, _HEAD, FAINT)
    normal = 1j * along * math.copysign(1, cross(along, way))
    level = abs(along.imag) < 1e-6
    spots = (start + (end - start) * t for t in (0.5, 0.38, 0.62))
    canvas.label(caption, *spots, toward=1j if level else normal, size=SIZE)


def gap_dimension(
    canvas: Canvas, start: complex, end: complex, caption: Caption, toward: complex = 1
) -> None:
    """A small clearance, with the arrows outside it."""
    if not caption:
        return
    along = unit(end - start)
    way = max(1j * along, -1j * along, key=lambda side: dot(side, toward + 0.1j))
    canvas.lines([tip + 7 * way, tip + 31 * way] for tip in (start, end))
    canvas.line([start + 26 * way - 14 * along, end + 26 * way + 14 * along], THIN)
    canvas.head(start + 26 * way, along, _HEAD, FAINT)
    canvas.head(end + 26 * way, -along, _HEAD, FAINT)
    canvas.label(caption, (start + end) / 2 + 29 * way, toward=2 * way)


def thickness(
    canvas: Canvas, start: complex, end: complex, caption: Caption, side: complex
) -> None:
    """Of a thin wall, with the arrows outside it and a little way towards `side`."""
    along = unit(end - start)
    shift = 11 * side
    canvas.lines([tip + 3 * side, tip + shift + 4 * side] for tip in (start, end))
    canvas.line([start + shift - 15 * along, end + shift + 15 * along], THIN)
    canvas.head(start + shift, along, _HEAD, FAINT)
    canvas.head(end + shift, -along, _HEAD, FAINT)
    middle = (start + end) / 2 + shift + 3 * side
    canvas.label(caption, middle, end + shift + 15 * along, start + shift - 15 * along, toward=side)


def plane_angle(
    canvas: Canvas, at: complex, start: complex, end: complex, caption: Caption, radius: float
) -> None:
    """On the paper, from a dashed reference line in the direction `start`."""
    if caption:
        start = unit(start)
        path = arc(
            at, start * radius, 1j * start * radius, 0, math.degrees(cmath.phase(end / start))
        )
        canvas.line([at, at + start * (radius + 12)], HIDDEN)
        canvas.line(path, Pen(1))
        middle = path[len(path) // 2]
        canvas.label(caption, middle, toward=2 * unit(middle - at))


def draw_angle(
    canvas: Canvas, view: View, at: Vector, start: Vector, end: Vector, caption: Caption
) -> None:
    """From a dashed reference line in the direction `start`."""
    u, end = normalised(start), normalised(end)
    v = normalised(end - (end @ u) * u)
    degrees = math.degrees(math.atan2(end @ v, end @ u))
    radius = (88 if view.flat else 64) / max(min(abs(view(u)), abs(view(end))), 0.6)
    path = arc(view(at), view(u) * radius, view(v) * radius, 0, degrees)
    with nullcontext() if view.flat else canvas.underneath():
        canvas.line([view(at + u * 8), view(at + u * (radius + 22))], HIDDEN)
        canvas.line(path, Pen(1))
    middle = path[len(path) // 2]
    canvas.label(caption, middle, toward=2 * unit(middle - view(at)))
