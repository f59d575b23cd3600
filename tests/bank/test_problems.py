"""The built-in bank against `reference.jsonl`: each problem at its original's values."""

import pytest

from bank.template import builtin_files
from bank.variants.chosen import instance_with
from grading.marking.marks import grade
from grading.verification import verify
from solver.locales import LANGUAGES
from solver.spec import Text
from solver.units import parse_quantity
from tests.support.templates import REFERENCE, builtin

every_problem = pytest.mark.parametrize("problem", REFERENCE)

# Every other printed result is right, to within rounding.
WRONGLY_PRINTED = {
    "coaxial-shaft-twist": {"Ip_tube"},
    "crank-point-stresses": {"tau_H"},
    "shaft-two-crossbeams": {"M0_E", "M1_formula"},
    "shaft-with-crossbeam": {"M1_formula", "phi_formula"},
    "shaft-propped-arm": {"v", "V_formula"},
    "capped-core-tube-capacity": {"T_core", "T_max", "tau_core"},
    "lightest-rectangle-biaxial": {"h_formula", "b_formula"},
    "tube-shaft-torsion-spring": {"K_formula"},
    "shaft-on-clamped-beam": {"d_AB", "d_beam"},
}  # the formulas of the three frames are right only at the original's nu or k


def original(problem):
    values = {name: parse_quantity(text) for name, text in REFERENCE[problem]["set"].items()}
    return instance_with(builtin(problem), values)


def test_the_bank_is_the_reference():
    assert builtin_files().keys() == REFERENCE.keys()
    assert all(builtin(problem).spec.id == problem for problem in REFERENCE)
    assert (
        sum(
            any(getattr(p, "model", None) for p in builtin(id).spec.parts.values())
            for id in REFERENCE
        )
        >= 29
    )


@every_problem
def test_the_example_gives_the_reference_answers(problem):
    example, expected = instance_with(builtin(problem)), REFERENCE[problem]["expect"]
    assert example.parameters_json() == REFERENCE[problem]["set"]
    assert example.answers().keys() == expected.keys()
    for name, answer in example.answers().items():
        part = example.template.spec.parts[name]
        if part.kind == "choice":
            assert answer == expected[name]
        elif name in example.template.step_parts:
            found, right = parse_quantity(answer), parse_quantity(expected[name])
            assert (found.si, found.unit) == (pytest.approx(right.si, rel=1e-6, abs=0), right.unit)
    marks = grade(example, expected, "en")["parts"]
    assert {name: mark["reason"] for name, mark in marks.items()} == dict.fromkeys(marks, "correct")


@every_problem
def test_just_the_wrong_printed_results_are_marked_incorrect(problem):
    instance, printed = original(problem), REFERENCE[problem]["printed"].items()
    verdicts = {n: grade(instance, {n: text}, "en")["parts"][n]["verdict"] for n, text in printed}
    wrong = {name for name, verdict in verdicts.items() if verdict != "correct"}
    assert wrong == WRONGLY_PRINTED.get(problem, set())
    assert instance.template.spec.note or not wrong


@every_problem
def test_it_verifies(problem):
    report = verify(builtin(problem), 1000)
    assert report.errors == []
    assert not [warning for warning in report.warnings if "mistake" in warning or "%" in warning]


@every_problem
def test_it_is_complete_in_both_languages(problem):
    spec = builtin(problem).spec
    texts = [
        spec.title,
        spec.statement,
        spec.note,
        *(part.ask or Text() for part in spec.parts.values()),
    ]
    texts += [mistake.hint for mistake in spec.mistakes.values()]
    texts += [case.say for step in spec.steps for case in (step, *step.cases)]
    assert all(text.keys() == set(LANGUAGES) for text in texts if text is not None)
    assert spec.topics and spec.difficulty and spec.origin
    assert len(spec.mistakes) >= 3
