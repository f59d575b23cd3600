"""The figures behind the charts."""

import pytest
from django.urls import reverse

from bank.versions import add_version
from courses.insight.rules import distribution, insight
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from tests.support.courses import answer, run_jobs
from tests.support.templates import BAR, template

HALVED = BAR + "mistakes:\n  halved: {with: {sigma: N/A/2}, hint: Use the <whole> force.}\n"


def test_a_band_holds_its_lower_edge_and_the_last_holds_full_marks():
    assert distribution([0, 0.29, 0.3, 0.9, 2.7, 3], 3) == [2, 1, 0, 1, 0, 0, 0, 0, 0, 2]


def test_difficulty_and_discrimination(cast):
    right = [(1, 1), (1, 1), (1, 0), (1, 0), (0, 0), (0, 0)]
    names = [cast.enrol(f"s{n}").last_name for n in range(len(right))]
    assignment = cast.set(template())
    for name, (first, second) in zip(names, right, strict=True):
        factors = {"sigma": 1 if first else 3} | ({"delta": 1} if second else {})
        answer(cast.start(assignment, name)[0], **factors)
    answer(cast.start(assignment, "teacher")[0], sigma=1, delta=1)
    found = insight(assignment)
    assert sorted(found.scores) == [0, 0, 1, 1, 2, 2]
    # The phi coefficient of the table is (2*2 - 2*0) / sqrt(4*2*2*4).
    assert [(p.part, p.answered, p.facility, p.discrimination) for p in found.parts] == [
        ("sigma", 6, pytest.approx(2 / 3), pytest.approx(0.5)),
        ("delta", 2, pytest.approx(1 / 3), pytest.approx(0.5)),
    ]


def test_a_mistake_counts_once_a_student_even_if_it_was_mended(cast, staff):
    assignment = cast.set(template(HALVED), follow_through=0)
    url = reverse("insight", args=[assignment.id])
    assert "<svg" not in staff.get(url).text
    (own,), (other,) = cast.start(assignment), cast.start(assignment, "classmate")
    answer(own, sigma=0.5, delta=0.5)
    answer(own, sigma=1, delta=1)
    answer(other, sigma=0.5, delta=-1)
    found = insight(assignment)
    counted = [(m.mistake or m.reason, m.students, m.share) for m in found.mistakes]
    assert counted == [("halved", 2, 1), ("wrong_sign", 1, 0.5)]
    assert [part.discrimination for part in found.parts] == [None, None]
    assert "Use the &lt;whole&gt; force." in staff.get(url).text


def test_a_mistake_that_a_regrade_vindicated_no_longer_counts(cast):
    assignment = cast.set(template(BAR, ("sigma*L/E", "-sigma*L/E")))
    answer(cast.start(assignment)[0], delta=-1)
    assert [each.reason for each in insight(assignment).mistakes] == ["wrong_sign"]
    add_version(template(BAR, ("sigma*L/E", "L*sigma/E")))
    changes = {assignment.items.get().id: {"current": True}}
    regrade = request_regrade(assignment, cast.teacher, changes)
    run_jobs()
    apply_regrade(regrade, cast.teacher)
    run_jobs()
    assert insight(assignment).mistakes == []
