"""Units that an answer may use though no template does."""

from collections.abc import Iterator
from dataclasses import replace

from solver.units import PREFIXES, SYMBOLS, Unit, parse_quantity

_PREFIXES = {
    "G": 1e9, "M": 1e6, "k": 1e3, "h": 1e2, "da": 10.0, "d": 0.1, "c": 0.01, "m": 1e-3, "u": 1e-6,
    "n": 1e-9, "p": 1e-12,
}  # fmt: skip
_PREFIXED = (
    "m", "g", "s", "N", "Pa", "J", "W", "Hz", "rad", "bar", "K", "L", "Wh", "cal", "eV", "gf",
)  # fmt: skip
# symbol: its size, then other spellings in lower case and without accents
_UNITS = {
    "L": ("1 dm**3", "l lt lts liter litre litro"),
    "cc": ("1 cm**3", "ccm"),
    "gal": ("231 in**3", "gallon galon"),
    "ha": ("1e4 m**2", "hectare hectarea"),
    "mi": ("5280 ft", "mile milla"),
    "thou": ("0.001 in", "mils"),
    "angstrom": ("1e-10 m", ""),
    "day": ("24 h", "dia"),
    "week": ("168 h", "semana"),
    "yr": ("8766 h", "year ano"),
    "mph": ("5280 ft/h", ""),
    "kph": ("1 km/h", "kmh kmph"),
    "fps": ("1 ft/s", ""),
    "knot": ("1852 m/h", "nudo"),
    "oz": ("0.0625 lb", "ounce onza"),
    "slug": ("1 lbf*s**2/ft", ""),
    "gf": ("0.001 kgf", "pond pondio"),
    "ozf": ("0.0625 lbf", ""),
    "dyn": ("1e-5 N", "dyne dina"),
    "mmHg": ("133.322387415 Pa", ""),
    "cmHg": ("1333.22387415 Pa", ""),
    "inHg": ("3386.388640341 Pa", ""),
    "Torr": ("133.32236842105263 Pa", ""),
    "mca": ("9806.65 Pa", ""),
    "Wh": ("1 W*h", ""),
    "cal": ("4.184 J", "calorie caloria"),
    "Btu": ("1055.05585262 J", ""),
    "erg": ("1e-7 J", "ergio"),
    "eV": ("1.602176634e-19 J", ""),
    "gon": ("0.9 deg", "gradian"),
    "ppm": ("1 um/m", ""),
}


def _unit(symbol: str, size: str, scale: float = 1.0) -> Unit:
    quantity = parse_quantity(size)
    shown = symbol.replace("u", "µ", scale == 1e-6)
    return replace(quantity.unit, powers=((shown, 1),), factor=quantity.si * scale)


def _symbols() -> Iterator[tuple[str, Unit]]:
    yield from ((symbol, _unit(symbol, size)) for symbol, (size, _) in _UNITS.items())
    for base in _PREFIXED:
        size = _UNITS[base][0] if base in _UNITS else f"1 {base}"
        for prefix, scale in _PREFIXES.items():
            if prefix + base not in SYMBOLS:
                yield prefix + base, _unit(prefix + base, size, scale)


_EXACT = dict(_symbols())
_EXACT |= {symbol[:-1] + "l": unit for symbol, unit in _EXACT.items() if symbol.endswith("L")}


def _spellings() -> Iterator[tuple[str, str]]:
    for symbol, (_, words) in _UNITS.items():
        for word in (symbol.lower(), *words.split()):
            plurals = ("", "s", "es") if len(word) > 2 else ("",)
            yield from ((word + plural, symbol) for plural in plurals)
            if symbol in _PREFIXED and len(word) > 3:
                for short, long in (*PREFIXES.items(), ("m", "mili")):
                    yield from ((long + word + plural, short + symbol) for plural in plurals)
    yield from ((symbol.lower(), symbol) for symbol in ("kWh", "MWh", "GWh", "kcal", "mL", "MHz"))


_LOOSE = {word: _EXACT[symbol] for word, symbol in _spellings() if symbol in _EXACT}


def rare_unit(word: str, language: str) -> Unit | None:
    if word == "mil" and language == "en":  # in Spanish it is a thousand
        word = "thou"
    return _EXACT.get(word) or _LOOSE.get(word.lower())
