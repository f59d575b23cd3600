"""Existing courses and accounts in an LMS, and next year's copy."""

import re

import pytest
from django.contrib.auth.models import User
from django.test import Client

from courses.models import Course, Sitting
from lms import attaching
from lms.models import Claimant, Context, Person
from tests.lms.platform import INSTRUCTOR, LEARNER
from tests.support.courses import answer, run_jobs


def with_password(user, password="one"):
    user.password = f"md5$${password}"
    user.save()
    return user


def paste(page, code="", **button):
    """Sends the page's form for a code."""
    ticket = re.search(r'name="ticket" value="([^"]*)"', page.text)[1]
    return Client().post("/lti/attach/", {"ticket": ticket, "code": code, **button})


def start_page(campus, sub="teacher"):
    client = campus.launch(sub).client
    run_jobs()
    return client.get(f"/courses/{Context.objects.latest('id').course_id}/lms/start/")


def signed_in(page):
    return int(page.client.session.get("_auth_user_id", 0))


@pytest.fixture
def attach(campus, cast, as_user):
    """Attaches the standing course, in which Ana has an account and a score."""
    for member in cast.members.values():
        with_password(member.user)
    ana = cast.course.enrolments.filter(last_name="student")
    ana.update(first_name="Ana", last_name="Ruiz", email="ana@example.edu")
    campus.assignment = cast.set()
    answer(cast.start(campus.assignment)[0], y_A=1)

    def go():
        campus.tab, campus.teacher = f"/courses/{cast.course.id}/lms/", as_user(cast.teacher)
        code = campus.teacher.post(campus.tab, {"code": ""}).context["code"]
        assert "All set" in paste(start_page(campus), code).text
        run_jobs()

    return go


def test_a_course_and_its_accounts_are_attached_on_proof_of_both(
    campus, lms, cast, attach, as_user
):
    attach()
    assert Context.objects.get().course == cast.course and Course.objects.count() == 2
    assert (
        signed_in(campus.launch("teacher", lms.add_link(campus.assignment.id))) == cast.teacher.id
    )
    campus.work()
    asked, ana = campus.launch("ana"), cast.members["student"].user
    assert (asked.status_code, signed_in(asked), lms.scores) == (403, 0, [])
    assert "Only its owner" in campus.press(same=Claimant.objects.get().id)
    code = as_user(ana).post("/account/lms/", {"code": ""}).context["code"]
    assert "incomplete" in paste(asked, code[:-1]).text
    assert "All set" in paste(asked, code).text
    assert "has been used" in paste(asked, code).text
    assert signed_in(campus.launch("ana")) == ana.id
    campus.work()
    assert lms.columns[1].grades["ana"] > 0
    assert cast.course.enrolments.filter(first_name="Ana").count() == 1


@pytest.mark.parametrize(
    ("number", "email", "worked", "at_once"),
    [
        ("007", "", True, True),
        ("", "ben@example.edu", False, True),
        ("", "ben@example.edu", True, False),
        ("99", "ben@example.edu", True, False),
        ("", "", False, False),
    ],
)
def test_a_listed_student_keeps_their_place(
    campus, lms, cast, attach, number, email, worked, at_once
):
    lms.numbers["ben"] = "7"
    details = {"first_name": "Ben", "last_name": "Ruiz", "student_id": number, "email": email}
    place = cast.members["ben"] = cast.course.enrolments.create(**details)
    if worked:
        answer(cast.start(campus.assignment, "ben")[0], y_A=1)
    attach()
    if not at_once:
        assert "Ask your instructor" in campus.launch("ben").text
        campus.press(same=Claimant.objects.get(sub="ben").id)
    assert campus.launch("ben").status_code == 200 and campus.member("ben") == place


def test_somebody_else_with_the_same_details_starts_afresh(campus, cast, attach):
    unused = cast.course.enrolments.create(first_name="Ben", last_name="Ruiz")
    attach()
    paste(campus.launch("ben"), disown="")
    assert paste(campus.launch("ana"), disown="").status_code == 400  # that place has work
    campus.press(other=Claimant.objects.get().id)
    for sub, place in (("ana", cast.members["student"]), ("ben", unused)):
        assert campus.launch(sub).status_code == 200 and campus.member(sub) != place


