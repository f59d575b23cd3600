"""Puts a problem's figure together. It shows symbols only, so it gives no answer away."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np

from bank.figures.arranging import lay_out, lay_out_plates
from bank.figures.description import describe
from bank.figures.drafting.canvas import CENTRE_LINE, Canvas, Drawing, Pen, side_by_side
from bank.figures.drafting.geometry import unit, upward
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import FAINT, INK
from bank.figures.frame import draw_frame
from bank.figures.layout import Layout
from bank.figures.links import draw_joints, draw_links, draw_tie_notes, draw_ties
from bank.figures.loads import draw_loads
from bank.figures.machinery import wheel_radius
from bank.figures.measures import draw_measures
from bank.figures.scene import Scene
from bank.figures.sections import draw_insets, draw_notes, draw_points
from bank.figures.shaft import draw_shaft
from bank.figures.shapes import draw_arrows, draw_shapes
from bank.figures.studies import describe_studies, draw_studies
from bank.figures.supports import clamped, draw_supports, draw_walls
from bank.figures.view import AXES, View, Y
from solver.errors import TorsorError
from solver.expressions.tree import Expr, Number
from solver.locales import gettext_noop

_WIDEST = 490.0
_BESIDE = 570.0


def draw_figure(scene: Scene) -> Drawing | None:
    canvas, scene = Canvas(), replace(scene, value=cache(partial(_finite, scene.value)))
    title = scene.say(gettext_noop("Figure of the problem"))
    if scene.figure.plates:
        layout = lay_out_plates(scene)
        draw_shapes(canvas, layout)
        draw_arrows(canvas, layout)
    elif scene.structure:
        layout = lay_out(scene, scene.structure)
        draw_structure(canvas, layout)
        draw_shapes(canvas, layout)
        draw_arrows(canvas, layout)
        draw_points(canvas, layout)
        draw_letters(canvas, layout)
        draw_tie_notes(canvas, layout)
        draw_notes(canvas, layout)
    elif draw_studies(canvas, scene):
        told = scene.figure.description
        return canvas.finish(
            title, told(scene.locale) if told else " ".join(describe_studies(scene))
        )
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
    return canvas.finish(title, describe(scene))


def _finite(value: Callable[[Expr], float], expr: Expr) -> float:
    found = value(expr)
    if not isinstance(found, str) and not math.isfinite(found):
        raise TorsorError(
            "The figure cannot be drawn: with these values a size in it is not a number."
        )
    return found


def draw_structure(canvas: Canvas, layout: Layout) -> None:
    """Its members, what holds them and what loads them."""
    draw_supports(canvas, layout)
    draw_links(canvas, layout)
    draw_ties(canvas, layout)
    (draw_shaft if layout.view.flat else draw_frame)(canvas, layout)
    draw_walls(canvas, layout)
    draw_joints(canvas, layout)
    draw_loads(canvas, layout)


def draw_letters(canvas: Canvas, layout: Layout) -> None:
    for node in layout.nodes:
        _letter(canvas, layout, node)


def _letter(canvas: Canvas, layout: Layout, node: str) -> None:
    view, structure, branches = layout.view, layout.structure, layout.branches(node)
    at, caption = layout.view(layout.node(node)), layout.scene.label(node)
    girth, wheel = layout.girth(node), wheel_radius(layout, node)
    support = layout.supports.get(node)
    away = -sum(unit(view(way)) for way in layout.ways(node))
    rings = [ring for branch in branches for ring in layout.rings[branch.member]]
    shaft = layout.stout and any(ring.round for ring in rings)
    plain = not (shaft or support or any(node in structure.hinged(b.member) for b in branches))
    if plain and rings and abs(away) < 1e-6 and len(branches) == 2 and node not in structure.hinges:
        canvas.circle(at, 2.2, INK, None)  # nothing else shows where it is
    if support and clamped(support) and not view.flat:
        half = 1.25 * girth + 19
        canvas.label(
            caption, at + view(Y) * half, at - view(Y) * half, toward=1j + away, clearance=5
        )
    elif len(branches) == 1 and branches[0].member in layout.ties:
        canvas.label(caption, at, toward=-2j * away - away, clearance=3)  # its anchor lies beyond
    elif (shaft and view.flat and (girth > 8 or wheel)) or (wheel and layout.stout):
        across = upward(1j * (unit(view(layout.inward(node))) if view.flat else 1))
        edge = across * max(girth + 17 * bool(support and not clamped(support)), wheel)
        if node in structure.pulleys:
            edge = -edge  # its radius is written at the top
        if any(node in coupling.between for coupling in structure.couplings.values()):
            edge = -across * (girth + 9)
        canvas.label(caption, at + edge, at - edge, toward=unit(edge))
    elif wheel and not layout.stout:
        canvas.label(caption, at, toward=away + 0.6j, clearance=0.6 * wheel)
    else:
        half = layout.stout and not view.flat
        canvas.label(
            caption, at, toward=away + 0.6j, clearance=max(girth, 3) * (0.5 if half else 1)
        )


def _add_insets(canvas: Canvas, layout: Layout) -> None:
    drawn = draw_insets(layout)
    if len(drawn) > 1:  # together, so that they can be compared
        drawn = [side_by_side(drawn, 46, _WIDEST)]
    for inset in drawn:
        main, own = canvas.box, inset.box
        if layout.view.flat and layout.stout and main.width + own.width < _BESIDE:
            level = layout.view(sum(layout.ends(layout.beams[0]), np.zeros(3)) / 2).imag
            left = max(main.right + 44, canvas.settle().right + 24)
            canvas.inset(inset, complex(left - own.left, level))
        else:
            canvas.inset(inset, canvas.free_spot(own, 40, _WIDEST))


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
