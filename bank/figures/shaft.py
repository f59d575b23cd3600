"""The bodies of a structure in a side view, with tubes and sleeves cut away."""

from bank.figures import machinery, symbols
from bank.figures.drafting.canvas import CENTRE_LINE, WHITE, Canvas
from bank.figures.drafting.geometry import rectangle, unit
from bank.figures.frame import draw_bars, rigid_arm
from bank.figures.layout import Layout
from bank.figures.machinery import HALF_WIDTH, STUB, has_stub, wheel_radius
from bank.figures.solids import shaded
from bank.figures.supports import clamped
from bank.figures.symbols import DARK_METAL, METAL


def draw_shaft(canvas: Canvas, layout: Layout) -> None:
    view, structure = layout.view, layout.structure
    for node, support in structure.supports.items():
        if clamped(support):
            _wall(canvas, layout, node)
    if not layout.stout:
        draw_bars(canvas, layout)
    else:
        _bodies(canvas, layout)
    for node in (*structure.discs, *structure.pulleys):
        along = unit(view(layout.inward(node)))
        half = 1j * along * wheel_radius(layout, node)
        canvas.polygon(rectangle(view(layout.node(node)), along * HALF_WIDTH, half), DARK_METAL)
        if node in structure.pulleys:
            machinery.wheel(canvas, layout, node)
    if layout.scene.figure.motor:
        machinery.motor(canvas, layout, layout.scene.figure.motor)


def _bodies(canvas: Canvas, layout: Layout) -> None:
    view, structure = layout.view, layout.structure
    for node in structure.nodes:
        support = structure.supports.get(node)
        if has_stub(layout, node) or (
            support and support.type == "bearing" and layout.is_end(node)
        ):
            at, outward = view(layout.node(node)), -view(layout.inward(node))
            reach = 1.1 * STUB if has_stub(layout, node) else 18
            _solid(canvas, at, at + outward * reach, layout.girth(node))
    for name in sorted(structure.members, key=lambda name: -layout.radius(name)):
        start, end = map(view, layout.ends(name))
        for ring in layout.rings[name]:
            outer, inner = layout.radii[ring.outer], layout.radii[ring.inner]
            if inner:
                _tube(canvas, start, end, outer, inner)
            else:
                _solid(canvas, start, end, outer)
    for name, member in structure.members.items():
        if member.rigid:
            rigid_arm(canvas, layout, name)
    beams = [name for name in structure.members if layout.rings[name]]
    if beams and max(map(layout.radius, beams)) > 10:
        tips = (view(end) for name in beams for end in layout.ends(name))
        first, *_, last = sorted(tips, key=lambda point: (point.real, point.imag))
        beyond = 8 * unit(last - first)
        canvas.line([first - beyond, last + beyond], CENTRE_LINE)


def _solid(canvas: Canvas, start: complex, end: complex, radius: float) -> None:
    outline = rectangle((start + end) / 2, (end - start) / 2, 1j * unit(end - start) * radius)
    shaded(canvas, outline, (start, end, radius))


def _tube(canvas: Canvas, start: complex, end: complex, outer: float, inner: float) -> None:
    middle, half, across = (start + end) / 2, (end - start) / 2, 1j * unit(end - start)
    canvas.polygon(rectangle(middle, half, across * inner), WHITE, solid=False)
    for side in (across, -across):
        cut = rectangle(middle + side * (outer + inner) / 2, half, side * (outer - inner) / 2)
        canvas.polygon(cut, METAL)
        canvas.hatch(cut, 1 - 1j, 4.5)


def _wall(canvas: Canvas, layout: Layout, node: str) -> None:
    view = layout.view
    at, into = view(layout.node(node)), -unit(view(layout.inward(node)))
    half = layout.girth(node) + 22
    passing = [n for n in layout.shifts if abs(view(layout.position(n)) - at) < 1 and n != node]
    if not passing and layout.is_end(node):
        symbols.ground(canvas, at, into, half, 14)
        return
    hole = layout.girth(passing[0]) + 6 if passing else layout.girth(node)
    for side in (1j * into, -1j * into):
        symbols.ground(canvas, at + side * (half + hole) / 2, into, (half - hole) / 2, 14)
