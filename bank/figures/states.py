"""The figure of a state of stress that has no structure: an element, a rosette or a vessel."""

import cmath
from collections.abc import Iterator

from bank.figures import arrows
from bank.figures.dimension_lines import plane_angle
from bank.figures.drafting.canvas import CENTRE_LINE, THIN, Canvas, Pen
from bank.figures.drafting.geometry import arc, heading, rectangle, unit
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import FAINT, GLEAM, INK, LOAD, METAL, PAPER, RESULT
from bank.figures.elements import HALF, Stress, draw_axes, draw_element
from bank.figures.scene import Scene, degrees, joined
from bank.figures.solids import shaded
from bank.figures.terms import Sum
from bank.figures.view import SIDE, X
from solver.expressions.tree import Expr, Name, Number
from solver.locales import gettext_noop
from solver.states.spec import STRAINS, STRESSES, Cylinder, Rosette, Sphere, State

_BORE = 46.0
_WALL = 7.0
_LEADER = Pen(0.9, INK)
_SEAM = Pen(1.5, RESULT, "5 3")
_SENSES = gettext_noop("Drawn for positive values")


def draw_state(scene: Scene, state: State) -> Canvas:
    canvas = Canvas()
    if state.rosette:
        _rosette(canvas, scene, state.rosette)
    elif state.cylinder:
        _cylinder(canvas, scene, state.cylinder, state.angle)
    elif state.sphere:
        _vessel_cut(canvas, scene, state.sphere)
    else:
        if state.measured:
            _strained(canvas, scene, state)
        else:
            draw_element(canvas, (given(scene, getattr(state, key), key) for key in STRESSES))
        draw_axes(canvas, complex(-HALF - 62, -HALF - 52))
        if state.angle:
            _inclined_plane(canvas, scene, state.angle)
        remark = Caption.upright(scene.say(_SENSES))
        canvas.label(remark, 1j * (canvas.box.bottom - 8), toward=-9j, size=14, colour=FAINT)
    return canvas


def given(scene: Scene, expr: Expr | None, name: str) -> Stress:
    """By its symbol, and the way in which that is positive. Working is not shown."""
    total = Sum.of(expr) if expr else Sum()
    if not total or scene.hides(*total.factors):
        return Stress(0, Caption())
    if len(total.factors) > 1 or not all(isinstance(f, Name) for f in total.factors):
        return Stress(1, scene.wording(name.replace("eps_", "epsilon_")))
    return Stress(-1 if total.negative else 1, scene.formula(abs(total)))


def _inclined_plane(canvas: Canvas, scene: Scene, angle: Expr) -> None:
    """The cut; and beside the element, where there is room, its axes."""
    normal = cmath.rect(1, scene.value(angle))
    reach = HALF / max(abs(normal.real), abs(normal.imag))
    canvas.line([-1j * normal * reach, 1j * normal * reach], _SEAM)
    at = HALF + 175
    canvas.line([at - 40j * normal, at], _SEAM)
    canvas.arrow([at, at + 62j * normal], Pen(1, RESULT), 7)
    canvas.label(
        Caption.symbol("t"), at + 62j * normal, toward=2j * normal, size=SMALL, colour=RESULT
    )
    _normal(canvas, scene, at, angle, 72)


def _normal(canvas: Canvas, scene: Scene, at: complex, angle: Expr, length: float) -> None:
    way = cmath.rect(1, scene.value(angle))
    tip = at + length * way
    canvas.arrow([at, tip], Pen(1, RESULT), 7)
    plane_angle(canvas, at, 1, way, scene.size(angle), 0.8 * length)
    canvas.label(Caption.symbol("n"), tip, toward=2 * way + 1j * way, size=SMALL, colour=RESULT)


