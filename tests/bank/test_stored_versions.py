"""What an earlier release published goes on loading, however strict the checks have become."""

import pytest

from bank.models import Problem, Version
from bank.versions import add_version
from solver.errors import TorsorError
from solver.steps.derivation import formulas_to_json
from tests.support.server import ROOT
from tests.support.templates import BAR, template

REFUSED_TODAY = {
    "a wide tolerance": ("sigma: {unit: MPa}", "sigma: {unit: MPa, rtol: 0.5}"),
    "a doubtful comment": ("title: Bar", "title: Bar #2"),
    "a step in the statement": ("carries {{N}}", "carries {{N}} at {{sigma}}"),
}


@pytest.mark.parametrize("edit", REFUSED_TODAY.values(), ids=REFUSED_TODAY)
def test_a_check_on_publishing_never_stops_a_stored_version(edit, teacher, as_user):
    problem = Problem.objects.create(slug="bar")
    derivation = formulas_to_json(template().derivation)
    problem.current = Version.objects.create(
        problem=problem, number=1, source=BAR.replace(*edit), derivation=derivation
    )
    problem.save()

    assert "Bar" in as_user(teacher).get("/problems/").text
    assert as_user(teacher).get("/problems/bar/").status_code == 200
    with pytest.raises(TorsorError):
        template(BAR, edit)


def test_instructors_are_told_why_a_stored_version_would_be_refused(teacher, student, as_user):
    text = (ROOT / "courses/authoring/starter.yaml").read_text()
    sound = add_version(template(text))
    client = as_user(teacher)
    assert "today's checks" not in client.get("/problems/my-problem/").text

    problem = sound.problem
    problem.current = Version.objects.create(
        problem=problem,
        number=2,
        source=text.replace("[AB, BC]", "[AC]"),
        derivation=sound.derivation,
    )
    problem.save()
    assert "B lies on AC but is not joined to it" in client.get("/problems/my-problem/").text
    in_spanish = client.get("/problems/my-problem/", headers={"Accept-Language": "es"})
    assert "B está sobre AC, pero sin unirse a ella" in in_spanish.text
    assert "B lies on AC" not in as_user(student).get("/problems/my-problem/").text
