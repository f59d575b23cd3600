from dataclasses import replace

import pytest

from grading.answers import check, preview
from grading.answers.cases import key_of

STRESS = key_of({"reference": "107.4 MPa"})
DEFLECTION = key_of({"reference": "P*L**3/(3*E*I)"})


@pytest.mark.parametrize(
    ("text", "key", "latex"),
    [
        ("1.267,44 kg/cm2", STRESS, r"1267{,}44\,\text{kgf}{/}\text{cm}^{2}"),
        ("1/2 MPa", STRESS, r"\frac{1}{2} = 0{,}5\,\text{MPa}"),
        ("PL³/3EI", DEFLECTION, r"\frac{P\,L^{3}}{3\,E\,I}"),
    ],
)
def test_it_shows_how_the_text_was_read(text, key, latex):
    assert preview(text, key, "es").latex == latex


@pytest.mark.parametrize(
    ("text", "key", "culprit"),
    [
        ("σ = 107,4 MPz", STRESS, "MPz"),
        (r"$1{,}07\times10^{2}\,\text{N/mz}^2$", STRESS, "mz"),
        ("1,07×10² N/mm² 13", STRESS, "13"),
        (r"\frac{P\cdot\lambda^3}{3EI}", DEFLECTION, r"\lambda"),
        ("PL³/3EI₂", DEFLECTION, "I₂"),
        ("P beta/3EI", DEFLECTION, "beta"),
    ],
)
def test_it_points_into_the_text_as_typed(text, key, culprit):
    shown = preview(text, key, "es")
    assert text[slice(*shown.span)] == culprit
    assert culprit in shown.message


@pytest.mark.parametrize(
    ("text", "locale", "readings"),
    [
        ("σ ≈ 1.300 kg/cm²", "es", ("σ ≈ 1300 kg/cm²", "σ ≈ 1,300 kg/cm²")),
        (r"1{,}300\,\text{MPa}", "en", (r"1300\,\text{MPa}", r"1.300\,\text{MPa}")),
        ("1,300+2,500 MPa", "en", ("1300+2500 MPa", "1.300+2.500 MPa")),
    ],
)
def test_it_offers_both_readings_as_whole_texts(text, locale, readings):
    assert preview(text, STRESS, locale).readings == readings


@pytest.mark.parametrize("text", ["107.4 MPa", "107,400 kPa", "1 mn", "5 m", "107.4", "0"])
def test_it_is_the_same_whatever_the_right_answer(text):
    other = replace(STRESS, value=-3.0, sigfigs=9)
    assert preview(text, STRESS, "en") == preview(text, other, "en")


def test_a_value_is_reported_only_in_the_dimension_of_the_key():
    assert check("2 kPa", STRESS, "en").value == 2000
    assert check("2 kN", STRESS, "en").value is None
