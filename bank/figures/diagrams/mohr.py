"""Mohr's circle for a point of a bar, where one normal stress and one shear stress act."""

import math
from collections.abc import Iterator

import numpy as np

from bank.figures.diagrams.plots import VALUE_SIZE
from bank.figures.diagrams.solved import Scale, Solved
from bank.figures.drafting.canvas import BLUE, HIDDEN, INK, LOAD, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import arc, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.symbols import dot
from solver.dimensions import STRESS
from solver.expressions.functions import Array
from solver.locales import gettext_noop
from solver.structures.analysis import UndeterminedError
from solver.structures.diagrams import critical_point

_RADIUS = 100.0


def draw_circles(solved: Solved) -> Iterator[Drawing]:
    for title, sigma, tau in _states(solved):
        if sigma[0] or tau[0]:
            scale = solved.scale(np.abs(np.stack([sigma, tau], axis=1)), STRESS)
            yield _circle(title, float(sigma[0]), abs(float(tau[0])), scale)


def _states(solved: Solved) -> Iterator[tuple[str, Array, Array]]:
    scene, options = solved.scene, solved.scene.figure.diagrams
    names = solved.structure.points if options.points is None else options.points
    for name in names:
        title = solved.title(
            gettext_noop("Mohr's circle at %(point)s"), point=scene.label(name) or name
        )
        try:
            yield title, solved.read(name, "sigma"), solved.read(name, "tau")
        except UndeterminedError:
            continue
    if not names and (point := critical_point(solved.analysis, solved.case, options.criterion)):
        message = gettext_noop("Mohr's circle at the critical point, in %(member)s")
        yield (
            solved.title(message, member=solved.span(str(point.member[0]))),
            point.sigma,
            point.tau,
        )


def _circle(title: str, sigma: float, tau: float, scale: Scale) -> Drawing:
    canvas, radius = Canvas(), math.hypot(sigma / 2, tau)
    gain = _RADIUS / radius
    centre = complex(gain * sigma / 2)
    canvas.polygon(arc(centre, _RADIUS, 1j * _RADIUS), "#eef3f9", None, solid=False)
    axis = Pen(1, INK)
    canvas.arrow([centre - _RADIUS - 24, centre + _RADIUS + 104], axis)
    canvas.arrow([-1j * (_RADIUS + 16), 1j * (_RADIUS + 42)], axis)
    canvas.label(scale.heading(Caption.symbol("σ")), centre + _RADIUS + 90, toward=-3j)
    canvas.label(scale.heading(Caption.symbol("τ")), 1j * (_RADIUS + 42), toward=3j)
    canvas.circle(centre, _RADIUS, "none", Pen(1.8, BLUE))
    canvas.line([centre, centre + 1j * _RADIUS], HIDDEN)
    face, side = gain * complex(sigma, -tau), gain * complex(0, tau)
    canvas.line([face, side], Pen(1.2, LOAD))
    canvas.line([face, complex(face.real)], HIDDEN)
    dot(canvas, centre)

    results = (
        (Caption.symbol("σ", "1"), sigma / 2 + radius, centre + _RADIUS, 2 + 1j),
        (Caption.symbol("σ", "3"), sigma / 2 - radius, centre - _RADIUS, -1 + 1j),
        (Caption.symbol("τ", "max"), radius, centre + 1j * _RADIUS, math.copysign(0.7, sigma) + 1j),
    )
    for symbol, value, at, toward in results:
        dot(canvas, at, BLUE)
        caption = symbol + f" = {scale.number(value)}" * bool(scale.size)
        canvas.label(caption, at, toward=toward, clearance=3, size=VALUE_SIZE, colour=BLUE)
    for at, normal, shear in ((face, sigma, -tau), (side, 0.0, tau)):
        dot(canvas, at, LOAD)
        pair = f"({scale.number(normal)}; {scale.number(shear)})"
        if scale.size and sigma and tau:
            canvas.label(
                Caption.upright(pair),
                at,
                toward=2 * unit(at - centre),
                clearance=3,
                size=VALUE_SIZE,
                colour=LOAD,
            )
    amounts = [("σ", sigma), ("τ", tau), *((str(symbol), value) for symbol, value, *_ in results)]
    listed = "; ".join(f"{symbol} = {scale.quantity(value)}" for symbol, value in amounts)
    return canvas.finish(title, f"{title}: {listed}." if scale.size else f"{title}.")
