"""The bodies of a structure in a side view, with tubes and sleeves cut away."""

from bank.figures import machinery
from bank.figures.drafting.canvas import CENTRE_LINE, Canvas, Pen
from bank.figures.drafting.geometry import rectangle, unit
from bank.figures.drafting.palette import DARK_METAL, METAL, PAPER
from bank.figures.frame import draw_bars, rigid_arm
from bank.figures.layout import Layout
from bank.figures.machinery import HALF_WIDTH, STUB, has_stub, wheel_radius
from bank.figures.solids import shaded


def draw_shaft(canvas: Canvas, layout: Layout) -> None:
    view, structure = layout.view, layout.structure
    if not layout.stout:
        draw_bars(canvas, layout)
    else:
        _bodies(canvas, layout)
    for name, gears in structure.gears.items():
        for node in (n for n in gears.between if layout.has(name, n)):
            machinery.gear(canvas, layout, name, node)
    for node in (n for n in (*structure.discs, *structure.pulleys) if n in layout.nodes):
        along = unit(view(layout.inward(node)))
        half = 1j * along * wheel_radius(layout, node)
        canvas.polygon(rectangle(view(layout.node(node)), along * HALF_WIDTH, half), DARK_METAL)
        if node in structure.pulleys:
            machinery.wheel(canvas, layout, node)
    if layout.scene.figure.motor:
        machinery.motor(canvas, layout, layout.scene.figure.motor)


def _bodies(canvas: Canvas, layout: Layout) -> None:
    view, structure = layout.view, layout.structure
    for node in layout.nodes:
        support = layout.supports.get(node)
        if has_stub(layout, node) or (
            support and support.type == "bearing" and layout.is_end(node)
        ):
            at, outward = view(layout.node(node)), -view(layout.inward(node))
            reach = 1.1 * STUB if has_stub(layout, node) else 18
            _solid(canvas, at, at + outward * reach, layout.girth(node))
    beams = sorted(layout.beams, key=lambda name: -layout.radius(name))
    prisms = [name for name in beams if not layout.rings[name][0].round]
    for pen in (Pen(2.4), None):  # the second coat hides the joints
        for name in prisms:
            start, end = layout.path(name)
            canvas.polygon(_outline(start, end, layout.radius(name) - 0.6), METAL, pen)
    for name in (name for name in beams if name not in prisms):
        start, end = layout.path(name)
        for ring in layout.rings[name]:
            outer, inner = layout.radii[ring.outer], layout.radii[ring.inner]
            if inner and outer > 12:
                _tube(canvas, start, end, outer, inner)
            else:
                _solid(canvas, start, end, outer)
    for name in layout.members:
        if structure.members[name].rigid:
            rigid_arm(canvas, layout, name)
    if len(prisms) < len(beams) and layout.radius(beams[0]) > 10:
        tips = (view(end) for name in beams for end in layout.ends(name))
        first, *_, last = sorted(tips, key=lambda point: (point.real, point.imag))
        beyond = 8 * unit(last - first)
        canvas.line([first - beyond, last + beyond], CENTRE_LINE)


def _outline(start: complex, end: complex, radius: float) -> list[complex]:
    along = unit(end - start)
    return rectangle((start + end) / 2, (end - start) / 2 + 0.2 * along, 1j * along * radius)


def _solid(canvas: Canvas, start: complex, end: complex, radius: float) -> None:
    shaded(canvas, _outline(start, end, radius), (start, end, radius))


def _tube(canvas: Canvas, start: complex, end: complex, outer: float, inner: float) -> None:
    middle, half, across = (start + end) / 2, (end - start) / 2, 1j * unit(end - start)
    canvas.polygon(rectangle(middle, half, across * inner), PAPER, solid=False)
    for side in (across, -across):
        cut = rectangle(middle + side * (outer + inner) / 2, half, side * (outer - inner) / 2)
        canvas.polygon(cut, METAL)
        canvas.hatch(cut, 1 - 1j, 4.5)
