"""Each warning about quality, on a planted fault and on its sound twin."""

from pathlib import Path

import pytest

from bank.format.source import Source
from bank.phrases import localised
from bank.quality import Sample, doubts
from bank.template import Template
from bank.variants.draw import draw
from grading.guessing import free_marks
from grading.verification import verify
from tests.support.templates import template

BEAM = """\
format: 1
id: beam
title: Beam
statement: A beam.
parameters:
  P: {unit: kN, from: 2, to: 6, step: 0.25}
  a: {unit: m, from: 0.5, to: 1.5, step: 0.05}
  b: {unit: m, from: 0.5, to: 1.5, step: 0.05}
  d: {unit: mm, from: 50, to: 70, step: 2}
  E: {unit: GPa, from: 200, to: 210, step: 5}
  G: {unit: GPa, from: 78, to: 80, step: 1}
require: [a != b]
structure:
  plane: true
  nodes: {A: 0, B: a, C: a + b}
  members: [AB, BC]
  section: {round: d}
  E: E
  G: G
  supports: {A: pin, C: roller}
  loads: [{at: B, Fy: -P}]
parts:
  R_A: {unit: kN, model: A.Fy}
  R_C: {unit: kN, model: C.Fy}
"""
ROD = """\
format: 1
id: rod
title: Rod
statement: A rod.
parameters:
  N: {unit: kN, from: 10, to: 30, step: 1}
  L: {unit: m, from: 1, to: 3, step: 0.1}
  A: {unit: mm**2, from: 150, to: 300, step: 10}
  E: {unit: GPa, values: 200}
  h: {unit: mm, from: 0.5, to: 1.3, step: 0.1}
steps:
  - let: sigma = N/A
  - let: delta = sigma*L/E
  - let: state = "closed" if delta > h else "open"
  - let: R = (delta - h)*E*A/L if delta > h else 0
  - let: N_net = N - R
parts:
  sigma: {unit: MPa}
  delta: {unit: mm}
"""
STATE = "  state: {options: [open, closed]}\n"


def datum(line):
    return "parameters:\n", f"parameters:\n  {line}\n"


def step(line):
    return "steps:\n", f"steps:\n  - let: {line}\n"


def warnings(text, *edits, count=200):
    loaded = template(text, *edits)
    instances = draw(loaded, count, 0)
    sample = Sample.of(loaded, instances)
    found = [*doubts(sample), *free_marks(sample, instances)]
    assert not [text for _, text in found if localised(text, "es") == text]
    lines = loaded.source.text.splitlines()
    return [
        (lines[int(loaded.source.place(place).split(":")[1]) - 1].strip(), text)
        for place, text in found
    ]


def assert_one(found, line, words):
    assert len(found) == 1, found
    assert found[0][0].startswith(line) and words in found[0][1], found


@pytest.mark.parametrize("text", [BEAM, ROD, ROD + STATE])
@pytest.mark.parametrize("count", [3, 20, 200])
def test_sound_templates_pass_in_a_sample_of_any_size(text, count):
    assert warnings(text, count=count) == []


def test_an_option_that_is_nearly_always_right():
    found = warnings(ROD + STATE, ("from: 0.5, to: 1.3", "from: 0.1, to: 0.6"))
    assert_one(found, "state:", "The option 'closed' of 'state' is right in 1")


def test_an_option_that_is_never_right():
    found = warnings(ROD + STATE, ("[open, closed]", "[open, closed, broken]"))
    assert_one(found, "state:", "'broken' of 'state' is right in only 0 of 200")


def test_a_conceptual_choice_has_one_key_but_one_that_reads_the_data_may_not():
    text = ROD + "  kind: {options: [tension, compression]}\n"
    assert warnings(text, step('kind = "tension"')) == []
    found = warnings(text, step('kind = "tension" if N > 0 else "compression"'))
    assert_one(found, "kind:", "never varies")


def test_a_series_may_list_profiles_that_are_never_the_lightest():
    text = ROD + "  beam: {lightest: IPE, where: 'beam.Sz >= N*L/150[MPa]'}\n"
    assert warnings(text) == []
    found = warnings(text, ("N*L/150[MPa]", "(N*L)/500[GPa] + 193.5[cm**3]*(1 + L/400[m])"))
    assert_one(found, "beam:", "is right in")


