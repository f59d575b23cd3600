import json

import pytest

from grading.verification import verify
from tests.support.marks import marked, reasons
from tests.support.templates import BAR, template


@pytest.mark.parametrize(
    ("answer", "reason"),
    [("H", "correct"), (" h ", "correct"), ("Z", "unknown_option"), ("", "unknown_option")],
)
def test_choices(answer, reason):
    assert reasons("crank-point-stresses", governing=answer) == [reason]


def with_options(right, other):
    options = json.dumps({"first": right, "second": other})
    steps = ("parts:", '  - let: pick = "first"\nparts:')
    return template(BAR + f"  pick: {{options: {options}}}\n", steps)


@pytest.mark.parametrize(
    ("right", "other", "answer", "reason"),
    [
        (r"$\frac{PL^{3}}{3EI}$", r"$\frac{PL^{3}}{8EI}$", "PL^3/(3EI)", "correct"),
        (r"$\frac{PL^{3}}{3EI}$", r"$\frac{PL^{3}}{8EI}$", "PL³ / (8EI)", "wrong_option"),
        (r"$\frac{PL^{3}}{3EI}$", r"$\frac{PL^{2}}{8EI}$", "PL^3", "unknown_option"),
        ("Under {{N.value}}", "Over it", "Under 20 kN", "correct"),
        ("- 5 mm", "+ 5 mm", "'- 5 mm", "correct"),
        ("> 5 mm", "5 mm", "5mm", "wrong_option"),
        ("> 5 mm", "3 cm", "5 mm", "unknown_option"),
        ("The gap closes", "The gap stays open", "Closes.", "correct"),
        ("The gap closes", "The gap stays open", "stays open", "wrong_option"),
        ("The gap closes", "The gap stays open", "gap", "unknown_option"),
        ("The gap closes", "It stays open", "the", "unknown_option"),
        ("The gap closes", "It stays open", "not open", "unknown_option"),
        ("It does not yield", "It yields", "yield", "unknown_option"),
        ("It doesn't yield", "It yields", "yield", "unknown_option"),
        ("It does not yield", "It yields", "does not yield", "correct"),
        ("Section A", "Section B", "A", "correct"),
        ("Section A", "Section B", "B", "wrong_option"),
        ("A bar", "Two bars", "A", "unknown_option"),
        ({"en": "In tension", "es": "A tracción"}, "Slack", "traccion", "correct"),
        ("$P$", "$p$", "p", "wrong_option"),
    ],
)
def test_an_option_is_read_as_printed_or_by_its_own_words(right, other, answer, reason):
    assert reasons(with_options(right, other), pick=answer) == [reason]


def test_a_refusal_lists_the_options():
    problem = with_options({"en": "Open", "es": "Abierta"}, "$x^{2}$")
    assert marked(problem, "es", pick="?")["pick"]["message"] == (
        "Elige una de las opciones: “Abierta”; “x^2”."
    )


@pytest.mark.parametrize(
    ("right", "other"),
    [
        ("*a*", "a"),
        ("$x^{2}$", "x^2"),
        ({"en": "Yes", "es": "No"}, "No"),
        ("{{L.value}}", "2 m"),
    ],
)
def test_options_that_read_alike_load_but_do_not_verify(right, other):
    (error,) = verify(with_options(right, other), 30).errors
    assert "bar.yaml:19" in error and "'first' and 'second' of 'pick' both read" in error


def test_options_that_differ_by_a_sign_verify():
    assert verify(with_options("> 5 mm", "5 mm"), 3).ok
