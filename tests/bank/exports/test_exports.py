import json
import re

import pytest

from bank.exports import content
from bank.exports.files import export, report
from bank.exports.pools import Pool
from bank.presentation.solution import key_passages
from bank.template import builtin_files
from bank.variants.draw import draw
from grading.marking.marks import grade
from solver.errors import TorsorError
from tests.support import importers
from tests.support.templates import BAR, builtin, template

ONE_BLANK_A_PART = [
    name for name, path in builtin_files().items() if "kind: diagram" not in path.read_text("utf-8")
]
FORMULA = "  law: {formula: N/A, symbols: [N, A], ask: 'With {{E}}, the stress.'}\n"


def pool(problem, count=2, points=None):
    return Pool(draw(problem, count, 1), points or problem.points)


@pytest.fixture
def exported(tmp_path):
    def read(kind, *pools, **options):
        export(pools, kind, tmp_path / "export", **options)
        importer = {"moodle": importers.moodle, "qti": importers.canvas}[kind]
        return importer(tmp_path / "export"), report(pools, kind, "en")

    return read


def exported_parts(variants):
    return {name: variants.template.spec.parts[name] for name in variants.parts}


def assert_marks_as_torsor_does(blank, instance, name, unit, margin):
    """Torsor's own marking reads each number with the unit that the export prints beside it."""
    part = instance.template.spec.parts[name]
    (low, high), _, _ = blank.answers[0]
    key, tolerance = (low + high) / 2, (high - low) / 2
    steps = (
        (0, 1, -1)
        if part.kind == "integer"
        else (0, 1 - margin, margin - 1, 1 + margin, -1 - margin)
    )
    answers = [key + step * (tolerance or 1) for step in steps]
    assert [blank.mark(answer)[0] for answer in answers] == [abs(step) < 1 for step in steps]
    tens = re.match(r"×10⁻([³⁶⁹])", unit)
    factor, unit = (
        (10.0 ** -int(tens[1].translate({179: "3", 8310: "6", 8313: "9"})), unit[tens.end() :])
        if tens
        else (1, unit)
    )
    for answer in [*answers, -key]:
        typed = f"{answer:.0f}" if part.kind == "integer" else f"{answer * factor:.9e}"
        verdict = grade(instance, {name: f"{typed} {unit}"}, "en")["parts"][name]["verdict"]
        assert (verdict == "correct") == bool(blank.mark(answer)[0]), (name, typed, unit)


@pytest.mark.parametrize("problem", ONE_BLANK_A_PART)
def test_moodle_takes_each_key_and_nothing_just_outside_its_tolerance(exported, problem):
    variants = pool(builtin(problem))
    categories, _ = exported("moodle", variants)
    questions = categories[f"$course$/top/Torsor/{problem}"]
    for instance, question in zip(variants.instances, questions, strict=True):
        assert r"\displaystyle" in question.feedback
        for (name, part), blank in zip(
            exported_parts(variants).items(), question.blanks, strict=True
        ):
            if part.kind == "choice":
                right = content.plain(key_passages(instance, "en")[name])
                assert [label for label, credit, _ in blank.answers if credit] == [right]
                assert len(blank.answers) == len(part.options)
            else:
                assert_marks_as_torsor_does(blank, instance, name, blank.after, 0.001)


@pytest.mark.parametrize("problem", ONE_BLANK_A_PART)
def test_canvas_takes_each_key_and_nothing_just_outside_its_tolerance(exported, problem):
    variants = pool(builtin(problem))
    (points, groups), _ = exported("qti", variants)
    assert points == pytest.approx(sum(part.points for part in exported_parts(variants).values()))
    for (name, part), group in zip(exported_parts(variants).items(), groups, strict=True):
        for instance, question in zip(variants.instances, group, strict=True):
            (blank,) = question.blanks
            assert blank.points == pytest.approx(part.points)
            if part.kind == "choice":
                assert blank.answers == [
                    (content.inline(key_passages(instance, "en")[name]), 1, "")
                ]
            else:
                unit = re.search(r"only, in (.*)\.</p>", blank.after)
                assert_marks_as_torsor_does(blank, instance, name, unit[1] if unit else "", 0.06)


@pytest.mark.parametrize(
    ("step", "unit", "asked"),
    [
        ("sigma*L/E", "km", "mm"),
        ("A**2", "m**4", "(cm|mm)⁴"),
        ("sigma/E", "rad", "mrad"),
        ("sigma/E", "-", "×10⁻³"),
        ("sigma/E/L", "1/mm", "×10⁻[⁶⁹] mm⁻¹"),
    ],
)
def test_canvas_asks_for_small_values_in_a_small_unit(exported, step, unit, asked):
    small = template(BAR, ("sigma*L/E", step), ("delta: {unit: mm}", f"delta: {{unit: '{unit}'}}"))
    variants = pool(small, 20)
    (_, groups), notes = exported("qti", variants)
    assert any("delta is asked in" in line for line in notes)
    for instance, question in zip(variants.instances, groups[1], strict=True):
        label = re.search(f"only, in ({asked})\\.", question.text)[1]
        assert_marks_as_torsor_does(question.blanks[0], instance, "delta", label, 0.06)


