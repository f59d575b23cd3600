"""Pulleys, discs, bearings and motors on a shaft that is seen at a slant."""

from bank.figures.drafting.canvas import INK, THIN, Canvas, Pen
from bank.figures.drafting.geometry import arc, unit
from bank.figures.layout import Layout, sense, shown_loads, side_of
from bank.figures.rings import diameter_note
from bank.figures.solids import block, cylinder
from bank.figures.symbols import DARK_METAL, MASONRY, METAL
from bank.figures.view import AXES, Vector, square_to
from solver.structures.attachments import Pulley

STUB = 50.0
"""How far a shaft runs on past its last bearing, to take a torque or a motor."""
HALF_WIDTH = 6.0


def has_stub(layout: Layout, node: str) -> bool:
    structure = layout.structure
    support = structure.supports.get(node)
    driven = any(
        load.at == node and load.given("Mx", "My", "Mz") for _, load in shown_loads(structure)
    )
    in_bearing = support is not None and support.type == "bearing"
    return layout.is_end(node) and ((in_bearing and driven) or node == layout.scene.figure.motor)


def wheel_radius(layout: Layout, node: str) -> float:
    """Of the pulley or disc at a node, as it is drawn; zero if there is none."""

    def true(pulley: Pulley) -> float:
        size = pulley.radius or pulley.diameter
        return abs(layout.scene.value(size)) * (2 if pulley.radius else 1) if size else 0

    pulleys = layout.structure.pulleys
    if node in pulleys:
        largest = max(map(true, pulleys.values())) or 1.0
        return 56 * max(float((true(pulleys[node]) / largest) ** 0.6), 0.58)
    return max(layout.girth(node) + 9, 32) if node in layout.structure.discs else 0


def _axis(layout: Layout, axis: Vector) -> Vector:
    return axis if layout.view.depth(axis) >= 0 else -axis


def wheel(canvas: Canvas, layout: Layout, node: str) -> None:
    view, at, radius = layout.view, layout.node(node), wheel_radius(layout, node)
    pulley = layout.structure.pulleys.get(node)
    axis = _axis(layout, AXES[pulley.axis] if pulley else layout.inward(node))
    half = axis * HALF_WIDTH * 0.8
    _ropes(canvas, layout, node, in_front=False)
    cylinder(canvas, view, at - half, at + half, radius, DARK_METAL)
    if pulley is None:
        return
    face = view(at + half)
    u, v = (view(side) * radius for side in square_to(axis))
    if not view.flat:
        canvas.line(arc(face, 0.86 * u, 0.86 * v), THIN)
    _ropes(canvas, layout, node, in_front=True)
    rim = face + 0.94 * v + 0.34 * u * (1 if u.real > 0 else -1)
    if pulley.radius and (caption := layout.scene.formula(pulley.radius)) and not view.flat:
        canvas.arrow([face, rim], Pen(0.9, INK), 8)
        canvas.label(caption, rim, toward=unit(rim - face))
    elif pulley.diameter or pulley.radius:
        note = diameter_note(layout.scene, pulley.diameter) if pulley.diameter else caption
        canvas.label(note, *arc(face, u, v)[::3], toward=1 - 1j, leader=True)


def _ropes(canvas: Canvas, layout: Layout, node: str, in_front: bool) -> None:
    view, radius = layout.view, wheel_radius(layout, node)
    for _, load in shown_loads(layout.structure):
        if load.at == node and load.rim and (view.depth(side_of(load.rim)) >= 0) == in_front:
            rim = view(layout.node(node) + side_of(load.rim) * radius)
            for component, size in load.components(("Fx", "Fy", "Fz")).items():
                way = view(AXES[component[1]]) * sense(layout.scene, load, size)
                canvas.line([rim, rim + way * (radius + 10)], Pen(1.6))


def pillow_block(canvas: Canvas, layout: Layout, node: str) -> None:
    view, at, size = layout.view, layout.node(node), layout.girth(node) + 6
    axis = _axis(layout, AXES[layout.structure.supports[node].axis])
    across, up = square_to(axis)
    floor = [axis * 17, across * (size + 17), up * 2.5]
    *_, top = block(canvas, view, at - up * (size + 12.5), floor, MASONRY)
    canvas.hatch(top, spacing=4.5)
    body = [axis * HALF_WIDTH, across * (size + 1), up * (size + 5)]
    block(canvas, view, at - up * 5, body, METAL)
    u, v = (view(side) * (size - 2.5) for side in (across, up))
    canvas.polygon(arc(view(at + axis * HALF_WIDTH), u, v), DARK_METAL, Pen(0.9))


def motor(canvas: Canvas, layout: Layout, node: str) -> None:
    view, outward = layout.view, -layout.inward(node)
    front = layout.node(node) + outward * STUB * 1.1
    across, up = square_to(outward)
    middle = front + outward * 27
    block(canvas, view, middle - up * 24, [outward * 24, across * 25, up * 3], DARK_METAL)
    cylinder(canvas, view, front, front + outward * 54, 23)
    toward_eye = across if view.depth(across) > 0 else -across
    ribs = (toward_eye * rib.real + up * rib.imag for rib in arc(0, 23, 23j, -25, 65)[::2])
    canvas.lines([view(middle + rib + outward * end) for end in (-19, 19)] for rib in ribs)
