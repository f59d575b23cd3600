import math

import pytest

from solver.define_units import definitions
from solver.dimensions import FORCE, MOMENT, NUMBER, STRESS, TIME
from solver.errors import TorsorError
from solver.notation import Symbol, number_text, quantity_text
from solver.units import SYMBOLS, parse_quantity, parse_unit


@pytest.mark.parametrize(
    ("text", "factor", "dimension", "angle"),
    [
        ("kN*m/rad", 1000, MOMENT, -1),
        ("kgf/cm**2", 98066.5, STRESS, 0),
        ("N / mm^2", 1e6, STRESS, 0),
        ("rad/(kN*m**1)", 0.001, MOMENT**-1, 1),
        ("tf", 9806.65, FORCE, 0),
        ("metric_horsepower", 735.49875, MOMENT / TIME, 0),
        ("rpm", math.pi / 30, TIME**-1, 1),
        ("deg", math.pi / 180, NUMBER, 1),
        ("-", 1, NUMBER, 0),
    ],
)
def test_units(text, factor, dimension, angle):
    unit = parse_unit(text)
    assert (unit.factor, unit.dimension, unit.angle) == (pytest.approx(factor), dimension, angle)


def test_every_symbol_is_as_pint_defines_it():
    assert {
        symbol: pytest.approx(row, rel=1e-14) for symbol, row in definitions().items()
    } == SYMBOLS


@pytest.mark.parametrize("text", ["80 cm", "1.5e-07 m**4", "3 1/m**2", "7.5 kN*m/rad", "-2.5"])
def test_a_quantity_is_written_as_it_is_read(text):
    assert str(parse_quantity(text)) == text


@pytest.mark.parametrize("text", ["1,5 m", "5 Nm", "m", "5 m m", "5 m**9**9", "1e999 m", "5 *m"])
def test_bad_quantities_are_refused(text):
    with pytest.raises(TorsorError):
        parse_quantity(text)


@pytest.mark.parametrize(
    ("value", "locale", "text"),
    [
        (107.4296, "es", "107,4"),
        (107.4296, "es-MX", "107.4"),
        (1062.633, "en", "1063"),
        (868018.2, "en", "868\u202f018"),
        (-6.135923e-7, "es", "−6,136×10⁻⁷"),
        (0.00114186, "en", "0.001142"),
        (-0.0, "en", "0"),
    ],
)
def test_numbers_follow_the_readers_convention(value, locale, text):
    assert number_text(value, locale) == text


def test_units_and_padding_as_shown():
    assert number_text(0.0, "en", 5, padded=True) == "0.0000"
    assert (
        quantity_text(parse_quantity("2.5 kgf/cm**2"), "es", 4, padded=True) == "2,500\xa0kgf/cm²"
    )
    assert quantity_text(parse_quantity("30 deg"), "en") == "30°"


@pytest.mark.parametrize(
    ("name", "shown"),
    [("sigma_eq", "σ_eq"), ("L1", "L_1"), ("Ip_core", "I_p,core"), ("tau1_adm", "τ_1,adm")],
)
def test_names_get_subscripts(name, shown):
    assert str(Symbol.of(name)) == shown
