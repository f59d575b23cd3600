import re

import pytest

from bank.format.source import Source
from bank.models import Problem, Version
from bank.versions import add_version, unpublished_builtins
from courses.authoring.rules import request_publication
from grading.verification import verify
from solver import jobs
from tests.support.templates import BAR, builtin, template

CANTILEVER = builtin("bent-cantilever").source.text
PLANTED = CANTILEVER.replace("y_BC = P*L2**3/(3*E*I)", "y_BC = P*L2**3/(2*E*I)")


def published(text):
    job = request_publication(Source(text, "bar.yaml"))
    jobs.run(job.id, worker="test")
    job.refresh_from_db()
    return job


def test_a_planted_error_blocks_publishing_and_both_values_are_given(db):
    job = published(PLANTED)
    found = re.search(r"'y_BC' .* steps give (\S+) mm and the structure gives (\S+) mm", job.error)
    assert abs(float(found[1]) / float(found[2])) == pytest.approx(1.5)
    assert job.status == "failed"
    assert not Problem.objects.exists()


def test_an_error_in_one_regime_only_is_found():
    rare = "y_BC = P*L2**3/(3*E*I)*(1.001 if L1 == 2*L2 else 1)"
    report = verify(template(CANTILEVER, ("y_BC = P*L2**3/(3*E*I)", rare)), 200)
    assert "fails its cross-check" in report.errors[0]


def test_a_key_that_can_be_zero_needs_an_absolute_tolerance():
    slack = ("sigma*L/E", "max(0, sigma*L/E - 1[mm])")
    assert "Give the part an 'atol'" in verify(template(BAR, slack), 100).errors[0]
    assert verify(template(BAR, slack, ("{unit: mm}", "{unit: mm, atol: 0.001}")), 100).ok


def test_a_key_is_shown_with_the_figures_that_its_rules_ask_for():
    assert verify(template(BAR, ("{unit: mm}", "{unit: mm, rtol: 1e-6, sigfigs: 5}")), 100).ok


def test_a_key_that_its_own_rules_reject_is_found():
    report = verify(template(BAR, ("{unit: mm}", "{unit: mm, rtol: 0}"), ("*L/E", "*L/E/7")), 100)
    assert "which is marked incorrect" in report.errors[0]


def test_doubts_are_warnings():
    text = BAR + "mistakes: {idle: {with: {L: L}, hint: No}}\n"
    report = verify(template(text, ("sigma*L/E", "1[mm]")), 400)
    assert report.ok
    assert report.accepted == pytest.approx(340 / 360)
    assert report.warnings == [
        "There are only 340 distinct variants.",
        "bar.yaml:17: The key of 'delta' never varies.",
        "bar.yaml:18: The mistake 'idle' never changes an answer.",
    ]


def test_regimes_are_counted():
    counts = verify(builtin("crank-point-stresses"), 100).regimes["governing"]
    assert counts.keys() == {"H", "K"}
    assert sum(counts.values()) == 100


def test_publishing_again_changes_nothing_and_a_change_makes_a_version(db):
    numbers = [published(text).result["version"] for text in (BAR, BAR, BAR + "# new\n")]
    assert numbers == [1, 1, 2]
    assert Problem.objects.get().versions.get(number=1).source == BAR


def test_a_version_cannot_be_changed(version):
    with pytest.raises(TypeError):
        version.save()
    with pytest.raises(TypeError):
        Version.objects.filter(id=version.id).update(source="")


def test_a_local_correction_of_a_built_in_problem_is_not_undone(version):
    add_version(template(CANTILEVER + "# corrected\n"))
    assert "bent-cantilever" not in unpublished_builtins()
