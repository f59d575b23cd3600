"""What the diagrams of a worked solution ask of a solved structure, besides a `MemberState`."""

import numpy as np

from solver.expressions.functions import Array
from solver.structures.analysis import Analysis
from solver.structures.readings import Reader

_STATIONS = np.linspace(0, 1, 4)


def forces_are_known(analysis: Analysis, case: str | None = None) -> bool:
    """False if the forces in the elastic members rest on something that is left out."""
    names = [name for name, member in analysis.structure.members.items() if not member.rigid]

    def forces(reader: Reader) -> Array:
        return np.array([reader.member(name).forces(_STATIONS) for name in names])

    return analysis.settles(case, forces)


def shape_is_known(analysis: Analysis, case: str | None = None) -> bool:
    """False if the deflected shape rests on a missing modulus or section constant."""

    def shape(reader: Reader) -> Array:
        members = analysis.structure.members
        return np.array([reader.member(name).displacement(_STATIONS) for name in members])

    return analysis.settles(case, shape, drift=False)
