"""What a launch or a class list may change about somebody."""

import pytest

from courses.lifecycle.rules.personal import erase
from courses.models import Course, Enrolment
from courses.people.rules import enrolments
from tests.lms.platform import INSTRUCTOR, LEARNER, LIS, LTI


def test_moodles_list_never_lowers_a_teacher_who_cannot_edit(campus, lms):
    lms.people["nora"] = [INSTRUCTOR]
    lms.non_editing.add("nora")
    campus.open_course()
    campus.launch("nora")
    campus.press(roster="")
    assert campus.member("nora").is_instructor


def test_a_switched_role_demotes_nobody(campus):
    campus.open_course()
    assert "stay on the staff" in campus.launch("teacher", changes={LTI + "roles": [LEARNER]}).text
    assert campus.member("teacher").is_instructor


@pytest.mark.parametrize("kind", ["canvas"])
def test_a_role_that_the_lms_takes_away_is_gone(campus, lms):
    lms.people["nora"] = [INSTRUCTOR]
    campus.open_course()
    lms.people["nora"] = [LEARNER]
    campus.press(roster="")
    assert campus.member("nora").role == "student"
    lms.people["teacher"] = [LIS + "membership#Mentor"]
    assert campus.launch("teacher").status_code == 403
    assert campus.teacher.get(campus.tab).status_code == 404


@pytest.mark.parametrize("kind", ["canvas"])
def test_the_lms_does_not_undo_what_an_instructor_took_away(campus, lms):
    lms.people["nora"] = [INSTRUCTOR]
    cast = campus.open_course()
    enrolments.change(cast.members["nora"], cast.teacher, role="assistant")
    enrolments.remove(cast.members["ana"], cast.teacher)
    campus.press(roster="")
    campus.launch("nora")
    assert campus.member("nora").role == "assistant"
    assert "You were removed" in campus.launch("ana").text
    enrolments.change(cast.members["ana"], cast.teacher, active=True)
    assert campus.launch("ana").status_code == 200


def test_whom_the_lms_removed_it_can_bring_back(campus, lms):
    campus.open_course()
    lms.suspended.add("ana")
    campus.press(roster="")
    assert not campus.member("ana").active
    assert campus.launch("ana").status_code == 200


def test_an_erased_student_does_not_come_back_unasked(campus):
    cast = campus.open_course()
    erase(cast.members["ana"], cast.teacher)
    campus.press(roster="")
    assert campus.launch("ana").status_code == 403
    assert not Enrolment.objects.filter(first_name="Ana").exists()
    campus.press(readmit="")
    assert campus.launch("ana").status_code == 200


def test_an_archived_course_takes_nobody_new(campus, lms):
    campus.open_course()
    Course.objects.update(archived=True)
    lms.people["eva"] = [LEARNER]
    assert "archived" in campus.launch("eva").text
    assert campus.launch("ana").status_code == 200
