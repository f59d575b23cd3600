"""Supports, each drawn by the freedoms that it holds."""

import numpy as np

from bank.figures import machinery, symbols
from bank.figures.dimension_lines import plane_angle
from bank.figures.drafting.canvas import Canvas
from bank.figures.drafting.geometry import dot, unit
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.layout import Layout, side_of
from bank.figures.solids import wall
from bank.figures.view import AXES, Vector, X, Y, length, parallel
from solver.structures.attachments import Support


def clamped(support: Support) -> bool:
    return len(support.held) == 6


def solid_support(layout: Layout, support: Support) -> bool:
    """Whether it is a body in space, which must be painted in its turn among the members."""
    return not layout.view.flat and (clamped(support) or support.type == "bearing")


def draw_supports(canvas: Canvas, layout: Layout) -> None:
    """These go under the members."""
    for node, support in layout.supports.items():
        shown = _flat(canvas, layout, node) if layout.view.flat else _in_space(canvas, layout, node)
        if node == layout.scene.figure.motor:
            shown = [*shown, f"r{support.axis}"]  # the motor takes the torque
        if rest := [freedom for freedom in support.held if freedom not in shown]:
            names = (
                Caption.symbol("uθ"[kind == "r"], axis) + " = " for kind, axis in map(tuple, rest)
            )
            at, away = layout.view(layout.node(node)), -layout.view(layout.inward(node))
            note, clear = sum(names, Caption()) + "0", layout.girth(node)
            canvas.label(note, at, toward=away - 1j, clearance=clear, size=SMALL, leader=True)


def draw_walls(canvas: Canvas, layout: Layout) -> None:
    """Again, over a slender bar, whose round end would pass for a pin."""
    for node, support in layout.supports.items():
        if clamped(support) and layout.view.flat and not layout.stout:
            _wall(canvas, layout, node)


def draw_solid_support(canvas: Canvas, layout: Layout, node: str) -> None:
    if clamped(layout.supports[node]):
        wall(canvas, layout.view, layout.node(node), layout.inward(node), layout.girth(node))
    else:
        machinery.pillow_block(canvas, layout, node)


def _in_space(canvas: Canvas, layout: Layout, node: str) -> list[str]:
    """Returns the freedoms that the drawing accounts for."""
    support = layout.supports[node]
    moves = [freedom for freedom in support.held if freedom[0] == "u"]
    if clamped(support):
        return [*support.held]
    if support.type == "bearing":
        return [freedom for freedom in moves if freedom[1] != support.axis]
    if len(moves) == 3:
        _pin(canvas, layout, node)
    elif moves:
        moves.sort(key=lambda freedom: freedom[1] != (support.side[1] if support.angle else "y"))
        # A roller that did not stand upright would not be known for one.
        rolls = moves[0] == "uy" or support.angle is not None
        if rolls:
            _roller(canvas, layout, node, moves[0][1])
        for freedom in moves[rolls:]:
            side = side_of(support.side) if support.side[1] == freedom[1] else AXES[freedom[1]]
            way = layout.view(_clear_side(layout, node, side))
            symbols.link(canvas, layout.view(layout.node(node)), way, layout.girth(node))
    return [*moves]


def _flat(canvas: Canvas, layout: Layout, node: str) -> list[str]:
    """Returns the freedoms that the drawing accounts for, or that go without saying."""
    support, view, girth = layout.supports[node], layout.view, layout.girth(node)
    at, inward = view(layout.node(node)), view(layout.inward(node))
    [across] = [name for name, axis in AXES.items() if abs(view(axis)) < 0.1]
    moves = [f for f in support.held if f[0] == "u" and f[1] != across]
    unturning = f"r{across}" in support.held
    twists = not layout.structure.plane and support.type == "clamp" and "rx" in support.free
    if unturning and len(moves) == 2 and not twists:
        _wall(canvas, layout, node)
    elif support.type == "bearing" or (unturning and twists):
        inset = 13 * inward * (unturning and layout.is_end(node))
        site = view(machinery.bearing_site(layout, node))
        symbols.bearing(canvas, site + inset, girth, 13 if unturning else 9, inward)
    elif unturning and moves and not support.angle:
        held = AXES[moves[0][1]]
        if all(abs(float(way @ held)) < 1e-6 for way in layout.ways(node)):
            symbols.sleeve(canvas, at + 13 * inward * layout.is_end(node), inward, girth)
        else:
            symbols.slider(canvas, at, view(_clear_side(layout, node, -held)), girth + 15)
    else:
        if len(moves) == 2:
            _pin(canvas, layout, node)
        elif moves:
            _roller(canvas, layout, node, moves[0][1])
        unturning = False
    if layout.structure.plane:
        return [f for f in support.held if unturning or f != f"r{across}"]
    if unturning and support.type == "clamp":
        return [*support.held]
    return [*moves, *[f"u{across}"] * bool(moves), *[f"r{across}"] * unturning]


