"""What an answer is judged against."""

from collections.abc import Mapping
from dataclasses import dataclass, field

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

    def accepts(self, si_value: float) -> bool:
        size = abs(self.value)
        gap = abs(abs(si_value) - size if self.ignore_sign else si_value - self.value)
        if self.integer:
            return gap <= min(_ROUNDOFF * size, self.unit.factor / 2)
        tolerance = max(self.rtol * size, self.atol)
        return gap <= tolerance + _ROUNDOFF * (size + tolerance)


@dataclass(frozen=True)
class Domain:
    """The values that a symbol takes, in SI."""

    low: float
    high: float
    dimension: Dimension | None = None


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
