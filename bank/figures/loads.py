"""Draws the forces, couples and heat on a structure, each labelled by its symbol."""

from collections import Counter

from bank.figures import arrows, symbols
from bank.figures.actions import Action, actions
from bank.figures.bands import draw_bands
from bank.figures.dimension_lines import draw_dimension, plane_angle
from bank.figures.drafting.canvas import CENTRE_LINE, Canvas, Pen
from bank.figures.drafting.geometry import dot, rectangle, unit
from bank.figures.drafting.palette import DARK_METAL, LOAD, LOAD_TINT, RESULT
from bank.figures.layout import Layout, side_of
from bank.figures.machinery import HALF_WIDTH, STUB, has_stub, wheel_radius
from bank.figures.places import Mark
from bank.figures.view import Vector, length, parallel

_IMPOSED = Pen(1.8, RESULT, "5 4")
_FALL = 48.0


def draw_loads(canvas: Canvas, layout: Layout) -> None:
    shown = list(actions(layout.scene, layout.structure, resultants=layout.view.flat))
    headroom = draw_bands(canvas, layout, [a for a in shown if a.load.kind == "spread"])
    sites = [(a, site) for a in shown if (site := _site(layout, a)) is not None]
    for action, site in sites:
        if action.component[0] in "Mr":
            axes = {a.component for a, s in sites if a.component[0] in "Mr" and (s == site).all()}
            _couple(canvas, layout, site, action, as_vector=len(axes) > 1)
    earlier: Counter[tuple[float, ...]] = Counter()
    for action, site in sites:
        if action.load.drop:
            _falling(canvas, layout, site, action)
        elif action.component[0] == "u" and action.load.at in layout.supports and layout.view.flat:
            _settlement(canvas, layout, site, action)
        elif action.component[0] in "Fu":
            key = (*site.round(3), *abs(action.way).round(3))
            _force(canvas, layout, site, action, headroom(site, action.way), earlier[key])
            earlier[key] += 1
    for action in shown:
        if action.load.kind == "heat":
            _heat(canvas, layout, action)


def _site(layout: Layout, action: Action) -> Vector | None:
    """Where a force or couple acts, if that part of the structure is drawn."""
    load, structure = action.load, layout.structure
    if load.at:
        return layout.node(load.at) if load.at in layout.nodes else None
    if not load.x:
        return None
    if load.on and structure.members[load.on].curved:
        fraction = layout.scene.value(load.x) / layout.true_length(load.on)
        first, last = layout.members.get(load.on, (1, 0))
        return layout.point(load.on, fraction) if first <= fraction <= last else None
    site = layout.position(Mark(structure.line_of(load), load.x))
    return site if layout.through(site) else None


def _girth(layout: Layout, site: Vector, action: Action) -> float:
    if action.load.at:
        return layout.girth(action.load.at)
    return max(map(layout.radius, layout.through(site) or [str(action.load.on)]))


