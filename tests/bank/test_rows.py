"""Parameters that draw a profile or a row, and the part that picks a profile."""

import json

import pytest
from pytest import approx

from bank.exports.files import export
from bank.exports.pools import Pool
from bank.presentation.question import question
from bank.presentation.solution import worked_solution
from bank.printing.batch import print_papers
from bank.printing.papers import Exam, draw_papers
from bank.variants.chosen import instance_with
from bank.variants.draw import draw
from bank.variants.instance import Instance
from bank.verification import verify
from solver.errors import TorsorError
from solver.sections.profiles import listed, profile
from tests.support import importers
from tests.support.designs import DRAWN, LIGHTEST
from tests.support.marks import reasons
from tests.support.pdf import pages
from tests.support.templates import template
from torsor.cli.choosing import chosen_instance

PROFILES = "{values: [IPE 200, HEB 160, UPN 240, W8x31], gives: {I: Iz}, example: IPE 200}"


@pytest.mark.parametrize("text", [DRAWN, LIGHTEST], ids=["drawn", "lightest"])
def test_steps_and_structure_agree(text):
    report = verify(template(text), 10)
    assert (report.errors, report.warnings) == ([], [])
    assert len(report.cross_checked) == 2


def test_the_values_of_a_row_are_drawn_together_and_stored_with_it():
    problem = template(DRAWN)
    drawn = draw(problem, 16 * 4 * 2, seed=0)
    stored = [json.loads(json.dumps((i.parameters_json(), i.solution_json()))) for i in drawn]
    assert {(p["metal"], p["E"], p["rho"]) for p, _ in stored} == {
        ("steel", "200 GPa", "7850 kg/m**3"),
        ("alloy", "70 GPa", "2700 kg/m**3"),
    }
    assert {p["I"] for p, _ in stored if p["beam"] == "HEB 160"} == {"2492 cm**4"}
    assert [
        Instance.from_json(problem, i.seed, *s) for i, s in zip(drawn, stored, strict=True)
    ] == drawn
    assert instance_with(problem, seed=drawn[77].seed) == drawn[77]


def test_a_statement_names_the_row_in_the_readers_language_and_lists_the_rest():
    text = question(instance_with(template(DRAWN), {"metal": "alloy"}), "es").statement.plain()
    assert "voladizo de aleación ligera" in text
    assert "Datos: IPE 200; I = 1943\xa0cm⁴; E = 70\xa0GPa" in text


def test_set_takes_a_row_by_its_name_and_may_still_replace_one_of_its_values(tmp_path, capsys):
    (path := tmp_path / "drawn.yaml").write_text(DRAWN)
    chosen = {"beam": "ipe300", "metal": "Light alloy", "rho": "2.8 t/m**3"}
    data = chosen_instance({"problem": str(path), "set": chosen}).parameters_json()
    assert [data[name] for name in ("beam", "I", "metal", "E", "rho")] == [
        "IPE 300", "8356 cm**4", "alloy", "70 GPa", "2800 kg/m**3",
    ]  # fmt: skip
    assert "IPE 300 is not among the profiles of beam" in capsys.readouterr().err
    with pytest.raises(TorsorError, match="Did you mean 'steel'"):
        instance_with(template(DRAWN), {"metal": "steal"})


@pytest.mark.parametrize(
    ("spelling", "count"),
    [
        ("[IPE 200, hea200]", 2),
        ("IPE", 18),
        ("{from: W8x10, to: W8x18}", 4),
        ("{profiles: [W4, HEB 100 to HEB 140]}", 4),
    ],
)
def test_ways_to_list_profiles(spelling, count):
    problem = template(DRAWN, (PROFILES, spelling), ("E*I*v", "E*beam.Iz*v"))
    assert len({each.rows["beam"] for each in draw(problem, 32 * count, seed=0)}) == count


def test_a_condition_may_test_the_row():
    problem = template(DRAWN + """require: ['metal == "steel" or beam == "IPE 200"']""")
    assert {i.rows["beam"] for i in draw(problem, 80, 0) if i.rows["metal"] == "alloy"} == {
        "IPE 200"
    }


