"""Plots a quantity along the members: on the structure itself, or in rows for a straight shaft."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from bank.figures.diagrams.bases import Base, in_rows, on_structure
from bank.figures.diagrams.conventions import add_heading
from bank.figures.diagrams.scales import VALUE_SIZE, Scale
from bank.figures.diagrams.solved import Solved
from bank.figures.drafting.canvas import HIDDEN, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import Points, simplified, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.drafting.palette import FAINT, INK, LOAD, PAPER, RESULT, RESULT_TINT
from bank.figures.layout import Layout
from solver.dimensions import Dimension
from solver.expressions.functions import Array
from solver.locales import gettext_noop

_JUMP = 1e-6


class Curve(NamedTuple):
    member: str
    stations: Array
    values: Array
    """(batch, stations)."""
    across: int = 1
    """The member's axis along which it is plotted."""
    sense: int = 1
    """-1 plots positive values against that axis."""


class Plot(NamedTuple):
    title: str
    symbol: Caption
    dimension: Dimension
    curves: list[Curve]
    peak: float = 0.0
    """The greatest value of this and like plots, which share a height."""
    unit_peak: float = 0.0
    """The greatest of all that share its unit."""
    remarks: tuple[str, ...] = ()
    """Messages that state its convention."""
    element: str = ""
    signed: bool = True
    dashed: bool = False
    """Mark the side of each member that a positive moment stretches."""


def draw_plot(solved: Solved, layout: Layout, plot: Plot) -> Drawing:
    canvas, scene = Canvas(), solved.scene
    values = np.concatenate([curve.values for curve in plot.curves], axis=1)
    scale = solved.scale(values, plot.dimension, plot.unit_peak)
    reach = (58 if layout.stout else 46) / max(plot.peak, float(np.abs(values[0]).max()))
    heights = {c.member: c.values[0] * c.sense * reach for c in plot.curves}
    rows = in_rows(canvas, layout, heights)
    bases = rows or on_structure(layout)
    written: set[tuple[int, int, str]] = set()
    # Nearer members cover those behind.
    for curve in sorted(
        plot.curves, key=lambda c: layout.view.depth(np.add(*layout.ends(c.member)))
    ):
        feet, ways = bases[curve.member].at(curve.stations, curve.across)
        if curve.member in layout.ties:
            _bar_force(canvas, feet, float(curve.values[0, 0]), scale)
            continue
        crest = feet + ways * heights[curve.member]
        area(canvas, feet, crest)
        for index, slides in notable(curve.stations, curve.values[0]).items():
            value = float(curve.values[0, index])
            text = scale.number(value if plot.signed else abs(value))
            key = round(crest[index].real), round(crest[index].imag), text
            if key not in written:
                written.add(key)
                spots, toward = (
                    map(complex, crest[[index, *slides]]),
                    2 * unit(crest[index] - feet[index]),
                )
                canvas.label(
                    Caption.upright(text), *spots, toward=toward, size=VALUE_SIZE, colour=RESULT
                )
    _skeleton(canvas, layout, bases, plot)
    if plot.element == "V" and layout.stout:
        _zeros(canvas, solved, bases, plot)
    remarks = [scene.say(remark) for remark in plot.remarks]
    if rows and plot.curves[0].across == 2:
        remarks.append(scene.say(gettext_noop("Here z points up")))
    add_heading(canvas, scale.heading(plot.symbol), *remarks, element=plot.element)
    told = [f"{sentence}." for sentence in (plot.title, *remarks)]
    return canvas.finish(plot.title, " ".join([*told, *_told(solved, plot, scale)]))


def _skeleton(canvas: Canvas, layout: Layout, bases: dict[str, Base], plot: Plot) -> None:
    letters: dict[tuple[str, complex], None] = {}
    for name, base in bases.items():
        line, ways = base.at(np.linspace(0, 1, len(base.line)))
        if name not in layout.ties or all(curve.member != name for curve in plot.curves):
            canvas.line([*line], Pen(1 if name in layout.ties else 2.2))
        if plot.dashed and name in layout.beams:
            beside, ways = base.at(np.linspace(0.04, 0.96, len(base.line)))
            canvas.line([*(beside - 4.5 * ways)], HIDDEN)
        for node in layout.nodes:
            if (fraction := layout.meets(name, node)) is not None:
                at = complex(base.at(np.array([fraction]))[0][0])
                letters[node, complex(round(at.real, 1), round(at.imag, 1))] = None
    for node, at in letters:
        canvas.circle(at, 2.4, INK, None)
        away = -sum(unit(layout.view(way)) for way in layout.ways(node)) * (not layout.stout)
        canvas.label(layout.scene.label(node), at, toward=0.5 * away - 0.5j, clearance=2)