def _wall(canvas: Canvas, layout: Layout, node: str) -> None:
    view, girth = layout.view, layout.girth(node)
    at, away = view(layout.node(node)), -sum(map(view, layout.ways(node)), 0j)
    through = abs(away) < 1e-6
    into = -unit(view(layout.inward(node)))
    if not (layout.stout or through):
        into = max((-1j, -1, 1, 1j), key=lambda side: round(dot(side, unit(away)), 6))
    passing = [
        other
        for other in layout.nodes
        if other != node and length(layout.node(other) - layout.node(node)) < 1
    ]
    half, depth = girth + 22 - 6 * (girth < 7), 14 - 4 * (girth < 7)
    if not (passing or through):
        symbols.ground(canvas, at, into, half, depth)
        return
    hole = layout.girth(passing[0]) + 6 if passing else girth
    for side in (1j * into, -1j * into):
        symbols.ground(canvas, at + side * (half + hole) / 2, into, (half - hole) / 2, depth)


def _clear_side(layout: Layout, node: str, side: Vector) -> Vector:
    """That side or the opposite one, whichever is further from the members."""
    ways = layout.ways(node)
    ahead, behind = (max([0.6, *(float(way @ s) for way in ways)]) for s in (side, -side))
    return -side if behind < ahead else side


def _pin(canvas: Canvas, layout: Layout, node: str) -> None:
    support, branches = layout.supports[node], layout.branches(node)
    at, side = layout.view(layout.node(node)), _clear_side(layout, node, side_of(support.side))
    if len(branches) == 1 and branches[0].member in layout.ties:
        side = side if "side" in support.model_fields_set else -branches[0].way
    elif layout.view.flat and "side" not in support.model_fields_set and not layout.stout:
        # Pins one above the other, with all the rest to one side, are on a wall.
        offsets = {other: layout.position(other) - layout.position(node) for other in layout.nodes}
        reach = np.array([offset[0] for offset in offsets.values()])
        stacked = any(parallel(offsets[other], Y) for other in layout.supports)
        if stacked and (reach.min() > -1) != (reach.max() < 1):
            side = -X * np.sign(reach.sum())
    _stand(canvas, layout, node, at, side, rollers=False)


def _roller(canvas: Canvas, layout: Layout, node: str, axis: str) -> None:
    support, scene = layout.supports[node], layout.scene
    side = side_of(support.side) if support.side[1] == axis else -AXES[axis]
    at = layout.view(layout.node(node))
    if not support.angle:
        _stand(canvas, layout, node, at, _clear_side(layout, node, side), rollers=True)
        return
    turned = complex(*side[:2]) * np.exp(1j * scene.value(support.angle))
    ground = _stand(canvas, layout, node, at, np.array([turned.real, turned.imag, 0]), rollers=True)
    if layout.view.flat:
        track, level = 1j * turned, 1j * complex(*side[:2])
        # The angle is marked on the side that is clear of the members.
        inward = layout.view(layout.inward(node))
        clear = 1 if dot(level, inward if abs(dot(level, inward)) > 0.1 else turned) < 0 else -1
        track, level = clear * track, clear * level
        uphill = dot(track, complex(*side[:2])) < 0
        foot = ground + track * (-22 if uphill else 17)
        reach = 56 if uphill else 30
        canvas.line([foot, foot + (reach + 10) * track], symbols.SURFACE)
        plane_angle(canvas, foot, level, track, scene.size(support.angle), reach)


def _stand(
    canvas: Canvas, layout: Layout, node: str, at: complex, side: Vector, *, rollers: bool
) -> complex:
    """Returns the middle of the ground."""
    into, girth = unit(layout.view(side)), layout.girth(node)
    branches = layout.branches(node)
    centred = layout.supports[node].type == "ball" or all(b.member in layout.ties for b in branches)
    across = not centred and not all(parallel(way, side) for way in layout.ways(node))
    support = layout.supports[node]
    # On a slanting track it still touches the member's face.
    face = unit(layout.view(side_of(support.side))) if support.angle else into
    return symbols.pin(canvas, at + face * girth * across, into, rollers=rollers)
