"""Consistent units: every quantity in one unit of force and one of length."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from solver.dimensions import FORCE, LENGTH, NUMBER, STRESS, Dimension
from solver.units import ONE, Quantity, Unit, named_unit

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


def consistent(units: list[Unit], results: list[Unit]) -> Callable[[Quantity], Quantity]:
    """Converts values in these units to one system, changing as few of them as it can.

    Where stresses meet other quantities, that is the system in which they are in MPa or psi.
    """
    if any(unit.dimension.mass and not _SI.unit(unit.dimension) for unit in units):
        return lambda quantity: quantity  # a mass or a power needs the metre
    units = [unit for unit in units if unit.dimension != NUMBER and _SI.unit(unit.dimension)]
    stressed = [unit for unit in (*units, *results) if unit.dimension == STRESS]
    every, usual = [*units, *results], for_stresses([*units, *results])
    forces = [*symbols_of(every, FORCE), for_statics(every).force, usual.force]
    lengths = [*symbols_of(every, LENGTH), for_statics(every).length, usual.length]
    systems = [System(*pair) for pair in product(dict.fromkeys(forces), dict.fromkeys(lengths))]

    def changes(system: System, among: list[Unit]) -> int:
        return sum(not math.isclose(_in(system, unit).factor, unit.factor) for unit in among)

    system = min(
        systems, key=lambda each: (changes(each, units + stressed), changes(each, results))
    )
    alike = len(set(units)) < 2 and {unit.dimension for unit in stressed} <= {
        unit.dimension for unit in units
    }
    if stressed and changes(system, units + stressed):
        system = usual

    if not any(unit.dimension.mass for unit in every) and (asked := symbols_of(results, LENGTH)):
        system, alike = system._replace(length=asked[0]), False  # geometry, in its result's unit

    def convert(quantity: Quantity) -> Quantity:
        unit = _in(system, quantity.unit)
        if unit == quantity.unit or (alike and quantity.unit in units):
            return quantity
        return Quantity(quantity.si / unit.factor, unit)

    return convert


@lru_cache(maxsize=1024)
def _in(system: System, unit: Unit) -> Unit:
    found = system.unit(unit.dimension) if unit.dimension != NUMBER else None
    return found * named_unit("rad") ** unit.angle if found and unit.angle else found or unit


_SI = System("N", "m")
