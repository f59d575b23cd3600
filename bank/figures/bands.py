"""Distributed loads. All those of a figure share one scale, and those that overlap are stacked."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from bank.figures import arrows
from bank.figures.actions import Action
from bank.figures.drafting.canvas import Canvas, Pen
from bank.figures.drafting.geometry import dot, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.drafting.palette import LOAD
from bank.figures.layout import Layout, sense, skew
from bank.figures.places import Mark, locate
from bank.figures.terms import Sum
from bank.figures.view import Vector, length, normalised, parallel

_HEIGHTS = 30.0, 54.0  # of the greatest load: as a rule, and to make room for a small one
_LEAST = 14.0
_PEN = Pen(1.4, LOAD)


@dataclass(frozen=True)
class _Band:
    action: Action
    start: Vector
    end: Vector
    first: float
    last: float
    """The intensities at its ends, along the action's way."""
    captions: tuple[Caption, Caption]
    true_length: float
    lift: float = 0.0

    def covers(self, at: Vector, slack: float = 1e-6) -> bool:
        return (
            length(at - self.start) + length(self.end - at) < length(self.end - self.start) + slack
        )

    def overlaps(self, other: "_Band") -> bool:
        inside = (other.start + (other.end - other.start) * t for t in np.linspace(0.02, 0.98, 25))
        return float(self.action.way @ other.action.way) > 0.5 and any(map(self.covers, inside))

    @property
    def top(self) -> float:
        return self.lift + max(self.first, self.last)


def draw_bands(
    canvas: Canvas, layout: Layout, spread: list[Action]
) -> Callable[[Vector, Vector], float]:
    """Returns how high they stand at a position, for a force that comes the same way."""
    bands = _joined([_band(layout, action) for action in spread])
    across = [band for band in bands if not _endways(layout, band)]
    peaks = [max(abs(band.first), abs(band.last)) or 1.0 for band in across]
    drawn: list[_Band] = []
    for band, peak in sorted(zip(across, peaks, strict=True), key=lambda p: -p[0].true_length):
        tallest = np.clip(_LEAST * max(peaks) / min(peaks), *_HEIGHTS) + 8 * (
            band.first != band.last and len(across) == 1
        )
        gain = max(tallest / max(peaks), 0.8 * _LEAST / peak)
        lift = max((lower.top + 3 for lower in drawn if lower.overlaps(band)), default=0)
        scaled = replace(band, first=gain * band.first, last=gain * band.last, lift=lift)
        drawn += filter(None, [_clipped(layout, scaled)])
    for band in drawn:
        _across(canvas, layout, band, [other for other in drawn if other is not band])
    for band in bands:
        if _endways(layout, band) and (kept := _clipped(layout, band)):
            _along(canvas, layout, kept)
    return lambda at, way: max(
        (b.top for b in drawn if b.covers(at) and float(b.action.way @ way) > 0.5), default=0
    )


def _arc(layout: Layout, band: _Band) -> str | None:
    name = band.action.load.on
    return name if name and layout.structure.members[name].curved else None


def _endways(layout: Layout, band: _Band) -> bool:
    along = parallel(band.end - band.start, band.action.way) and not _arc(layout, band)
    return along or band.action.component in ("torque", "qt")


def _band(layout: Layout, action: Action) -> _Band:
    scene, load = layout.scene, action.load
    line = layout.structure.line_of(load)
    ends = [
        Mark(line, at) if at else node
        for at, node in zip((load.start, load.end), line, strict=True)
    ]
    start, end = (layout.node(e) if isinstance(e, str) else layout.position(e) for e in ends)
    true = length(np.subtract(*(locate(layout.structure, e, scene.value) for e in ends)))
    forward = sense(scene, load, *(size for size in action.sizes if Sum.of(size)))
    first, last = (
        abs(scene.value(size)) * sense(scene, load, size) * forward
        for size in (action.sizes[0], action.sizes[-1])
    )
    return _Band(action, start, end, first, last, (action.captions[0], action.captions[-1]), true)


def _joined(bands: list[_Band]) -> list[_Band]:
    """Loads that carry straight on from one member to the next are one load."""
    whole: list[_Band] = []
    for band in bands:
        for index, other in enumerate(whole):
            slopes = [(b.last - b.first) / (b.true_length or 1.0) for b in (other, band)]
            if (
                length(other.end - band.start) < 1e-6
                and float(normalised(other.end - other.start) @ normalised(band.end - band.start))
                > 1 - 1e-9
                and np.allclose(other.action.way, band.action.way)
                and other.captions[1] == band.captions[0]
                and np.allclose([other.last, slopes[0]], [band.first, slopes[1]], atol=0)
            ):
                captions, true = (
                    (other.captions[0], band.captions[1]),
                    other.true_length + band.true_length,
                )
                whole[index] = replace(
                    other, end=band.end, last=band.last, captions=captions, true_length=true
                )
                break
        else:
            whole.append(band)
    return whole