def _force(
    canvas: Canvas, layout: Layout, site: Vector, action: Action, headroom: float, earlier: int
) -> None:
    """It rises clear of a distributed load, and stands beyond `earlier` ones on the same line."""
    view, node, caption = layout.view, action.load.at, action.captions[0]
    at, way = view(site), unit(view(action.way))
    wheel = wheel_radius(layout, node) if node else 0
    if action.load.rim and parallel(side := side_of(action.load.rim), action.way):
        rim, outward = at + view(side) * wheel, unit(view(side))  # no rope: it presses on a tooth
        ends = [rim + 2 * outward, rim + 42 * outward]
        canvas.arrow(ends if dot(way, outward) > 0 else ends[::-1], arrows.BOLD, 13)
        canvas.label(caption, ends[1], toward=outward, clearance=3, colour=LOAD)
        return
    if action.load.rim:
        rope_end = at + view(side_of(action.load.rim)) * wheel + view(action.way) * (wheel + 10)
        canvas.arrow([rope_end, rope_end + 40 * way], arrows.BOLD, 13)
        canvas.label(caption, rope_end + 28 * way, toward=1, clearance=3, colour=LOAD)
        return
    pen = arrows.BOLD if action.component[0] == "F" else _IMPOSED
    if node:
        ways = layout.ways(node)
    else:
        ways = [s * layout.tangent(m, 0.5) for m in layout.through(site) for s in (1, -1)]
    endways = [branch for branch in ways if parallel(branch, action.way)]
    if len(endways) > 1 and len(endways) == len(ways) and not wheel:
        arrows.inner_force(canvas, at + 7j * way * earlier, way, caption, pen)
        return
    across = [m for m in layout.through(site) if not parallel(layout.tangent(m, 0.5), action.way)]
    wheel = min(wheel, HALF_WIDTH) if endways else wheel  # on its face
    clear = max([wheel, *map(layout.radius, across)]) + 1.5
    if not layout.through(site) and not endways:  # on an arc
        clear += _girth(layout, site, action)
    clear += 2.5 * (
        node is not None and any(b.member in layout.ties for b in layout.branches(node))
    )
    reach = max(arrows.LENGTH, headroom + 26)
    pushes = True if headroom else None
    if action.angle:
        pushes = _side_is_free(layout, ways, -way) and (
            way.imag < 0 or not _side_is_free(layout, ways, way)
        )
    if node in layout.scene.figure.pulls:
        pushes, clear, reach = False, 0, reach + 14
    outward = arrows.force(canvas, at, way, caption, clear, pen, reach, pushes, earlier)
    if action.angle and (angle := layout.scene.size(action.angle[0])):
        reference = action.angle[1] * (1 if dot(outward, way) > 0 else -1)
        corner = at + 1j * (outward.imag / (abs(outward.imag) or 1)) * max(clear - 1.5, 0)
        corner = at + outward * abs(corner - at) / max(abs(outward.imag), 0.3)
        plane_angle(canvas, corner, reference, outward, angle, 30 if clear else 44)


def _settlement(canvas: Canvas, layout: Layout, site: Vector, action: Action) -> None:
    """Beside the support, from its ground to where that goes. On the beam it would seem a load."""
    way = unit(layout.view(action.way))
    ground = layout.view(site) + way * (_girth(layout, site, action) + 25)
    moved = ground + 24 * way
    aside = min(
        (1j * way, -1j * way), key=lambda s: canvas.crowding([ground + 32 * s, moved + 32 * s], 9)
    )
    canvas.line([ground + 18 * aside, ground + 36 * aside], Pen(0.8, RESULT))
    canvas.line([moved - 16 * aside, moved + 36 * aside], _IMPOSED)
    canvas.arrow([ground + 30 * aside, moved + 30 * aside], Pen(1.1, RESULT), 8)
    beside = (ground + moved) / 2 + 33 * aside
    canvas.label(action.captions[0], beside, toward=2 * aside, colour=RESULT)


def _side_is_free(layout: Layout, ways: list[Vector], side: complex) -> bool:
    return all(dot(unit(layout.view(way)), side) < 0.97 for way in ways)


def _falling(canvas: Canvas, layout: Layout, site: Vector, action: Action) -> None:
    """The weight, where it is let go."""
    way = unit(layout.view(action.way))
    members = layout.through(site)
    hung = bool(members) and all(
        float(layout.tangent(m, 0.5) @ action.way) ** 2 > 0.99 for m in members
    )
    struck = layout.view(site) - way * (0 if hung else _girth(layout, site, action))
    face, across = struck - way * _FALL, 1j * way
    if hung:  # a collar that slides down the bar, on to a flange
        canvas.polygon(rectangle(struck + 2.5 * way, 2.5 * way, 24 * across), DARK_METAL)
    else:
        canvas.arrow([face + 4 * way, struck - 3 * way], Pen(1.2, LOAD, "4 3"), 9)
    canvas.polygon(rectangle(face - 12 * way, 12 * way, 17 * across), LOAD_TINT, Pen(1.6, LOAD))
    canvas.label(action.captions[0], face - 12 * way - 17 * across, toward=-3 * across, colour=LOAD)
    if height := layout.scene.formula(action.load.drop):
        canvas.lines([end + 20 * across, end + 43 * across] for end in (face, struck))
        draw_dimension(canvas, face + 38 * across, struck + 38 * across, height, across)


