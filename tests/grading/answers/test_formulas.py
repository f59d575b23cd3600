"""Equivalence where floating point misleads, and the diagnoses that need dimensions."""

import pytest

from grading.answers import Domain, FormulaKey, check
from solver.dimensions import AREA, FORCE, INERTIA, LENGTH, NUMBER, STRESS
from solver.expressions.parse import parse_equation, parse_expression

SI = {
    "P": Domain(1e3, 5e4, FORCE),
    "L": Domain(0.5, 4, LENGTH),
    "a": Domain(0.5, 4, LENGTH),
    "R": Domain(1.0, 1.0001, LENGTH),
    "r": Domain(0.9998, 0.9999, LENGTH),
    "x": Domain(0, 4, LENGTH),
    "y": Domain(1e-3, 1e-2, LENGTH),
    "E": Domain(7e10, 2.1e11, STRESS),
    "k": Domain(1e6, 1e7, STRESS),
    "p": Domain(1e3, 1e4, FORCE / LENGTH),
    "A": Domain(1e-3, 1e-2, AREA),
    "I": Domain(1e-7, 1e-6, INERTIA),
    "alpha": Domain(0.1, 1.4, NUMBER),
}
DEFAULT = dict.fromkeys(SI, Domain(0.1, 10))
DEFLECTION = "P*L**3/(3*E*I)"
FOUNDATION = "E*I*diff(y,x,4) + k*y = p"


def judge(reference, answer, symbols=SI, **rules):
    if "=" in reference:
        return check(answer, FormulaKey(parse_equation(reference), symbols, {"y": "x"}), "en")
    return check(answer, FormulaKey(parse_expression(reference), symbols, **rules), "en")


@pytest.mark.parametrize("symbols", [SI, DEFAULT], ids=["SI", "default"])
@pytest.mark.parametrize(
    ("reference", "answer", "verdict"),
    [
        # A small term, left out or added.
        (f"{DEFLECTION} + P*L/(E*A)", "PL^3/3EI", "incorrect"),
        (f"{DEFLECTION} + P*L/(E*A)", "0.33333PL^3/EI", "incorrect"),
        (f"{DEFLECTION} + P*L/(E*A)", "0.33333PL^3/EI + PL/EA", "correct"),
        ("E**3 + I", "E^3 + 2I", "incorrect"),
        ("P*L", "PL + I/E/10^30", "incorrect"),
        (f"{DEFLECTION}*sin(alpha) + P*L/(E*A)", "PL^3 sin(α)/3EI + PL/2EA", "incorrect"),
        ("sqrt(L**2 + I)", "√(L² + 2I)", "incorrect"),
        # Tiny and huge values.
        ("sqrt(I**9/E**9)", "(I/E)^4.5", "correct"),
        ("sqrt(I**9/E**9)", "2(I/E)^4.5", "incorrect"),
        ("sqrt(I**9/E**9)", "0", "incorrect"),
        ("sqrt(E**9/I**9)", "(E/I)^4 √(E/I)", "correct"),
        ("P*L", "2^127 PL", "incorrect"),
        # Cancellation, on either side.
        ("(R - r)**4", "R^4 - 4R^3r + 6R^2r^2 - 4Rr^3 + r^4", "correct"),
        ("sqrt(R**2 + r**2)*(R - r)**2", "√(R²+r²)(R² - 2Rr + r²)", "correct"),
        ("sqrt(R**2 + r**2)*(R**2 - 2*R*r + r**2)", "√(R²+r²)(R-r)²", "correct"),
        ("pi*(R**4 - r**4)/2", "1.571(R^4 - r^4)", "correct"),
        ("pi*(R**4 - r**4)/2", "1.6(R^4 - r^4)", "incorrect"),
        ("P*(L/3 - 2*a/7)", "0.333PL - 0.286Pa", "correct"),
        ("P*(L/3 - 2*a/7)", "0.333PL - 0.3Pa", "incorrect"),
        ("P*L", "PL + 10^40 - 10^40", "correct"),
        ("0", "sin²α + cos²α - 1", "correct"),
        ("0", "I/E", "incorrect"),
        # Noise must not pass for agreement.
        ("P*sin(alpha)", "(P α + 10^40) - 10^40", "incorrect"),
        ("P*sin(alpha)", "(P sin α + 10^40) - 10^40", "invalid"),
        # A decimal exponent that is exact buys no tolerance.
        ("sqrt(E*I)/384", "(EI)^0.5/385", "incorrect"),
        # A key that was itself rounded.
        ("0.0491*a**4", "πa^4/64", "correct"),
        ("0.75*a", "149a/200", "incorrect"),
        # Defined on only a part of the key's range.
        ("abs(L - a)", "√(L-a)√(L-a)", "incorrect"),
        ("sqrt(L - a)", "(L-a)/√(L-a)", "correct"),
        (FOUNDATION, "y'''' + (ky - p)/EI = 0", "correct"),
        (FOUNDATION, "√(EI) y'''' + ky/√(EI) = p/√(EI)", "correct"),
        (FOUNDATION, "0.333EIy'''' + 0.333ky = p/3", "correct"),
        (FOUNDATION, "1.0EIy'''' + 1.1ky = p", "incorrect"),
        (FOUNDATION, "1.1EIy'''' + ky = p", "incorrect"),
        (FOUNDATION, "1.0EIy'''' + ky + ky'' = p", "incorrect"),
        (FOUNDATION, "0(EIy'''' + ky - p) = 0", "incorrect"),
        (FOUNDATION, "(EIy'''' + ky - p)^2 = 0", "incorrect"),
    ],
)
def test_equivalence(reference, answer, verdict, symbols):
    assert judge(reference, answer, symbols).verdict == verdict