def _zeros(canvas: Canvas, solved: Solved, bases: dict[str, Base], plot: Plot) -> None:
    """Where the shear passes smoothly through zero, and so the moment has a peak."""
    for curve in plot.curves:
        stations, values = curve.stations, curve.values[0]
        for i, j in pairwise(np.flatnonzero(values)):
            if values[i] * values[j] < 0 and j - i < 3 and stations[j] - stations[i] > 10 * _JUMP:
                order = [i, j] if values[i] < 0 else [j, i]
                fraction = float(np.interp(0, values[order], stations[order]))
                at = complex(bases[curve.member].at(np.array([fraction]))[0][0])
                canvas.circle(at, 2.4, PAPER, Pen(1.2, RESULT))
                caption = Caption.upright(solved.distance(curve.member, fraction))
                canvas.label(
                    caption, at, toward=complex(1, np.sign(values[i])), size=14, colour=FAINT
                )


def _bar_force(canvas: Canvas, feet: Points, value: float, scale: Scale) -> None:
    """A tie's force is written on it. Compression is told by its thickness too."""
    colour = FAINT if value == 0 else RESULT if value > 0 else LOAD
    canvas.line([feet[0], feet[-1]], Pen(1 if value == 0 else 2 if value > 0 else 3.8, colour))
    text = "+" * (value > 0) + (scale.number(value) or "−" * (value < 0))
    spots = (feet[0] + (feet[-1] - feet[0]) * t for t in (0.5, 0.33, 0.67))
    along = unit(feet[-1] - feet[0])
    toward = max(1j * along, -1j * along, key=lambda way: way.imag + 0.1 * way.real)
    canvas.label(
        Caption.upright(text), *spots, toward=toward, clearance=2, size=VALUE_SIZE, colour=colour
    )


def area(canvas: Canvas, feet: Points, crest: Points) -> None:
    """Between a line and the values that are plotted off it."""
    outline = [feet[0], *simplified(crest), feet[-1]]
    canvas.polygon([*outline, *simplified(feet)[::-1]], RESULT_TINT, None)
    run = np.concatenate([[0], np.abs(np.diff(feet)).cumsum()])
    steps = np.linspace(0, run[-1], max(2, round(run[-1] / 7)) + 1)
    ordinates = np.transpose([np.interp(steps, run, line) for line in (feet, crest)]).tolist()
    canvas.lines(ordinates, Pen(0.3, RESULT))
    canvas.line(outline, Pen(1.5, RESULT))


def notable(stations: Array, values: Array) -> dict[int, list[int]]:
    """Where values are written, each with other stations to which its label may slide.

    That is at the ends, jumps, kinks and peaks; and just once along a level stretch.
    """
    small = 1e-6 * np.abs(values).max()
    cuts = [0, *(np.flatnonzero(np.diff(stations) < _JUMP) + 1), len(values)]
    found: dict[int, list[int]] = {}
    levels: list[list[int]] = []
    for first, stop in pairwise(cuts):
        piece, last = values[first:stop], stop - 1
        if np.ptp(piece) <= small:
            if levels and levels[-1][1] == first - 1 and abs(values[first - 1] - piece[0]) <= small:
                levels[-1][1] = last
            else:
                levels.append([first, last])
            continue
        slopes = np.sign(np.diff(piece))
        peaks = np.flatnonzero((slopes[:-1] != slopes[1:]) & (slopes[:-1] != 0)) + first + 1
        slide = min(12, len(piece) // 3)
        found |= {first: [first + slide], last: [last - slide]} | {int(i): [] for i in peaks}
    for first, last in levels:
        for beside, end in ((first - 1, first), (last + 1, last)):
            if beside in found and abs(values[beside] - values[end]) <= small:
                del found[beside]
        found[(first + last) // 2] = [first + (last - first) * n // 10 for n in (3, 7)]
    twins = {i for i in found if i - 1 in found and abs(values[i] - values[i - 1]) <= 100 * small}
    return {i: found[i] for i in sorted(found) if abs(values[i]) > small and i not in twins}


def _told(solved: Solved, plot: Plot, scale: Scale) -> Iterator[str]:
    for curve in plot.curves:
        values = curve.values[0] if plot.signed else np.abs(curve.values[0])
        name = solved.span(curve.member)
        level = np.ptp(curve.values[0]) <= 1e-6 * np.abs(values).max()
        if not scale.size:
            message = (
                gettext_noop("%(member)s: constant.")
                if level
                else gettext_noop("%(member)s: varying.")
            )
            yield solved.scene.say(message, member=name)
            continue
        stations = (
            [0]
            if level
            else sorted({0, *notable(curve.stations, curve.values[0]), len(values) - 1})
        )
        amounts = (text for text, _ in groupby(scale.quantity(float(values[i])) for i in stations))
        yield f"{name}: {' → '.join(amounts)}."
