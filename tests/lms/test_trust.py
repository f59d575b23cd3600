"""The two gradebooks agree, or the page says where they do not."""

import pytest
from django.utils import timezone

from lms.models import Column, Delivery
from tests.lms.platform import RESULTS
from tests.lms.test_launch import choose
from tests.support.api import Api
from tests.support.courses import answer

both = pytest.mark.parametrize("kind", ["moodle", "canvas"])


@pytest.fixture
def scored(campus):
    """An assignment in which Ana has a score."""
    assignment = campus.open_course().set()
    answer(campus.cast.start(assignment, "ana")[0], y_A=1)
    return assignment


def lines(campus, assignment):
    listed = Api(campus.cast.teacher)("get", f"assignments/{assignment.id}/lms/")["results"]
    return {line["name"].split()[-1]: line for line in listed}


@both
def test_a_deep_link_waits_for_its_activitys_column(campus, lms, scored):
    reply = choose(campus.launch("teacher", "picker"), scored)
    campus.work(after=8)
    assert not lms.columns and "Save the activity" in campus.teacher.get(campus.tab).text
    lms.accept_choice(reply.context["token"])
    campus.work(after=8)
    (column,) = lms.columns.values()
    assert column.grades["ana"] > 0
    assert "would count twice" in campus.launch("teacher", "picker").text
    campus.launch("ana", lms.add_link(scored.id))
    assert "may count twice" in campus.teacher.get(campus.tab).text


def test_an_activity_that_is_never_saved_can_be_done_without(campus, lms, scored):
    choose(campus.launch("teacher", "picker"), scored)
    campus.work()
    campus.press(connect=scored.id)
    assert lms.columns[1].grades["ana"] > 0


@both
def test_a_grade_typed_over_a_score_is_shown_and_sent_again(campus, lms, scored):
    campus.launch("teacher", lms.add_link(scored.id))
    campus.work()
    assert Column.objects.get().read_due > timezone.now()
    assert lines(campus, scored)["Ana"]["state"] == "sent"
    campus.work()
    assert lines(campus, scored)["Ana"]["state"] == "same"
    lms.columns[1].overridden |= {"ana": 61, "ben": 5}
    page = campus.press(read=(column := Column.objects.get().id))
    assert "Different in the LMS: 1" in page and "61 / 100" in page
    ana, ben = lines(campus, scored).values()
    assert (ana["sent"], ana["lms_score"], ben["state"]) == (ana["score"], 61, "only_there")
    lms.columns[1].overridden.clear()
    lms.columns[1].grades.clear()
    Api(campus.cast.teacher)("post", f"assignments/{scored.id}/lms/", {"action": "resend"})
    campus.work()
    campus.press(read=column)
    summary = Api(campus.cast.teacher)("get", f"courses/{scored.course_id}/lms/")
    assert summary["columns"][0]["counts"] == {"same": 1}


def test_grades_that_cannot_be_read_are_not_called_the_same(campus, lms, scored):
    lms.scopes.remove(RESULTS)
    campus.launch("teacher", lms.add_link(scored.id))
    campus.work()
    assert "does not let Torsor read" in campus.press(read=Column.objects.get().id)
    assert lines(campus, scored)["Ana"]["state"] == "sent"


@both
@pytest.mark.parametrize("marks", ["at_once", "withheld"])
def test_an_activity_pointed_at_another_assignment_warns_and_mends(campus, lms, scored, marks):
    answer(campus.cast.start(scored, "ben")[0], y_A=1)
    campus.launch("teacher", link := lms.add_link(scored.id))
    campus.work()
    other, grades = campus.cast.set(marks=marks), lms.columns[1].grades
    answer(campus.cast.start(other, "ben")[0], y_A=2)
    lms.links[link][0]["assignment"] = str(other.id)
    assert "Clear them on the" in campus.launch("teacher", link).text
    campus.work()
    assert grades["ana"] > 0 and "Clear the old grades" in campus.teacher.get(campus.tab).text
    lms.may_erase = True
    assert "Clear the old grades" not in campus.press(clear=Column.objects.get().id)
    assert "ana" in lms.result_queries  # one student's result, not the whole column
    assert grades == ({"ben": 0} if marks == "at_once" else {})


def test_moodles_reason_is_in_its_status_line(campus, lms, scored):
    lms.suspended.add("ana")
    campus.launch("teacher", lms.add_link(scored.id))
    campus.work()
    assert Delivery.objects.get().detail == "HTTP 400 The user is not a student"
