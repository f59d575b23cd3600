import subprocess
import sys

import pytest

from grading.answers import check, preview
from grading.answers.cases import key_of

NUMBER, FORMULA = key_of({"reference": "500"}), key_of({"reference": "500*P"})


def test_a_thousand_characters_are_read_and_one_more_is_refused():
    text = " " + "+".join("1" * 500)
    assert check(text, NUMBER, "en").verdict == "correct"
    assert check(text.replace("1", "P"), FORMULA, "en").verdict == "correct"
    assert preview(text, NUMBER, "en").latex
    refusal = check(text + " ", NUMBER, "en")
    assert (refusal.reason, refusal.details) == ("too_long", {"limit": "1000"})


def test_a_long_chain_keeps_its_signs_and_divisions():
    assert check("600" + "-1" * 100, NUMBER, "en").verdict == "correct"
    assert check("500P*2^41" + "/2" * 41, FORMULA, "en").verdict == "correct"


@pytest.mark.parametrize(
    ("opening", "closing"), [("(", ")"), ("abs(", ")"), (r"\frac{", "}{1}"), ("", "^1")]
)
def test_forty_levels_are_read_and_one_more_is_refused(opening, closing):
    for key, core in ((NUMBER, "500"), (FORMULA, "P")):
        assert check(opening * 40 + core + closing * 40, key, "en").verdict != "invalid"
        assert check(opening * 41 + core + closing * 41, key, "en").reason == "too_deep"


@pytest.mark.parametrize(
    "text",
    ["(" * 1000, "√" * 999 + "P", "sin " * 249 + "P", "(" * 39 + "P" + ")PPPPPP/P/P+P+P" * 39],
)
def test_nesting_of_any_kind_is_refused(text):
    assert check(text, FORMULA, "en").reason == "too_deep"


def test_a_long_word_with_many_splittings_is_refused():
    key = key_of({"reference": "a*aa"})
    assert check("a" * 999 + "z", key, "en").reason == "unknown_symbol"


def test_checking_needs_neither_django_nor_sympy():
    program = (
        "import sys; from grading.answers import compare;"
        "compare({'reference': '5 kN', 'answer': '5000 N', 'locale': 'es'});"
        "compare({'reference': 'a*b', 'answer': 'ba'});"
        "assert not {'django', 'sympy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
