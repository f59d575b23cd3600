"""The built-in bank. `reference.jsonl` has the values of those that mirror an original."""

import json
from pathlib import Path

import pytest

from bank.builtin import algebra_of, shipped_algebra
from bank.template import builtin_files, load_template
from bank.variants.chosen import instance_with
from bank.variants.derived import with_derived_steps
from grading.marking.marks import grade
from grading.verification import verify
from solver.locales import LANGUAGES
from solver.spec import Text
from solver.units import parse_quantity
from tests.support.templates import REFERENCE, builtin

every_problem = pytest.mark.parametrize("problem", builtin_files())
every_original = pytest.mark.parametrize("problem", REFERENCE)

SYLLABUS = [
    "axial", "heated-bars", "trusses", "connections", "sections", "diagrams", "bending",
    "composite-bending", "shear", "thin-walled", "deflection", "continuous", "plane-frames",
    "plane-stress", "vessels", "energy", "buckling", "plastic",
]  # fmt: skip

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


def test_the_bank_covers_the_syllabus():
    specs = {problem: builtin(problem).spec for problem in builtin_files()}
    assert len(specs) >= 90
    assert REFERENCE.keys() <= specs.keys()
    assert all(spec.id == problem for problem, spec in specs.items())
    for topic in SYLLABUS:
        levels = [spec.difficulty for spec in specs.values() if spec.topics[0] == topic]
        assert len(levels) >= 3, topic
        assert {1, 3} <= set(levels), topic
    modelled = [s for s in specs.values() if any(getattr(p, "model", 0) for p in s.parts.values())]
    assert len(modelled) >= 80


@every_problem
def test_its_shipped_algebra_is_up_to_date(problem):
    fresh = algebra_of(with_derived_steps(load_template(problem)))
    assert shipped_algebra(problem, fresh["digest"]) == json.loads(json.dumps(fresh)), "make bank"


@every_original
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


@every_original
def test_just_the_wrong_printed_results_are_marked_incorrect(problem):
    instance, printed = original(problem), REFERENCE[problem]["printed"].items()
    verdicts = {n: grade(instance, {n: text}, "en")["parts"][n]["verdict"] for n, text in printed}
    wrong = {name for name, verdict in verdicts.items() if verdict != "correct"}
    assert wrong == WRONGLY_PRINTED.get(problem, set())
    assert instance.template.spec.note or not wrong


@every_problem
def test_it_verifies(problem):
    report = verify(builtin(problem), 200)
    assert (report.errors, report.warnings, report.variants) == ([], [], 200)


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
    assert spec.topics and spec.difficulty
    assert spec.steps or builtin(problem).worked
    assert len(spec.mistakes) >= 3


@pytest.mark.parametrize("problem", sorted(builtin_files().keys() - REFERENCE.keys()))
def test_answers_worked_from_the_printed_page_get_full_marks(problem):
    """`blind.jsonl` is model-labelled, with no sight of a template or key."""
    lines = Path(__file__).with_name("blind.jsonl").read_text("utf-8").splitlines()
    scripts = [script for script in map(json.loads, lines) if script["problem"] == problem]
    assert [script["locale"] for script in scripts] == list(LANGUAGES)
    for script in scripts:
        instance = instance_with(builtin(problem), script["set"])
        marks = grade(instance, script["answers"], script["locale"])["parts"]
        assert {mark["reason"] for mark in marks.values()} == {"correct"}
