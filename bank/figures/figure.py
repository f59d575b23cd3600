"""Puts a problem's figure together. It shows symbols only, so it gives no answer away."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

from bank.figures.description import describe
from bank.figures.drafting.canvas import CENTRE_LINE, FAINT, INK, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import unit
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.frame import draw_frame
from bank.figures.layout import Layout, lay_out, lay_out_plates
from bank.figures.loads import draw_loads
from bank.figures.machinery import wheel_radius
from bank.figures.measures import draw_measures
from bank.figures.scene import Scene
from bank.figures.sections import draw_inset, draw_notes, draw_points, insets
from bank.figures.shaft import draw_shaft
from bank.figures.shapes import draw_arrows, draw_shapes
from bank.figures.supports import clamped, draw_joints, draw_supports
from bank.figures.view import AXES, View, Y
from solver.errors import TorsorError
from solver.expressions.tree import Expr, Number
from solver.locales import gettext_noop

_WIDEST = 490.0


def draw_figure(scene: Scene) -> Drawing | None:
    canvas, scene = Canvas(), replace(scene, value=cache(partial(_finite, scene.value)))
    if scene.figure.plates:
        layout = lay_out_plates(scene)
        draw_shapes(canvas, layout)
        draw_arrows(canvas, layout)
    elif scene.structure:
        layout = lay_out(scene, scene.structure)
        _draw_structure(canvas, layout)
    else:
        return None
    axes = scene.figure.axes or ("none" if layout.view.flat else "corner")
    draw_measures(canvas, layout)
    if axes == "origin":
        _axes_at_origin(canvas, layout)
    if not scene.figure.plates:
        _add_insets(canvas, layout)
    if axes == "corner":
        draw_triad(canvas, layout.view)
    return canvas.finish(scene.say(gettext_noop("Figure of the problem")), describe(scene))


def _finite(value: Callable[[Expr], float], expr: Expr) -> float:
    if not math.isfinite(found := value(expr)):
        raise TorsorError(
            "The figure cannot be drawn: with these values a size in it is not a number."
        )
    return found


def _draw_structure(canvas: Canvas, layout: Layout) -> None:
    draw_supports(canvas, layout)
    (draw_shaft if layout.view.flat else draw_frame)(canvas, layout)
    draw_joints(canvas, layout)
    draw_shapes(canvas, layout)
    draw_loads(canvas, layout)
    draw_arrows(canvas, layout)
    draw_points(canvas, layout)
    for node in layout.structure.nodes:
        _letter(canvas, layout, node)
    draw_notes(canvas, layout)


def _letter(canvas: Canvas, layout: Layout, node: str) -> None:
    view, structure = layout.view, layout.structure
    at, caption = layout.view(layout.node(node)), layout.scene.label(node)
    girth, wheel = layout.girth(node), wheel_radius(layout, node)
    support = structure.supports.get(node)
    away = -sum(unit(view(way)) for way in layout.branches(node).values())
    if abs(away) < 1e-6 and len(layout.branches(node)) == 2 and not (layout.stout or support):
        canvas.circle(at, 2.2, INK, None)  # nothing else shows where it is
    if support and clamped(support) and not view.flat:
        half = 1.25 * girth + 19
        canvas.label(
            caption, at + view(Y) * half, at - view(Y) * half, toward=1j + away, clearance=5
        )
    elif all(structure.members[name].tie for name in layout.branches(node)):
        canvas.label(caption, at, toward=-2j * away - away, clearance=3)  # its anchor lies beyond
    elif layout.stout and (view.flat or wheel):
        edge = 1j * max(girth + 17 * bool(support and not clamped(support)), wheel)
        if node in structure.pulleys:
            edge = -edge  # its radius is written at the top
        if any(node in coupling.between for coupling in structure.couplings.values()):
            edge = -1j * (girth + 9)
        canvas.label(caption, at + edge, at - edge, toward=unit(edge))
    else:
        canvas.label(
            caption, at, toward=away + 0.6j, clearance=girth * (0.5 if layout.stout else 1)
        )


def _add_insets(canvas: Canvas, layout: Layout) -> None:
    cuts = insets(layout)
    for members in cuts:
        inset = draw_inset(layout, members, several=len(cuts) > 1)
        main, own = canvas.box, inset.box
        if layout.view.flat and main.width + own.width < _WIDEST:
            level = layout.view(layout.ends(members[0])[0]).imag
            canvas.inset(inset, complex(main.right + 28 - own.left, level))
        else:
            canvas.inset(inset, canvas.free_spot(own, 36, _WIDEST))


def draw_triad(canvas: Canvas, view: View) -> None:
    triad = Canvas()
    for name, axis in AXES.items():
        if abs(way := view(axis)) > 0.1:
            tip = unit(way) * 14 * (1 + abs(way))
            triad.arrow([0, tip], Pen(0.9, FAINT), 7)
            triad.label(Caption.symbol(name), tip, toward=2 * unit(way), size=SMALL, colour=FAINT)
    canvas.inset(triad, canvas.free_spot(triad.box, 44, _WIDEST))


def _axes_at_origin(canvas: Canvas, layout: Layout) -> None:
    zero = Number(0.0)
    origin, ink = layout.view(layout.position((zero, zero, zero))), canvas.ink
    places = [layout.view(layout.position(place)) for _, place in layout.scene.figure.places()]
    for name, axis in AXES.items():
        if abs(layout.view(axis)) > 0.1:
            way = unit(layout.view(axis))
            reach = [p.real for p in (ink - origin) / way if abs(p.imag) < 8]
            tip = origin + way * (max([0, *reach]) + 30)
            back = min(((place - origin) / way).real for place in (origin, *places))
            canvas.line([origin + way * (back - 10), tip], CENTRE_LINE)
            canvas.head(tip, way, 8, FAINT)
            canvas.label(Caption.symbol(name), tip, toward=2 * way, colour=FAINT)
