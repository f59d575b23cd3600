"""The unit that a part is asked in. Canvas keeps four decimals: small values need a small unit."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from bank.kinds.blanks import NumberBlank
from bank.tolerance import Accepted
from solver.notation import unit_text
from solver.units import ONE, Unit, named_unit

# Rounding to four decimals then moves a limit by a twentieth of the tolerance at most.
_FINEST = 0.001
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LADDERS = [
    ladder.split()
    for ladder in (
        "km m cm mm um", "rad mrad urad", "GN MN kN N mN", "TPa GPa MPa kPa Pa", "GJ MJ kJ J mJ",
        "GW MW kW W mW", "s ms us", "t kg g mg", "kip lbf", "ksi psi", "ft in",
    )
]  # fmt: skip


class Scale(NamedTuple):
    label: str
    """What stands after the blank."""
    factor: float = 1.0
    """How many of it make one of the part's own unit."""

    def of(self, band: Accepted) -> Accepted:
        sizes = {size: getattr(band, size) * self.factor for size in ("key", "tolerance", "period")}
        return band._replace(**sizes)


def own_scale(blank: NumberBlank) -> Scale:
    return Scale(unit_text(blank.unit))


def scale_for_canvas(variants: Sequence[NumberBlank]) -> Scale:
    """One for all the variants of a blank, so that the unit gives no hint of the answer's size."""
    first, bands = variants[0], (blank.accepted for blank in variants)
    finest = min(band.tolerance or abs(band.key) / 100 or 1 for band in bands)
    if first.whole or finest >= _FINEST:
        return own_scale(first)
    return next(scale for scale in _scales(first.unit) if finest * scale.factor >= _FINEST)


def _scales(unit: Unit) -> Iterator[Scale]:
    """Smaller and smaller units, and then powers of ten."""
    if unit.powers and unit.powers[0][1] > 0:
        (first, power), *others = unit.powers
        for ladder in (ladder for ladder in _LADDERS if first in ladder):
            for symbol in ladder[ladder.index(first) + 1 :]:
                smaller = ONE
                for each, exponent in ((symbol, power), *others):
                    smaller *= named_unit(each) ** exponent
                yield Scale(unit_text(smaller), unit.factor / smaller.factor)
    for exponent in count(3, 3):
        tens = f"10{str(-exponent).translate(_SUPERSCRIPTS)}"
        yield Scale(f"×{tens} {unit_text(unit)}".strip(), 10.0**exponent)
