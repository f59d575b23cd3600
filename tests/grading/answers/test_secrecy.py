"""Whether a text is readable, and what is said of it if not, never depends on the key."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from grading.answers import Domain, FormulaKey, NumberKey, check, preview
from solver.dimensions import FORCE, LENGTH
from solver.expressions.parse import parse_equation, parse_expression
from solver.units import parse_unit

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=120)

MOMENTS = ["P*L", "P*L/2", "0.333*P*L", "P*sqrt(L**2 + a**2)", "R*abs(L - a)", "P*a**2/L - R*a"]
WRAPPERS = [
    "{}", "({})*(sqrt(2)*10^10 + 1 - sqrt(2)*10^10)", "({} + 10^40) - 10^40", "1.0({})",
    "({})*sqrt(a-L)/sqrt(a-L)", "({})*sqrt(R-5000)/sqrt(R-5000)", "({})/a L", "({})/2(1+a/L)",
    "({})*(1 + tan(a/L)*1e12 - tan(a/L)*1e12)", "({})*(a/L)^5000*(L/a)^5000", "({})/(a-a)", "({}",
    "({})*(sqrt(2)*999*999*999*999 + 1 - sqrt(2)*999*999*999*999)", "sqrt(-({})^2)", "({})*v",
]  # fmt: skip
wrappers = st.lists(st.sampled_from(WRAPPERS), min_size=1, max_size=2)


def symbols(reaction):
    """R is a step of the solution, so its range is taken from its value."""
    lengths = dict.fromkeys("La", Domain(1, 3, LENGTH))
    secret = Domain(reaction / 2, reaction * 2, FORCE, secret=True)
    return {"P": Domain(1e3, 5e3, FORCE), "R": secret, **lengths}


def told(text, key):
    judged = check(text, key, "en")
    refusal = (
        (judged.reason, tuple(judged.details.items())) if judged.verdict == "invalid" else None
    )
    return refusal, judged.read_as, preview(text, key, "en")


def wrapped(text, layers):
    for layer in layers:
        text = layer.format(text)
    return text


@seeded
@given(st.sampled_from(MOMENTS), wrappers)
@example("P*L", [WRAPPERS[1]])
@example("P*L", [WRAPPERS[5]])
def test_a_formula(guess, layers):
    keys = [
        FormulaKey(parse_expression(reference), symbols(10.0**power))
        for power, reference in enumerate(MOMENTS, 1)
    ]
    assert len({told(wrapped(guess, layers), key) for key in keys}) == 1


@settings(seeded, max_examples=30)
@given(st.sampled_from(MOMENTS), wrappers)
def test_an_equation(guess, layers):
    keys = [
        FormulaKey(parse_equation(f"R*L = {reference}"), symbols(10.0**power))
        for power, reference in enumerate(MOMENTS, 1)
    ]
    assert len({told(f"RL = {wrapped(guess, layers)}", key) for key in keys}) == 1


@seeded
@given(
    st.sampled_from(["0", "1.300", "1,300", "1300", "1.3", "13e2", "1/0", "2,1x105", "1 N/1 m*"]),
    st.sampled_from(["", "N", "kN", "kg", "t", "k", "ton", "mN", "nW", "m", "kN/2", "kN + 3 N"]),
)
def test_a_number(number, unit):
    keys = [NumberKey(value, parse_unit("kN"), sigfigs=2) for value in (0, 1.3, 1300, -1.27e6)]
    assert len({told(f"{number} {unit}", key) for key in keys}) == 1
