"""A drawn profile and material, from the assignment to a regrade."""

import pytest

from bank.versions import add_version
from courses.models import Attempt
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from solver.errors import TorsorError
from tests.support.api import Api
from tests.support.courses import answer, run_jobs
from tests.support.designs import DRAWN
from tests.support.templates import template

DOUBLED = ("P*2[m]/beam.Sz", "P*4[m]/beam.Sz"), ("model: AB.sigma_t", "model: 2*AB.sigma_t")


def regrade(cast, assignment):
    items = {item.id: {"current": True} for item in assignment.items.all()}
    return request_regrade(assignment, cast.teacher, items, None)


def test_a_regrade_keeps_the_rows_that_each_student_was_given(cast):
    assignment = cast.set(template(DRAWN, *DOUBLED), follow_through=0)
    attempt = cast.start(assignment)[0]
    given = attempt.instance().parameters_json()
    assert (
        Api(cast.members["student"].user)("get", f"attempts/{attempt.id}/")["parameters"] == given
    )
    answer(attempt, sigma=0.5, v=1)
    add_version(template(DRAWN, ("IPE 200, HEB 160", "HEA 300, HEB 160, IPE 200")))
    planned = regrade(cast, assignment)
    run_jobs()
    planned.refresh_from_db()
    apply_regrade(planned, cast.teacher, False)
    run_jobs()
    attempt = Attempt.objects.get(id=attempt.id)
    assert (attempt.instance().parameters_json(), attempt.sitting.score) == (given, 2)


def test_a_version_that_lacks_a_row_cannot_mark_the_work(cast):
    assignment = cast.set(template(DRAWN))
    add_version(template(DRAWN, ("alloy: {", "light: {")))
    with pytest.raises(TorsorError, match="no parameter “metal”"):
        regrade(cast, assignment)
