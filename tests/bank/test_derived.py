"""Derived steps in a template's life: commands, variants, marking and versions."""

import json

import pytest

from bank.format.rewriting import with_steps
from bank.format.source import Source
from bank.models import Draft, Problem, Version
from bank.presentation.solution import worked_solution
from bank.template import Template
from bank.variants import derived
from bank.variants.chosen import instance_with
from bank.variants.derived import with_derived_steps
from bank.variants.draw import draw
from bank.variants.instance import Instance
from bank.versions import add_version
from courses.authoring.rules import private_copy
from grading.verification import verify
from solver.expressions.parse import parse_expression
from solver.expressions.spelling import spelled
from tests.support.api import Api
from tests.support.courses import run_jobs
from torsor.cli import main

BEAM = """\
format: 1
id: beam
title: Beam  # kept
statement: A beam spans {{L}} and overhangs by {{c}}. It carries {{P}} at {{a}} from A.
parameters:
  P: {unit: kN, from: 2, to: 12, step: 0.5, example: 8}
  L: {unit: m, from: 4, to: 8, step: 0.5, example: 4}
  a: {unit: m, from: 1, to: 3, step: 0.25, example: 1}
  c: {unit: m, from: 1, to: 2, step: 0.5, example: 2}
structure:
  plane: true
  nodes: {A: 0, B: L, C: L + c}
  members: [AC]
  supports: {A: pin, B: roller}
  loads: [{on: AC, x: a, Fy: -P}]
parts:
  R_A: {unit: kN, model: A.Fy}
  M: {unit: kN*m, model: AC.M}
"""
UNORDERED = BEAM.replace("from: 1, to: 3, step: 0.25", "from: 1.25, to: 4.75, step: 0.5")


def plain(text=BEAM):
    return Template(Source(text, "beam.yaml"))


def test_variants_keep_their_values_and_keys_and_gain_a_solution():
    pairs = zip(draw(plain(), 30, 3), draw(with_derived_steps(plain()), 30, 3), strict=True)
    for before, after in pairs:
        assert (before.seed, before.parameters) == (after.seed, after.parameters)
        assert before.steps.items() <= after.steps.items()
        assert not worked_solution(before, "en")
        assert "Se aísla" in worked_solution(after, "es")[0].says[0].plain()


def test_values_that_the_steps_do_not_cover_keep_the_structures_key():
    template = with_derived_steps(plain())
    beyond = instance_with(template, {"a": "5 m"})
    assert beyond.key("M") == pytest.approx(-8000)
    assert not worked_solution(beyond, "en")
    for instance in (beyond, instance_with(template)):
        stored = instance.parameters_json(), json.loads(json.dumps(instance.solution_json()))
        assert Instance.from_json(template, None, *stored).template is instance.template


def test_wrong_steps_are_never_kept(monkeypatch):
    wrong = [{"let": "R_A = P*(L - a)/L"}, {"let": "M = R_A*a*1.000001"}]
    monkeypatch.setattr(derived, "lesson", lambda *_, **__: wrong)
    report = verify(template := with_derived_steps(plain()), 20)
    assert report.ok
    assert not template.worked
    assert "'M' does not agree with the model" in report.warnings[0]


def test_a_derivation_that_runs_out_of_time_stops_nothing(monkeypatch):
    monkeypatch.setattr("solver.hand.notebook.TIME_LIMIT", -1)
    assert "takes more than" in with_derived_steps(plain()).underived


def test_verifying_checks_every_key_twice_or_says_why_not():
    assert verify(with_derived_steps(plain()), 20).cross_checked == ["R_A", "M"]
    report = verify(with_derived_steps(plain(UNORDERED)), 20)
    assert (report.ok, report.cross_checked) == (True, [])
    assert report.warnings[0].startswith("beam.yaml:10: No worked solution could be derived.")


def test_the_commands_derive_and_follow_through(tmp_path, capsys):
    (path := tmp_path / "beam.yaml").write_text(BEAM)
    assert main(["grade", str(path), "R_A=12 kN", "M=12 kN*m", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["parts"]["M"]["reason"] == "follow_through"

    assert main(["derive", str(path)]) == 0
    text = capsys.readouterr().out
    assert "title: Beam  # kept" in text
    assert verify(plain(text), 20).cross_checked == ["R_A", "M"]

    path.write_text(UNORDERED)
    assert main(["derive", str(path)]) == 1
    assert "same order" in capsys.readouterr().err


@pytest.mark.parametrize(
    "own",
    ["", "steps:\n", "steps: []\n", "steps:\n- let: b = L - a\n", "steps: [{let: b = L - a}]\n"],
)
def test_steps_are_written_after_the_authors_own(own):
    source = Source(BEAM.replace("structure:", own + "structure:"), "beam.yaml")
    steps = [{"say": {"en": "One: $x$\n\nTwo", "es": "no"}, "let": "R_A = max(P, -P)"}]
    written = Source(with_steps(source, steps), "beam.yaml").data
    assert written == source.data | {"steps": [*(source.data.get("steps") or []), *steps]}


@pytest.mark.parametrize(
    "text",
    [
        "-a**2/(b*c) - (d - e)",
        "(-a)**(1/3)",
        '"x" if a < b and not c == 1[cm] else largest(p=a, q=AB.M(L/2))',
    ],
)
def test_an_expression_is_spelt_as_it_is_read(text):
    assert spelled(parse_expression(text)) == text


def test_they_are_stored_with_the_version(cast, monkeypatch):
    earlier = add_version(plain(), cast.teacher)
    api = Api(cast.teacher)
    assert api.done(api("post", "problems/", {"template": BEAM})["id"])["result"]["version"] == 2
    assert api.done(api("post", "problems/", {"template": BEAM})["id"])["result"]["version"] == 2

    monkeypatch.setattr(derived, "lesson", None)
    version = Problem.objects.get(slug="beam").version
    assert not Version.objects.get(id=earlier.id).template.worked
    assert worked_solution(version.variants.first().instance(), "en")
    assert private_copy(version, cast.teacher).derived == version.derived


def test_the_editor_writes_them_into_the_draft(teacher, as_user):
    client = as_user(teacher)
    path = client.post("/drafts/").url
    client.post(path, {"text": BEAM, "action": "derive"})
    run_jobs()
    assert "equation: -R_A*L + P*(L - a) = 0" in Draft.objects.get().text
    assert "The steps are now in the template" in client.get(path).text

    client.post(path, {"text": UNORDERED, "action": "derive"})
    run_jobs()
    assert Draft.objects.get().text == UNORDERED
    assert "same order" in client.get(path).text


def test_so_does_the_api(cast):
    api = Api(cast.teacher)
    job = api.done(api("post", "previews/?derive=true", {"template": BEAM})["id"])
    assert plain(job["result"]["template"]).spec.steps
