"""Plots a quantity along the members: on the frame itself, or in rows for a straight shaft."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from bank.figures.diagrams.solved import STATIONS, Scale, Solved
from bank.figures.drafting.canvas import BLUE, INK, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import unit
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout, member_axes
from bank.figures.scene import joined
from bank.figures.view import normalised
from solver.dimensions import Dimension
from solver.expressions.functions import Array
from solver.locales import gettext_noop

VALUE_SIZE = 16.0

_TINT = "#dce8f5"
_LENGTH = 340.0


@dataclass(frozen=True)
class Curve:
    member: str
    values: Array
    """(batch, stations)."""
    across: int = 1
    """The member's axis along which it is plotted."""
    sense: int = 1
    """-1 plots positive values against that axis."""


@dataclass(frozen=True)
class Plot:
    title: str
    symbol: Caption
    dimension: Dimension
    curves: list[Curve]
    signed: bool = True


@dataclass(frozen=True)
class _Base:
    """Where a member lies on the paper."""

    start: complex
    end: complex
    y: complex
    z: complex


def draw_plot(solved: Solved, layout: Layout, plot: Plot) -> Drawing:
    canvas, scene = Canvas(), solved.scene
    values = np.stack([curve.values for curve in plot.curves], axis=1)
    scale = solved.scale(values, plot.dimension)
    reach = (58 if layout.stout else 50) / float(np.abs(values[0]).max())
    bases = _rows(canvas, layout, plot, reach) if layout.stout else _skeleton(layout)
    written: set[tuple[int, int, str]] = set()
    # Nearer members cover those behind.
    for curve in sorted(
        plot.curves, key=lambda c: layout.view.depth(np.add(*layout.ends(c.member)))
    ):
        base = bases[curve.member]
        way = (base.y if curve.across == 1 else base.z) * curve.sense * reach
        feet = base.start + (base.end - base.start) * STATIONS
        crest = feet + way * curve.values[0]
        _area(canvas, feet, crest)
        for index in _notable(curve.values[0]):
            value = float(curve.values[0, index])
            text = scale.number(value if plot.signed else abs(value))
            key = round(crest[index].real), round(crest[index].imag), text
            if key not in written:
                written.add(key)
                # An end's value may slide a little way in, and a level one's further.
                last = len(STATIONS) - 1
                slides = {0: [12], last: [-12], last // 2: [-40, 40]}.get(index, [])
                spots = [index + slide for slide in (0, *slides)]
                canvas.label(
                    Caption.upright(text),
                    *map(complex, crest[spots]),
                    toward=2 * unit(way * value),
                    size=VALUE_SIZE,
                    colour=BLUE,
                )
    letters: dict[tuple[str, complex], None] = {}
    for name, base in bases.items():
        member = solved.structure.members[name]
        canvas.line([base.start, base.end], Pen(1 if member.tie else 2.2))
        letters |= dict.fromkeys(((member.start, base.start), (member.end, base.end)))
    for node, at in letters:
        canvas.circle(at, 2.4, INK, None)
        canvas.label(scene.label(node), at, toward=-0.5j, clearance=2)
    add_heading(canvas, scale.heading(plot.symbol))
    return canvas.finish(plot.title, " ".join([f"{plot.title}.", *_told(solved, plot, scale)]))


def add_heading(canvas: Canvas, heading: Caption) -> None:
    box = canvas.box
    canvas.label(heading, complex(box.centre.real, box.top + 24), toward=9j)


def _area(canvas: Canvas, feet: Array, crest: Array) -> None:
    straight = np.abs(np.diff(crest, 2)).max() < 1e-6
    outline = [feet[0], *crest[:: len(crest) - 1 if straight else 5], feet[-1]]
    canvas.polygon(outline, _TINT, None)
    count = max(2, round(abs(feet[-1] - feet[0]) / 7))
    ordinates = np.linspace(0, len(feet) - 1, count + 1).round().astype(int)
    canvas.lines(([complex(feet[i]), complex(crest[i])] for i in ordinates), Pen(0.5, "#6f93bd"))
    canvas.line(outline, Pen(1.5, BLUE))


def _notable(values: Array) -> list[int]:
    """The stations whose values are written: the ends and the peaks, or a level middle."""
    size = np.abs(values)
    if np.ptp(values) < 1e-6 * size.max():
        return [len(values) // 2]
    slopes = np.sign(np.diff(values))
    peaks = np.flatnonzero((slopes[:-1] != slopes[1:]) & (slopes[:-1] != 0)) + 1
    return [int(i) for i in (0, *peaks, len(values) - 1) if size[i] > 1e-6 * size.max()]


def _skeleton(layout: Layout) -> Mapping[str, _Base]:
    bases = {}
    for name in layout.structure.members:
        start, end = layout.ends(name)
        _, y, z = (layout.view(axis) for axis in member_axes(end - start))
        bases[name] = _Base(
            layout.view(start), layout.view(end), unit(y), unit(z) if abs(z) > 0.1 else unit(y)
        )
    return bases


def _rows(canvas: Canvas, layout: Layout, plot: Plot, reach: float) -> Mapping[str, _Base]:
    """Members that overlap, as a core and its tube do, each get a row."""
    scene, members = layout.scene, layout.structure.members
    beams = [name for name in members if layout.rings[name]]
    axis = normalised(np.subtract(*layout.ends(beams[0])[::-1]))
    along = {node: float(layout.position(node) @ axis) for node in layout.structure.nodes}
    stretch = _LENGTH / np.ptp(
        [along[n] for b in beams for n in (members[b].start, members[b].end)]
    )
    spans = {b: (along[members[b].start] * stretch, along[members[b].end] * stretch) for b in beams}
    rows: list[list[str]] = []
    for name in sorted(beams, key=lambda name: layout.rings[name][-1].inner):
        for row in rows:
            if all(
                min(max(spans[name]), max(spans[o])) < max(min(spans[name]), min(spans[o])) + 1
                for o in row
            ):
                row.append(name)
                break
        else:
            rows.append([name])
    bases, level = {}, 0.0
    for row in rows:
        heights = [
            0.0,
            *(h for c in plot.curves if c.member in row for h in c.values[0] * c.sense * reach),
        ]
        level -= max(heights)
        for name in row:
            start, end = spans[name]
            bases[name] = _Base(complex(start, level), complex(end, level), 1j, 1j)
        if len(rows) > 1:
            kind = gettext_noop("tube") if layout.rings[row[0]][-1].inner else gettext_noop("solid")
            caption = scene.label(row[0], Caption.upright(scene.say(kind)))
            left = min(min(span) for span in spans.values())
            canvas.label(caption, complex(left - 22, level), toward=-9, size=VALUE_SIZE)
        level += min(heights) - 56
    return bases


def _told(solved: Solved, plot: Plot, scale: Scale) -> Iterator[str]:
    scene = solved.scene
    for curve in plot.curves:
        values = curve.values[0] if plot.signed else np.abs(curve.values[0])
        name, notable = solved.span(curve.member), _notable(curve.values[0])
        level = np.ptp(curve.values[0]) < 1e-6 * np.abs(values).max()
        if not scale.size:
            message = (
                gettext_noop("%(member)s: constant.")
                if level
                else gettext_noop("%(member)s: varying.")
            )
            yield scene.say(message, member=name)
            continue
        stations = notable if level else sorted({0, *notable, len(values) - 1})
        amounts = (Caption.upright(scale.quantity(float(values[i]))) for i in stations)
        yield f"{name}: {joined(amounts, ' → ')}."