def test_a_mistake_gets_its_hint_in_moodle_and_no_credit_in_canvas(exported):
    variants = pool(template(BAR + "mistakes:\n  half: {with: {N: N/2}, hint: All of it.}\n"), 1)
    halved = variants.instances[0].key("sigma") / 2e6
    ((question,),) = exported("moodle", variants)[0].values()
    assert question.blanks[0].mark(halved) == (0, "All of it.")
    (_, groups), notes = exported("qti", variants)
    assert groups[0][0].blanks[0].mark(halved) == (0, "")
    assert "bar: The hints for typical mistakes are left out." in notes


@pytest.mark.parametrize("kind", ["moodle", "qti"])
def test_what_is_left_out_is_reported_and_its_data_stay(exported, kind):
    strict = ("sigma: {unit: MPa}", "sigma: {unit: MPa, unit_shown: false, sigfigs: 3}")
    imported, notes = exported(kind, pool(template(BAR + FORMULA, strict)))
    for loss in "law is left out", "sigma shows its unit", "significant", "no follow-through":
        assert any(loss in line for line in notes)
    for questions in imported.values() if kind == "moodle" else imported[1]:
        assert all(r"\(E = " in question.text for question in questions)


def test_a_problem_of_formulas_alone_is_reported_or_refused(exported):
    parts = "  sigma: {unit: MPa}\n  delta: {unit: mm}\n"
    formulas = pool(template(BAR, (parts, FORMULA), ("id: bar", "id: laws")))
    categories, notes = exported("moodle", formulas, pool(template()))
    assert list(categories) == ["$course$/top/Torsor/bar"]
    assert notes[0] == "laws: Part law is left out: it asks for a formula."
    with pytest.raises(TorsorError, match="nothing to export"):
        exported("qti", formulas)


def test_moodle_gets_whole_weights_in_proportion(exported):
    uneven = template(BAR, ("MPa}\n  delta", "MPa, points: 1.5}\n  delta"))
    categories, notes = exported("moodle", pool(uneven, 1))
    assert [blank.points for blank in categories["$course$/top/Torsor/bar"][0].blanks] == [3, 2]
    assert "out of 5. Set the maximum mark to 2.5" in notes[-1]


def test_an_authors_text_stays_text(exported):
    text = "<script>x</script> {1:SHORTANSWER:=a} ]]> a~b #c} & \x0b \\"
    quoted = json.dumps(text)
    hostile = template(
        BAR + f"  side: {{options: {{a: {quoted}, b: '=b'}}, ask: {quoted}}}\n"
        f"mistakes:\n  half: {{with: {{N: N/2}}, hint: {quoted}}}\n",
        ("title: Bar", f"title: {quoted}"),
        ("steps:\n", "steps:\n  - let: side = largest(a=2*L, b=L)\n"),
    )
    categories, _ = exported("moodle", pool(hostile, 1), title="a/b <c>")
    (question,) = categories["$course$/top/a//b <c>/bar"]
    sigma, _, side = question.blanks
    assert [(label[:18], credit) for label, credit, _ in side.answers] == [
        (text[:18], 1),
        ("=b", 0),
    ]
    assert "#c} &amp;" in sigma.answers[1][2]
    (_, groups), _ = exported("qti", pool(hostile, 1), title=text)
    for markup in question.text, sigma.answers[1][2], groups[2][0].text:
        assert "<script" not in markup and "&lt;script&gt;" in markup


@pytest.mark.parametrize("kind", ["moodle", "qti"])
def test_the_same_variants_give_the_same_file_in_the_language_asked(tmp_path, kind):
    for name in "ab":
        pools = [pool(builtin("bent-cantilever"))]
        export(pools, kind, tmp_path / name, locale="es")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    assert "pide una fórmula" in report(pools, kind, "es")[0]
    imported = (
        importers.moodle(tmp_path / "a").values()
        if kind == "moodle"
        else importers.canvas(tmp_path / "a")[1]
    )
    assert all("Una barra" in q.text and "<img" in q.text for group in imported for q in group)


def test_decimal_commas_come_with_how_to_type_and_a_warning(exported):
    pools = [pool(template(), 1)]
    for locale, told in (("es", True), ("es-mx", False), ("en", False)):
        ((question,),) = exported("moodle", *pools, locale=locale)[0].values()
        assert ("11.9" in question.text) == told
        assert any("as 119" in line for line in report(pools, "moodle", "en", locale)) == told


def test_nothing_that_is_left_out_is_asked_for(exported):
    first = template(BAR, ("  sigma: {unit: MPa}\n", FORMULA + "  sigma: {unit: MPa}\n"))
    for problem, left_out in ((first, True), (template(), False)):
        ((cloze,),) = exported("moodle", pool(problem, 1))[0].values()
        for question in (cloze, exported("qti", pool(problem, 1))[0][1][0][0]):
            assert ("No formula" in question.text) == left_out
            assert ", the stress." not in question.text


def test_options_and_hints_show_no_raw_maths(exported):
    problem = template(
        BAR + "  side: {options: {a: '$I_p$ and $I_z$', b: '$d^2y$ of file_a'}, ask: Which}\n"
        "mistakes:\n  half: {with: {N: N/2}, hint: 'Use $M_0 L^{-3}$.'}\n",
        ("steps:\n", "steps:\n  - let: side = largest(a=2*L, b=L)\n"),
    )
    ((question,),) = exported("moodle", pool(problem, 1))[0].values()
    sigma, _, side = question.blanks
    assert [label for label, _, _ in side.answers] == ["Iₚ and Iz", "d²y of file_a"]
    assert sigma.answers[1][2] == "Use M₀ L⁻³."
