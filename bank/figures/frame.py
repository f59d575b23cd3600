"""The bodies of a structure in an axonometric view, painted from the back to the front."""

from collections.abc import Callable
from functools import partial

from bank.figures import machinery
from bank.figures.drafting.canvas import Canvas
from bank.figures.layout import Layout
from bank.figures.machinery import HALF_WIDTH, STUB
from bank.figures.solids import bars, block, cylinder, wall
from bank.figures.supports import clamped
from bank.figures.symbols import DARK_METAL
from bank.figures.view import Vector, normalised, square_to

Layer = tuple[float, Callable[[], None]]
"""A depth, and what is painted at it."""


def draw_frame(canvas: Canvas, layout: Layout) -> None:
    view, structure = layout.view, layout.structure
    layers: list[Layer] = (
        _solid_bar(canvas, layout) if layout.stout else [(0.0, partial(draw_bars, canvas, layout))]
    )

    def depth(node: str) -> float:
        return view.depth(layout.node(node)) if layout.stout else -1.0

    for node, support in structure.supports.items():
        if clamped(support):
            outward = layout.inward(node)
            paint = partial(wall, canvas, view, layout.node(node), outward, layout.girth(node))
            layers.append(
                (-1e6 if view.depth(outward) > 0 or not layout.is_end(node) else 1e6, paint)
            )
        elif support.type == "bearing":
            layers.append((depth(node), partial(machinery.pillow_block, canvas, layout, node)))
    for node in (*structure.pulleys, *structure.discs):
        layers.append((depth(node), partial(machinery.wheel, canvas, layout, node)))
    if node := layout.scene.figure.motor or "":
        beyond = -1e5 * view.depth(layout.inward(node))
        layers.append((beyond, partial(machinery.motor, canvas, layout, node)))
    for _, painter in sorted(layers, key=lambda layer: layer[0]):
        painter()


def draw_bars(canvas: Canvas, layout: Layout) -> None:
    """Every member as a slender bar."""
    view, members = layout.view, layout.structure.members
    for name in members:
        if members[name].rigid:
            rigid_arm(canvas, layout, name)
    ends = {name: layout.ends(name) for name in members if layout.rings[name]}
    bars(canvas, [(view(a), view(b), layout.radius(name)) for name, (a, b) in ends.items()])


def rigid_arm(canvas: Canvas, layout: Layout, name: str) -> None:
    """Arms in line with one another are one lever."""
    members = layout.structure.members
    start, end = layout.ends(name)
    axis = normalised(end - start)
    along = [start, end]
    for node in (members[name].start, members[name].end):
        for other, way in layout.branches(node).items():
            if members[other].rigid and abs(float(way @ axis)) > 0.999:
                along += layout.ends(other)
    first, *_, last = sorted(along, key=lambda point: float(point @ axis))
    across, up = square_to(axis)
    size = 5.0 if layout.stout else 3.5
    halves = [(last - first) / 2 + axis * size, across * size, up * size]
    block(canvas, layout.view, (first + last) / 2, halves, DARK_METAL)


def _solid_bar(canvas: Canvas, layout: Layout) -> list[Layer]:
    view, structure = layout.view, layout.structure
    bearings = [node for node, support in structure.supports.items() if support.type == "bearing"]
    collars = {*structure.pulleys, *structure.discs, *bearings}
    layers: list[Layer] = []

    def piece(start: Vector, end: Vector, radius: float) -> None:
        depth = view.depth(start + end) / 2 + 1e-3 * radius
        layers.append((depth, partial(cylinder, canvas, view, start, end, radius)))

    for name, member in structure.members.items():
        start, end = layout.ends(name)
        if member.rigid:
            layers.append((1e4, partial(rigid_arm, canvas, layout, name)))
        elif not member.tie:
            trim = normalised(end - start) * HALF_WIDTH
            trimmed = start + trim * (member.start in collars), end - trim * (member.end in collars)
            piece(*trimmed, layout.radius(name))
    for node in structure.nodes:
        stub = machinery.has_stub(layout, node)
        if stub or (node in collars and layout.is_end(node)):
            at, outward = layout.node(node), -layout.inward(node)
            tip = at + outward * (1.1 * STUB if stub else 17)
            piece(at + outward * HALF_WIDTH, tip, layout.girth(node))
    return layers
