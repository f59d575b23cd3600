"""Reads a numeric answer: arithmetic, then a unit."""

import math
import re
from typing import NamedTuple

from grading.answers.reading.errors import Unreadable
from grading.answers.reading.framing import blanked, label_of, unframed
from grading.answers.reading.lone import lone_number
from grading.answers.reading.numerals import Numeral
from grading.answers.reading.parser import Parser
from grading.answers.reading.scanner import scan
from grading.answers.reading.tokens import Token
from grading.answers.reading.units import as_rotation, read_unit
from grading.answers.reading.working import read_working
from solver.dimensions import NUMBER
from solver.expressions.evaluate import evaluate
from solver.expressions.tree import Apply, Expr, Number
from solver.locales import decimal_mark, language_of
from solver.units import ONE, Quantity, Unit, named_unit

_SIGN_NOTE = re.compile(r"\( *([-+]) *\)|\[ *- *\]$|\(?(?:adimensional|dimensionless)\)?$")
_ENCLOSED = re.compile(r" *(?:\(([^()]*)\)|\[([^\[\]]*)\]|\{([^{}]*)\})")
_LABEL_UNIT = re.compile(r"(?<=.)(?:\[([^\[\]]+)\]|\(([^()]+)\)|(?: (?:in|en) |, |/)([^()\[\]]+))$")
_SCALE = re.compile(r"10 *(?:\^|\*\*)|\b1[eE][-+]?\d")
_MAY_BE_A_NAME = re.compile("[A-Z]+|[a-ln-z]")
_NOT_A_NUMBER = re.compile(r"[-+ ]*(?:nan|inf|infinity|infinito)\b", re.IGNORECASE)
_PART = r"(\d{1,9}(?:[.,]\d{1,9})?)"
_SEXAGESIMAL = re.compile(
    rf""" *([-+]?) *(\d{{1,9}}+) *° *{_PART} *(?:'(?: *{_PART} *(?:"|'')?)?)?""", re.ASCII
)
_FEET_AND_INCHES = re.compile(
    rf" *([-+]?) *(\d{{1,9}}+) *(?:'|ft\.?|feet|pies?)[- ]*{_PART} *"
    r"""(?:"|''|in|inch(?:es)?|pulg)""",
    re.ASCII,
)


class TypedQuantity(NamedTuple):
    quantity: Quantity
    arithmetic: Expr | None
    """How the magnitude was written, unless as a plain number."""
    figures: int | None
    """None if it is exact."""


def read_quantity(raw: str, expected: Unit, shown: Unit | None, locale: str) -> TypedQuantity:
    text, sign = _without_notes(unframed(raw))
    typed = _compound(text) or _worked(text, expected, locale)
    magnitude, unit = typed.quantity.magnitude, typed.quantity.unit
    if unit is ONE and (named := _label_unit(label_of(raw), expected, shown, locale)):
        unit = named
    elif unit is ONE and (shown or not magnitude):
        unit = shown or expected
    elif unit is ONE and (expected.dimension != NUMBER or expected.angle):
        raise Unreadable("missing_unit")
    if not math.isfinite(magnitude * unit.factor) or not unit.factor:
        raise Unreadable("not_finite")
    if sign and sign[1] == "+" and magnitude < 0:
        raise Unreadable("conflicting_signs", *sign.span())
    if sign and sign[1] == "-" and magnitude > 0:
        arithmetic = typed.arithmetic and Apply("neg", (typed.arithmetic,))
        return TypedQuantity(Quantity(-magnitude, unit), arithmetic, typed.figures)
    if unit is typed.quantity.unit:
        return typed
    return TypedQuantity(Quantity(magnitude, unit), typed.arithmetic, typed.figures)


def _label_unit(label: str, expected: Unit, shown: Unit | None, locale: str) -> Unit | None:
    """The unit of `σ [kPa] = 5`. What has another dimension is part of the name, as in σ(K)."""
    match = _LABEL_UNIT.search(label)
    if not match:
        return None
    if _SCALE.search(match[0]):
        raise Unreadable("unexpected_text", *match.span())
    text = re.sub("^(?:in|en) ", "", match[match.lastindex or 0].strip())
    try:
        unit = as_rotation(read_unit(text, expected.dimension, language_of(locale)), expected)
    except Unreadable as error:
        if error.reason == "ambiguous_unit":
            raise Unreadable("missing_unit") from None
        return None
    if unit.dimension != expected.dimension or text == "min":
        return None
    if shown and math.isclose(unit.factor, shown.factor):
        return shown
    if not match[1] and _MAY_BE_A_NAME.fullmatch(text):  # V(N): in newtons, or at the node N
        raise Unreadable("missing_unit")
    return unit


