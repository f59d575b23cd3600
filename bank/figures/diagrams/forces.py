"""The diagrams of the internal forces."""

from collections.abc import Iterator, Sequence

import numpy as np

from bank.figures.diagrams.plots import Curve, Plot
from bank.figures.diagrams.solved import Solved
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout, member_axes
from solver.dimensions import FORCE, MOMENT
from solver.locales import gettext_noop

_KINDS = {
    "axial": (gettext_noop("Axial force"), FORCE, ("N",)),
    "shear": (gettext_noop("Shear force"), FORCE, ("Vy", "Vz")),
    "bending": (gettext_noop("Bending moment"), MOMENT, ("Mz", "My")),
    "torque": (gettext_noop("Torque"), MOMENT, ("T",)),
}
_TENSION = gettext_noop("Positive in tension")
_OUTWARD = gettext_noop("Positive if its vector points out of the cut face")
_CLOCKWISE = gettext_noop("Positive if it turns the element clockwise")
_ON_FAR_FACE = gettext_noop("Positive along the member's own axis, on the face towards its end")
_SLOPE = gettext_noop("V = dM/dx, from the start of each member")
_SAGGING = gettext_noop("Positive if it sags the beam")
_DASHED = gettext_noop("Positive if it stretches the dashed side")
_SIDES = {
    "tension": gettext_noop("Drawn on the side in tension"),
    "compression": gettext_noop("Drawn on the side in compression"),
}


def force_plots(
    solved: Solved, layout: Layout, kind: str, cases: Sequence[Solved]
) -> Iterator[Plot]:
    """One plot; two where a member is loaded in both of its planes; none if all is zero.

    Those of all the `cases` share a scale, and all forces or all moments share a unit.
    """
    message, dimension, components = _KINDS[kind]
    curves = {component: _curves(solved, layout, component) for component in components}
    every = [curve for own in curves.values() for curve in own]
    if not every:
        return
    alike = [c for _, own, names in _KINDS.values() if own == dimension for c in names]
    peaks = {c: max(_peak(case, layout, c) for case in cases) for c in alike}
    sizes = max(peaks[c] for c in components), max(peaks.values())
    title, letter = solved.title(message), components[0][0]
    if len({curve.member for curve in every}) < len(every) or (
        layout.stout and all(curves.values()) and len(curves) > 1
    ):
        groups = [(f"{title}: {c}", Caption.symbol(*c), own) for c, own in curves.items()]
    else:
        groups = [(title, Caption.symbol(letter), every)]
    in_plane = not any(_peak(solved, layout, component) for component in ("Vz", "My"))
    for heading, symbol, own in groups:
        plot = Plot(heading, symbol, dimension, own, *sizes)
        yield _with_signs(plot, solved, layout, letter, in_plane)


def _with_signs(plot: Plot, solved: Solved, layout: Layout, letter: str, in_plane: bool) -> Plot:
    """Members that bend in one plane have the signs of a textbook's beam."""
    level = all(abs(layout.tangent(c.member, t)[1]) < 0.7 for c in plot.curves for t in (0, 0.5, 1))
    if letter in "NT":
        return plot._replace(remarks=(_TENSION if letter == "N" else _OUTWARD,), element=letter)
    if letter == "V" and not in_plane:
        return plot._replace(remarks=(_ON_FAR_FACE,))
    if letter == "V":
        # Seen from behind, as a member that runs to the left is, clockwise is the other way.
        ahead = all(
            layout.view.depth(member_axes(layout.tangent(c.member, 0.5))[2]) > 0.5
            for c in plot.curves
        )
        ahead = ahead and (layout.stout or layout.view.flat)
        curves = [curve._replace(values=-curve.values) for curve in plot.curves]
        return plot._replace(
            curves=curves, remarks=(_CLOCKWISE if ahead else _SLOPE,), element="V" * ahead
        )
    side = solved.scene.figure.diagrams.moments
    flip = 1 if side == "tension" else -1
    curves = [c._replace(sense=flip * (-1 if c.across == 1 else 1)) for c in plot.curves]
    if not in_plane or not (level or layout.view.flat):
        return plot._replace(curves=curves, remarks=(_SIDES[side],), signed=False)
    remarks = _SAGGING if level else _DASHED, _SIDES[side]
    return plot._replace(curves=curves, remarks=remarks, element="M" * level, dashed=not level)


def _plotted(layout: Layout) -> list[str]:
    """A tie that only holds a shaft has no place in the shaft's row."""
    beams = layout.beams
    return beams if layout.stout and beams and not layout.structure.plane else beams + layout.ties


def _curves(solved: Solved, layout: Layout, component: str) -> list[Curve]:
    curves = []
    for name in _plotted(layout):
        stations = solved.stations(name)
        values = getattr(solved.forces(name), component)
        if values[0].any() or (component == "N" and not layout.beams):
            curves.append(Curve(name, stations, values, 2 if component in ("Vz", "My") else 1))
    return curves if any(curve.values[0].any() for curve in curves) else []


def _peak(solved: Solved, layout: Layout, component: str) -> float:
    values = (getattr(solved.forces(name), component)[0] for name in _plotted(layout))
    return max((float(np.abs(each).max()) for each in values), default=0)
