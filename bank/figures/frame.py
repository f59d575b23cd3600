"""The bodies of a structure in an axonometric view, painted from the back to the front."""

from collections.abc import Callable
from functools import partial

import numpy as np

from bank.figures import machinery
from bank.figures.drafting.canvas import Canvas
from bank.figures.drafting.geometry import rectangle
from bank.figures.drafting.palette import DARK_METAL
from bank.figures.layout import Layout, member_axes
from bank.figures.machinery import HALF_WIDTH, STUB, wheel_radius
from bank.figures.outlines import cut_of
from bank.figures.solids import bars, block, cylinder, prism
from bank.figures.supports import draw_solid_support, solid_support
from bank.figures.view import Vector, length, normalised, square_to

Layer = tuple[float, Callable[[], None]]
"""A depth, and what is painted at it."""


def draw_frame(canvas: Canvas, layout: Layout) -> None:
    view, structure = layout.view, layout.structure
    layers: list[Layer] = (
        _solid_bar(canvas, layout) if layout.stout else [(0.0, partial(draw_bars, canvas, layout))]
    )

    def depth(node: str) -> float:
        return view.depth(layout.node(node)) if layout.stout else -1.0

    for node, support in layout.supports.items():
        if solid_support(layout, support):
            behind = view.depth(layout.inward(node)) > 0 or not layout.is_end(node)
            order = depth(node) if support.type == "bearing" else -1e6 if behind else 1e6
            layers.append((order, partial(draw_solid_support, canvas, layout, node)))
    for name, gears in structure.gears.items():
        for node in (n for n in gears.between if layout.has(name, n)):
            order = 1e3 + view.depth(layout.node(node))
            layers.append((order, partial(_gear, canvas, layout, name, node)))
    for node in (n for n in (*structure.pulleys, *structure.discs) if n in layout.nodes):
        layers.append((depth(node), partial(machinery.wheel, canvas, layout, node)))
    if node := layout.scene.figure.motor or "":
        beyond = -1e5 * view.depth(layout.inward(node))
        layers.append((beyond, partial(machinery.motor, canvas, layout, node)))
    for _, painter in sorted(layers, key=lambda layer: layer[0]):
        painter()


def _gear(canvas: Canvas, layout: Layout, name: str, node: str) -> None:
    """The shaft comes out of the face that is seen."""
    machinery.gear(canvas, layout, name, node)
    for member, way in layout.branches(node):
        if layout.view.depth(way) > 0 and layout.rings[member]:
            start = layout.node(node) + way * HALF_WIDTH
            reach = min(
                wheel_radius(layout, node) * 2, length(np.subtract(*layout.ends(member))) - 16
            )
            radius, round_ = layout.radius(member), layout.rings[member][0].round
            bars(
                canvas,
                [([layout.view(start), layout.view(start + way * reach)], radius, round_)],
                open_end=True,
            )


def draw_bars(canvas: Canvas, layout: Layout) -> None:
    """Every member but the ties, as a slender bar."""
    for name in layout.members:
        if layout.structure.members[name].rigid:
            rigid_arm(canvas, layout, name)
    rings = layout.rings
    bars(canvas, [(layout.path(n), layout.radius(n), rings[n][0].round) for n in layout.beams])


def rigid_arm(canvas: Canvas, layout: Layout, name: str) -> None:
    """Arms in line with one another are one lever."""
    members = layout.structure.members
    start, end = layout.ends(name)
    axis = normalised(end - start)
    along = [start, end]
    for node in (members[name].start, members[name].end):
        for other, way in layout.branches(node):
            if members[other].rigid and abs(float(way @ axis)) > 0.999:
                along += layout.ends(other)
    first, *_, last = sorted(along, key=lambda point: float(point @ axis))
    across, up = square_to(axis)
    size = 5.0 if layout.stout else 3.5
    halves = [(last - first) / 2 + axis * size, across * size, up * size]
    block(canvas, layout.view, (first + last) / 2, halves, DARK_METAL)


def _solid_bar(canvas: Canvas, layout: Layout) -> list[Layer]:
    view, structure = layout.view, layout.structure
    bearings = [node for node, support in layout.supports.items() if support.type == "bearing"]
    collars = {*structure.pulleys, *structure.discs, *bearings}
    layers: list[Layer] = []

    def piece(start: Vector, end: Vector, radius: float) -> None:
        depth = view.depth(start + end) / 2 + 1e-3 * radius
        layers.append((depth, partial(cylinder, canvas, view, start, end, radius)))

    for name in layout.members:
        member, (start, end) = structure.members[name], layout.ends(name)
        if member.rigid:
            layers.append((1e4, partial(rigid_arm, canvas, layout, name)))
        elif name in layout.beams:
            trim = normalised(end - start) * HALF_WIDTH
            trimmed = start + trim * (member.start in collars), end - trim * (member.end in collars)
            if layout.rings[name][0].round:
                piece(*trimmed, layout.radius(name))
            else:
                paint = partial(_prism, canvas, layout, name, *trimmed)
                layers.append((view.depth(start + end) / 2, paint))
    for node in layout.nodes:
        stub = machinery.has_stub(layout, node)
        if stub or (node in collars and layout.is_end(node)):
            at, outward = layout.node(node), -layout.inward(node)
            tip = at + outward * (1.1 * STUB if stub else 17)
            piece(at + outward * HALF_WIDTH, tip, layout.girth(node))
    return layers


def _prism(canvas: Canvas, layout: Layout, name: str, start: Vector, end: Vector) -> None:
    """A bar that is not round, with its own section where that is known."""
    section, radius = layout.structure.section_of(name), layout.radius(name)
    cut = cut_of(layout.scene, section, 2 * radius) if section else None
    pieces = cut.shape.pieces.values() if cut else ()
    rings = [[[*map(cut, ring)] for ring in piece] for piece in pieces if cut]
    _, y, z = member_axes(end - start)
    prism(
        canvas,
        layout.view,
        start,
        end,
        (z, y),
        rings or [[rectangle(0, 0.8 * radius, 0.8j * radius)]],
    )