def _without_notes(text: str) -> tuple[str, re.Match[str] | None]:
    """Takes away a (-), a [-] for "no unit", and brackets round the number and its unit."""
    if sign := _SIGN_NOTE.search(text):
        text = blanked(text, *sign.span()).rstrip()
    enclosed = _ENCLOSED.fullmatch(text)
    if enclosed and enclosed[enclosed.lastindex or 0].strip():
        start, end = enclosed.span(enclosed.lastindex or 0)
        text = " " * start + text[start:end].rstrip()
    if not text:
        raise Unreadable("missing_number")
    return text, sign


def _compound(text: str) -> TypedQuantity | None:
    """36°52'12" and 5 ft 6 in."""
    if match := _SEXAGESIMAL.fullmatch(text):
        base, unit = 60, "deg"
    elif match := _FEET_AND_INCHES.fullmatch(text):
        base, unit = 12, "ft"
    else:
        return None
    sign, *written = match.groups()
    parts = [float(part.replace(",", ".")) for part in written if part]
    if max(parts[1:]) >= base:
        raise Unreadable("malformed_number", match.start(2), match.end())
    size = sum(part / base**place for place, part in enumerate(parts))
    return TypedQuantity(Quantity(-size if sign == "-" else size, named_unit(unit)), None, None)


def _worked(text: str, expected: Unit, locale: str) -> TypedQuantity:
    """With one unit at the end, as nearly all are, or else with units among the arithmetic."""
    try:
        return _simple(text, expected, locale)
    except Unreadable as error:
        if error.readings or not (working := read_working(text, expected, locale)):
            raise
    quantity, expr, tokens = working
    return TypedQuantity(quantity, expr, _fewest_figures(tokens))


def _fewest_figures(tokens: list[Token]) -> int | None:
    numerals: list[Numeral] = [token.value for token in tokens if token.kind == "number"]
    return min((numeral.figures for numeral in numerals if numeral.decimal), default=None)


def _simple(text: str, expected: Unit, locale: str) -> TypedQuantity:
    mark = decimal_mark(locale)
    if lone := lone_number(text, mark):
        size, figures, start = lone
        return TypedQuantity(Quantity(size, _unit(text, start, expected, locale)), None, figures)
    try:
        tokens = scan(text, mark)
    except Unreadable as error:
        if _NOT_A_NUMBER.match(text):
            raise Unreadable("not_finite", error.start, error.end) from None
        if error.reason == "unexpected_text" and not re.search(r"(?<![\w^{])\d", text):
            raise Unreadable("missing_number", error.start, len(text)) from None
        raise
    expr = Parser(text, tokens, {}).arithmetic()
    unit = _unit(text, tokens[-1].start, expected, locale)
    if (value := _plain_value(expr)) is not None:
        numeral = next(token.value for token in tokens if token.kind == "number")
        return TypedQuantity(Quantity(value, unit), None, numeral.figures)
    return TypedQuantity(Quantity(float(evaluate(expr, {})), unit), expr, _fewest_figures(tokens))


def _unit(text: str, start: int, expected: Unit, locale: str) -> Unit:
    if start == len(text):
        return ONE
    try:
        unit = read_unit(text[start:], expected.dimension, language_of(locale))
    except Unreadable as error:
        error.start, error.end = error.start + start, error.end + start
        raise
    return as_rotation(unit, expected)


def _plain_value(expr: Expr) -> float | None:
    """The value of a numeral with at most a sign and a power of ten."""
    match expr:
        case Number(value, unit) if unit is ONE:
            return value
        case Apply("neg", (operand,)) if (size := _plain_value(operand)) is not None:
            return -size
        case Apply("*", (Number(mantissa), Apply("**", (Number(10), exponent)))):
            power = _plain_value(exponent)
            if power is not None and power.is_integer() and abs(power) < 300:
                return mantissa * math.pow(10, power)
    return None
