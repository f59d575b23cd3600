"""A level beam to scale, to stand over the grid of its diagram."""

from typing import NamedTuple

from bank.figures.arranging import lay_out
from bank.figures.drafting.canvas import Canvas, Drawing
from bank.figures.figure import draw_letters, draw_structure
from bank.figures.scene import Scene


class Strip(NamedTuple):
    drawing: Drawing
    first: float
    """Where the run starts, as a share of the drawing's width."""
    last: float


def draw_strip(scene: Scene, first: str, last: str) -> Strip | None:
    """None unless the structure is one bar, on which the run goes from left to right."""
    assert scene.structure
    canvas, layout = Canvas(), lay_out(scene, scene.structure, to_scale=True)
    start, end = (layout.view(layout.node(node)) for node in (first, last))
    level = abs((end - start).imag) < 1e-6 and end.real > start.real
    if not (level and layout.view.flat and layout.stout) or layout.shifts:
        return None
    draw_structure(canvas, layout)
    draw_letters(canvas, layout)
    drawing = canvas.finish("", "")
    ends = ((point.real - drawing.frame.left) / drawing.frame.width for point in (start, end))
    strip = Strip(drawing, *ends)
    return strip if strip.last - strip.first > 0.5 else None
