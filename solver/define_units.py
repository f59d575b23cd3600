"""Writes `units.json` from pint's definitions: `python -m solver.define_units`.

Asking pint at every start would double the time of a command, and let its upgrades move a key.
"""

from pathlib import Path
from typing import Any

import pint

from solver.units import PREFIXES

# symbol: (pint's name, the prefixes that engineers use with it)
_DEFINITIONS = {
    "m": ("meter", "k d c m u n"),
    "g": ("gram", "M k m"),
    "s": ("second", "m u"),
    "N": ("newton", "G M k da m u"),
    "Pa": ("pascal", "T G M k h m"),
    "J": ("joule", "G M k m"),
    "W": ("watt", "G M k m"),
    "rad": ("radian", "m u"),
    "bar": ("bar", "k m"),
    "K": ("kelvin", ""),
    "delta_degC": ("delta_degree_Celsius", ""),
    "delta_degF": ("delta_degree_Fahrenheit", ""),
    "min": ("minute", ""),
    "h": ("hour", ""),
    "deg": ("degree", ""),
    "arcmin": ("arcminute", ""),
    "arcsec": ("arcsecond", ""),
    "rev": ("turn", ""),
    "Hz": ("hertz", "k"),
    "rpm": ("revolutions_per_minute", ""),
    "percent": ("percent", ""),
    "atm": ("standard_atmosphere", ""),
    "kgf": ("force_kilogram", ""),
    "tf": ("force_metric_ton", ""),
    "t": ("metric_ton", ""),
    "metric_horsepower": ("metric_horsepower", ""),
    "hp": ("horsepower", ""),
    "in": ("inch", ""),
    "ft": ("foot", ""),
    "yd": ("yard", ""),
    "lb": ("pound", ""),
    "lbf": ("force_pound", ""),
    "kip": ("kip", ""),
    "USton": ("force_short_ton", ""),
    "psi": ("pound_force_per_square_inch", "M k"),
    "ksi": ("kip_per_square_inch", ""),
}


def definitions() -> dict[str, list[float]]:
    """Each symbol's size in SI, then its powers of length, mass, time, temperature and angle."""
    registry: Any = pint.UnitRegistry()
    table = {}
    for symbol, (name, prefixes) in _DEFINITIONS.items():
        for prefix in ("", *prefixes.split()):
            base = registry.Quantity(1.0, PREFIXES.get(prefix, "") + name).to_base_units()
            powers = dict(base.unit_items())
            bases = ("meter", "kilogram", "second", "kelvin", "radian")
            table[prefix + symbol] = [
                float(base.magnitude),
                *(int(powers.get(b, 0)) for b in bases),
            ]
    return table


if __name__ == "__main__":
    rows = ",\n".join(f'  "{symbol}": {row}' for symbol, row in definitions().items())
    Path(__file__).with_name("units.json").write_text(f"{{\n{rows}\n}}\n")