def _strained(canvas: Canvas, scene: Scene, state: State) -> None:
    """The square, and dashed the shape that it takes if each symbol is positive."""
    x, y, xy = (given(scene, getattr(state, key), key) for key in STRAINS)
    corner, side = -HALF * (1 + 1j), 2 * HALF
    canvas.polygon(rectangle(0, HALF, 1j * HALF), METAL, Pen(1.5))
    u, v = complex(side + 18 * x.sign, 11 * xy.sign), complex(11 * xy.sign, side + 18 * y.sign)
    canvas.line([corner, corner + u, corner + u + v, corner + v, corner], Pen(1.4, LOAD, "5 4"))
    canvas.label(x.caption, corner + u + v / 2, toward=2, colour=LOAD)
    canvas.label(y.caption, corner + v + u / 2, toward=2j, colour=LOAD)
    for edge, axis in ((u, 1), (v, 1j)) if xy.sign else ():
        sweep = [corner + 62 * unit(axis + (unit(edge) - axis) * t) for t in (0, 0.5, 1)]
        canvas.line(sweep, Pen(1, LOAD))
        canvas.label(
            xy.caption + "/2", sweep[1], toward=-1j if axis == 1 else -1, colour=LOAD, leader=True
        )


def _rosette(canvas: Canvas, scene: Scene, rosette: Rosette) -> None:
    ways = [cmath.rect(1, scene.value(angle)) for angle in rosette.angles]
    for name, axis in (("x", 1), ("y", 1j)):
        canvas.arrow([0, 150 * axis], Pen(0.9, FAINT), 8)
        canvas.label(Caption.symbol(name), 150 * axis, toward=2 * axis, colour=FAINT)
    for index, (way, strain) in enumerate(zip(ways, rosette.strains, strict=True)):
        canvas.line([0, 118 * way], THIN)
        canvas.polygon(rectangle(86 * way, 24 * way, 9j * way), GLEAM, Pen(1.2))
        grid = [
            complex(86 + 18 * (-1) ** (n + end), 2.6 * (n - 2)) * way
            for n in range(5)
            for end in (0, 1)
        ]
        canvas.line(grid, Pen(0.8, LOAD))
        reading = given(scene, strain, f"eps_{'abc'[index]}")
        caption = "−" * (reading.sign < 0) + reading.caption
        aside = 1j * way * (min(abs(way - 1), abs(way - 1j)) < 1e-6)  # of an axis
        canvas.label(
            caption,
            110 * way + 9 * aside,
            toward=2 * way + 2 * aside,
            clearance=6,
            colour=LOAD,
        )
    before: Expr = Number(0.0)
    for angle in sorted(rosette.angles, key=scene.value):
        if scene.value(angle) < 0:
            _sweep(canvas, scene, angle, Number(0.0), 38 - 8 * scene.value(angle))
        else:
            _sweep(canvas, scene, before, angle, 36)
            before = angle
    canvas.circle(0, 2.4, INK, None)


def _sweep(canvas: Canvas, scene: Scene, start: Expr, end: Expr, radius: float) -> None:
    if (turn := scene.value(end) - scene.value(start)) > 1e-9:
        first = cmath.rect(radius, scene.value(start))
        path = arc(0, first, 1j * first, 0, 57.2958 * turn)
        canvas.line(path, Pen(0.9))
        numbers = all(isinstance(f, Number) for a in (start, end) for f in Sum.of(a).factors)
        caption = (
            Caption.upright(degrees(turn, scene.locale))
            if numbers
            else scene.formula(Sum.of(end) - Sum.of(start))
        )
        middle = first * cmath.rect(1, turn / 2)
        canvas.label(caption, middle, toward=2 * unit(middle), size=15)


def _vessel_cut(canvas: Canvas, scene: Scene, vessel: Sphere) -> None:
    """Through its centre, with the pressure on its wall."""
    outside = arc(0, _BORE + _WALL, 1j * (_BORE + _WALL))
    canvas.polygon(outside, METAL, solid=False)
    canvas.hatch(outside, spacing=4.5)
    canvas.circle(0, _BORE, PAPER)
    pressure = given(scene, vessel.p, "p")
    for way in (
        heading(angle) for angle in range(75, 435, 30) if angle not in (405, 345, 315, 225)
    ):
        ends = [way * (_BORE - 15), way * (_BORE - 1)]
        canvas.arrow(
            ends if pressure.sign >= 0 else [way * (_BORE + 24), way * (_BORE + _WALL)],
            Pen(1.2, LOAD),
            7,
        )
    canvas.label(pressure.caption, heading(135) * 27, toward=2 - 2j, colour=LOAD)
    way = heading(45)
    if caption := scene.formula(vessel.d or vessel.r):
        canvas.line([-way * _BORE * bool(vessel.d), way * (_BORE + 22)], _LEADER)
        for tip in (way, -way) if vessel.d else (way,):
            canvas.head(tip * _BORE, tip, 7.5, INK)
        canvas.label(caption, way * (_BORE + 20), toward=way + 1)
    if caption := scene.formula(vessel.t):
        canvas.arrow([heading(-30) * (_BORE + 26), heading(-30) * (_BORE + _WALL)], _LEADER, 7.5)
        canvas.arrow([heading(-30) * (_BORE - 14), heading(-30) * _BORE], _LEADER, 7.5)
        canvas.label(caption, heading(-30) * (_BORE + 24), toward=2 - 1j)


