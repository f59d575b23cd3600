"""The units in which results are written: the problem's own, wherever they fit."""

from dataclasses import dataclass

from bank.figures.drafting.lettering import Caption
from bank.figures.scene import Scene
from solver.dimensions import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from solver.notation import number_text, unit_text
from solver.units import Unit, parse_unit

VALUE_SIZE = 16.0

# Each system by the units that betray it, with its own from the smallest up.
_SYSTEMS: dict[tuple[str, ...], dict[Dimension, tuple[str, ...]]] = {
    ("lbf", "kip", "psi", "ksi", "Msi"): {
        FORCE: ("lbf", "kip"),
        STRESS: ("psi", "ksi"),
        LENGTH: ("in", "ft"),
    },
    ("kgf", "tf"): {FORCE: ("kgf",), STRESS: ("kgf/cm**2",), LENGTH: ("cm", "m")},
}
_SI: dict[Dimension, tuple[str, ...]] = {
    FORCE: ("N", "kN"),
    STRESS: ("kPa", "MPa"),
    LENGTH: ("mm", "m"),
}


@dataclass(frozen=True)
class Scale:
    """Values are written as multiples of `size`; not at all if it is zero."""

    locale: str
    size: float = 0.0
    unit: str = ""
    per: Caption | None = None

    def number(self, value: float) -> str:
        return number_text(value / self.size, self.locale) if self.size else ""

    def heading(self, symbol: Caption) -> Caption:
        """`M (kN·m)`, `T/M0` or `M/P (m)`."""
        return symbol + ("/" + self.per if self.per else "") + f" ({self.unit})" * bool(self.unit)

    def quantity(self, value: float) -> str:
        multiple = f"× {self.per}" if self.per else ""
        return " ".join(filter(None, (self.number(value), self.unit, multiple)))

    def equation(self, symbol: Caption, value: float) -> Caption:
        """`σ = 12`, or the symbol alone."""
        return symbol + f" = {self.number(value)}" * bool(self.size)


def fitting_scale(scene: Scene, dimension: Dimension, peak: float) -> Scale:
    if scene.figure.diagrams.values is False:
        return Scale(scene.locale)
    chosen = (unit for unit in scene.figure.diagrams.units if unit.dimension == dimension)
    unit = next(chosen, None) or _fitting(scene.units, dimension, peak)
    return Scale(scene.locale, unit.factor, unit_text(unit))


def _fitting(own: tuple[Unit, ...], dimension: Dimension, peak: float) -> Unit:
    if dimension == NUMBER:
        return next(
            (unit for unit in own if unit.angle and unit.dimension == NUMBER), parse_unit("rad")
        )
    # An energy has the dimension of a moment, but no moment is written in joules.
    own = tuple(unit for unit in own if not any(name.endswith("J") for name, _ in unit.powers))
    # A problem may give its spans in one unit and its deflections in another.
    for most in (1e3, 1e6) if dimension == LENGTH else (1e6,):
        for unit in own:
            if unit.dimension == dimension and 0.1 <= peak / unit.factor < most:
                return unit
    symbols = [symbol for unit in own for symbol, _ in unit.powers]
    system = next((_SYSTEMS[key] for key in _SYSTEMS if set(key) & set(symbols)), _SI)
    if dimension == MOMENT:
        short, long = system[LENGTH]
        arm = short if system is not _SI and long not in symbols else long
        usual = [parse_unit(f"{force}*{arm}") for force in system[FORCE]]
    else:
        usual = [parse_unit(text) for text in system[dimension]]
    # A problem that is set in pounds stays in pounds.
    used = [unit for unit in usual if unit.powers[0][0] in symbols and system is not _SI]
    return next(
        (unit for unit in reversed(used or usual) if unit.factor <= peak), (used or usual)[0]
    )
