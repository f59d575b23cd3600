"""Pulleys, discs, gears, bearings and motors on a shaft that is seen at a slant."""

import numpy as np

from bank.figures.drafting.canvas import THIN, Canvas, Pen
from bank.figures.drafting.geometry import arc, heading, rectangle, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.drafting.palette import DARK_METAL, INK, MASONRY, METAL, SHADE
from bank.figures.layout import Layout, sense, side_of
from bank.figures.places import shown_loads
from bank.figures.rings import diameter_note, pulley_diameter
from bank.figures.solids import block, cylinder
from bank.figures.view import AXES, Vector, length, normalised, square_to
from solver.expressions.tree import Expr
from solver.locales import gettext_noop
from solver.structures.attachments import Gears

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
    """Of the pulley, gear or disc at a node, as it is drawn; zero if there is none."""
    value, structure = layout.scene.value, layout.structure
    if node in structure.pulleys:
        sizes = {n: abs(value(pulley_diameter(pulley))) for n, pulley in structure.pulleys.items()}
        return 56 * max(float((sizes[node] / (max(sizes.values()) or 1.0)) ** 0.6), 0.58)
    for name, gears in structure.gears.items():
        if node in gears.between:
            return _pitch_radius(layout, name, node)
    return max(layout.girth(node) + 9, 32) if node in structure.discs else 0


def _gear_sizes(gears: Gears) -> dict[str, Expr]:
    return dict(
        zip(gears.between, gears.radii or gears.diameters or gears.teeth or (), strict=True)
    )


def _pitch_radius(layout: Layout, name: str, node: str) -> float:
    """Two wheels share out the distance between their shafts, so that they touch."""
    gears = layout.structure.gears[name]
    sizes = {
        n: float(abs(layout.scene.value(size)) ** 0.7) for n, size in _gear_sizes(gears).items()
    }
    return (
        length(np.subtract(*map(layout.node, gears.between)))
        * sizes[node]
        / (sum(sizes.values()) or 1.0)
    )


def gear(canvas: Canvas, layout: Layout, name: str, node: str) -> None:
    view, gears, at = layout.view, layout.structure.gears[name], layout.node(node)
    radius, axis = _pitch_radius(layout, name, node), _axis(layout, AXES[gears.about])
    [other] = (n for n in gears.between if n != node)
    u = normalised(layout.node(other) - at)
    v, count = np.cross(axis, u), max(8, round(radius / 2.2))
    # One wheel has a tooth where they meet, and the other a space.
    phase = 0.5 * (node == gears.between[0])
    shape = ((-0.3, -3), (-0.16, 3), (0.16, 3), (0.3, -3))
    rim = [
        (radius + up) * heading(360 * (n + phase + turn) / count)
        for n in range(count)
        for turn, up in shape
    ]
    faces = [
        [view(at + side * axis * HALF_WIDTH + u * p.real + v * p.imag) for p in rim]
        for side in (-0.8, 0.8)
    ]
    if abs(view(axis)) > 0.99:  # edge on
        along = unit(view(axis))
        canvas.polygon(rectangle(view(at), along * HALF_WIDTH, 1j * along * (radius + 1.5)), SHADE)
        ribs = (1j * along * radius * np.sin(t) for t in np.linspace(-1.3, 1.3, count // 2))
        canvas.lines([view(at) + rib + s * along * HALF_WIDTH for s in (-1, 1)] for rib in ribs)
    else:
        canvas.polygon(faces[0], DARK_METAL, Pen(0.9))
        for i in range(len(rim)):
            canvas.polygon(
                [faces[0][i - 1], faces[0][i], faces[1][i], faces[1][i - 1]],
                DARK_METAL,
                Pen(0.5),
                solid=False,
            )
        canvas.polygon(faces[1], METAL, Pen(0.9))
    size = _gear_sizes(gears)[node]
    note = diameter_note(layout.scene, size) if gears.diameters else layout.scene.formula(size)
    if note and gears.teeth:
        note = Caption.upright(layout.scene.say(gettext_noop("teeth")) + ": ") + note
    tip = view(at + 0.8 * axis * HALF_WIDTH - radius * (0.8 * u + 0.6 * v))
    if note and gears.radii and abs(view(axis)) < 0.99:
        canvas.arrow([view(at + 0.8 * axis * HALF_WIDTH), tip], Pen(0.9, INK), 8)
        canvas.label(note, tip, toward=unit(tip - view(at)), clearance=4)
    else:
        canvas.label(note, view(at - 0.85 * radius * u), toward=1 - view(u), leader=True)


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
                if component[1] not in load.rim:  # a radial force has no rope
                    canvas.line([rim, rim + way * (radius + 10)], Pen(1.6))


def bearing_site(layout: Layout, node: str) -> Vector:
    """A gear on the same node would hide it, so then it stands a little way along the shaft."""
    inward = layout.inward(node)
    if not any(node in gears.between for gears in layout.structure.gears.values()):
        return layout.node(node)
    slanting = abs(layout.view.depth(inward)) > 1e-6
    return layout.node(node) + inward * (28 + wheel_radius(layout, node) * slanting)


def pillow_block(canvas: Canvas, layout: Layout, node: str) -> None:
    view, at, size = layout.view, bearing_site(layout, node), layout.girth(node) + 6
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
