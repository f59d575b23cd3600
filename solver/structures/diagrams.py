"""What the diagrams of a worked solution need from a solved structure. All is in SI.

For a batch of n variants, `analysis.member(name, case)` gives a `MemberState` with

- `length` (n,), `start` (n, 3) and `axes` (n, 3, 3), whose rows are the local x, y and z;
- `forces(stations)`: `Forces(N, Vy, Vz, T, My, Mz)`, each (n, s), at s fractions of the length;
- `displacement(stations)`: (n, s, 3), in global axes.
"""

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
    for name, layers in reader.builder.layers.items():
        if any(layer.shape for layer in layers.values()):
            fraction = reader.peak_fraction(name, criterion)
            x = fraction * reader.member(name).length
            names.append(name)
            points.append((x, *reader.worst_stress(name, fraction, criterion)))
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
        return np.array([reader.member(m).displacement(_STATIONS) for m in reader.builder.layers])

    return analysis.doubt(case, shape, drift=False) is None
