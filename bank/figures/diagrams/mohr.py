"""Mohr's circle, of stress or of strain."""

import cmath
import math
from typing import NamedTuple

from bank.figures.diagrams.conventions import add_heading
from bank.figures.diagrams.scales import VALUE_SIZE, Scale
from bank.figures.drafting.canvas import HIDDEN, THIN, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import arc, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.drafting.palette import INK, LOAD, RESULT, RESULT_TINT
from bank.figures.scene import Scene, joined
from bank.figures.symbols import dot
from solver.locales import gettext_noop

_RADIUS = 100.0
_WIDTH = 300.0
_CONVENTION = gettext_noop("Shear is plotted upward if it turns the element clockwise")


class Plane(NamedTuple):
    """A state in a plane. For strain, `xy` is half of the shear strain."""

    x: float
    y: float
    xy: float

    @property
    def centre(self) -> float:
        return (self.x + self.y) / 2

    @property
    def radius(self) -> float:
        return math.hypot((self.x - self.y) / 2, self.xy)

    @property
    def direction(self) -> float:
        """Of the greater principal value, anticlockwise from x."""
        return math.atan2(2 * self.xy, self.x - self.y) / 2

    def turned(self, angle: float) -> "Plane":
        arm = complex((self.x - self.y) / 2, self.xy) * cmath.rect(1, -2 * angle)
        parts = self.centre + arm.real, self.centre - arm.real, arm.imag
        return Plane(*(part * (abs(part) > 1e-9 * self.radius) for part in parts))


class Lettering(NamedTuple):
    normal: str = "σ"
    shear: Caption = Caption.symbol("τ")
    greatest_shear: Caption = Caption.symbol("τ", "max")
    lesser: str = "2"
    """The subscript of the lesser principal value."""
    faces: bool = True
    """Whether the faces have names, and their angle to the principal ones a meaning."""


def draw_circle(
    scene: Scene,
    title: str,
    state: Plane,
    scale: Scale,
    names: Lettering,
    third: float | None = None,
) -> Drawing:
    """`third` is the principal value across the plane. Its circle is added if it is the largest."""
    canvas, low, high = Canvas(), state.centre - state.radius, state.centre + state.radius
    least, most = (
        min(low, low if third is None else third),
        max(high, high if third is None else third),
    )
    left, right = min(least, 0), max(most, 0)
    gain = min(2 * _RADIUS / (most - least or math.inf) or math.inf, _WIDTH / (right - left))
    centre, radius, top = (
        complex(gain * state.centre),
        gain * state.radius,
        gain * (most - least) / 2,
    )
    canvas.polygon(arc(centre, radius, 1j * radius), RESULT_TINT, None, solid=False)
    tip = gain * right + 104
    canvas.arrow([gain * left - 24, tip], Pen(1, INK))
    canvas.arrow([-1j * (top + 16), 1j * (top + 42)], Pen(1, INK))
    canvas.label(scale.heading(Caption.symbol(names.normal)), tip - 14, toward=-3j)
    canvas.label(scale.heading(names.shear), 1j * (top + 42), toward=3j)
    canvas.circle(centre, radius, "none", Pen(1.8, RESULT))
    results = [(Caption.symbol(names.normal, "1"), high, centre + radius, 2 + 1j)]
    if radius > 1:
        canvas.line([centre, centre + 1j * radius], HIDDEN)
        _faces(canvas, scene, state, gain, scale, names)
        results += [
            (Caption.symbol(names.normal, names.lesser), low, centre - radius, -1 + 1j),
            (
                names.greatest_shear,
                state.radius,
                centre + 1j * radius,
                math.copysign(0.7, state.centre) + 1j,
            ),
        ]
    if top > radius + 1:
        middle = gain * (least + most) / 2
        canvas.circle(middle, top, "none", HIDDEN)
        results.append((Caption.symbol("τ", "abs"), (most - least) / 2, middle + 1j * top, 1j))
    for symbol, value, at, toward in results:
        dot(canvas, at, RESULT)
        canvas.label(
            scale.equation(symbol, value),
            at,
            toward=toward,
            clearance=3,
            size=VALUE_SIZE,
            colour=RESULT,
        )
    convention = scene.say(_CONVENTION)
    add_heading(canvas, Caption(), convention, below=True)
    amounts = [
        (f"{names.normal}_x", state.x),
        (f"{names.normal}_y", state.y),
        (str(names.shear), state.xy),
    ]
    amounts += [(str(symbol), value) for symbol, value, *_ in results]
    listed = "; ".join(f"{symbol} = {scale.quantity(value)}" for symbol, value in amounts)
    return canvas.finish(title, f"{title}{f': {listed}' * bool(scale.size)}. {convention}.")


def _faces(
    canvas: Canvas, scene: Scene, state: Plane, gain: float, scale: Scale, names: Lettering
) -> None:
    centre, faces = (
        complex(gain * state.centre),
        {"X": (state.x, -state.xy), "Y": (state.y, state.xy)},
    )
    points = [gain * complex(*face) for face in faces.values()]
    canvas.line(points, Pen(1.2, LOAD))
    dot(canvas, centre)
    for (name, (normal, shear)), at in zip(faces.items(), points, strict=True):
        dot(canvas, at, LOAD)
        caption = Caption.symbol(name) if names.faces else Caption()
        if abs(at.imag) > 1:
            canvas.line([at, complex(at.real)], HIDDEN)
            pair = f"({scale.number(normal)}; {scale.number(shear)})" * bool(scale.size)
            caption = joined([caption, Caption.upright(pair)], " ")
        toward = 2 * unit(at - centre) if abs(at.imag) > 1 else -2j
        canvas.label(caption, at, toward=toward, clearance=3, size=VALUE_SIZE, colour=LOAD)
    if names.faces and abs(points[0].imag) > 1:
        sweep = arc(centre, 24, 24j, -math.degrees(2 * state.direction), 0)
        canvas.arrow(sweep, THIN, 7) if abs(state.direction) > 0.2 else canvas.line(sweep, THIN)
        middle = sweep[len(sweep) // 2]
        canvas.label(
            "2" + Caption.symbol("θ", "1"),
            middle,
            toward=2 * unit(middle - centre),
            size=VALUE_SIZE,
        )
