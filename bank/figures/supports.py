"""Props, pins, springs, stops, ties and couplings: what holds a structure, other than its walls."""

from bank.figures import symbols
from bank.figures.dimension_lines import gap_dimension
from bank.figures.drafting.canvas import WHITE, Canvas, Pen
from bank.figures.drafting.geometry import rectangle, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout, side_of
from bank.figures.symbols import DARK_METAL
from bank.figures.view import AXES, Vector, parallel, square_to
from solver.structures.attachments import Coupling, Spring, Stop, Support

_GAP = 17.0
_SPRING = 54.0


def clamped(support: Support) -> bool:
    return len(support.held) == 6


def draw_supports(canvas: Canvas, layout: Layout) -> None:
    """These go under the members."""
    structure = layout.structure
    for name, member in structure.members.items():
        if member.tie:
            _tie(canvas, layout, name)
    for node, support in structure.supports.items():
        _support(canvas, layout, node, support)
    for name, spring in structure.springs.items():
        if spring.side:
            _spring(canvas, layout, name, spring, side_of(spring.side))
    for name, stop in structure.stops.items():
        _stop(canvas, layout, name, stop)


def draw_joints(canvas: Canvas, layout: Layout) -> None:
    """These go over the members."""
    view, structure = layout.view, layout.structure
    for name, spring in structure.springs.items():
        if spring.about:
            _rotational_spring(canvas, layout, name, spring, AXES[spring.about])
    for name, coupling in structure.couplings.items():
        _coupling(canvas, layout, name, coupling)
    for node, support in structure.supports.items():
        if support.type == "ball":
            symbols.ball(canvas, view(layout.node(node)), min(layout.girth(node), 6) + 2)
    for name, member in structure.members.items():
        for node in (member.start, member.end) if member.tie else member.hinge:
            at = view(layout.node(node))
            if member.tie:
                symbols.ball(canvas, at, 3.2)
            else:
                symbols.ball(canvas, at + 7 * unit(view(layout.branches(node)[name])), 6.5)
        if member.short_by and not _anchor_gap(layout, name):
            caption = "−" + layout.scene.formula(member.short_by)
            middle = view(sum(layout.ends(name), 0 * AXES["x"]) / 2)
            canvas.label("ΔL = " + caption, middle, clearance=layout.radius(name), leader=True)


def _anchor_gap(layout: Layout, name: str) -> str | None:
    """The anchored end of a tie that is too short to reach its anchor."""
    member = layout.structure.members[name]
    for node in (member.end, member.start) if member.tie and member.short_by else ():
        if node in layout.structure.supports and len(layout.branches(node)) == 1:
            return node
    return None


def _tie(canvas: Canvas, layout: Layout, name: str) -> None:
    start, end = map(layout.view, layout.ends(name))
    canvas.line([start, end], Pen(2))
    caption = layout.scene.label(name, layout.scene.formula(layout.structure.members[name].tie))
    canvas.label(caption, (start + end) / 2, toward=1j * unit(end - start))


def _support(canvas: Canvas, layout: Layout, node: str, support: Support) -> None:
    view, girth = layout.view, layout.girth(node)
    at = view(layout.node(node))
    moves = [freedom[1] for freedom in support.held if freedom[0] == "u"]
    guided = support.type == "clamp" or len(support.held) > 4
    if clamped(support) or (support.type == "bearing" and not view.flat):
        return
    if view.flat and (support.type == "bearing" or (guided and "rz" in support.held)):
        inset = 13 * view(layout.inward(node)) * (guided and layout.is_end(node))
        symbols.bearing(canvas, at + inset, girth, 13 if guided else 9)
        return
    side = side_of(support.side)
    if support.type is None and moves and support.side[1] not in moves:
        side = -AXES[moves[0]]
    branches = layout.branches(node)
    if len(branches) == 1 and layout.structure.members[member := next(iter(branches))].tie:
        side = -branches[member]
        if _anchor_gap(layout, member):
            start, at = at, at + unit(view(side)) * (_GAP + 3)
            misfit = layout.scene.formula(layout.structure.members[member].short_by)
            gap_dimension(canvas, start, at, misfit)
    elif any(float(way @ side) > 0.9 for way in branches.values()):
        side = -side
    into = unit(view(side))
    across = support.type != "ball" and not all(parallel(way, side) for way in branches.values())
    slides = support.type == "prop" or (support.type is None and len(moves) < 3)
    symbols.pin(canvas, at + into * girth * across, into, rollers=slides)
    if girth <= 1:
        symbols.ball(canvas, at, 3.2)
    if turns := [
        freedom for freedom in support.held if freedom[0] == "r" and support.type != "prop"
    ]:
        angles = (Caption.symbol("θ", freedom[1]) + " = " for freedom in turns)
        canvas.label(sum(angles, Caption()) + "0", at + 20 * into, toward=into, clearance=14)