def test_zeros_that_come_together():
    text = ROD + STATE + "  R: {unit: kN, atol: 1 N, points: 2}\n"
    assert_one(warnings(text), "R:", "Answering state = open, R = 0 earns 35% with no working.")
    rarer = warnings(text, ("from: 0.5, to: 1.3", "from: 0.3, to: 1"))
    assert_one(rarer, "R:", "Answering state = open, R = 0 earns 60% with no working in")
    assert (
        warnings(text, ("points: 2", "points: 0.5"), ("unit: MPa}", "unit: MPa, points: 4}")) == []
    )


def test_a_datum_that_is_copied_into_another_unit():
    text = ROD + "  N_wall: {unit: N}\n"
    assert_one(warnings(text, step("N_wall = -N")), "N_wall:", "N_wall = -N earns 33%")
    assert warnings(text, step("N_wall = -N*L/(L + 1[m])")) == []


def test_marks_that_only_follow_through_gives():
    text = ROD.split("parts:")[0] + "parts: {N_1: {unit: kN}, N_2: {unit: kN, points: 19}}\n"
    edits = step("N_1 = N*L/4[m]"), step("N_2 = max(N_1, N*h/2[mm])")
    assert_one(warnings(text, *edits), "parts:", "N_1 = N, N_2 = N earns")
    assert warnings(text + "credit: {unexplained: 0}\n", *edits) == []


def test_two_parts_that_are_equal_by_chance():
    coarse = ("1.5, step: 0.05", "1.5, step: 0.25")
    assert warnings(BEAM, coarse) == []
    found = warnings(BEAM, coarse, ("require: [a != b]\n", ""))
    assert_one(found, "R_C:", "The parts 'R_A' and 'R_C' have one key")


def test_opposite_keys_are_one_only_where_the_sign_is_ignored():
    text, edit = ROD + "  back: {unit: mm}\n", step("back = -delta")
    assert warnings(text, edit) == []
    assert_one(warnings(text, edit, ("back: {", "back: {sign: ignore, ")), "back:", "200 of 200")


def test_a_size_is_not_the_whole_number_that_it_is_rounded_to():
    edits = step("b = sqrt(A*L/0.02[m])"), step("b_up = ceil(b/1[mm])*1[mm]")
    text = ROD + "  b: {unit: mm}\n  b_up: {kind: integer, unit: mm}\n"
    assert warnings(text, *edits) == []
    assert_one(warnings(text, *edits, ("kind: integer, ", "")), "b_up:", "one key")


def test_the_greater_of_two_parts_is_one_of_them():
    text = BEAM + "  R: {unit: kN, model: 'max(A.Fy, C.Fy)'}\n"
    assert warnings(text) == []
    assert_one(warnings(text, ("a != b", "a < b")), "R:", "'R_A' and 'R' have one key in 200")


def test_a_key_may_repeat_another_if_a_mistake_tells_them_apart():
    text, edit = ROD + "  sigma_a: {unit: MPa}\n", step("sigma_a = (sigma + sigma)/2")
    assert_one(warnings(text, edit), "sigma_a:", "one key")
    assert warnings(text + "mistakes: {range: {with: {sigma_a: 2*sigma}, hint: No}}", edit) == []


@pytest.mark.parametrize(
    ("text", "edit", "line", "words"),
    [
        (BEAM, ("from: 78, to: 80", "from: 50, to: 60"), "G:", "Poisson's ratio from 0.67 to 1.10"),
        (BEAM, ("from: 78, to: 80", "from: 74, to: 85"), "G:", "from 0.18 to 0.42"),
        (ROD, datum("G: {unit: GPa, values: 120}"), "G:", "from -0.17 to -0.17"),
        (ROD, datum("nu: {values: [0.3, 0.6]}"), "nu:", "has nu = 0.6."),
        (ROD, ("values: 200", "values: 2000"), "E:", "has E = 2000 GPa"),
        (ROD, datum("alpha: {unit: 1/K, values: 12e-5}"), "alpha:", "alpha = 0.00012 1/K"),
        (ROD, datum("f_y: {unit: GPa, values: 250}"), "f_y:", "f_y = 250 GPa"),
    ],
    ids=range(7),
)
def test_impossible_materials(text, edit, line, words):
    assert_one(warnings(text, edit), line, words)


@pytest.mark.parametrize(
    "line",
    [
        "m: {rows: [{E_1: 200 GPa, G_1: 83 GPa}, {E_1: 105 GPa, G_1: 38 GPa}]}",
        "timber: {rows: [{E_w: 11 GPa, G_w: 0.69 GPa}]}",
        "nylon: {rows: [{E_n: 3 GPa, nu_n: 0.4, alpha_n: 90e-6 1/K}]}",
        "alpha: {unit: deg, values: 30}",
    ],
)
def test_real_materials(line):
    assert warnings(ROD, datum(line)) == []


