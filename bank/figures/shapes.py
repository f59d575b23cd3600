"""What a `figure:` block draws by itself: plates, bolts, elastic beds and arrows."""

import numpy as np

from bank.figures import arrows, symbols
from bank.figures.drafting.canvas import CENTRE_LINE, Canvas, Pen
from bank.figures.drafting.geometry import Box, unit
from bank.figures.drafting.palette import LOAD, METAL
from bank.figures.easing import eased_places
from bank.figures.layout import Layout
from bank.figures.spec import Arrow, Place, Span
from bank.figures.view import X, length

_BED_DEPTH = 40.0


def draw_shapes(canvas: Canvas, layout: Layout) -> None:
    scene, figure = layout.scene, layout.scene.figure

    def paper(place: Place) -> complex:
        return layout.view(layout.position(place))

    for bed in figure.beds:
        with canvas.underneath():
            _bed(canvas, layout, bed)
    for plate in figure.plates:
        outline = [paper(corner) for corner in plate.corners]
        canvas.polygon(outline, METAL, Pen(1.5), solid=plate.hatched)
        if plate.hatched:
            canvas.hatch(outline, spacing=7)
        box = Box.around(outline)
        spots = (box.centre + shift * box.width + 0.2j * box.height for shift in (-0.3, 0.3))
        canvas.label(scene.wording(plate.label), *spots, leader=True)
    for line in figure.centre_lines:
        start, end = paper(line.start), paper(line.end)
        canvas.line([start, end], CENTRE_LINE)
        canvas.label(scene.wording(line.label), end, toward=unit(end - start))
    for bolt in figure.bolts:
        radius = 6.0
        if bolt.diameter:
            half = X * scene.value(bolt.diameter) / 2
            edges = eased_places(layout.stations, scene.vector(bolt.at) + np.array([half, -half]))
            radius = length(edges[0] - edges[1]) / 2
        symbols.bolt(canvas, paper(bolt.at), radius)
        canvas.label(scene.wording(bolt.label), paper(bolt.at), toward=2j, clearance=1.7 * radius)


def draw_arrows(canvas: Canvas, layout: Layout) -> None:
    for arrow in layout.scene.figure.arrows:
        _arrow(canvas, layout, arrow)


def _arrow(canvas: Canvas, layout: Layout, arrow: Arrow) -> None:
    scene, view = layout.scene, layout.view
    at, caption = view(layout.position(arrow.at)), scene.wording(arrow.label)
    direction = scene.vector(arrow.force or arrow.moment or arrow.at)
    way = unit(view(direction))
    if arrow.moment and abs(view(direction)) < 0.1:
        arrows.couple(canvas, view, at, direction, 5, caption)
    elif arrow.moment:
        arrows.moment_vector(canvas, at, way, caption, 125 if scene.figure.plates else 72)
    elif arrow.to:
        # A load that points away from the body stands on it by its tails.
        end = view(layout.position(arrow.to))
        middle = (at + end) / 2
        behind, ahead = (
            canvas.crowding([middle + 6 * s, middle + 40 * s], 30) for s in (-way, way)
        )
        steps, pulls = np.linspace(0, 1, 25), behind > ahead
        heights = 38 + arrow.varying * (11 * np.sin(6.6 * steps - 0.6) + 9 * steps)
        feet, ways = at + (end - at) * steps, np.full(len(steps), way)
        crest = arrows.distributed(canvas, feet, ways, heights, pulls=pulls)
        canvas.label(caption, crest[8], crest[12], toward=way if pulls else -way, colour=LOAD)
    else:
        arrows.force(canvas, at, way, caption)


def _bed(canvas: Canvas, layout: Layout, bed: Span) -> None:
    start, end = (layout.view(layout.position(place)) for place in (bed.start, bed.end))
    down = -1j * _BED_DEPTH
    count = max(2, round(abs(end - start) / 25))
    for i in range(count):
        top = start + (end - start) * (i + 0.5) / count
        symbols.spring(canvas, top, top + down, 5.5)
    into = 1j * unit(end - start)
    into = into if into.imag < 0 else -into
    symbols.ground(canvas, (start + end) / 2 + down, into, abs(end - start) / 2 + 8, 10)
    canvas.label(layout.scene.wording(bed.label), end + down / 2, toward=2)