def _spring(canvas: Canvas, layout: Layout, name: str, spring: Spring, side: Vector) -> None:
    scene, view = layout.scene, layout.view
    at, way = view(layout.node(spring.at)), unit(view(side))
    start = at + way * min(layout.girth(spring.at), 5)
    if spring.short_by:
        hook, away = start + way * _GAP, -view(layout.inward(spring.at)).real
        gap_dimension(canvas, start, hook, scene.formula(spring.short_by), away)
        canvas.circle(hook + 3 * way, 3, WHITE)
        start = hook + 6 * way
        if len(name) == 1:  # named like a node: the free end
            canvas.label(scene.label(name), hook + 3 * way, toward=-away, clearance=3)
    end = view(layout.node(spring.to)) if spring.to else start + way * _SPRING
    if abs(end - start) > 1:
        symbols.spring(canvas, start, end)
    if not spring.to:
        symbols.ground(canvas, end, way)
    stiffness = scene.formula(spring.k)
    caption = stiffness if len(name) == 1 and spring.short_by else scene.label(name, stiffness)
    canvas.label(caption, (start + end) / 2, toward=1, clearance=8)


def _rotational_spring(
    canvas: Canvas, layout: Layout, name: str, spring: Spring, axis: Vector
) -> None:
    view, girth = layout.view, layout.girth(spring.at)
    at, radius = view(layout.node(spring.at)), girth + 20
    if layout.is_end(spring.at) and parallel(axis, layout.inward(spring.at)):
        outward = -view(layout.inward(spring.at))
        canvas.line([at, at + outward * 34], Pen(3))
        at += outward * 34
    across, up = (view(side) * radius for side in square_to(axis))
    across = across if abs(across) > 0.3 * radius else 0.62j * up
    symbols.spiral(canvas, at, -up, across)
    end = view(layout.node(spring.to)) if spring.to else at - up - 7 * unit(up)
    canvas.line([at - up, end], Pen(1.4))
    if not spring.to:
        symbols.ground(canvas, end, -up, 13)
    canvas.label(
        layout.scene.label(name, layout.scene.formula(spring.k)), at + 0.85 * up, toward=unit(up)
    )


def _stop(canvas: Canvas, layout: Layout, name: str, stop: Stop) -> None:
    view = layout.view
    way = unit(view(side_of(stop.side)))
    endways = parallel(layout.inward(stop.at), side_of(stop.side))
    start = view(layout.node(stop.at)) + way * layout.girth(stop.at) * (not endways)
    caption = layout.scene.label(name, layout.scene.formula(stop.gap))
    face = view(layout.node(stop.against)) if stop.against else start + way * _GAP * bool(caption)
    if caption:
        gap_dimension(canvas, start, face, caption, -view(layout.inward(stop.at)).real)
    if not stop.against:
        canvas.polygon(rectangle(face + 7 * way, 7 * way, 8j * way), DARK_METAL)
        symbols.ground(canvas, face + 14 * way, way)


def _coupling(canvas: Canvas, layout: Layout, name: str, coupling: Coupling) -> None:
    """Two flanges with a jaw each; the play shows between the jaws."""
    first, second = (layout.view(layout.node(node)) for node in coupling.between)
    middle, way = (first + second) / 2, unit(second - first)
    size = max(map(layout.girth, coupling.between)) + 9
    play = 4.0 if coupling.play else 0.0
    if abs(second - first) > 44:
        canvas.line([first, second], Pen(3))
    flange = [-20 - size * 1j, -10 - size * 1j]
    tongue = [-10 - 6j, 5 - 6j, 5 + 6j, -10 + 6j]
    fork = [5 - size * 1j, 5 - (6 + play) * 1j, -10 - (6 + play) * 1j]
    left = [*flange, *tongue, *(point.conjugate() for point in reversed(flange))]
    fork = [flange[0], *fork]
    right = [*fork, *(point.conjugate() for point in reversed(fork))]
    canvas.polygon([middle + way * point for point in left], DARK_METAL)
    canvas.polygon([middle - way * point for point in right], DARK_METAL)
    caption = layout.scene.formula(coupling.play)
    caption = "±" + caption if caption else layout.scene.formula(coupling.misfit)
    canvas.label(layout.scene.label(name, caption), middle + 1j * size, toward=3j)
