import pytest

from grading.answers import compare
from solver.errors import TorsorError


def test_a_line_out():
    case = {"id": 7, "reference": "-5 kN", "answer": "5000,5N", "locale": "es"}
    assert compare(case) == {
        "id": 7,
        "verdict": "incorrect",
        "reason": "wrong_sign",
        "message": "Revisa el signo.",
        "read_as": "5000,5\u00a0N",
    }


@pytest.mark.parametrize(
    ("reference", "answer"),
    [
        ("5 kN", "5000 N"),
        ("3 - sqrt(7)", "0.354"),
        (1.753, 1.753),
        ("2*m*g", "2gm"),
        ("1.2e-15*P", "12P/10^16"),
        ("diff(y,x,2) = M", "y'' = M"),
    ],
)
def test_the_rest_of_a_case_is_inferred(reference, answer):
    assert (
        compare({"reference": reference, "answer": answer, "locale": "es"})["reason"] == "correct"
    )


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"reference": None}, "'reference'"),
        ({"answer": None}, "'answer'"),
        ({"answer": ["5 kN"]}, "'answer'"),
        ({"reference": "5 kNz"}, "Unknown unit 'kNz'"),
        ({"reference": "5,5 kN"}, "decimal point"),
        ({"reference": "1/0"}, "finite"),
        ({"reference": "5.5", "kind": "integer"}, "whole"),
        ({"kind": "essay"}, "'kind'"),
        ({"locale": "fr"}, "Unknown locale"),
        ({"rtol": -1}, "'rtol'"),
        ({"atol": "1 m"}, "'atol' is a length"),
        ({"unit_shown": "MPa"}, "'unit_shown' is a stress"),
        ({"reference": "a*b", "symbols": ["a"]}, "'b' is not among"),
        ({"reference": "a*b", "ranges": {"a": [2, 1]}}, "low to high"),
        ({"reference": "a*b", "kind": "equation"}, "two sides"),
        ({"reference": "sqrt(-a)"}, "finite"),
        ({"reference": "a*B.rx"}, "only numbers"),
    ],
)
def test_a_bad_case_names_its_cause(fields, cause):
    with pytest.raises(TorsorError, match=cause):
        compare({"reference": "5 kN", "answer": "5 kN"} | fields)