def test_a_wrong_answer_is_followed_through_a_step_that_tests_the_row():
    steps = "steps:\n  - let: margin = (2 if metal == 'steel' else 3)*sigma\n"
    problem = template(DRAWN + "  margin: {unit: MPa}\n", ("steps:\n", steps))
    assert reasons(problem, sigma="70", margin="140")[1] == "follow_through"
    assert reasons(problem, sigma="70", margin="210")[1] != "follow_through"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("E: 70000 MPa", "E: 70", r":12: E must be a stress"),
        ("E: 70000 MPa, ", "", "Every row needs the same values"),
        ("{I: Iz}", "{P: Iz}", "'P' is defined twice"),
        ("{I: Iz}", "{I: Ix}", r":7: A profile has no 'Ix'"),
        ("HEB 160", "HEB 165", r":7: There is no profile 'HEB 165'"),
        ("profile: beam", "profile: metal", r":17: 'metal' is no profile"),
        ("example: steel", "exmaple: steel", "Did you mean 'example'"),
        ("step: 1,", "stp: 1,", "Did you mean 'step'"),
        ("beam.Sz", "beam.Wz", "is not a result"),
    ],
)
def test_a_slip_is_refused_at_its_line(old, new, message):
    with pytest.raises(TorsorError, match=message):
        template(DRAWN, (old, new))


def test_the_lightest_profile_is_the_first_that_serves_and_hopeless_draws_are_passed_over():
    def serves(name, q, L):
        row = profile(name).values
        return (q + 9.81 * row["mass"].si) * L**2 / 8 / row["Sz"].si <= 160e6

    drawn = draw(template(LIGHTEST), 30, seed=0)
    for each in drawn:
        serving = [name for name in listed("IPE") if serves(name, each.value("q"), each.value("L"))]
        assert each.key("beam") == serving[0]
    assert len({each.key("beam") for each in drawn}) > 4
    with pytest.raises(TorsorError, match="none serves"):
        instance_with(template(LIGHTEST), {"q": "900"})


def test_two_lightest_of_one_weight_make_no_key():
    problem = template(
        LIGHTEST, ("lightest: IPE", "lightest: [W6x15, W8x15, W8x31]"), ("to: 200", "to: 8")
    )
    assert {each.key("beam") for each in draw(problem, 8, seed=0)} == {"W8x15", "W8x31"}
    with pytest.raises(TorsorError, match="weigh the same"):
        instance_with(problem, {"q": "2"})


def test_a_model_that_picks_another_profile_is_caught():
    slack = template(LIGHTEST, ("model: AB.sigma_t <= limit", "model: AB.sigma_t <= 2*limit"))
    assert "the steps give IPE" in verify(slack, 5).errors[0]


def test_the_choice_is_marked_followed_through_and_explained():
    problem = template(LIGHTEST)
    assert reasons(problem, beam="IPE 330") == ["correct"]
    assert reasons(problem, beam="IPE 300") == ["wrong_option"]
    assert reasons(problem, M="180", beam="IPE 400")[1] == "follow_through"
    assert reasons(problem, beam="IPE 360", sigma="102.4")[1] == "follow_through"
    example = instance_with(problem)
    assert "perfil más ligero" in question(example, "es").prompts[1].ask.plain()
    assert (
        question(example, "es").prompts[1].options["IPE 300"].plain()
        == "IPE 300 (W_z = 557,1\xa0cm³)"
    )
    *_, stress, choice = map("".join, worked_solution(example, "en")[0].lines)
    assert r"713.1\,\text{cm}^{3}" in stress
    assert r"\text{IPE 330" in choice


def test_paper_and_exports_name_the_profile(tmp_path):
    problems = [template(DRAWN), template(LIGHTEST)]
    (paper,) = draw_papers(problems, 1, seed=0)
    print_papers(Exam(locale="es"), [paper], tmp_path)
    drawn, picked = (problem.instance for problem in paper.problems)
    assert drawn.rows["beam"] in " ".join(pages(tmp_path / "exams.pdf"))
    assert picked.key("beam") in " ".join(pages(tmp_path / "keys.pdf"))
    export([Pool([drawn], 1), Pool([picked], 1)], "moodle", tmp_path / "export")
    first = next(iter(importers.moodle(tmp_path / "export").values()))[0]
    assert drawn.rows["beam"] in first.text
    assert first.blanks[1].mark(drawn.key("v") * 1e3)[0] == approx(1)
