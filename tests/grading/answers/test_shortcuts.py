"""Each shortcut must lead to the same judgement as the long way."""

import math
from itertools import product

import pytest

from grading.answers import check
from grading.answers.cases import key_of
from grading.answers.comparing import finite
from grading.answers.reading import quantities, vocabulary


def judged(texts, **case):
    key = key_of(case)
    return {(text, locale): check(text, key, locale) for text in texts for locale in ("en", "es")}


def test_a_lone_number_is_read_as_the_grammar_reads_it(monkeypatch):
    signs = "", "-", "+"
    numerals = "0", "12", "1.50", ",5", "1,234", "1.234", "1 234.5", "1.2.3", "2.10"
    powers = "", "e3", "E-02", "e999", "e"
    tails = "", " MPa", "kPa", "°", " %", "pi", " sec(1)", " x 2", "x10^3 Pa", " e2 Pa", " 1/2 Pa"
    texts = list(map("".join, product(signs, numerals, powers, tails)))
    assert quantities.lone_number("-1.50e3 kPa", ".") == (-1500, 3, 8)
    quick = judged(texts, reference="1.5 MPa", sigfigs=3)
    monkeypatch.setattr(quantities, "lone_number", lambda text, mark: None)
    assert judged(texts, reference="1.5 MPa", sigfigs=3) == quick


@pytest.mark.parametrize("symbols", ["a b e ab be", "s i n a l", "P P_a sigma_max nu a"])
def test_a_known_run_of_letters_is_split_as_it_is_in_its_place(symbols, monkeypatch):
    runs = "a", "abe", "sin", "asin", "ln", "Pa", "P_a", "Pv", "sigma_max", "pia", "Pe", "a2", "q"
    endings = "", "^2", "**2", "^2(a)", "-a", " - a", "*a", "/a", "(a)", " a", "{a}"
    texts = list(map("".join, product(("", "2*"), runs, endings)))
    quick = judged(texts, reference="a", symbols=symbols.split())
    monkeypatch.setattr(vocabulary, "_spelt_out", lambda words, run: None)
    assert judged(texts, reference="a", symbols=symbols.split()) == quick


def test_one_point_shows_a_formula_finite_only_where_all_of_them_would(monkeypatch):
    inner = "a", "-a", "a - a", "a - b", "b - a", "10^300*10^300", "pi - 4", "0"
    outer = "{}", "1/({})", "sqrt({})", "({})^0.5", "({})^-2", "cos({})", "ln({})", "({})^999"
    texts = [form.format(text) for form in outer for text in inner]
    quick = judged(texts, reference="a*b")
    assert {"not_finite", "missing_symbol"} <= {judgement.reason for judgement in quick.values()}
    monkeypatch.setattr(finite, "_at_first_point", lambda expr, key: math.nan)
    assert judged(texts, reference="a*b") == quick
