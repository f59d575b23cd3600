"""Units as templates spell them. pint defines each symbol; it never sees anybody's text."""

import json
import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from solver.dimensions import NUMBER, Dimension, Power
from solver.errors import TorsorError, suggest

PREFIXES = {
    "T": "tera", "G": "giga", "M": "mega", "k": "kilo", "h": "hecto", "da": "deca",
    "d": "deci", "c": "centi", "m": "milli", "u": "micro", "n": "nano",
}  # fmt: skip

SYMBOLS: dict[str, list[Any]] = json.loads(Path(__file__).with_name("units.json").read_text())
"""Every unit symbol that a template may use, as `define_units` took it from pint."""

_ALIASES = {"degC": "delta_degC", "degF": "delta_degF", "microstrain": "um/m"}
"""A temperature in a template is always a change of temperature."""

_FACTOR = re.compile(r"\s*([*/]?)\s*([A-Za-z_]+|1)(?:\s*(?:\*\*|\^)\s*([-+]?\d))?\s*")
_QUANTITY = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(.*)", re.ASCII | re.DOTALL)
_DIVISOR = re.compile(r"/\s*\(([^()/]+)\)$")
_MAX_FACTORS = 8


@dataclass(frozen=True, slots=True)
class Unit:
    powers: tuple[tuple[str, Power], ...] = ()
    factor: float = 1.0
    """One of this unit, in SI with angles in radians."""
    dimension: Dimension = NUMBER
    angle: Power = 0
    """The power of the angle in it: 1 in deg and rpm, -1 in N*m/rad."""

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(
            self.powers + other.powers,
            self.factor * other.factor,
            self.dimension * other.dimension,
            self.angle + other.angle,
        )

    def __pow__(self, power: Power) -> "Unit":
        return Unit(
            tuple((symbol, own * power) for symbol, own in self.powers),
            self.factor ** float(power),
            self.dimension**power,
            self.angle * power,
        )

    def __str__(self) -> str:
        """The spelling that `parse_unit` reads."""
        return _spelling(self.powers)


@lru_cache(maxsize=1024)
def _spelling(powers: tuple[tuple[str, Power], ...]) -> str:
    text = "".join(
        ("*" if power > 0 else "/") + symbol + ("" if abs(power) == 1 else f"**{abs(power)}")
        for symbol, power in powers
    )
    return "1" + text if text.startswith("/") else text[1:]


ONE = Unit()


@dataclass(frozen=True, slots=True)
class Quantity:
    magnitude: float
    unit: Unit = ONE

    @property
    def si(self) -> float:
        return self.magnitude * self.unit.factor

    def __str__(self) -> str:
        return f"{self.magnitude:.10g} {self.unit}".strip()


@cache
def named_unit(symbol: str) -> Unit:
    """The unit that one of `SYMBOLS` stands for."""
    if symbol in _ALIASES:
        return parse_unit(_ALIASES[symbol])
    if symbol not in SYMBOLS:
        raise TorsorError(f"Unknown unit '{symbol}'. {_nearest(symbol)}")
    factor, *powers, angle = SYMBOLS[symbol]
    return Unit(((symbol, 1),), factor, Dimension(*powers), angle)


def _nearest(symbol: str) -> str:
    """kNm is a product with its * left out, and no misspelt km."""
    if symbol.lower() not in map(str.lower, SYMBOLS):
        for first in SYMBOLS:
            if symbol.startswith(first) and (second := symbol[len(first) :]) in SYMBOLS:
                return f"Did you mean '{first}*{second}'?"
    return suggest(symbol, [*SYMBOLS, *_ALIASES])


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read `kN*m/rad`, `cm**4`, `1/m` or `rad/(N*m)`. Nothing, `-` and `1` are a pure number."""
    text = _DIVISOR.sub(lambda match: "/" + re.sub(r"(?<!\*)\*(?!\*)", "/", match[1]), text.strip())
    unit, position = ONE, 0
    while text != "-" and position < len(text):
        match = _FACTOR.match(text, position)
        if not match or bool(match[1]) == (position == 0) or len(unit.powers) == _MAX_FACTORS:
            raise TorsorError(f"Cannot read the unit '{text:.60}'. Write it like kN*m or N/mm**2.")
        if match[2] != "1":
            unit *= named_unit(match[2]) ** (int(match[3] or 1) * (-1 if match[1] == "/" else 1))
        position = match.end()
    return unit


def parse_quantity(text: str) -> Quantity:
    """Read `1.5 kN*m` or `0.3`: a number with a decimal point, then a unit."""
    match = _QUANTITY.fullmatch(text)
    if not match or match[2].startswith((",", ".", "'")):
        raise TorsorError(
            f"Cannot read the quantity '{text:.60}'. Write a number with a decimal point and "
            "then its unit, like 1.5 kN*m."
        )
    quantity = Quantity(float(match[1]), parse_unit(match[2]))
    if not math.isfinite(quantity.si):
        raise TorsorError(f"'{text:.60}' is too large to be a number.")
    return quantity


def si_unit(dimension: Dimension) -> Unit:
    """The coherent unit of a dimension, in newtons and metres."""
    powers = sorted(dimension.si_powers(), key=lambda item: Fraction(item[1]) < 0)
    return Unit(tuple(powers), 1.0, dimension)
