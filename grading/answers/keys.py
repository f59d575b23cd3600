"""What an answer is judged against."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from bank.tolerance import Tolerance
from solver.dimensions import Dimension
from solver.expressions.tree import Equation, Expr
from solver.units import ONE, Unit

# A limit is included, and a change of unit must not push a value over it.
_ROUNDOFF = 1e-13


@dataclass(frozen=True)
class NumberKey:
    """`value` and `atol` are in SI. `unit` gives the dimension and what a whole number counts."""

    value: float
    unit: Unit = ONE
    rtol: float = 0.01
    atol: float = 0.0
    sigfigs: int | None = None
    unit_shown: Unit | None = None
    ignore_sign: bool = False
    integer: bool = False
    period: float = 0.0
    """Of a direction, in radians."""

    def accepts(self, si_value: float) -> bool:
        return self._within_tolerance(si_value) or self.rounds_to(si_value, self.unit)

    def _within_tolerance(self, si_value: float) -> bool:
        if not (self.integer or self.period):
            # Most answers are nowhere near the limit, and numpy is slow on one number.
            gap = abs(si_value - self.value)
            if self.ignore_sign:
                gap = min(gap, abs(si_value + self.value))
            width = max(self.rtol * abs(self.value), self.atol)
            if abs(gap - width) > 1e-9 * (abs(self.value) + width):
                return gap < width
        rule, roundoff = Tolerance(self.rtol, self.atol, self.ignore_sign, self.period), _ROUNDOFF
        if self.integer:  # only round-off, and never so much as to reach the next whole number
            atol = min(_ROUNDOFF * abs(self.value), self.unit.factor / 2)
            rule, roundoff = Tolerance(0, atol, self.ignore_sign), 0
        return bool(rule.accepts(self.value, si_value, roundoff))

    def rounds_to(self, si_value: float, unit: Unit) -> bool:
        """Whether it is the key in this unit, rightly rounded to `sigfigs` figures or more."""
        if not self.sigfigs or self.integer:
            return False
        key, value = self.value / unit.factor, si_value / unit.factor
        if self.ignore_sign:
            key, value = abs(key), abs(value)
        return any(
            math.isclose(value, float(f"{key * tie:.{figures}g}"), rel_tol=_ROUNDOFF)
            for figures in range(self.sigfigs, 11)
            for tie in (1 - _ROUNDOFF, 1 + _ROUNDOFF)  # 1.15 may go either way
        )


@dataclass(frozen=True)
class Domain:
    """The values that a symbol takes, in SI."""

    low: float
    high: float
    dimension: Dimension | None = None
    secret: bool = False
    """The range comes from the solution, so what is readable must not depend on it."""


@dataclass(frozen=True)
class FormulaKey:
    """`functions` maps each unknown function to its variable."""

    reference: Expr | Equation
    symbols: Mapping[str, Domain]
    functions: Mapping[str, str] = field(default_factory=dict)
    rtol: float = 0.01
    ignore_sign: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        """All that an answer may use."""
        return tuple(dict.fromkeys([*self.symbols, *self.functions, *self.functions.values()]))


def as_expr(tree: Expr | Equation) -> Expr:
    """An equation is evaluated and compared as its residual."""
    return tree.residual if isinstance(tree, Equation) else tree
