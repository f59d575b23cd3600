"""The diagrams of the internal forces."""

from collections.abc import Iterator

from bank.figures.diagrams.plots import Curve, Plot
from bank.figures.diagrams.solved import STATIONS, Solved
from bank.figures.drafting.lettering import Caption
from bank.figures.layout import Layout
from solver.dimensions import FORCE, MOMENT
from solver.locales import gettext_noop

# Each component with the axis that it is plotted along and its sense; moments fall on the
# side that they stretch.
_KINDS = {
    "axial": (gettext_noop("Axial force"), FORCE, {"N": (1, 1)}),
    "shear": (gettext_noop("Shear force"), FORCE, {"Vy": (1, 1), "Vz": (2, 1)}),
    "bending": (
        gettext_noop("Bending moment, drawn on the side in tension"),
        MOMENT,
        {"Mz": (1, -1), "My": (2, 1)},
    ),
    "torque": (gettext_noop("Torque"), MOMENT, {"T": (1, 1)}),
}


def force_plots(solved: Solved, layout: Layout, kind: str) -> Iterator[Plot]:
    """One plot; two where a member is loaded in both of its planes; none if all is zero."""
    message, dimension, components = _KINDS[kind]
    members = solved.structure.members
    beams = [
        name for name in members if layout.rings[name] or (members[name].tie and not layout.stout)
    ]
    forces = {name: solved.analysis.member(name, solved.case).forces(STATIONS) for name in beams}
    curves = {
        component: [
            Curve(name, values, *placing)
            for name in beams
            if (values := getattr(forces[name], component))[0].any()
        ]
        for component, placing in components.items()
    }
    every = [curve for own in curves.values() for curve in own]
    title, signed = solved.title(message), kind != "bending"
    if len({curve.member for curve in every}) < len(every) or (
        layout.stout and all(curves.values()) and len(curves) > 1
    ):
        for component, own in curves.items():
            symbol = Caption.symbol(*component)
            yield Plot(f"{title}: {component}", symbol, dimension, own, signed)
    elif every:
        yield Plot(title, Caption.symbol(next(iter(components))[0]), dimension, every, signed)
