"""What one word of a unit may stand for."""

from collections.abc import Iterator
from typing import NamedTuple

from grading.answers.reading.rare_units import rare_unit
from solver.dimensions import FORCE, LENGTH
from solver.units import PREFIXES, SYMBOLS, Unit, parse_unit

# Names in lower case and without accents. They take the prefixes of their symbol, and plurals.
_NAMES = {
    "m": "meter metre metro", "g": "gram gramo", "s": "second segundo", "N": "newton newtonio",
    "Pa": "pascal", "J": "joule julio", "W": "watt vatio watio", "rad": "radian", "bar": "bar",
    "Hz": "hertz hercio hertzio", "K": "kelvin", "min": "minute minuto", "h": "hour hora",
    "deg": "degree grado deg", "rev": "revolution revolucion turn vuelta rev",
    "atm": "atmosphere atmosfera", "kg": "kilo", "kgf": "kilopond kilopondio",
    "t": "tonne tonelada ton", "metric_horsepower": "caballo", "hp": "horsepower",
    "in": "inch pulgada", "ft": "foot feet pie", "yd": "yard yarda", "lb": "pound libra",
    "kip": "kip kilopound kilolibra",
    "um": "micron micra", "mrad": "milirradian", "urad": "microrradian", "um/m": "microstrain",
}  # fmt: skip
_ABBREVIATIONS = {
    "m": "mt mts mtr mtrs ml", "cm": "cms", "mm": "mms", "kg": "kgs kgr", "g": "gr", "N": "nw nt",
    "kN": "knw", "kgf": "kp kps", "t": "tn tns tm", "tf": "tnf tonf mp", "s": "sec seg secs",
    "min": "mins", "h": "hr hrs", "rad": "rads rd", "mrad": "mrads", "lb": "lbs", "kip": "klb klbf",
    "in": 'pulg plg "', "ft": "'", "arcmin": "'", "arcsec": '"', "Mpsi": "msi", "deg": "°",
    "percent": "% pct", "mm/m": "‰", "um/m": "uε ue ustrain", "metric_horsepower": "cv",
    "delta_degC": "°c degc c celsius centigrados centigrade", "K": "°k",
    "delta_degF": "°f degf f fahrenheit", "rev/s": "rps", "rev": "r", "lbf/ft**2": "psf",
    "kip/ft**2": "ksf", "lbf/ft": "plf", "kip/ft": "klf", "lbf/ft**3": "pcf",
}  # fmt: skip
_WEIGHTS = {"kg": "kgf", "t": "tf", "lb": "lbf"}
# Nobody who is careless with capitals means one of these.
_ONLY_EXACT = ("mPa", "mW", "nm", "K")
_SPANISH_PREFIXES = {"milli": "mili"}


def _loose_spellings() -> Iterator[tuple[str, str]]:
    yield from ((symbol.lower(), symbol) for symbol in SYMBOLS if symbol not in _ONLY_EXACT)
    yield from ((word, unit) for unit, words in _ABBREVIATIONS.items() for word in words.split())
    for unit, names in _NAMES.items():
        prefixes = [("", "")] + [
            (short, spelt)
            for short, long in PREFIXES.items()
            for spelt in {long, _SPANISH_PREFIXES.get(long, long)}
            if short + unit in SYMBOLS and unit not in ("t", "in")
        ]
        for short, spelt in prefixes:
            for name in names.split():
                yield from ((spelt + name + plural, short + unit) for plural in ("", "s", "es"))


_LOOSE: dict[str, list[str]] = {}
for _word, _unit in dict.fromkeys(_loose_spellings()):
    _LOOSE.setdefault(_word, []).append(_unit)


class Meaning(NamedTuple):
    liberties: int
    """How far this strays from the letter of the text. The fewest win."""
    units: tuple[Unit, ...]


def meanings(word: str, language: str) -> list[Meaning]:
    """Single units, and a force and a length run together: kNm, mT, lbft."""
    word = word.replace("μ", "u")
    found = list(_single(word, language))
    # A correct symbol keeps its capitals: mN may be m·N, but MN may not. nm is too common a slip.
    strict = word in SYMBOLS and word != "nm"
    for cut in range(1, len(word)):
        for left in _single(word[:cut], language):
            for right in _single(word[cut:], language):
                units, liberties = left.units + right.units, left.liberties + right.liberties
                if _is_moment(*units) and not (strict and liberties):
                    found.append(Meaning(liberties + 1, units))
    if rare := rare_unit(word, language):  # ml is a millilitre only where no metre will do
        found.append(Meaning(4, (rare,)))
    return found


def _is_moment(*units: Unit) -> bool:
    rare = any(str(unit) in ("nm", "um") for unit in units)  # Tnm is Tn·m, not T·nm
    return {unit.dimension for unit in units} == {FORCE, LENGTH} and not rare


def _single(word: str, language: str) -> Iterator[Meaning]:
    exact = word in SYMBOLS
    if word == "lbm":
        yield Meaning(0, (parse_unit("lb"),))
    for symbol in [word] if exact else _LOOSE.get(word.lower(), ()):
        milli_for_mega = word[0] == "M" and symbol[0] == "m"
        liberties = 0 if exact else 2 + milli_for_mega
        yield Meaning(liberties, (parse_unit(symbol),))
        if symbol in _WEIGHTS:
            yield Meaning(liberties + 1, (parse_unit(_WEIGHTS[symbol]),))
    # These tie with another force, so the writer is asked which is meant.
    if language == "en" and word.lower() in ("ton", "tons", "tonf"):
        yield Meaning(2 if word.lower() == "tonf" else 3, (parse_unit("USton"),))
    if word in ("k", "K"):
        yield from (Meaning(9, (parse_unit(symbol),)) for symbol in ("kN", "kip"))
    if "deg" in _LOOSE.get(word.lower(), ()):  # of temperature, if no angle will do
        scales = "CF" if language == "en" else "C"
        yield from (Meaning(9, (parse_unit(f"delta_deg{scale}"),)) for scale in scales)
