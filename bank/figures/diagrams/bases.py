"""The lines on the paper from which results are plotted."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from bank.figures.diagrams.scales import VALUE_SIZE
from bank.figures.drafting.canvas import Canvas
from bank.figures.drafting.geometry import Points, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout, member_axes
from bank.figures.places import line_of
from bank.figures.view import X, parallel
from solver.expressions.functions import Array
from solver.locales import gettext_noop

_LENGTH = 350.0


class Base(NamedTuple):
    """A member at even steps, with the directions of its y and z there."""

    line: Points
    y: Points
    z: Points

    def at(self, fractions: Array, across: int = 1) -> tuple[Points, Points]:
        steps = np.linspace(0, 1, len(self.line))
        return np.interp(fractions, steps, self.line), np.interp(fractions, steps, self[across])


def on_structure(layout: Layout) -> dict[str, Base]:
    bases, view = {}, layout.view
    for name in layout.members:
        line = np.array(layout.path(name))
        tangents = [layout.tangent(name, t) for t in np.linspace(0, 1, len(line))]
        middle = member_axes(layout.tangent(name, 0.5))
        # Round an upright arc z keeps its direction, so that y stays on one side.
        upright = all(abs(float(tangent @ middle[2])) < 1e-6 for tangent in tangents)
        axes = [
            (np.cross(middle[2], t), middle[2]) if upright else member_axes(t)[1:] for t in tangents
        ]
        ys = [unit(view(y)) for y, _ in axes]
        zs = [unit(view(z if abs(view(z)) > 0.1 else y)) for y, z in axes]
        bases[name] = Base(line, np.array(ys), np.array(zs))
    return bases


def in_rows(canvas: Canvas, layout: Layout, heights: Mapping[str, Array]) -> dict[str, Base]:
    """A straight bar, laid level. Members that overlap, as a core and its tube do, get a row each.

    Empty if it is better drawn where it stands.
    """
    scene, beams = layout.scene, layout.beams
    if not (layout.stout and beams):
        return {}
    axis = layout.tangent(beams[0], 0)
    axis = X if parallel(axis, X) else axis
    spans = {
        name: [float(layout.position(node) @ axis) for node in line_of(layout.structure, name)]
        for name in beams
    }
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
    held_by_ties = layout.structure.plane and layout.ties
    if len(rows) == 1 and layout.view.flat and (held_by_ties or not parallel(axis, X)):
        return {}
    stretch = _LENGTH / np.ptp([*spans.values()])
    bases, level, up = dict[str, Base](), 0.0, np.array([1j, 1j])
    for row in rows:
        plotted = np.concatenate([[0.0], *(heights[name] for name in row if name in heights)])
        level -= plotted.max()
        bases |= {name: Base(np.array(spans[name]) * stretch + 1j * level, up, up) for name in row}
        if len(rows) > 1:
            kind = gettext_noop("tube") if layout.rings[row[0]][-1].inner else gettext_noop("solid")
            caption = scene.label(row[0], Caption.upright(scene.say(kind)))
            left = np.min([*spans.values()]) * stretch
            canvas.label(caption, complex(left - 22, level), toward=-9, size=VALUE_SIZE)
        level += plotted.min() - 56
    return bases