def test_equivalence_is_over_the_declared_ranges():
    assert judge("abs(R - r)", "R - r").verdict == "correct"
    assert judge("abs(R - r)", "R - r", DEFAULT).verdict == "incorrect"


@pytest.mark.parametrize("answer", ["P(a-L)", "P|L-a|", "1.001P(a-L)"])
def test_a_magnitude_may_have_either_sign_at_each_point(answer):
    assert judge("P*(L - a)", answer, ignore_sign=True).verdict == "correct"
    assert judge("P*(L - a)", answer).verdict == "incorrect"


@pytest.mark.parametrize(
    ("reference", "answer", "reason"),
    [
        (DEFLECTION, "-0.333PL^3/EI", "wrong_sign"),
        (DEFLECTION, "PL^2/3EI", "wrong_dimension"),
        (DEFLECTION, "PL^3/3EI + P", "inconsistent_dimensions"),
        (DEFLECTION, "PL^3 sin(L)/3EI", "inconsistent_dimensions"),
        (DEFLECTION, "PL^3/48EI", "wrong_formula"),
        (f"{DEFLECTION}*a/a", "PL^3/48EI", "wrong_formula"),
        (FOUNDATION, "EIy'' + ky = p", "inconsistent_dimensions"),
        (FOUNDATION, "EIy'''' - ky = p", "wrong_formula"),
    ],
)
def test_diagnosis(reference, answer, reason):
    assert judge(reference, answer).reason == reason


def test_a_missing_symbol_is_named():
    judgement = judge(DEFLECTION, "PL^3/3E")
    assert (judgement.reason, judgement.details) == ("missing_symbol", {"symbol": "I"})


@pytest.mark.parametrize(
    ("reference", "answer", "reason"),
    [
        (DEFLECTION, "PL^3/3 EI", "correct"),
        (DEFLECTION, "P L^3 / 3 E I", "correct"),
        (DEFLECTION, "(P)(L^3)/(3)(E)(I)", "correct"),
        (DEFLECTION, "P/(3EI)L^3", "correct"),
        (DEFLECTION, "P/3EI L^3", "correct"),
        (DEFLECTION, "P/2EI L^3", "wrong_formula"),
        ("p*L*x/2 - p*x**2/2", "pL/2 x - p/2 x^2", "correct"),
        ("P/(A*(L + a))", "P/A(L+a)", "correct"),
        ("P/A*(L + a)", "P/A(L+a)", "correct"),
        ("P/A*(1 + a/L)", "P/A(1+a/L)", "ambiguous_formula"),
        ("P/2*cos(alpha)", "P/2 cos α", "ambiguous_formula"),
        (FOUNDATION, "y'''' + k/EI y = p/EI", "correct"),
        (FOUNDATION, "y'''' + k/(EI) y = p/(EI)", "correct"),
    ],
)
def test_dimensions_say_where_a_denominator_ends(reference, answer, reason):
    assert judge(reference, answer).reason == reason


@pytest.mark.parametrize("answer", ["k/(EI) y", "k/EI y"])
def test_both_readings_are_shown_whole(answer):
    details = judge("k*y/(E*I)", f"0 + {answer}", DEFAULT).details
    assert details == {"text": answer, "first": "k/(EI)*y", "second": "k/(EI y)"}