def _cylinder(canvas: Canvas, scene: Scene, vessel: Cylinder, weld: Expr | None) -> None:
    """From the side, with the element that is looked at; and beside it, its cut."""
    pipe = bool(vessel.given("N", "T", "M"))  # a tank has no loads on its ends
    radius, half = (28.0, 112.0) if pipe and not weld else (_BORE + _WALL, 90.0 + 36 * bool(weld))
    head = 0 if vessel.open else 6 if pipe else 28
    for side in (-1, 1) if head else ():
        cap = rectangle(side * (half + head / 2), head / 2, 1j * radius)
        dome = arc(side * half, side * head, 1j * radius, -90, 90)
        canvas.polygon(cap if pipe else dome, METAL)
    shaded(canvas, rectangle(0, half, 1j * radius), (-half, half, radius), solid=False)
    canvas.line([-half - head - 8, half + head + 8], CENTRE_LINE)
    at = -72 if weld else 0
    canvas.polygon(rectangle(at, 9, 9j), PAPER, Pen(1.4, RESULT))
    draw_axes(canvas, complex(-half - head - 24, -_BORE - _WALL - 22), 26)
    if weld:
        normal = cmath.rect(1, scene.value(weld))
        seam = (
            1j
            * normal
            * min(radius / max(abs(normal.real), 1e-9), 66 / max(abs(normal.imag), 1e-9))
        )
        canvas.line([-seam, seam], _SEAM)
        _normal(canvas, scene, 0, weld, min(108, 46 / max(abs(normal.imag), 0.1)))
    for side in (-1, 1):
        end = side * (half + head)
        if (load := given(scene, vessel.N, "N")).sign:
            arrows.force(
                canvas, end, side * load.sign, load.caption, 2, reach=52, pushes=load.sign < 0
            )
        if (load := given(scene, vessel.T, "T")).sign:
            arrows.couple(
                canvas, SIDE, side * (half - 26), side * load.sign * X, radius, load.caption
            )
        if (load := given(scene, vessel.M, "M")).sign:
            path = arc(end, 24 * side, -34j * load.sign, -65, 65)
            canvas.arrow(path[::-1], arrows.BOLD, 13)
            canvas.label(load.caption, path[0], toward=side + unit(path[0] - end), colour=LOAD)
    cut = Canvas()
    _vessel_cut(cut, scene, vessel)
    canvas.inset(cut, canvas.box.right + 30 - cut.box.left)


def describe_state(scene: Scene, state: State) -> Iterator[str]:
    def listed(block: object, *fields: str) -> Caption:
        sizes = ((key, given(scene, getattr(block, key, None), key)) for key in fields)
        return joined(
            scene.wording(key.replace("eps_", "epsilon_"))
            + " = "
            + "−" * (size.sign < 0)
            + size.caption
            for key, size in sizes
            if size.sign
        )

    if state.rosette:
        message = gettext_noop("Three gauges at %(angles)s anticlockwise from x read %(strains)s.")
        angles = joined(scene.formula(a) or Caption.upright("0") for a in state.rosette.angles)
        yield scene.say(
            message, angles=angles, strains=joined(map(scene.formula, state.rosette.strains))
        )
    elif vessel := state.cylinder or state.sphere:
        message = (
            gettext_noop("A thin cylinder along x: %(data)s.")
            if state.cylinder
            else gettext_noop("A thin sphere: %(data)s.")
        )
        yield scene.say(message, data=listed(vessel, *"pdrtNTM"))
    else:
        message = gettext_noop("A square element with x to the right and y up: %(data)s.")
        yield scene.say(message, data=listed(state, *STRESSES, "sigma_z", *STRAINS))
    if state.angle:
        message = gettext_noop("The normal to a cut is at %(angle)s anticlockwise from x.")
        yield scene.say(message, angle=scene.formula(state.angle))
