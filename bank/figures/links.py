"""Ties, hinges, springs, stops and couplings: what joins a structure to itself or the ground."""

from bank.figures import symbols
from bank.figures.dimension_lines import gap_dimension
from bank.figures.drafting.canvas import Canvas, Pen
from bank.figures.drafting.geometry import cross, dot, rectangle, unit
from bank.figures.drafting.lettering import SMALL, Caption
from bank.figures.drafting.palette import DARK_METAL, PAPER
from bank.figures.layout import Layout, side_of
from bank.figures.scene import joined
from bank.figures.solids import bars
from bank.figures.terms import Sum
from bank.figures.view import AXES, Vector, parallel, square_to
from solver.expressions.tree import Expr
from solver.structures.attachments import Coupling, Spring, Stop

GAP = 17.0
_SPRING = 54.0


def draw_links(canvas: Canvas, layout: Layout) -> None:
    """These go under the members."""
    structure = layout.structure
    for name, spring in structure.springs.items():
        if spring.side and layout.has(name, spring.at, spring.to):
            _spring(canvas, layout, name, spring, side_of(spring.side))
    for name, stop in structure.stops.items():
        if layout.has(name, stop.at, stop.against):
            _stop(canvas, layout, name, stop)


def draw_ties(canvas: Canvas, layout: Layout) -> None:
    """Those of a truss are bars, and any others wires."""
    truss = len(layout.ties) == len(layout.members) > 1
    for name in layout.ties:  # each by itself, so that two which cross are not welded
        start, end = layout.path(name)
        if short := anchor_gap(layout, name):
            anchor = layout.view(layout.node(short))
            start = max(start, end, key=lambda point: abs(point - anchor))
            end = anchor + unit(start - anchor) * (GAP + 3)
            misfit = layout.scene.formula(layout.structure.members[name].short_by)
            gap_dimension(canvas, end, anchor, misfit)
        if truss:
            bars(canvas, [([start, end], 2.6, False)])
        else:
            canvas.line([start, end], Pen(2))
        if short:
            symbols.ball(canvas, end, 3.2)


def draw_tie_notes(canvas: Canvas, layout: Layout) -> None:
    scene, structure, notes = layout.scene, layout.structure, {}
    for name in layout.ties:
        sizes = (
            structure.area_of(name),
            structure.rigidity_of(name, "EA"),
            structure.members[name].E,
        )
        notes[name] = scene.label(name, joined(map(scene.formula, sizes)))
    if len(notes) > 3 and len(set(notes.values())) == 1:
        return  # the statement says it of them all
    for name, caption in notes.items():
        start, end = layout.path(name)
        spots = (start + (end - start) * t for t in (0.5, 0.35, 0.65))
        canvas.label(caption, *spots, toward=-1j * unit(end - start), clearance=2)


def draw_joints(canvas: Canvas, layout: Layout) -> None:
    """These go over the members."""
    view, structure = layout.view, layout.structure
    for name, spring in structure.springs.items():
        if spring.about and layout.has(name, spring.at, spring.to):
            _rotational_spring(canvas, layout, name, spring, AXES[spring.about])
    for name, coupling in structure.couplings.items():
        if layout.has(name, *coupling.between):
            _coupling(canvas, layout, name, coupling)
    _hinges(canvas, layout)
    for name in layout.members:
        if not anchor_gap(layout, name):
            note = _misfit_note(layout, structure.members[name].short_by)
            spots = (view(layout.point(name, t)) for t in (0.35, 0.65, 0.97, 0.03))
            canvas.label(note, *spots, clearance=layout.radius(name), size=SMALL, leader=True)


