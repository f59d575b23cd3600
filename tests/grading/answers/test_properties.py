import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grading.answers import NumberKey, check, explain, preview
from grading.answers.cases import key_of
from solver.expressions.latex import to_latex
from solver.expressions.parse import parse_expression
from solver.notation import quantity_latex, quantity_text
from solver.units import SYMBOLS, Quantity, parse_unit

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)

COMPOUND = (
    "kN*m", "N*mm", "kgf*cm", "tf*m", "lbf*in", "kip*ft", "N/mm**2", "kgf/cm**2", "cm**4", "in**3",
    "kN/m", "kN*m/rad", "N*m/deg", "1/m", "1/delta_degC", "rad/s", "deg/m", "kg/m**3", "N/m/s", "",
)  # fmt: skip
UNITS = [parse_unit(text) for text in (*SYMBOLS, *COMPOUND)]
# Between hertz and radians per second there is more than a factor.
CONVERTIBLE = [unit for unit in UNITS if "Hz" not in str(unit)]

locales = st.sampled_from(["en", "es", "es-MX"])
values = st.builds(
    lambda sign, mantissa, power: sign * mantissa * 10.0**power,
    st.sampled_from([1, -1]),
    st.floats(1, 10),
    st.integers(-15, 15),
)


@st.composite
def keys_with_units(draw):
    """A key, and any unit of its dimension to answer in."""
    own = draw(st.sampled_from(CONVERTIBLE))
    alike = [u for u in CONVERTIBLE if (u.dimension, u.angle) == (own.dimension, own.angle)]
    rtol = draw(st.sampled_from([0.001, 0.01, 0.05]))
    return NumberKey(draw(values), own, rtol), draw(st.sampled_from(alike))


def grouped(value, thousands, mark):
    decimals = max(4, 6 - math.floor(math.log10(abs(value))))
    return f"{value:,.{decimals}f}".translate({ord(","): thousands, ord("."): mark})


def spellings(value, unit, locale):
    quantity = Quantity(value / unit.factor, unit)
    mantissa, power = f"{quantity.magnitude:.6e}".split("e")
    yield quantity_text(quantity, locale, 6)
    yield f"${quantity_latex(quantity, locale, 6)}$"
    yield f"{quantity.magnitude:.6E} {unit}"
    yield f"x = {mantissa.replace('.', ',')}·10^({int(power)}) {unit}"
    for thousands, mark in (",.", ".,", " ,", " ."):
        yield f"{grouped(quantity.magnitude, thousands, mark)} {unit}"


@pytest.mark.parametrize("unit", UNITS, ids=str)
def test_every_unit_reads_back_as_printed(unit):
    for locale in ("en", "es", "es-MX"):
        for magnitude in (1.234, -1234.0, 123456.0, 1.234e-9):
            quantity = Quantity(magnitude, unit)
            text = quantity_text(quantity, locale)
            assert check(text, NumberKey(quantity.si, unit, 0), locale).reason == "correct", text


@seeded
@given(keys_with_units(), locales)
def test_a_key_reads_back_in_any_unit_and_locale(drawn, locale):
    key, unit = drawn
    for text in spellings(key.value, unit, locale):
        assert check(text, key, locale).verdict == "correct", text


@seeded
@given(keys_with_units(), locales, st.sampled_from([2, -2]))
def test_two_tolerances_away_is_incorrect(drawn, locale, tolerances):
    key, unit = drawn
    for text in spellings(key.value * (1 + tolerances * key.rtol), unit, locale):
        assert check(text, key, locale).verdict == "incorrect", text


# With no subtraction and no trigonometry, these are positive and finite.
formulas = st.recursive(
    st.sampled_from(["P", "L1", "E", "I", "Ip", "e", "alpha", "sigma_adm", "pi", "2", "12"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            ["({} + {})", "({}*{})", "({}/{})", "({}**2*{})", "sqrt({} + {})", "({}**(1/3)/{})"]
        ),
        inner,
        inner,
    ),
    max_leaves=8,
)


@seeded
@given(formulas, locales)
def test_a_formula_reads_back_from_python_and_latex_and_a_near_one_does_not(formula, locale):
    symbols = ["P", "L1", "E", "I", "Ip", "e", "alpha", "sigma_adm"]
    key = key_of({"reference": formula, "symbols": symbols})
    for text in (formula, to_latex(parse_expression(formula), locale)):
        assert check(text, key, locale).verdict == "correct", text
        assert check(f"({text})*(1 + 1/10^9)", key, locale).verdict == "incorrect", text


PIECES = [
    *"0129()[]{}|^*/+-.,;'\"=_ °%√π²⁻₁½×$\\eExPLIykdmN\x00\ud800",
    *(r"\frac", r"\text{", "sin", "max(", "10^", "1e308", "^9", "(-)", "1/", "d/dx", "1,300"),
]
KEYS = [
    key_of({"reference": "900 N*m"}),
    key_of({"reference": "14", "kind": "integer"}),
    key_of({"reference": "P*L**3/(3*E*I)"}),
    key_of({"reference": "E*I*diff(y,x,4) + k*y = P"}),
]


@settings(seeded, max_examples=500)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join), locales)
def test_any_text_gets_a_verdict_that_can_be_stored_and_shown(text, locale):
    for key in KEYS:
        judgement, shown = check(text, key, locale), preview(text, key, locale)
        stored = json.dumps([judgement.details, judgement.read_as], ensure_ascii=False).encode()
        assert rb"\u0000" not in stored
        assert explain(judgement.reason, judgement.details, locale)
        assert bool(shown.latex) != bool(shown.message)
        assert not shown.span or 0 <= shown.span[0] <= shown.span[1] <= len(text)
