"""Judges a number."""

import math
from dataclasses import replace

from grading.answers.judgement import Judgement, Verdict
from grading.answers.keys import NumberKey
from grading.answers.reading.quantities import TypedQuantity
from solver.notation import quantity_text

FIGURES_SHOWN = 10


def judge_number(typed: TypedQuantity, key: NumberKey, locale: str) -> Judgement:
    read_as = quantity_text(typed.quantity, locale, FIGURES_SHOWN)
    if typed.quantity.unit.dimension != key.unit.dimension:
        return Judgement("incorrect", "wrong_dimension", {}, read_as)
    value, details = typed.quantity.si, {}
    verdict: Verdict = "incorrect"
    if not (key.accepts(value) or key.rounds_to(value, typed.quantity.unit)):
        reason = _diagnose(value, key)
    elif key.sigfigs and value and typed.figures is not None and typed.figures < key.sigfigs:
        reason, details = "too_few_figures", {"figures": str(key.sigfigs)}
    else:
        verdict = reason = "correct"
    return Judgement(verdict, reason, details, read_as, value)


def _diagnose(value: float, key: NumberKey) -> str:
    if not value or not key.value:
        return "wrong_value"
    if key.accepts(-value):
        return "wrong_sign"
    if key.atol:
        key = replace(key, atol=0.0, rtol=key.rtol or 0.01)  # a wide band would fit any slip
    if key.unit.angle and (key.accepts(math.degrees(value)) or key.accepts(math.radians(value))):
        return "degrees_for_radians"
    power = round(math.log10(abs(value)) - math.log10(abs(key.value)))
    if 0 < abs(power) <= 24 and key.accepts(value / 10.0**power):
        return "power_of_ten"
    return "wrong_value"