def _hinges(canvas: Canvas, layout: Layout) -> None:
    """A pin through the joint if it frees every member, or else one at the end of each it frees."""
    structure = layout.structure
    for node in layout.nodes:
        at, girth, branches = (
            layout.view(layout.node(node)),
            layout.girth(node),
            layout.branches(node),
        )
        beams = [b for b in branches if b.member not in layout.ties]
        freed = [
            b for b in beams if node in (*structure.members[b.member].hinge, *structure.hinges)
        ]
        support = layout.supports.get(node)
        if freed and layout.view.flat and len(beams) - len(freed) <= 1:
            symbols.ball(canvas, at, min(girth, 7) + 1.5 if girth > 3 else 3.6)
        elif freed:
            for branch in freed:
                size = 6.5 if girth > 3 else 3.6
                symbols.ball(canvas, at + (size + 0.5) * unit(layout.view(branch.way)), size)
        if support and support.type == "ball":
            symbols.ball(canvas, at, min(girth, 6) + 2)
        elif len(beams) > 1 and not freed:
            ways = [unit(layout.view(beam.way)) for beam in beams]
            for tie in (b for b in branches if b.member in layout.ties):
                _lug(canvas, at, unit(layout.view(tie.way)), ways, girth)
        elif len(beams) < len(branches):
            symbols.ball(canvas, at, 3.2 if beams else 3.8)


def _lug(canvas: Canvas, at: complex, way: complex, beams: list[complex], girth: float) -> None:
    """A tie's pin stands off a beam that runs on. On its axis it would pass for a hinge."""
    along = max(beams, key=lambda beam: dot(beam, way))
    slant, depth = cross(along, way), max(girth, 3.5)
    pin = at + way * (depth + 6) / max(abs(slant), 0.4)
    if abs(slant) >= 0.4:
        up = 1j * along * (1 if slant > 0 else -1)
        foot = dot(along, at - pin)  # its base reaches the node
        outline = (min(-9, foot - 4) - 6j, -4 + 4j, 4 + 4j, 9 - 6j)
        canvas.polygon([pin + along * p.real + up * p.imag for p in outline], DARK_METAL, Pen(1))
    symbols.ball(canvas, pin, 2.8)


def _gapes(layout: Layout, short_by: Expr | None) -> bool:
    """Only what is too short, and not yet fastened, leaves a gap."""
    if short_by is None or layout.closed is not None:
        return False
    return layout.scene.value(short_by) >= 0 and not Sum.of(short_by).negative


def _misfit_note(layout: Layout, short_by: Expr | None) -> Caption:
    """For a misfit that no gap shows: by how much it is longer than its place."""
    if short_by is None or layout.closed is not None:
        return Caption()
    excess = layout.scene.formula(-Sum.of(short_by))
    return "ΔL = " + "+" * Sum.of(short_by).negative + excess if excess else excess


def anchor_gap(layout: Layout, name: str) -> str | None:
    """The anchored end of a tie that is too short to reach its anchor."""
    member = layout.structure.members[name]
    if name in layout.ties and _gapes(layout, member.short_by):
        for node in (member.end, member.start):
            support = layout.supports.get(node)
            if support and support.type in ("pin", "ball") and len(layout.branches(node)) == 1:
                return node
    return None


def _spring(canvas: Canvas, layout: Layout, name: str, spring: Spring, side: Vector) -> None:
    scene, view = layout.scene, layout.view
    at, way = view(layout.node(spring.at)), unit(view(side))
    start = at + way * min(layout.girth(spring.at), 5)
    gapped = _gapes(layout, spring.short_by)
    if gapped:
        hook, away = start + way * GAP, -view(layout.inward(spring.at)).real
        gap_dimension(canvas, start, hook, scene.formula(spring.short_by), away)
        canvas.circle(hook + 3 * way, 3, PAPER)
        start = hook + 6 * way
        if len(name) == 1:  # named like a node: the free end
            canvas.label(scene.label(name), hook + 3 * way, toward=-away, clearance=3)
    end = view(layout.node(spring.to)) if spring.to else start + way * _SPRING
    if abs(end - start) > 1:
        symbols.spring(canvas, start, end)
    if not spring.to:
        symbols.ground(canvas, end, way)
    stiffness = scene.formula(spring.k)
    caption = stiffness if len(name) == 1 and gapped else scene.label(name, stiffness)
    caption = caption if gapped else joined([caption, _misfit_note(layout, spring.short_by)])
    canvas.label(caption, (start + end) / 2, toward=1, clearance=8)