def test_stresses_are_judged_by_a_stated_limit():
    assert warnings(BEAM, datum("sigma_y: {unit: MPa, values: 275}")) == []
    for limit in ("sigma_y: {unit: MPa, values: 60}", "sigma_adm: {unit: MPa, values: 30}"):
        assert_one(warnings(BEAM, datum(limit)), "members:", "far past yield")
        both = datum(limit), datum("tau_adm: {unit: MPa, values: 20}")
        assert_one(warnings(ROD, *both), "- let: sigma", "far past yield")


def test_sigma_y_beside_sigma_x_is_no_yield_stress():
    edits = datum("sigma_y: {unit: MPa, values: 20}"), datum("sigma_x: {unit: MPa, values: 30}")
    assert warnings(ROD, *edits) == []


def test_stresses_are_else_judged_by_the_modulus_unless_the_problem_is_plastic():
    thin = ("from: 150, to: 300, step: 10", "from: 15, to: 30, step: 1")
    assert_one(warnings(ROD, thin), "- let: sigma", "far past yield")
    assert warnings(ROD, thin, ("title:", "topics: [plastic]\ntitle:")) == []
    assert_one(warnings(ROD, ("values: 200", "values: 11")), "- let: sigma", "far past yield")


def test_a_stress_is_found_under_any_name_or_none():
    thin = ("from: 150, to: 300, step: 10", "from: 15, to: 30, step: 1")
    renamed = ROD.replace("sigma", "pull")
    assert_one(warnings(renamed, thin), "- let: pull", "far past yield")
    unasked = renamed.replace("  pull: {unit: MPa}\n", "")
    assert_one(warnings(unasked, thin), "A:", "far past yield")
    assert (
        warnings(unasked) == warnings(ROD + "  G: {unit: GPa}\n", step("G = E/2.6 + sigma")) == []
    )


def test_a_stress_is_judged_by_the_modulus_with_its_subscript():
    timber = datum("E_w: {unit: GPa, values: 11}")
    assert warnings(ROD, timber, step("sigma_w = sigma*E_w/E")) == []
    assert_one(warnings(ROD, timber, step("sigma_w = sigma")), "- let: sigma_w", "far past yield")


SOFT = (
    ("E: E\n  G: G", "E: 1[GPa]"),
    ("from: 2, to: 6, step: 0.25", "from: 0.5, to: 0.8, step: 0.1"),
)


def test_a_deflection_that_is_not_small():
    edits = *SOFT, ("from: 50, to: 70", "from: 56, to: 60")
    assert_one(warnings(BEAM, *edits), "members:", "is not small")


def test_a_twist_that_is_not_small():
    edit = step("phi = N*L*1[m]/(E*A**2)")
    assert_one(warnings(ROD, edit), "- let: phi", "The rotation of 'phi' is not small")
    assert warnings(ROD, step("phi = N*L*1[mm]/(E*A**2)")) == []
    assert warnings(ROD, step("phi = atan(N*L*1[m]/(E*A**2)/delta*1[m])")) == []


@pytest.mark.parametrize(
    "edits",
    [
        [("E: E\n  G: G", "E: E0\n  let: {E0: '1[Pa]'}"), ("{round: d}", "{constants: {I: d**4}}")],
        [("{round: d}", "{round: d0}\n  let: {d0: '1[mm]'}")],
        [("  section: {round: d}\n", ""), ("unit: kN, from", "unit: MN, from")],
    ],
    ids=["modulus", "section", "left out"],
)
def test_what_is_nominal_is_not_judged(edits):
    assert warnings(BEAM, *edits) == []


def test_labels_are_checked_in_both_languages():
    def crowded(spanish):
        labels = ", ".join(f"{node}: {{en: Hook, es: {spanish}}}" for node in "ABC")
        figure = f"figure: {{labels: {{{labels}}}}}\n"
        return verify(template(BEAM + figure), 10).warnings

    assert crowded("Gancho") == []
    [warning] = crowded("M" * 40)
    assert warning.startswith("bar.yaml:25: The figure is crowded")


def test_textbook_problems_raise_no_false_alarm():
    found = set()
    for path in sorted((Path(__file__).parents[1] / "textbook").glob("*.yaml")):
        loaded = Template(Source.read(path))
        sample = Sample.of(loaded, draw(loaded, 25, 0))
        found |= {path.stem for _ in (*doubts(sample), *free_marks(sample))}
    assert not found
