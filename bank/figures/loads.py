"""The loads of a structure, each labelled by its symbol."""

from collections.abc import Iterator
from dataclasses import dataclass

from bank.figures import arrows
from bank.figures.drafting.canvas import BLUE, CENTRE_LINE, LOAD, Canvas, Pen
from bank.figures.drafting.geometry import unit
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout, sense, shown_cases, shown_loads, side_of
from bank.figures.machinery import STUB, has_stub, wheel_radius
from bank.figures.scene import Scene
from bank.figures.terms import Sum
from bank.figures.view import AXES, Vector, parallel
from solver.expressions.tree import Expr, Name
from solver.locales import gettext_noop
from solver.structures.attachments import ACTIONS, FREEDOMS, INTENSITIES, Load
from solver.structures.spec import Structure

_IMPOSED = Pen(1.8, BLUE, "5 4")


@dataclass(frozen=True)
class Action:
    """One component of a load, as a reader is told of it."""

    load: Load
    component: str
    side: str
    captions: tuple[Caption, ...]
    """One, or those at the two ends of a member."""
    sizes: tuple[Expr, ...]

    @property
    def way(self) -> Vector:
        return side_of(self.side)


def case_name(scene: Scene, structure: Structure, case: str) -> Caption:
    cases = shown_cases(structure)
    number = (cases if case in cases else list(structure.cases)).index(case) + 1
    return scene.label(case, Caption.upright(scene.say(gettext_noop("case %(n)s"), n=number)))


def actions(scene: Scene, structure: Structure) -> Iterator[Action]:
    for case, load in shown_loads(structure):
        for component in load.given(*ACTIONS, *FREEDOMS, *INTENSITIES):
            given = getattr(load, component)
            sizes = given if isinstance(given, tuple) else (given,)
            totals = [Sum.of(size) for size in sizes]
            if not any(totals) or scene.hides(*([Name(load.label)] if load.label else sizes)):
                continue
            captions = [scene.formula(abs(total)) for total in totals]
            if load.label:
                captions = [scene.formula(Name(load.label))]
            if case and (name := case_name(scene, structure, case)):
                captions = [caption + " (" + name + ")" for caption in captions]
            axis = "x" if component == "torque" else component[1]
            yield Action(
                load, component, "+-"[sense(scene, load, *sizes) < 0] + axis, tuple(captions), sizes
            )


def draw_loads(canvas: Canvas, layout: Layout) -> None:
    shown = list(actions(layout.scene, layout.structure))
    for action in shown:
        if action.load.on:
            _spread(canvas, layout, action.load.on, action)
    for action in shown:
        if (node := action.load.at) and action.component[0] in "Mr":
            several = {a.component for a in shown if a.load.at == node and a.component[0] in "Mr"}
            _couple(canvas, layout, node, action, as_vector=len(several) > 1)
    for action in shown:
        if (node := action.load.at) and action.component[0] in "Fu":
            _force(canvas, layout, node, action)


def _force(canvas: Canvas, layout: Layout, node: str, action: Action) -> None:
    at, way = layout.view(layout.node(node)), layout.view(action.way)
    wheel = wheel_radius(layout, node)
    if action.load.rim:
        rope_end = at + layout.view(side_of(action.load.rim)) * wheel + way * (wheel + 10)
        canvas.arrow([rope_end, rope_end + 40 * unit(way)], arrows.BOLD, 13)
        canvas.label(
            action.captions[0], rope_end + 28 * unit(way), toward=1, clearance=3, colour=LOAD
        )
        return
    across = [m for m, branch in layout.branches(node).items() if not parallel(branch, action.way)]
    clear = max(wheel, *map(layout.radius, across), 0) + 1.5
    pen = arrows.BOLD if action.component[0] == "F" else _IMPOSED
    arrows.force(canvas, at, way, action.captions[0], clear, pen)


def _couple(canvas: Canvas, layout: Layout, node: str, action: Action, as_vector: bool) -> None:
    view, at, caption = layout.view, layout.node(node), action.captions[0]
    pen = arrows.BOLD if action.component[0] == "M" else _IMPOSED
    if as_vector and abs(view(action.way)) > 0.1:
        arrows.moment_vector(
            canvas, view(at), view(action.way), caption, layout.girth(node) + 58, pen
        )
        return
    girth = max(layout.girth(node), wheel_radius(layout, node))
    forced = any(l.at == node and l.given("Fy", "Fz") for _, l in shown_loads(layout.structure))
    if has_stub(layout, node):
        at = at - layout.inward(node) * 0.62 * STUB
    elif girth > layout.girth(node) and layout.is_end(node) and forced:
        at, girth = at + layout.inward(node) * 24, layout.girth(node)
    elif any(node in coupling.between for coupling in layout.structure.couplings.values()):
        at = at + layout.inward(node) * 14
    elif not layout.stout and (free := _free_side(layout, node, action.way)) is not None:
        canvas.line([view(at + free * girth), view(at + free * 58)], CENTRE_LINE)
        at = at + free * 36
    elif layout.is_end(node) and node not in layout.structure.discs and not layout.view.flat:
        at = at + layout.inward(node) * 8 * parallel(layout.inward(node), action.way)
    arrows.couple(canvas, view, view(at), action.way, girth, caption, pen)


def _free_side(layout: Layout, node: str, axis: Vector) -> Vector | None:
    """At a corner a ring would be lost among the members, so it goes further along its axis."""
    branches = layout.branches(node).values()
    if all(parallel(branch, axis) for branch in branches) or abs(layout.view(axis)) < 0.1:
        return None
    return next((way for way in (axis, -axis) if all(way @ b < 0.9 for b in branches)), None)


def _spread(canvas: Canvas, layout: Layout, member: str, action: Action) -> None:
    view, radius = layout.view, layout.radius(member)
    start, end = layout.ends(member)
    if action.component == "torque":
        axis = (end - start) * float(action.way @ AXES["x"])
        captions = [action.captions[0], Caption(), Caption(), *action.captions[1:], Caption()]
        for t, caption in zip((0.2, 0.4, 0.6, 0.8), captions, strict=False):
            at = view(start + (end - start) * t)
            arrows.couple(canvas, view, at, axis, radius, caption, Pen(1.4, LOAD))
        return
    way = unit(view(action.way))
    sizes = [layout.scene.value(size) for size in action.sizes]
    peak = max(sizes, key=abs) or 1.0
    first, last = (30 * size / peak for size in (sizes[0], sizes[-1]))
    lift = -way * (radius + 1)
    if parallel(end - start, action.way):  # arrows in a row beside the member
        beside = 1j * unit(view(end - start)) * (radius + 7)
        crest = [view(start + (end - start) * (i + 0.5) / 5) + beside for i in range(5)]
        for middle in crest:
            canvas.arrow([middle - 10 * way, middle + 10 * way], Pen(1.4, LOAD), 8)
    else:
        ends = view(start) + lift, view(end) + lift
        crest = arrows.distributed(canvas, *ends, way, lambda t: first + (last - first) * t)
    spots = [crest[3 * len(crest) // 5]] if len(action.captions) == 1 else [crest[0], crest[-1]]
    for caption, spot in zip(action.captions, spots, strict=True):
        canvas.label(caption, spot, toward=-way, colour=LOAD)