def _rotational_spring(
    canvas: Canvas, layout: Layout, name: str, spring: Spring, axis: Vector
) -> None:
    view, girth = layout.view, layout.girth(spring.at)
    at, radius = view(layout.node(spring.at)), girth + 20
    if layout.is_end(spring.at) and parallel(axis, layout.inward(spring.at)):
        outward = -view(layout.inward(spring.at))
        canvas.line([at, at + outward * 34], Pen(3))
        at += outward * 34
    across, up = (view(side) * radius for side in square_to(axis))
    top = up
    across = across if abs(across) > 0.3 * radius else 0.62j * up
    if view.flat and abs(view(axis)) < 0.1 and spring.at in layout.supports:
        up = unit(view(layout.inward(spring.at))) * radius  # the support has the ground below
        across = -1j * up
    symbols.spiral(canvas, at, -up, across)
    end = view(layout.node(spring.to)) if spring.to else at - up - 7 * unit(up)
    canvas.line([at - up, end], Pen(1.4))
    if not spring.to:
        symbols.ground(canvas, end, -up, 13)
    canvas.label(
        layout.scene.label(name, layout.scene.formula(spring.k)), at + 0.85 * top, toward=unit(top)
    )


def _stop(canvas: Canvas, layout: Layout, name: str, stop: Stop) -> None:
    view = layout.view
    way = unit(view(side_of(stop.side)))
    endways = parallel(layout.inward(stop.at), side_of(stop.side))
    start = view(layout.node(stop.at)) + way * layout.girth(stop.at) * (not endways)
    caption = layout.scene.label(name, layout.scene.formula(stop.gap))
    gap = GAP * bool(caption)
    if layout.closed is not None:
        caption, gap = Caption(), 0 if name in layout.closed else GAP / 2
    face = view(layout.node(stop.against)) if stop.against else start + way * gap
    if caption:
        gap_dimension(canvas, start, face, caption, -view(layout.inward(stop.at)).real)
    if not stop.against:
        canvas.polygon(rectangle(face + 7 * way, 7 * way, 8j * way), DARK_METAL)
        symbols.ground(canvas, face + 14 * way, way)


def _coupling(canvas: Canvas, layout: Layout, name: str, coupling: Coupling) -> None:
    """Two flanges with a jaw each; the play shows between the jaws."""
    first, second = (layout.view(layout.node(node)) for node in coupling.between)
    middle, way = (first + second) / 2, unit(second - first)
    size = max(map(layout.girth, coupling.between)) + 9
    play = 4.0 if coupling.play else 0.0
    if abs(second - first) > 44:
        canvas.line([first, second], Pen(3))
    flange = [-20 - size * 1j, -10 - size * 1j]
    tongue = [-10 - 6j, 5 - 6j, 5 + 6j, -10 + 6j]
    fork = [5 - size * 1j, 5 - (6 + play) * 1j, -10 - (6 + play) * 1j]
    left = [*flange, *tongue, *(point.conjugate() for point in reversed(flange))]
    fork = [flange[0], *fork]
    right = [*fork, *(point.conjugate() for point in reversed(fork))]
    canvas.polygon([middle + way * point for point in left], DARK_METAL)
    canvas.polygon([middle - way * point for point in right], DARK_METAL)
    caption = layout.scene.formula(coupling.play)
    caption = "±" + caption if caption else layout.scene.formula(coupling.misfit)
    canvas.label(layout.scene.label(name, caption), middle + 1j * size, toward=3j)
