"""The data of a problem, and the symbols of its formulas."""

import math
from decimal import Decimal, InvalidOperation
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from solver.errors import TorsorError
from solver.expressions.functions import Array
from solver.spec import OneOrMore, Spec, UnitField, scalar
from solver.units import ONE, Quantity

MAX_GRID = 10**9


def _decimal(text: str) -> Decimal:
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("nan")
    if not number.is_finite() or not -30 < number.adjusted() < 30:
        raise TorsorError(f"'{text:.40}' is not a usable number. Write it like 1.5, with no unit.")
    return number


Exact = Annotated[Decimal, scalar(_decimal)]


class Parameter(Spec):
    """A grid of round values, or a list of them, in one unit."""

    unit: UnitField = ONE
    start: Exact | None = Field(default=None, alias="from")
    to: Exact | None = None
    step: Exact | None = None
    values: Annotated[tuple[Exact, ...], OneOrMore] = ()
    example: Exact | None = None

    @model_validator(mode="after")
    def _grid_or_list(self) -> Self:
        grid = [self.start, self.to, self.step]
        if grid.count(None) != (3 if self.values else 0):
            raise TorsorError("A parameter needs either 'from', 'to' and 'step', or 'values'.")
        if len(set(self.values)) < len(self.values):
            raise TorsorError("A value is listed twice. Keep one.", ("values",))
        if self.start is not None and self.to is not None and self.step is not None:
            if self.step <= 0 or self.to < self.start:
                raise TorsorError("'step' must be positive, and 'to' no less than 'from'.")
            if self.to - self.start > MAX_GRID * self.step:
                raise TorsorError(f"A grid may have {MAX_GRID:,} values. Use a larger step.")
        return self

    @property
    def count(self) -> int:
        if self.start is None or self.to is None or self.step is None:
            return len(self.values)
        return math.floor((self.to - self.start) / self.step) + 1

    def value(self, index: int) -> float:
        if self.start is None or self.step is None:
            return float(self.values[index])
        return float(self.start + index * self.step)

    def magnitudes(self, indices: Array) -> Array:
        distinct, positions = np.unique(indices, return_inverse=True)
        return np.array([self.value(index) for index in distinct.tolist()])[positions]

    @property
    def bounds(self) -> tuple[Quantity, Quantity]:
        ends = [float(value) for value in self.values] or [
            self.value(0),
            self.value(self.count - 1),
        ]
        return Quantity(min(ends), self.unit), Quantity(max(ends), self.unit)


class SymbolRange(Spec):
    """The values over which formulas in this symbol are compared."""

    unit: UnitField = ONE
    start: Exact = Field(alias="from")
    to: Exact

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if self.to <= self.start:
            raise TorsorError("'to' must be greater than 'from'.")
        return self

    @property
    def bounds(self) -> tuple[Quantity, Quantity]:
        return Quantity(float(self.start), self.unit), Quantity(float(self.to), self.unit)