def test_a_new_password_shuts_out_whoever_attached_the_account(campus, cast, attach):
    attach()
    ana = cast.members["student"].user
    stolen = attaching.code_for(ana)
    paste(campus.launch("ben").client.get("/account/lms/"), stolen)
    assert signed_in(campus.launch("ben")) == ana.id
    own = campus.launch("ana").client.get("/account/lms/")
    assert "already attached" in paste(own, attaching.code_for(ana)).text
    with_password(ana, "two")
    shut_out = campus.launch("ben")
    assert "has changed" in shut_out.text and not signed_in(shut_out)
    paste(shut_out, disown="")
    assert signed_in(campus.launch("ben")) not in (0, ana.id)
    paste(own, attaching.code_for(ana))
    assert signed_in(campus.launch("ana")) == ana.id


def test_two_accounts_with_work_in_one_course_stay_apart(campus, cast, attach):
    attach()
    cast.members["ben"] = campus.member("ben")
    answer(cast.start(campus.assignment, "ben")[0], y_A=1)
    page = campus.launch("ben").client.get("/account/lms/")
    assert "Both accounts" in paste(page, attaching.code_for(cast.members["student"].user)).text
    classmate = cast.members["classmate"].user
    paste(page, attaching.code_for(classmate))
    assert campus.member("ben") == cast.members["ben"] == classmate.enrolments.get()


def test_a_course_needs_an_instructor_on_each_side_and_nothing_to_lose(campus, cast):
    teacher, student = with_password(cast.teacher), with_password(cast.members["student"].user)
    page = start_page(campus)
    assert "no longer yours" in paste(page, attaching.code_for(student, cast.course)).text
    code = attaching.code_for(teacher, cast.course)
    assert (
        "Only an instructor" in paste(campus.launch("ana").client.get("/account/lms/"), code).text
    )
    campus.open_course().draft()
    assert "already has assignments" in paste(page, code).text
    assert not Person.objects.exclude(proof="").exists()


def test_a_superusers_course_is_attached_without_the_account(campus, cast):
    User.objects.filter(id=cast.teacher.id).update(is_superuser=True)
    root, page = User.objects.get(id=cast.teacher.id), start_page(campus)
    assert "cannot be attached" in paste(page, attaching.code_for(root)).text
    paste(page, attaching.code_for(root, cast.course))
    assert signed_in(campus.launch("teacher")) not in (0, root.id)
    assert campus.member("teacher").course == cast.course


@pytest.mark.parametrize("kind", ["moodle", "canvas"])
def test_next_years_activities_find_their_new_assignments(campus, lms):
    last = campus.open_course()
    old, old_column = campus.set()
    exam = last.set(kind="paper", title="Exam")
    answer(last.start(old, "ana")[0], y_A=1)
    campus.work()
    before = list(Sitting.objects.values()), list(last.course.enrolments.values())
    lms.context, lms.custom["history"] = {"id": "43", "title": "Solids 2027"}, "42"
    lms.people = {"teacher": [INSTRUCTOR], "new": [INSTRUCTOR], "eva": [LEARNER]}
    link, exam_column = lms.add_link(old.id), lms.add_column(resource=str(exam.id))
    assert "has not published" in campus.launch("eva", link).text
    stranger = campus.launch("new", link)
    assert "that you do not teach" in stranger.text
    path, form = stranger.request["PATH_INFO"], {"source": last.course.id, "shift_days": 364}
    assert stranger.client.post(path, form).status_code == 200 and Course.objects.count() == 2
    del lms.custom["history"]  # a copied activity tells as much
    offer = campus.launch("teacher", link)
    assert "is a copy of Mechanics of solids" in offer.text
    offer.client.post(path, form)

    course = Context.objects.get(key="43").course
    assert (course.name, Course.objects.count()) == ("Solids 2027", 2)
    assert sorted(p.first_name for p in course.enrolments.all()) == ["Eva", "New", "Teacher"]
    new = last.publish(course.assignments.get(title="Torsion"))
    assert campus.launch("eva", link).request["PATH_INFO"] == f"/assignments/{new.id}/sit/"
    last.members["eva"], campus.tab = campus.member("eva"), f"/courses/{course.id}/lms/"
    answer(last.start(new, "eva")[0], y_A=1)
    new_exam = last.publish(course.assignments.get(title="Exam"))
    Sitting.objects.create(assignment=new_exam, enrolment=last.members["eva"], score=1, number=99)
    campus.press(connect=new_exam.id)
    assert [list(column.grades) for column in lms.columns.values()] == [["ana"], ["eva"], ["eva"]]
    assert len(lms.columns) == exam_column and old_column.grades["ana"] > 0
    sittings = Sitting.objects.filter(assignment__course=last.course)
    assert (list(sittings.values()), list(last.course.enrolments.values())) == before
