"""Circular bars. Their internal forces are a constant, a cosine and a sine of the angle x/R."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from solver.expressions.tree import PI
from solver.hand.loads import Arc, Bar
from solver.hand.notebook import Notebook, Underivable, steady_sign
from solver.hand.phrases import Phrase
from solver.hand.polynomials import (
    ONE,
    ZERO,
    Poly,
    Vector,
    added,
    along,
    cross,
    dot,
    minus,
    plus,
    scaled,
)
from solver.hand.stretches import Coefficients, Stretch
from solver.hand.writing import bracket, call, clamped, over
from solver.structures.elements import Element


def curved(book: Notebook, chord: Bar, end: Vector, spec: Element) -> Bar:
    """It keeps the axes of its chord, which are those of its middle."""
    point = tuple(map(book.given, spec.centre or spec.through or ()))
    a, b = minus(chord.origin, point), minus(end, point)
    normal = cross(a, b) if spec.centre else cross(b, a)
    axes = [axis for axis in range(3) if not normal[axis].vanishes]
    if len(axes) != 1 or not steady_sign(normal[axes[0]]):
        raise Underivable(f"The arc {chord.member} does not lie in a plane of the axes.")
    centre = point
    if spec.through:  # that of the circle through three points
        towards = cross(minus(scaled(b, dot(a, a)), scaled(a, dot(b, b))), cross(a, b))
        centre = plus(point, tuple(over(part, 2 * dot(normal, normal)) for part in towards))
    normal = along(axes[0], ONE * steady_sign(normal[axes[0]]))
    radius = bracket(book.length(minus(chord.origin, centre)))
    first, last = (tuple(over(p, radius) for p in minus(e, centre)) for e in (chord.origin, end))
    cos, sin = book.simplified(dot(first, last)), book.simplified(dot(cross(normal, first), last))
    turns = np.arctan2(sin.values, cos.values) / np.pi % 2
    share = Fraction(float(turns[0])).limit_denominator(12)
    angle = book.given(PI) * share
    if np.abs(turns - float(share)).max() > 1e-12:
        formula = (
            call("atan2", sin, cos)
            if (turns < 1).all()
            else book.given(PI) + call("atan2", -sin, -cos)
        )
        angle = book.let(
            f"beta_{chord.name}",
            formula,
            Phrase("arc angle", member=chord.name),
            early=True,
            small=True,
        )
    arc = Arc(centre, radius, normal, (first, last), angle, cos, sin)
    steady = [steady_sign(dot(axis, normal)) * bool(dot(axis, normal)) for axis in chord.axes]
    x, y, z = (scaled(normal, s) if s else axis for s, axis in zip(steady, chord.axes, strict=True))
    return replace(chord, length=radius * angle, arc=arc, axes=(x, y, z))


@dataclass(eq=False)
class ArcStretch(Stretch):
    @cached_property
    def arc(self) -> Arc:
        assert self.bar.arc
        return self.bar.arc

    def _circular(self, x: Poly) -> tuple[Poly, Poly]:
        if x.vanishes or x.equals(self.length):
            return (ONE, ZERO) if x.vanishes else (self.arc.cos, self.arc.sin)
        return call("cos", x / self.arc.radius), call("sin", x / self.arc.radius)

    def face(self, x: Poly) -> tuple[Vector, tuple[Vector, ...]]:
        arc, (cos, sin) = self.arc, self._circular(x)
        first = arc.ends[self.backwards]
        onwards = scaled(cross(arc.normal, first), -1 if self.backwards else 1)
        radial = plus(scaled(first, cos), scaled(onwards, sin))
        tangent, (_, y, z) = cross(arc.normal, radial), self.bar.axes
        upright = dot(y, arc.normal).vanishes
        axes = (tangent, cross(z, tangent), z) if upright else (tangent, y, cross(tangent, y))
        return plus(arc.centre, scaled(radial, arc.radius)), axes

    def coefficients(self, force: Poly, x: Poly) -> Coefficients:
        """Squares come only as a sine's and a cosine's together, which make one."""
        (cos,), (sin,) = (each.atoms for each in self._circular(x))
        by_cos = [*force.powers_of(cos), ZERO, ZERO]
        steady, sine, square, *_ = *by_cos[0].powers_of(sin), ZERO, ZERO, ZERO
        if by_cos[1].vanishes and sine.vanishes:
            return [] if (steady + square).vanishes else [steady + square]
        return [steady + square, by_cos[1], sine]

    def value(self, law: Coefficients, x: Poly) -> Poly:
        return added(c * term for c, term in zip(law, (ONE, *self._circular(x)), strict=False))

    def weight(self, first: int, second: int, length: Poly) -> Poly:
        angle, cos, sin = self.arc.angle, self.arc.cos, self.arc.sin
        table = (
            (angle, sin, ONE - cos),
            (sin, (angle + sin * cos) / 2, sin * sin / 2),
            (ONE - cos, sin * sin / 2, (angle - sin * cos) / 2),
        )
        return self.arc.radius * table[first][second]

    def crest(self, law: Coefficients, sense: int) -> Poly | None:
        """The x of its maximum (1) or minimum (-1), if any variant has that inside."""
        if len(law) < 3:
            return None
        turn = call("atan2", law[2] * sense, law[1] * sense)
        inside = (turn.values > 1e-9) & (turn.values < self.arc.angle.values - 1e-9)
        if not inside.all():
            turn = clamped(turn, self.arc.angle)
        return self.arc.radius * turn if inside.any() else None
