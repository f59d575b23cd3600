import numpy as np
import pytest

from solver.dimensions import FORCE, LENGTH, NUMBER, STRESS
from solver.errors import TorsorError
from solver.expressions.evaluate import evaluate
from solver.expressions.latex import to_latex
from solver.expressions.parse import parse_expression
from solver.steps.checks import Scope

SCOPE = Scope({"P": FORCE, "L": LENGTH, "E": STRESS, "n": NUMBER})


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2**2", -4),
        ("2**3**2", 512),
        ("2^-1", 0.5),
        ("8/4/2", 1),
        ("E*I + lambda", 7),
        ("1e5 + 2[kN]", 102000),
        ("1 if 1 < E <= 2 and not I == 2 else 0", 1),
        ("largest(A=E, B=I)", "B"),
        ("6[cm] - 5[cm] >= 1[cm]", True),
        ("0.1 + 0.2 != 0.3", False),
        ("ceil(0.07/0.01)", 7),
        ("floor(0.3/0.1)", 3),
        ("round(2.5)", 3),
    ],
)
def test_values(text, value):
    assert evaluate(parse_expression(text), {"E": 2.0, "I": 3.0, "lambda": 1.0}) == value


def test_a_batch_takes_each_variants_own_branch():
    values = evaluate(parse_expression("sqrt(x) if x > 0 else 0"), {"x": np.array([4.0, -1.0])})
    assert values.tolist() == [2, 0]


@pytest.mark.parametrize(
    ("text", "dimension"),
    [("sqrt(P/E)", LENGTH), ("(P*L/E)**(1/3)", LENGTH), ("max(0, P)", FORCE), ("2**n", NUMBER)],
)
def test_dimensions(text, dimension):
    assert SCOPE.kind(parse_expression(text)) == dimension


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("P + L", r"add a force \(N\) and a length \(m\)"),
        ("L > 1", r"like 1\[cm\]"),
        ("sin(L)", "must be a pure number"),
        ("L**n", "fixed number"),
        ("P if L else P", "must be a condition"),
        ("(L > L) + 1", "needs numbers"),
        ("'a' == 'b'", "never equals"),
        ("2 L", "operator is missing"),
        ("1,5*L", "decimals with a point"),
        ("P(L + L)", r"write P\*"),
        ("__import__('os')", "no meaning"),
        ("-" * 200 + "L", "levels deep"),
        ("L+" * 3000 + "L", "4000 characters"),
    ],
)
def test_errors_name_the_cause(text, message):
    with pytest.raises(TorsorError, match=message):
        SCOPE.kind(parse_expression(text))


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("P*L**3/(3*E*I)", r"\frac{P\,L^{3}}{3\,E\,I}"),
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("a*(-b)", r"a \left(-b\right)"),
        ("(a/b)**2", r"\left(\frac{a}{b}\right)^{2}"),
        ("a*2.5", r"a \cdot 2{,}5"),
        ("(2[m])**3", r"\left(2\,\text{m}\right)^{3}"),
        ("a**(1/3)", r"\sqrt[3]{a}"),
    ],
)
def test_latex_keeps_the_meaning(text, latex):
    assert to_latex(parse_expression(text), "es") == latex
