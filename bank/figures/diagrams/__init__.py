"""The diagrams of a worked solution."""

from bank.figures.paper.canvas import Drawing
from bank.figures.scene import Scene


def draw_diagrams(scene: Scene) -> list[Drawing]:
    return []
