"""Checks an answer, or shows how it would be read."""

import math
from dataclasses import dataclass

import numpy as np

from grading.answers.comparing.equivalence import ill_conditioned
from grading.answers.comparing.finite import finite_somewhere
from grading.answers.comparing.formulas import judge_formula
from grading.answers.comparing.numbers import FIGURES_SHOWN, judge_number
from grading.answers.dimensions import dimensional_fault
from grading.answers.judgement import Judgement
from grading.answers.keys import FormulaKey, NumberKey, as_expr
from grading.answers.messages import explain
from grading.answers.reading.errors import Unreadable
from grading.answers.reading.formulas import TypedFormula, read_formula
from grading.answers.reading.quantities import TypedQuantity, read_quantity
from grading.answers.reading.tidy import locate
from grading.answers.reading.vocabulary import vocabulary
from solver.expressions.latex import to_latex
from solver.expressions.tree import Equation
from solver.notation import quantity_latex

Key = NumberKey | FormulaKey
_MAX_QUOTED = 60
_MAX_READING = 250
_MAX_AMBIGUITIES = 8


@dataclass(frozen=True)
class Preview:
    latex: str = ""
    message: str = ""
    span: tuple[int, int] | None = None
    """Where in the typed text the trouble is."""
    readings: tuple[str, ...] = ()
    """Whole texts that an ambiguous one could be replaced with."""


def check(text: str, key: Key, locale: str) -> Judgement:
    try:
        if isinstance(key, NumberKey):
            return judge_number(_quantity(text, key, locale), key, locale)
        return judge_formula(_formula(text, key, locale), key, locale)
    except Unreadable as error:
        return Judgement("invalid", error.reason, _details(text, error))


def preview(text: str, key: Key, locale: str) -> Preview:
    """Reads the key's dimension and symbols, but never its value."""
    try:
        return Preview(_latex(text, key, locale))
    except Unreadable as error:
        message = explain(error.reason, _details(text, error), locale)
        settled = (_settled(text, index, key, locale) for index in range(len(error.readings)))
        return Preview("", message, _span(text, error), tuple(filter(None, settled)))


def _quantity(text: str, key: NumberKey, locale: str) -> TypedQuantity:
    typed = read_quantity(text, key.unit, key.unit_shown, locale)
    if key.integer and typed.quantity.unit.dimension == key.unit.dimension:
        count = typed.quantity.si / key.unit.factor
        if math.isfinite(count) and not math.isclose(count, round(count), rel_tol=1e-13):
            raise Unreadable("not_whole")
    return typed


def _formula(text: str, key: FormulaKey, locale: str) -> TypedFormula:
    words = vocabulary(key.names, tuple(key.functions.items()))
    equation = isinstance(key.reference, Equation)
    typed = read_formula(text, words, equation, locale, lambda t: not dimensional_fault(t, key))
    expr = as_expr(typed.tree)
    if not finite_somewhere(expr, key):
        raise Unreadable("not_finite")
    if typed.huge:
        with np.errstate(all="ignore"):
            if ill_conditioned(expr):
                raise Unreadable("ill_conditioned")
    return typed


def _latex(text: str, key: Key, locale: str) -> str:
    if isinstance(key, FormulaKey):
        return to_latex(_formula(text, key, locale).tree, locale)
    typed = _quantity(text, key, locale)
    if typed.arithmetic:
        return f"{to_latex(typed.arithmetic, locale)} = {quantity_latex(typed.quantity, locale, 6)}"
    return quantity_latex(typed.quantity, locale, FIGURES_SHOWN)


def _span(text: str, error: Unreadable) -> tuple[int, int] | None:
    return locate(text, error.start, error.end) if error.end > error.start else None


def _details(text: str, error: Unreadable) -> dict[str, str]:
    readings = zip(("first", "second"), error.readings, strict=False)
    quoted = {name: _printable(reading, _MAX_READING) for name, reading in readings}
    if span := _span(text, error):
        quoted["text"] = _printable(text[slice(*span)].strip(), _MAX_QUOTED)
    return error.details | quoted


def _printable(piece: str, limit: int) -> str:
    """Short, and free of what a database would refuse."""
    shown = "".join(c if c.isprintable() else " " if c.isspace() else "�" for c in piece)
    return shown if len(shown) <= limit else shown[: limit - 1] + "…"


def _settled(text: str, choice: int, key: Key, locale: str) -> str | None:
    """The text with the same choice made at each of its ambiguities."""
    for _ in range(_MAX_AMBIGUITIES):
        try:
            _latex(text, key, locale)
        except Unreadable as error:
            if error.readings:
                start, end = locate(text, error.start, error.end)
                text = text[:start] + error.readings[choice] + text[end:]
                continue
        return text
    return None
