"""The deflected shape, or for a shaft that only twists, the angle of twist along it."""

import numpy as np

from bank.figures.diagrams.plots import VALUE_SIZE, Curve, Plot, add_heading, draw_plot
from bank.figures.diagrams.solved import STATIONS, Solved
from bank.figures.drafting.canvas import BLUE, FAINT, THIN, WHITE, Canvas, Drawing, Pen
from bank.figures.drafting.geometry import unit
from bank.figures.drafting.lettering import Caption
from bank.figures.figure import draw_triad
from bank.figures.layout import Layout, side_of
from bank.figures.solids import wall
from bank.figures.supports import clamped
from bank.figures.symbols import ground, pin
from solver.dimensions import LENGTH, NUMBER
from solver.expressions.functions import Array
from solver.locales import gettext_noop
from solver.structures.analysis import UndeterminedError
from solver.structures.diagrams import shape_is_known

_LARGEST = 46.0
_STATIONS = STATIONS[::5]


def draw_deflection(solved: Solved, layout: Layout) -> Drawing | None:
    members = solved.structure.members
    moves = {
        name: solved.analysis.member(name, solved.case).displacement(_STATIONS) for name in members
    }
    if any(moves[name][0].any() for name in members if layout.rings[name]):
        return (
            _shape(solved, layout, moves) if shape_is_known(solved.analysis, solved.case) else None
        )
    if layout.stout and (plot := _twist(solved, layout)):
        return draw_plot(solved, layout, plot)
    return None


def _twist(solved: Solved, layout: Layout) -> Plot | None:
    curves, axis = [], None
    for name, member in solved.structure.members.items():
        if not layout.rings[name]:
            continue
        state = solved.analysis.member(name, solved.case)
        axis = state.axes[0, 0] if axis is None else axis
        try:
            start, end = (
                sum(
                    solved.read(node, f"r{c}") * share
                    for c, share in zip("xyz", axis, strict=True)
                    if share
                )
                for node in (member.start, member.end)
            )
        except UndeterminedError:
            return None
        # A distributed torque bows the line between the two ends.
        torque = state.forces(STATIONS).T * float(state.axes[0, 0] @ axis)
        area = (np.cumsum(torque, axis=1) - (torque + torque[:, :1]) / 2) * STATIONS[1]
        bow = (area - area[:, -1:] * STATIONS) * (state.length / state.bar.rigidity[:, 1])[:, None]
        turns = np.outer(start, 1 - STATIONS) + np.outer(end, STATIONS) + bow
        if turns[0].any():
            curves.append(Curve(name, turns))
    title = solved.title(gettext_noop("Angle of twist"))
    return Plot(title, Caption.symbol("φ"), NUMBER, curves) if curves else None


def _shape(solved: Solved, layout: Layout, moves: dict[str, Array]) -> Drawing:
    canvas, scene, view = Canvas(), solved.scene, layout.view
    sizes = np.linalg.norm(np.stack(list(moves.values()), axis=1), axis=3)
    scale, gain = solved.scale(sizes, LENGTH), _gain(layout, moves)
    _held(canvas, solved, layout)
    for name in moves:
        canvas.line([view(end) for end in layout.ends(name)], Pen(1.1, FAINT, "5 4"))
    nodes: dict[str, tuple[complex, float]] = {}
    peak = None
    for (name, move), size in zip(moves.items(), sizes[0], strict=True):
        member, (start, end) = solved.structure.members[name], layout.ends(name)
        line = [
            view(start + (end - start) * t + gain * u)
            for t, u in zip(_STATIONS, move[0], strict=True)
        ]
        canvas.line(line, Pen(1.2 if member.tie else 2.6, BLUE))
        nodes |= {member.start: (line[0], size[0]), member.end: (line[-1], size[-1])}
        if size.max() == sizes[0].max() and size.max() > 1.02 * max(size[0], size[-1]):
            peak = line[size.argmax()], view(move[0, size.argmax()]), size.max(), name

    def write(at: complex, way: complex, size: float) -> None:
        canvas.circle(at, 2.6, WHITE, Pen(1.3, BLUE))
        text = Caption.upright(scale.number(size))
        canvas.label(text, at, toward=2 * unit(way), clearance=2, size=VALUE_SIZE, colour=BLUE)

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
    if peak and scale.size:
        write(*peak[:3])
        told.append(
            scene.say(
                gettext_noop("The movement is largest inside %(member)s."),
                member=solved.span(peak[3]),
            )
        )
    if scale.size:
        add_heading(canvas, scale.heading(Caption.symbol("u")))
    if not view.flat:
        draw_triad(canvas, view)
    return canvas.finish(title, " ".join(told))


def _gain(layout: Layout, moves: dict[str, Array]) -> float:
    """As large as it can be without a member bowing so much that it no longer looks like one."""
    gains = []
    for name, (move, *_) in moves.items():
        bow = move - np.outer(1 - _STATIONS, move[0]) - np.outer(_STATIONS, move[-1])
        span = abs(layout.view(np.subtract(*layout.ends(name))))
        for room, shift in ((_LARGEST, move), (0.13 * span + 1, bow)):
            if size := np.linalg.norm(shift, axis=1).max():
                gains.append(float(room / size))
    return min(gains)


def _held(canvas: Canvas, solved: Solved, layout: Layout) -> None:
    view = layout.view
    for node, support in solved.structure.supports.items():
        at, inward = layout.node(node), layout.inward(node)
        if node in solved.structure.absent_in(solved.case):
            continue
        if not clamped(support):
            pin(canvas, view(at), view(side_of(support.side)))
        elif view.flat:
            ground(canvas, view(at), -view(inward), 20, 10)
        else:
            wall(canvas, view, at, inward, 0)
