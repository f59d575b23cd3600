"""Draws a problem's figure and the diagrams of its solution as SVG."""

from bank.figures.diagrams import draw_diagrams
from bank.figures.drafting.canvas import Drawing
from bank.figures.figure import draw_figure
from bank.figures.scene import Scene

__all__ = ["Drawing", "Scene", "draw_diagrams", "draw_figure"]
