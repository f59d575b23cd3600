"""What the diagrams of a worked solution need from a solved structure. All is in SI.

For a batch of n variants, `analysis.member(name, case)` gives a `MemberState` with

- `length` (n,), `start` (n, 3) and `axes` (n, 3, 3), whose rows are the local x, y and z;
- `forces(stations)`: `Forces(N, Vy, Vz, T, My, Mz)`, each (n, s), at s fractions of the length;
- `displacement(stations)`: (n, s, 3), in global axes.
"""

from dataclasses import dataclass
from typing import Any

from solver.expressions.functions import Array


@dataclass(frozen=True)
class CriticalPoint:
    """The most stressed point, in its member's axes. Each field has shape (n,)."""

    member: Array
    x: Array
    y: Array
    z: Array
    sigma: Array
    tau: Array


def critical_point(
    analysis: Any, case: str | None = None, criterion: str = "tresca"
) -> CriticalPoint | None:
    """None if no member has a section with a shape."""
    raise NotImplementedError


def forces_are_known(analysis: Any, case: str | None = None) -> bool:
    """False if the internal forces rest on something that the structure leaves out."""
    raise NotImplementedError


def shape_is_known(analysis: Any, case: str | None = None) -> bool:
    """False if the deflected shape rests on a missing modulus or section constant."""
    raise NotImplementedError