def _couple(canvas: Canvas, layout: Layout, at: Vector, action: Action, as_vector: bool) -> None:
    view, caption, girth = layout.view, action.captions[0], _girth(layout, at, action)
    pen = arrows.BOLD if action.component[0] == "M" else _IMPOSED
    if as_vector and abs(view(action.way)) > 0.1:
        arrows.moment_vector(canvas, view(at), view(action.way), caption, girth + 58, pen)
        return
    if action.load.at and abs(view(action.way)) > 0.1:
        at, girth = _clear_of_node(canvas, layout, action.load.at, action.way)
    arrows.couple(canvas, view, view(at), action.way, girth, caption, pen)


def _clear_of_node(canvas: Canvas, layout: Layout, node: str, axis: Vector) -> tuple[Vector, float]:
    """Where on its axis the ring of a couple can best be seen, and what it must go round."""
    structure, view, at, inward = (
        layout.structure,
        layout.view,
        layout.node(node),
        layout.inward(node),
    )
    girth = max(layout.girth(node), wheel_radius(layout, node))
    forced = any(
        a.load.at == node and a.component in ("Fy", "Fz") for a in actions(layout.scene, structure)
    )
    walled = any(other != node and length(layout.node(other) - at) < 1 for other in layout.supports)
    geared = any(node in gears.between for gears in structure.gears.values())
    if geared and layout.is_end(node):  # round the teeth it would seem to act on the other wheel
        canvas.line([view(at), view(at - inward * (girth + 50))], CENTRE_LINE)
        return at - inward * (girth + 26), layout.girth(node)
    if has_stub(layout, node):
        return at - inward * 0.62 * STUB, girth
    if girth > layout.girth(node) and layout.is_end(node) and forced:
        return at + inward * 24, layout.girth(node)
    if any(node in coupling.between for coupling in structure.couplings.values()):
        return at + inward * 14, girth
    ways = layout.ways(node)
    if walled or not (layout.stout or all(parallel(way, axis) for way in ways)):
        # Among members or in a wall it would be lost.
        for free in (s for s in (axis, -axis) if all(s @ way < 0.9 for way in ways)):
            canvas.line([view(at + free * girth * (not walled)), view(at + free * 58)], CENTRE_LINE)
            return at + free * 36, girth
    if layout.is_end(node) and node not in structure.discs and not view.flat:
        return at + inward * 8 * parallel(inward, axis), girth
    return at, girth


def _heat(canvas: Canvas, layout: Layout, action: Action) -> None:
    """A thermometer beside the member, on the side that it measures."""
    start, end = map(layout.node, layout.structure.line_of(action.load))
    members = [action.load.on] if action.load.on else layout.through(0.501 * start + 0.499 * end)
    for name in (name for name in members if name in layout.members):
        t = sum(layout.members[name]) / 2
        middle = layout.view(layout.point(name, t) if action.load.on else (start + end) / 2)
        along = unit(layout.view(layout.tangent(name, t)))
        up = 1j * along * (1 if dot(1j * along, layout.view(action.way)) >= 0 else -1)
        clear = layout.radius(name) + 9 + 8 * abs(up.imag)
        sides = (up, -up) if action.component == "heat" else (up,)
        spots = [middle + side * clear + slide * along for slide in (0, -30, 30) for side in sides]
        spot = min(
            spots,
            key=lambda s: (
                canvas.crowding([s - 8, s + 34 * (1 if (s - middle).real > -1 else -1)], 12) // 4
            ),
        )
        symbols.thermometer(canvas, spot)
        toward = -3 if (spot - middle).real < -1 and abs(up.real) > 0.5 else 3
        canvas.label(action.captions[0], spot, toward=toward, clearance=3, colour=LOAD)