def _clipped(layout: Layout, band: _Band) -> _Band | None:
    """The part that lies on members that are drawn."""
    if name := _arc(layout, band):
        return band if name in layout.members else None
    span, reached = band.end - band.start, []
    for ends in map(layout.ends, layout.members):
        shares = [float((end - band.start) @ span) / (float(span @ span) or 1.0) for end in ends]
        on_line = all(
            length(band.start + span * t - e) < 1e-3 for t, e in zip(shares, ends, strict=True)
        )
        if on_line and min(shares) < 1 - 1e-9 and max(shares) > 1e-9:
            reached += shares
    if not reached:
        return None
    low, high = max(min(reached), 0), min(max(reached), 1)
    first, last = (band.first + (band.last - band.first) * t for t in (low, high))
    level = band.captions[0] == band.captions[1]
    before, after = (
        caption if level or abs(t - end) < 1e-9 else layout.scene.wording("q_x")
        for caption, t, end in zip(band.captions, (low, high), (0, 1), strict=True)
    )
    start, end = band.start + span * low, band.start + span * high
    return replace(band, start=start, end=end, first=first, last=last, captions=(before, after))


def _radius(layout: Layout, band: _Band) -> float:
    inside = (band.start + (band.end - band.start) * t for t in (0.01, 0.5, 0.99))
    return max((layout.radius(name) for at in inside for name in layout.through(at)), default=5)


def _across(canvas: Canvas, layout: Layout, band: _Band, others: list[_Band]) -> None:
    view, action, steps = layout.view, band.action, np.linspace(0, 1, 25)
    feet = view(band.start) + view(band.end - band.start) * steps
    ways = np.full(len(steps), unit(view(action.way)))
    if name := _arc(layout, band):
        whole, load = layout.true_length(name), action.load
        limits = (
            layout.scene.value(at) / whole if at else t
            for t, at in enumerate((load.start, load.end))
        )
        fractions = np.linspace(*limits, len(steps))  # type: ignore[call-overload]
        feet = np.array([view(layout.point(name, t)) for t in fractions])
        if action.component == "qn":
            normals = np.array([1j * unit(view(layout.tangent(name, t))) for t in fractions])
            ways = normals * (1 if dot(normals[12], ways[0]) > 0 else -1)
    if action.load.projected and (name or skew(band.end - band.start)):
        depths = (feet / ways).real
        raised = feet - ways * (depths - depths.min() + 6)
        canvas.lines([feet[i] - 9 * ways[0], raised[i]] for i in (0, -1))
        feet = raised
        canvas.line(
            feet[[0, -1]] - ways[0] * (_radius(layout, band) + 1 + band.lift), Pen(0.8, LOAD)
        )
    heights = band.first + (band.last - band.first) * steps
    slant = (
        1
        if name or action.load.projected
        else max(abs((ways[0] / unit(feet[-1] - feet[0])).imag), 0.5)
    )
    clear = _radius(layout, band) / (slant if view.flat else 1) + 1 + band.lift
    crest = arrows.distributed(canvas, feet, ways, heights, clear)
    if band.captions[0] == band.captions[1] and band.first == band.last:
        # The label keeps clear of the middle, where a force often stands, and of other loads.
        spots = [
            crest[i]
            for i in (15, 9, 12, 19, 5, 22, 2)
            if not any(
                o.lift > band.lift and o.covers(band.start + (band.end - band.start) * steps[i], 9)
                for o in others
            )
        ]
        beside = feet[0] - ways[0] * (clear + band.first / 2)
        canvas.label(
            band.captions[0],
            *spots or [beside],
            toward=-ways[12] if spots else feet[0] - feet[1],
            colour=LOAD,
        )
        return
    for caption, i in zip(band.captions, (0, -1), strict=True):
        canvas.label(caption, crest[i], toward=-ways[i] * np.sign(heights[i] or 1), colour=LOAD)


def _along(canvas: Canvas, layout: Layout, band: _Band) -> None:
    """A torque as rings, and an axial load as arrows in a row beside the member."""
    view, radius, span = layout.view, _radius(layout, band), band.end - band.start
    level = band.captions[0] == band.captions[1]
    if band.action.component == "torque":
        captions = [
            band.captions[0],
            Caption(),
            Caption(),
            Caption() if level else band.captions[1],
        ]
        for t, caption in zip((0.2, 0.4, 0.6, 0.8), captions, strict=True):
            arrows.couple(
                canvas, view, view(band.start + span * t), band.action.way, radius, caption, _PEN
            )
        return
    way, beside = unit(view(band.action.way)), 1j * unit(view(span))
    ends = np.array([view(band.start), view(band.end)])
    beside = min(
        beside, -beside, key=lambda side: canvas.crowding([*(ends + side * (radius + 9))], 5) // 30
    )
    count = max(2, round(abs(view(span)) / 34))
    spots = [
        view(band.start + span * (i + 0.5) / count) + beside * (radius + 7) for i in range(count)
    ]
    for middle in spots:
        canvas.arrow([middle - 11 * way, middle + 11 * way], _PEN, 8)
    labelled = [spots[3 * count // 5]] if level else [spots[0], spots[-1]]
    for caption, spot in zip(band.captions, labelled, strict=False):
        canvas.label(caption, spot, toward=beside, clearance=2, colour=LOAD)
