"""Consistent units: every quantity in one unit of force and one of length."""

from collections.abc import Iterable
from typing import NamedTuple

from solver.dimensions import FORCE, LENGTH, STRESS, Dimension
from solver.units import ONE, Unit, named_unit

_CUSTOMARY = {"in", "ft", "yd", "lb", "lbf", "kip", "USton", "psi", "kpsi", "ksi", "Mpsi"}
_STRESSES = {
    ("N", "mm"): "MPa", ("N", "m"): "Pa", ("kN", "m"): "kPa", ("kN", "mm"): "GPa",
    ("lbf", "in"): "psi", ("kip", "in"): "ksi",
}  # fmt: skip


class System(NamedTuple):
    force: str
    length: str

    def unit(self, dimension: Dimension) -> Unit | None:
        """None for what is not made of forces and lengths alone."""
        if dimension == STRESS and self in _STRESSES:
            return named_unit(_STRESSES[self])
        unit = ONE
        powers = zip(self, (dimension.mass, dimension.length - dimension.mass), strict=True)
        for symbol, power in sorted(powers, key=lambda item: item[1] < 0):
            unit *= named_unit(symbol) ** power if power else ONE
        return unit if unit.dimension == dimension else None


def symbols_of(units: Iterable[Unit], dimension: Dimension) -> list[str]:
    """Those of this dimension that the units are spelt with, in order and with repeats."""
    return [s for unit in units for s, _ in unit.powers if named_unit(s).dimension == dimension]


def is_customary(units: Iterable[Unit]) -> bool:
    return any(symbol in _CUSTOMARY for unit in units for symbol, _ in unit.powers)


def for_stresses(units: list[Unit]) -> System:
    """The system, among those of these units, in which stresses are round numbers."""
    if not is_customary(units):
        return System("N", "mm")
    large = {"kip", "ksi", "kpsi"} & {symbol for unit in units for symbol, _ in unit.powers}
    return System("kip" if large and "lbf" not in symbols_of(units, FORCE) else "lbf", "in")


def for_statics(units: list[Unit]) -> System:
    """The first unit of force among these, and the longest of length."""
    force, length = for_stresses(units) if is_customary(units) else ("kN", "m")
    lengths = symbols_of(units, LENGTH)
    return System(
        next(iter(symbols_of(units, FORCE)), force),
        max(lengths, key=lambda symbol: named_unit(symbol).factor, default=length),
    )
