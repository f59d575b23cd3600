"""Reads arithmetic with units inside it, like 5 kN / 100 mm² or 2 m + 30 cm."""

import math
from itertools import islice, pairwise, product
from typing import NamedTuple

from grading.answers.reading.errors import Unreadable
from grading.answers.reading.parser import Parser
from grading.answers.reading.scanner import scan_with_units
from grading.answers.reading.tokens import STARTS_OPERAND, Token
from grading.answers.reading.units import as_rotation, unit_readings
from solver.dimensions import NUMBER, Dimension
from solver.errors import TorsorError
from solver.expressions.evaluate import evaluate
from solver.expressions.kinds import kind_of
from solver.expressions.tree import Apply, Expr, Number
from solver.locales import decimal_mark, language_of
from solver.notation import unit_text
from solver.units import ONE, Quantity, Unit, si_unit

_MAX_UNITS = 12
_MAX_READINGS = 64


class _Reading(NamedTuple):
    liberties: int
    units: list[Unit]
    expr: Expr
    dimension: Dimension


def read_working(
    text: str, expected: Unit, locale: str
) -> tuple[Quantity, Expr, list[Token]] | None:
    """None if it is no such arithmetic. As for one unit, the dimension expected picks a reading."""
    try:
        tokens = scan_with_units(text, decimal_mark(locale))
        places = [index for index, token in enumerate(tokens) if token.kind == "unit"]
        # What stands after a unit with no operator, as in 12 MPa (13 MPa), is another answer.
        run_on = any(a.kind == "unit" and b.kind in STARTS_OPERAND for a, b in pairwise(tokens))
        if run_on or not 0 < len(places) <= _MAX_UNITS:
            return None
        readings = _readings(text, tokens, places, expected, language_of(locale))
    except Unreadable as error:
        if error.readings and error.reason != "ambiguous_unit":
            raise
        return None
    fitting = [reading for reading in readings if reading.dimension == expected.dimension]
    if not fitting and (not readings or readings[0].dimension == NUMBER):
        return None
    best = (fitting or readings)[0]
    for rival in (reading for reading in fitting if reading.liberties == best.liberties):
        for place, one, other in zip(places, best.units, rival.units, strict=True):
            if not math.isclose(one.factor, other.factor):
                span = tokens[place].start, tokens[place].end
                raise Unreadable("ambiguous_unit", *span, unit_text(one), unit_text(other))
    unit = expected if fitting else si_unit(best.dimension)
    # A copy, since the unit ONE itself means that none was typed.
    quantity = Quantity(float(evaluate(best.expr, {})) / unit.factor, unit * ONE)
    return quantity, _joined(best.expr), tokens


def _readings(
    text: str, tokens: list[Token], places: list[int], expected: Unit, language: str
) -> list[_Reading]:
    """Those whose terms agree in dimension, the most literal first."""
    options = [unit_readings(text[tokens[i].start : tokens[i].end], language) for i in places]
    found = []
    for chosen in islice(product(*options), _MAX_READINGS):
        units = [as_rotation(unit, expected) for _, unit in chosen]
        for place, unit in zip(places, units, strict=True):
            tokens[place].value = Number(1.0, unit)
        expr = Parser(text, tokens, {}).arithmetic()
        try:
            kind = kind_of(expr, lambda _: NUMBER)
        except TorsorError:
            continue
        if isinstance(kind, Dimension):
            found.append(_Reading(sum(liberties for liberties, _ in chosen), units, expr, kind))
    return sorted(found, key=lambda reading: reading.liberties)


def _joined(expr: Expr) -> Expr:
    """5 × 1 kN as 5 kN, to be shown."""
    match expr:
        case Apply("*", (Number(value, plain), Number(1, unit))) if plain is ONE and unit.powers:
            return Number(value, unit)
        case Apply(operator, arguments):
            return Apply(operator, tuple(map(_joined, arguments)))
    return expr
