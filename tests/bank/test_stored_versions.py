"""What an earlier release published goes on loading, however strict the checks have become."""

import pytest

from bank.models import Problem, Version
from solver.errors import TorsorError
from solver.steps.derivation import formulas_to_json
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
