"""What the stiffness method asks of a bar, be it straight or curved."""

from abc import ABC, abstractmethod
from functools import reduce
from operator import add

import numpy as np

from solver.mechanics.model import Array, Bar
from solver.mechanics.piecewise import Piecewise

Entries = dict[tuple[int, int], Array]
"""Those of a 6 by 12 matrix that are not zero in every variant."""


class Element(ABC):
    """It has six deformations, each with a natural force and a stiffness of its own.

    The first is a length and the rest are angles. The first and the last two lie in x-y if the
    bar does.
    """

    def __init__(self, bar: Bar, span: Array, axes: Array, length: Array) -> None:
        self.bar, self.span, self.axes, self.length = bar, span, axes, length

    @property
    @abstractmethod
    def deformations(self) -> Entries:
        """What global movements of the two ends cause."""

    @property
    @abstractmethod
    def stiffnesses(self) -> Array:
        """(n, 6)."""

    @property
    @abstractmethod
    def offsets(self) -> Array:
        """(n, 6): the deformations at which it has no force, owing to heat or a misfit."""

    @property
    def equivalent_loads(self) -> Array | None:
        """(n, 12): what its loads put on the two ends while they are fixed."""
        return None

    @abstractmethod
    def internal_forces(self, natural: Array) -> list[Piecewise]:
        """N, Vy, Vz, T, My and Mz."""

    @abstractmethod
    def movements(self, strains: list[Piecewise], ends: Array) -> list[Piecewise]:
        """Global ux to rz, from u', rx', ry', rz' and the (n, 12) movements of the ends."""

    @abstractmethod
    def place(self, fraction: Array) -> Array:
        """(..., n, 3), from its start."""

    @property
    def flexibility(self) -> Array:
        """(n, 4, 4): Hooke's law, from N, T, My and Mz to u', rx', ry' and rz'."""
        bar = self.bar
        matrix = np.eye(4) / bar.rigidity[:, None]
        matrix[:, 0] *= not bar.inextensible
        if bar.product is not None:
            EIy, EIz = bar.rigidity.T[2:]
            inverse = np.array([[EIz, bar.product], [bar.product, EIy]])
            matrix[:, 2:, 2:] = (inverse / (EIy * EIz - bar.product**2)).transpose(2, 0, 1)
        return np.asarray(matrix)


def combined(matrix: Array, curves: list[Piecewise]) -> list[Piecewise]:
    """An (n, rows, columns) matrix times a vector of curves."""
    return [
        reduce(add, [c * w for c, w in zip(curves, row, strict=True) if w.any()] or [curves[0] * 0])
        for row in matrix.transpose(1, 2, 0)
    ]
