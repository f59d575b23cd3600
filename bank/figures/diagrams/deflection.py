"""The deflected shape, or for a shaft that only twists, the angle of twist along it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from bank.figures.arranging import lay_out
from bank.figures.diagrams.conventions import add_heading
from bank.figures.diagrams.plots import Curve, Plot, draw_plot
from bank.figures.diagrams.scales import VALUE_SIZE
from bank.figures.diagrams.solved import Solved
from bank.figures.drafting.canvas import THIN, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import simplified, unit
from bank.figures.drafting.lettering import Caption
from bank.figures.drafting.palette import FAINT, RESULT
from bank.figures.figure import draw_triad
from bank.figures.layout import Layout
from bank.figures.links import draw_joints, draw_links
from bank.figures.places import line_of
from bank.figures.supports import draw_solid_support, draw_supports, solid_support
from solver.dimensions import LENGTH, NUMBER
from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.locales import gettext_noop
from solver.notation import number_text
from solver.structures.analysis import UndeterminedError
from solver.structures.diagrams import shape_is_known

_LARGEST = 46.0
_STATIONS = np.linspace(0, 1, 201)
_RIGHT_HAND = gettext_noop("Positive by the right-hand rule, with the thumb to the right")
_RIGHTWARD = gettext_noop("Positive along the global axis")


def draw_deflection(solved: Solved, layout: Layout) -> Iterator[Drawing]:
    members = solved.structure.members
    moves = {
        name: solved.analysis.member(name, solved.case).displacement(_STATIONS) for name in members
    }
    if any(moves[name][0].any() for name in layout.beams or members):
        if shape_is_known(solved.analysis, solved.case):
            plot = _stretch(solved, layout, moves)
            yield draw_plot(solved, layout, plot) if plot else _shape(solved, layout, moves)
    elif (layout.stout or solved.structure.gears) and (plot := _twist(solved, layout)):
        yield draw_plot(solved, layout, plot)


def _stretch(solved: Solved, layout: Layout, moves: dict[str, Array]) -> Plot | None:
    """A bar that only moves along itself would be drawn over itself, so that is plotted."""
    if not (layout.stout and layout.beams):
        return None
    axis = int(np.abs(layout.tangent(layout.beams[0], 0)).argmax())
    if any(np.delete(moves[name][0], axis, axis=1).any() for name in layout.beams):
        return None
    curves = [
        Curve(name, at, solved.analysis.member(name, solved.case).displacement(at)[..., axis])
        for name, at in ((name, solved.stations(name)) for name in layout.beams)
        if moves[name][0].any()
    ]
    title, symbol = (
        solved.title(gettext_noop("Axial displacement")),
        Caption.symbol("u", "xyz"[axis]),
    )
    return Plot(title, symbol, LENGTH, curves, remarks=(_RIGHTWARD,))


def _twist(solved: Solved, layout: Layout) -> Plot | None:
    curves, axis = [], None
    for name in layout.beams:
        state = solved.analysis.member(name, solved.case)
        if axis is None:
            axis = state.axes[0, 0] * (-1 if state.axes[0, 0, 0] < -0.999 else 1)
        try:  # a shaft that is free to spin has no angle of its own
            for node, (c, share) in product(
                line_of(solved.structure, name), zip("xyz", axis, strict=True)
            ):
                if share:
                    solved.read(node, f"r{c}")
        except UndeterminedError:
            return None
        turns = state.rotation(solved.stations(name)) @ axis
        if turns[0].any():
            curves.append(Curve(name, solved.stations(name), turns))
    title = solved.title(gettext_noop("Angle of twist"))
    return (
        Plot(title, Caption.symbol("φ"), NUMBER, curves, remarks=(_RIGHT_HAND,)) if curves else None
    )


def _shape(solved: Solved, layout: Layout, moves: dict[str, Array]) -> Drawing:
    canvas, scene, view = Canvas(), solved.scene, layout.view
    sizes = np.linalg.norm(np.stack(list(moves.values()), axis=1), axis=3)
    scale = solved.scale(sizes, LENGTH)
    lines = draw_moved(canvas, solved, layout, {name: move[0] for name, move in moves.items()})
    nodes: dict[str, tuple[complex, float]] = {}
    peaks = []
    for (name, move), size in zip(moves.items(), sizes[0], strict=True):
        line, state = lines[name], solved.analysis.member(name, solved.case)
        joints = {node: t for node in layout.nodes if (t := layout.meets(name, node)) is not None}
        for node, t in joints.items():
            amount = float(np.linalg.norm(state.displacement([t])[0, 0]))
            nodes[node] = complex(np.interp(t, _STATIONS, line)), amount
        for i in np.flatnonzero((size[1:-1] > size[:-2]) & (size[1:-1] >= size[2:])) + 1:
            apart = all(abs(_STATIONS[i] - t) > 0.03 for t in joints.values())
            if apart and size[i] > 0.15 * sizes[0].max() and np.ptp(size) > 0.01 * size[i]:
                peaks.append((name, line[i], view(move[0, i]), size[i]))

    def write(at: complex, way: complex, size: float) -> None:
        canvas.circle(at, 2.4, RESULT, None)
        text = Caption.upright(scale.number(size))
        canvas.label(text, at, toward=2 * unit(way), clearance=2, size=VALUE_SIZE, colour=RESULT)

    title = solved.title(gettext_noop("Deflected shape, exaggerated"))
    told = [f"{title}."]
    for node, (moved, size) in nodes.items():
        at, letter = view(layout.node(node)), scene.label(node)
        canvas.label(
            letter, at, toward=-unit(moved - at) if abs(moved - at) > 1 else 1j, clearance=2
        )
        if size > 1e-6 * sizes[0].max():
            canvas.line([at, moved], THIN)
            write(moved, moved - at, size)
            message = (
                gettext_noop("%(node)s moves by %(size)s.")
                if scale.size
                else gettext_noop("%(node)s moves.")
            )
            told.append(scene.say(message, node=letter or node, size=scale.quantity(size)))
    for name, at, way, size in peaks if scale.size else ():
        write(at, way, size)
        message = gettext_noop("Inside %(member)s the movement peaks at %(size)s.")
        told.append(scene.say(message, member=solved.span(name), size=scale.quantity(size)))
    if scale.size:
        remark = scene.say(gettext_noop("Resultant movements, not components"))
        add_heading(canvas, scale.heading(Caption.symbol("u")), remark)
    if not view.flat:
        draw_triad(canvas, view)
    return canvas.finish(title, " ".join(told))


def draw_mode(solved: Solved, layout: Layout) -> Iterator[Drawing]:
    """The shape in which the structure first buckles."""
    try:
        factor = solved.read("buckling", "factor")
    except TorsorError:
        return
    if not np.isfinite(factor[0]):
        return
    canvas, buckled = Canvas(), solved.analysis.buckling(solved.case)
    moves = {name: buckled.mode(name, _STATIONS)[0] for name in layout.members}
    whole = np.concatenate([*moves.values()])
    if layout.view.flat and abs(whole @ layout.view.images).max() < 0.1 * np.abs(whole).max():
        figure = solved.scene.figure.model_copy(update={"view": "axonometric"})
        layout = lay_out(replace(solved.scene, figure=figure), solved.structure)
    draw_moved(canvas, solved, layout, moves)
    for node in layout.nodes:
        canvas.label(
            solved.scene.label(node), layout.view(layout.node(node)), toward=-1 + 0.3j, clearance=3
        )
    title = told = solved.title(gettext_noop("Buckling mode"))
    if np.allclose(factor, factor[0]) and solved.scene.figure.diagrams.values is not False:
        message = gettext_noop("At %(factor)s times the loads")
        remark = solved.scene.say(message, factor=number_text(factor[0], solved.scene.locale))
        add_heading(canvas, Caption(), remark)
        told += f". {remark}"
    if not layout.view.flat:
        draw_triad(canvas, layout.view)
    yield canvas.finish(title, f"{told}.")


def draw_moved(
    canvas: Canvas, solved: Solved, layout: Layout, moves: dict[str, Array]
) -> dict[str, list[complex]]:
    """The structure dashed, and then moved, with all that holds it. Returns each member's line."""
    gain, lines, shifts = _gain(layout, moves), {}, {}
    for name, move in moves.items():
        path = layout.path(name)
        still = np.interp(_STATIONS, np.linspace(0, 1, len(path)), path)
        lines[name] = [*(still + gain * move @ layout.view.images)]
        for node in layout.nodes:
            if (fraction := layout.meets(name, node)) is not None:
                shift = [np.interp(fraction, _STATIONS, along) for along in gain * move.T]
                shifts[node] = layout.shifts.get(node, 0) + np.array(shift)
    absent = frozenset(solved.structure.absent_in(solved.case))
    solution = solved.analysis.reader(solved.case).solution
    closed = frozenset(
        n for n in solved.structure.stops.keys() - absent if solution.link_force(n)[0]
    )
    radii = dict.fromkeys(layout.radii, 1.2)
    moved = replace(layout, radii=radii, shifts=shifts, without=absent, closed=closed)
    draw_supports(canvas, moved)
    draw_links(canvas, moved)
    for node, support in moved.supports.items():
        if solid_support(moved, support):
            draw_solid_support(canvas, moved, node)
    canvas.lines(map(layout.path, moves), Pen(1.1, FAINT, "5 4"))
    for name, line in lines.items():
        canvas.line(
            simplified(np.array(line)),
            Pen(1.4 if name in layout.ties and layout.beams else 2.6, RESULT),
        )
    draw_joints(canvas, moved)
    return lines


def _gain(layout: Layout, moves: dict[str, Array]) -> float:
    """As large as it can be without a member bowing so much that it no longer looks like one."""
    gains = []
    for name, move in moves.items():
        bow = move - np.outer(1 - _STATIONS, move[0]) - np.outer(_STATIONS, move[-1])
        span = abs(layout.view(np.subtract(*layout.ends(name))))
        for room, shift in ((_LARGEST - 16 * (not layout.beams), move), (0.13 * span + 1, bow)):
            if size := np.linalg.norm(shift, axis=1).max():
                gains.append(float(room / size))
    return min(gains)
