"""Reads the unit after a number. The dimension expected chooses among its readings."""

import math
import re
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from grading.answers.reading.errors import Unreadable
from grading.answers.reading.unit_names import meanings
from solver.dimensions import TIME, Dimension, Power
from solver.notation import unit_text
from solver.units import ONE, Unit, named_unit

_Readings = list[tuple[int, Unit]]
"""Each with the liberties taken to arrive at it."""

_MAX_LENGTH = 80
_MAX_READINGS = 24
_COUNTING_TURNS = (("Hz", 1),), (("kHz", 1),), (("min", -1),)
_FORCE = r"[-_ ]?(?:force|fuerza|\{f\}|f)\b"
# Each replacement is padded to the length of its phrase, so that positions stay true.
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in {
        r"\br\. ?p\. ?m\b": "rpm",
        r"\bc\. ?v\b|\bcaballos? de vapor\b|\bmetric horsepower\b": "CV",
        r"\bh\.p\b|\bcaballos? de fuerza\b": "hp",
        r"\bpor ?ciento\b|\bper cent\b": "%",
        r"(?:° ?|\b(?:deg|degrees?|grados?) )(?:c|celsius|centigrad[oe]s?)\b": "°C",
        r"(?:° ?|\b(?:deg|degrees?|grados?) )(?:f|fahrenheit)\b": "°F",
        r"(?:° ?|\b(?:deg|degrees?|grados?) )(?:k|kelvin)\b": "K",
        r"\bgrados? sexagesimal(?:es)?\b": "°",
        r"\bmetric tons?\b|\btoneladas? metricas?\b": "t",
        r"\bshort tons?\b": "USton",
        r"\bc\. ?c\b": "cc",
        r"\bm\.c\.a\b": "mca",
        r"\b([mc]m|in) (?:de )?hg\b": r"\1Hg",
        rf"\b(?:kg|kilos?|kilogramo?s?){_FORCE}": "kgf",
        rf"\b(?:lbs?|pounds?|libras?){_FORCE}": "lbf",
        rf"\b(?:t|tonnes?|toneladas?){_FORCE}": "tf",
        r"\b(kilo|mega|giga|mill?i|centi|micro)[- ](?=newton|pascal|radian|watt)([a-z]+)": r"\1\2",
        r"(?-i:\b([kKMG]) (N|Pa)\b|(μ) +(\w+))": r"\1\2\3\4",
        r"\b(?:al )?cuadrad[oa]s?\b|\bsquared\b": "^2",
        r"\bal cubo\b|\bcubic[oa]s?\b|\bcubed\b": "^3",
        r"\ba la cuarta\b|\bto the fourth\b": "^4",
        r"\b(?:square|sq\.?) *([a-z]+)": r"\1^2",
        r"\b(?:cubic|cu\.?) +([a-z]+)": r"\1^3",
        r"(?<=[a-z])x(?=[a-z])": "·",
        r"\bper\b|\bentre\b|\bsobre\b": "/",
        r"''": '"',
    }.items()
]
_WORD = re.compile(r"""(?:°|[^\W\d_])[^\W\d_]*|[%‰'"]""")
_PLAIN_WORD = re.compile(r"delta_deg[CF]|metric_horsepower")
_JOINT = re.compile(r" *(?:\.? *(/)|(por\b)|\*(?!\*)|·|\.-?|-(?! *\d)|[xX](?= ))? *", re.IGNORECASE)
_VALUE = r"[-+]? ?\d(?:/[2-9]|[.,]5)?"
_EXPONENT = re.compile(
    rf"\.?(?: *(?:\^|\*\*) *(?:[({{] *({_VALUE}) *[)}}]|([-+]? ?\d(?:[.,]5)?))|([2-6]|-[1-4]))"
    r"(?![.,]?\d)",
    re.ASCII,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_SPACES = re.compile(" +")
_NUMBER = re.compile(r"\d[\d.,]*")
_ALTERNATIVE = re.compile(r"(?:\b(?:or|and|to|[aouy])\b|[,;]) *[-+]?\d|±|\+/?-")
_DIRECTION = re.compile(
    r"\b(?:tensi(?:on|le)|traccion|compres\w*|(?:up|down)(?:wards?)?|arriba|abajo"
    r"|(?:anti|counter)?-?(?:clockwise|horario)|c?cw)\b|[←-↓↺↻]",
    re.IGNORECASE,
)
_KIP_FEET = re.compile(r"\b[kK] ?[-*·./ ]? ?(?:ft|in)|(?:ft|in)[-*·. ]*[kK]\b")
_REMARK = re.compile(r"(?<=[^\W\d]|[\d}]) *[(\[] *[^\W\d]+ *[)\]]$| [TC]$")


@lru_cache(maxsize=4096)
def read_unit(text: str, expected: Dimension, language: str) -> Unit:
    """A reading of the expected dimension if there is one, and otherwise the most literal."""
    if alternative := _ALTERNATIVE.search(text):
        raise Unreadable("several_answers", alternative.start(), len(text))
    if direction := _DIRECTION.search(text):  # which sign it means is the problem's to say
        raise Unreadable("direction_in_words", *direction.span())
    readings = unit_readings(text, language)
    fitting = [reading for reading in readings if reading[1].dimension == expected]
    if not fitting:
        if remark := _REMARK.search(text):  # the (T) of tension is no tonne
            raise Unreadable("unexpected_text", *remark.span())
        return readings[0][1]
    fewest, best = fitting[0]
    for liberties, unit in fitting:
        if liberties == fewest and not math.isclose(unit.factor, best.factor):
            raise Unreadable("ambiguous_unit", 0, len(text), unit_text(best), unit_text(unit))
    return best


def unit_readings(text: str, language: str) -> _Readings:
    """The most literal first."""
    if len(text) > _MAX_LENGTH:
        raise Unreadable("unknown_unit", 0, len(text))
    try:
        return _UnitParser(text, language).whole()
    except ArithmeticError:  # ((GPa^9)^9)^9
        raise Unreadable("not_finite") from None


def as_rotation(unit: Unit, expected: Unit) -> Unit:
    """One hertz, like one min⁻¹ on a motor's plate, is a whole turn; one s⁻¹ is a radian."""
    if unit.angle == expected.angle or unit.dimension != TIME**-1:
        return unit
    if unit.powers in _COUNTING_TURNS or expected.powers in _COUNTING_TURNS:
        turns = named_unit("rev").factor ** float(expected.angle - unit.angle)
        return replace(unit, factor=unit.factor * turns)
    return unit


class _UnitParser:
    def __init__(self, text: str, language: str) -> None:
        for pattern, replacement in _PHRASES:
            for match in pattern.finditer(text):
                phrase = match.expand(replacement).ljust(len(match[0]))
                text = text[: match.start()] + phrase + text[match.end() :]
        self.text, self.language, self.position = text.rstrip(), language, 0

    def whole(self) -> _Readings:
        readings = self.product()
        if self.position < len(self.text):
            raise Unreadable("unbalanced_brackets", self.position, self.position + 1)
        return readings

    def product(self) -> _Readings:
        readings: _Readings = []
        below = False
        while True:
            joint = self.accept(_JOINT)
            assert joint
            if readings and self.text[self.position : self.position + 1] in ")]}":
                if joint[0].strip(" ."):
                    raise Unreadable("incomplete", *joint.span())
                return readings
            # "N por m" and the K of W/m·K may lie on either side of the line.
            below = below or bool(joint[1] or joint[2])
            signs = [-1] if joint[1] else [-1, 1] if below else [1]
            factor = self.factor()
            factor = [(n + i, unit**sign) for i, sign in enumerate(signs) for n, unit in factor]
            readings = _times(readings or [(0, ONE)], factor)

    def factor(self) -> _Readings:
        self.accept(_SPACES)
        text, start = self.text, self.position
        if text.startswith(r"\frac", start):
            self.position += len(r"\frac")
            return _times(self.factor(), [(n, unit**-1) for n, unit in self.factor()])
        if closer := _CLOSERS.get(text[start : start + 1]):
            self.position += 1
            inner = self.product()
            if not text.startswith(closer, self.position):
                raise Unreadable("unbalanced_brackets", start, start + 1)
            self.position += 1
            power = self.exponent()
            return [(liberties, unit**power) for liberties, unit in inner]
        if number := self.accept(_NUMBER):
            if number[0] == "1" and text[self.position :].lstrip().startswith(("/", "}")):
                return [(0, ONE)]
            raise Unreadable("extra_number", *number.span())
        word = self.accept(_PLAIN_WORD) or self.accept(_WORD)
        if not word:
            if start == len(text):
                raise Unreadable("incomplete", 0, start)
            raise Unreadable("unexpected_text", start, start + 1)
        spelt = word[0]
        if spelt.lower() in ("k", "kft", "kin") and _KIP_FEET.search(text):
            spelt = "kip" + spelt[1:]
        found = meanings(spelt, self.language)
        if not found:
            raise Unreadable("unknown_unit", *word.span())
        power = self.exponent()
        return [(n, math.prod(units[:-1], start=ONE) * units[-1] ** power) for n, units in found]

    def exponent(self) -> Power:
        match = self.accept(_EXPONENT)
        if not match:
            return 1
        power = Fraction(match[match.lastindex or 0].replace(" ", "").replace(",", "."))
        if not power:
            raise Unreadable("unexpected_text", *match.span())
        return int(power) if power.denominator == 1 else power

    def accept(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match


def _times(left: _Readings, right: _Readings) -> _Readings:
    products = [(m + n, a * b) for m, a in left for n, b in right]
    return sorted(products, key=lambda reading: reading[0])[:_MAX_READINGS]
