"""What the diagrams of a worked solution ask of a solved structure, besides a `MemberState`."""

from dataclasses import dataclass

import numpy as np

from solver.expressions.functions import Array
from solver.mechanics.numerics import first_largest, pick
from solver.mechanics.stresses import MEASURES
from solver.structures.analysis import Analysis
from solver.structures.readings import Reader

_STATIONS = np.linspace(0, 1, 4)


@dataclass(frozen=True)
class CriticalPoint:
    """The most stressed point, in its member's axes. Each field has shape (n,)."""

    member: Array
    x: Array
    y: Array
    z: Array
    sigma: Array
    tau: Array


@np.errstate(all="ignore")
def critical_point(
    analysis: Analysis, case: str | None = None, criterion: str = "tresca"
) -> CriticalPoint | None:
    """None if no member has a section with a shape."""
    reader = analysis.reader(case)
    names, points = [], []
    for name in reader.builder.sections:
        sized = analysis.structure.area_of(name) or not analysis.structure.is_tie(name)
        if sized and (section := reader.section(name)).shaped:
            fraction, _ = reader.peak(name, criterion)
            x = fraction * reader.member(name).length
            names.append(name)
            points.append((x, *section.worst(reader.stressing(name, fraction), criterion)))
    if not names:
        return None
    columns = np.swapaxes(points, 0, 1)
    worst = first_largest(MEASURES[criterion](*columns[3:]))
    return CriticalPoint(np.array(names)[worst], *(pick(column, worst) for column in columns))


def forces_are_known(analysis: Analysis, case: str | None = None) -> bool:
    """False if the forces in the elastic members rest on something that is left out."""
    names = [name for name, member in analysis.structure.members.items() if not member.rigid]

    def forces(reader: Reader) -> Array:
        return np.array([reader.member(name).forces(_STATIONS) for name in names])

    return analysis.doubt(case, forces) is None


def shape_is_known(analysis: Analysis, case: str | None = None) -> bool:
    """False if the deflected shape rests on a missing modulus or section constant."""

    def shape(reader: Reader) -> Array:
        members = analysis.structure.members
        return np.array([reader.member(name).displacement(_STATIONS) for name in members])

    return analysis.doubt(case, shape, drift=False) is None
