"""Dropping a problem, and giving everybody its points."""

import pytest
from django.urls import reverse

from courses.coursework.rules import sittings
from courses.gradebook.rules.counting import set_counting
from courses.gradebook.rules.exports import export
from courses.insight.rules import insight
from courses.lifecycle.rules.copying import copy_assignment
from courses.paper.rules.marking import enter_paper
from courses.regrading.rules.regrades import apply_regrade, request_regrade
from courses.tables import read_table
from solver.errors import Refused
from tests.support.api import Api
from tests.support.courses import answer, run_jobs
from tests.support.papers import print_exam
from tests.support.templates import template


@pytest.fixture
def quiz(cast):
    """Two problems of 2 points. The student has 1 and 2, the classmate 0 and nothing."""
    cast.enrol("absentee")
    assignment = cast.set(template(), template())
    first, second = cast.start(assignment)
    answer(first, sigma=1)
    answer(second, sigma=1, delta=1)
    answer(cast.start(assignment, "classmate")[0], sigma=7)
    return assignment


def scores(assignment):
    """Of the absentee, the classmate and the student, and what they are out of."""
    found = assignment.sittings.filter(enrolment__role="student").order_by("enrolment__last_name")
    return [*found.values_list("score", flat=True), assignment.points]


def test_it_stops_counting_and_comes_back(cast, quiz):
    api, path = Api(cast.teacher), f"items/{quiz.items.last().id}/"
    assert api("patch", path, {"dropped": True})["dropped"]
    assert scores(quiz) == [None, 0, 1, 2]
    item = api("patch", path, {"full_points": True})
    assert (item["dropped"], item["full_points"]) == (False, True)
    assert scores(quiz) == [None, 2, 3, 4]
    api("patch", path, {"full_points": False})
    assert scores(quiz) == [None, 0, 3, 4]
    assert api.refusal("patch", path, {"dropped": True, "points": 9})[1] == "published"
    assert Api(cast.members["assistant"].user).refusal("patch", path, {"dropped": True})[0] == 403
    assert scores(quiz) == [None, 0, 3, 4]
    actions = cast.course.audit_trail.values_list("action", flat=True)[:3]
    assert list(actions) == ["item_restored", "item_given", "item_dropped"]


def test_later_answers_overrides_and_regrades_respect_it(cast, quiz):
    item, (first, second) = quiz.items.last(), cast.start(quiz, "classmate")
    stale = request_regrade(quiz, cast.teacher)
    run_jobs()
    set_counting(item, "dropped", cast.teacher)
    with pytest.raises(Refused, match="changed since"):
        apply_regrade(stale, cast.teacher)
    answer(second, sigma=1)
    sittings.override(second, "delta", 0.5, "Half", cast.teacher)
    sittings.override(first, "delta", 0.25, "Some", cast.teacher)
    regrade = request_regrade(quiz, cast.teacher, {item.id: {"rtol": 0.3}})
    run_jobs()
    apply_regrade(regrade, cast.teacher)
    run_jobs()
    assert scores(quiz) == [None, 0.25, 1, 2]
    assert copy_assignment(quiz, cast.teacher).points == 4
    set_counting(item, "marks", cast.teacher)
    assert scores(quiz) == [None, 1.75, 3, 4]


@pytest.mark.parametrize("counting, totals", [("dropped", [0, 1]), ("full_points", [2, 3])])
def test_in_exports_the_parts_add_up_to_the_total(cast, quiz, counting, totals):
    set_counting(quiz.items.last(), counting, cast.teacher)
    _heading, absent, *rows = read_table(export(cast.course, [quiz], "parts.csv"), "parts")
    assert not any(absent.cells[5:])
    assert [float(row.cells[-1]) for row in rows] == totals
    assert [sum(float(cell or 0) for cell in row.cells[5:-1]) for row in rows] == totals
    answers = read_table(export(cast.course, [quiz], "answers.csv"), "answers")[1:]
    assert sum(float(row.cells[10]) for row in answers) == sum(totals)
    assert insight(quiz).scores == totals


def test_every_problem_may_be_dropped(cast, quiz, staff, as_user):
    for item in quiz.items.all():
        staff.post(reverse("item-counting", args=[quiz.id, item.id]), {"counting": "dropped"})
    assert scores(quiz) == [None, 0, 0, 0]
    Api(cast.teacher)("patch", f"courses/{cast.course.id}/grading/", {})
    for name in ("results", "insight"):
        assert "Dropped" in staff.get(reverse(name, args=[quiz.id])).text
    rows = staff.get(reverse("gradebook", args=[cast.course.id])).context["rows"]
    assert [row.grade for row in rows] == [None] * 3
    page = as_user(cast.members["student"].user).get(reverse("sit", args=[quiz.id]))
    assert page.text.count("it counts for nobody") == 2


def test_a_paper_marked_afterwards_gets_the_points(cast, staff):
    exam = cast.set(template(), template(), kind="paper")
    print_exam(staff, exam)
    set_counting(exam.items.first(), "full_points", cast.teacher)
    student = cast.members["student"]
    enter_paper(exam.sittings.get(enrolment=student), student, {}, cast.teacher)
    assert scores(exam) == [None, 2, 4]
