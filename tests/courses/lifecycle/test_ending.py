"""Archiving and deleting a course, and exporting and erasing a person."""

import json

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.urls import reverse

from bank.batches import request_practice
from courses.coursework.rules import sittings
from courses.lifecycle.rules import signals
from courses.models import Assignment, Attempt, Course
from courses.paper.rules import outputs
from courses.people.rules.enrolments import change
from courses.regrading.rules.regrades import request_regrade
from lms.models import Context, Person, Platform
from solver.models import Job, JobFile
from tests.support.api import Api
from tests.support.courses import run_jobs
from tests.support.templates import template

DETAILS = {"first_name": "Íñigo", "last_name": "Zubiaurre", "student_id": "20417993"}
TRACES = ["zubiaur", "20417993", "izubi", "123.456", "765.432", "dyslexia"]


def everything():
    """Each table's rows, as text."""
    tables = apps.get_models(include_auto_created=True)
    return {t._meta.label: list(map(str, t._base_manager.values())) for t in tables}


def holding(traces):
    rows = everything().items()
    return {(name, t) for name, found in rows for t in traces if t in " ".join(found).lower()}


@pytest.fixture
def person(cast, homework):
    """With a trace in every kind of place."""
    teacher, person = cast.teacher, cast.members["student"]
    User.objects.filter(id=person.user_id).update(username="izubi", last_name="Zubiaurre")
    change(person, teacher, **DETAILS, email="izubi@uni.es")
    platform = Platform.objects.create(name="Campus")
    Person.objects.create(platform=platform, sub="izubi-42", user=person.user)
    context = Context.objects.create(platform=platform, course=cast.course)
    column = context.columns.create(assignment=homework, url="c", review=homework.created)
    column.deliveries.create(enrolment=person, status="sent")

    attempt = Attempt.objects.get(sitting__enrolment=person)
    body, key = {"answers": {"delta": "123.456"}}, {"Idempotency-Key": "once"}
    Api(person.user)("post", f"attempts/{attempt.id}/submissions/", body, headers=key)
    sittings.override(attempt, "delta", 0.5, "Allowing for dyslexia", teacher)
    theirs = Attempt.objects.get(sitting__enrolment=cast.members["classmate"])
    sittings.override(theirs, "delta", 0, "Same as inigo ZUBIAURRE's", teacher)
    path = f"sittings/{attempt.sitting_id}/extension/"
    Api(teacher)("put", path, {"due": "2099-01-01T00:00:00Z"})
    request_regrade(homework, teacher, credit={"sign_slip": 50})

    paper = cast.set(template(), kind="paper", title="Final")
    printed = Job.objects.create(
        kind="print", status="done", arguments={"assignment": str(paper.id)}
    )
    printed.files.create(name="keys.csv", content=b"Zubiaurre")
    row = {
        "row": 2,
        "code": "X",
        "student": {"last_name": "Zubiaure"},
        "answers": {"1a": "765.432"},
    }
    outputs.start("mark_papers", teacher, 1, assignment=str(paper.id), rows=[row], notes=[])
    run_jobs()
    return person


def test_erasing_leaves_no_trace_and_harms_nobody_else(cast, person):
    api, path = Api(cast.teacher), f"enrolments/{person.id}/erase/"
    traces = [*TRACES, str(person.id), *(str(s.id) for s in person.sittings.all())]
    assert {t for _, t in holding(traces)} == set(traces)
    assert {"api.StoredReply", "solver.Job", "lms.Person"} <= {name for name, _ in holding(TRACES)}
    marks = Attempt.objects.order_by("id").values_list("id", "answers", "credits", "score")
    others = list(marks.exclude(sitting__enrolment=person))

    assert api("get", path) == api("post", path) == {"grades": 1, "answers": 2, "account": True}
    assert holding(traces) == set()
    assert list(marks) == others
    history = api("get", f"courses/{cast.course.id}/history/")["results"]
    assert history[0]["action"] == "person_erased" and "Same as —'s" in str(history)
    assert api.refusal("post", path)[0] == 404


def test_the_pages_of_a_course_still_open_after_an_erasure(cast, person, staff, homework):
    page = f"/courses/{cast.course.id}/people/{person.id}/erase/"
    assert "Their account goes too" in staff.post(page, {"other": 1}).text
    assert staff.post(page, {"sure": "on"}).status_code == 302
    assert not cast.course.enrolments.filter(id=person.id).exists()
    pages = [f"/courses/{cast.course.id}/{tab}/" for tab in ("people", "gradebook")]
    pages += [reverse("audit", args=[cast.course.id])]
    pages += [reverse("paper-job", args=[j.id]) for j in Job.objects.filter(kind="mark_papers")]
    assert [staff.get(each).status_code for each in pages] == [200] * 4


def test_the_export_has_all_of_theirs_and_no_secret(cast, person, staff):
    data = Api(cast.teacher)("get", f"enrolments/{person.id}/export/")
    text = json.dumps(data)
    assert [row["text"] for row in data["submission"]][1:] == ["123.456"]
    assert data["enrolment"][0]["first_name"] == "Íñigo" and data["variant"][0]["parameters"]
    assert data["lms.person"] and data["lms.delivery"] and data["api.stored_reply"]
    assert "dyslexia" in text and "2099-01-01" in text
    assert not any(secret in text for secret in ("password", "digest", "classmate"))
    file = staff.get(f"/courses/{cast.course.id}/people/{person.id}/export/")
    assert file.json().keys() == data.keys()


@pytest.mark.parametrize("elsewhere", [True, False])
def test_the_account_and_its_practice_go_only_if_in_no_other_course(cast, homework, elsewhere):
    person, api = cast.members["student"], Api(cast.teacher)
    request_practice(homework.items.get().versions.get())
    run_jobs()
    Api(person.user)("post", "problems/bar/attempts/")
    if elsewhere:
        Course.objects.get(name="Another course").enrolments.create(user=person.user)
    assert len(api("get", f"enrolments/{person.id}/export/")["attempt"]) == 2 - elsewhere
    assert api("post", f"enrolments/{person.id}/erase/")["account"] != elsewhere
    assert User.objects.filter(username="student").exists() == elsewhere
    assert Attempt.objects.exclude(student=None).exists() == elsewhere


def test_what_an_erased_assistant_did_stays_in_the_history(cast, homework):
    assistant, api = cast.members["assistant"], Api(cast.teacher)
    sittings.override(cast.start(homework)[0], "delta", 1, "Fair", assistant.user)
    api("post", f"enrolments/{assistant.id}/erase/")
    assert cast.course.audit_trail.get(action="override").actor is None
    own = f"enrolments/{cast.members['teacher'].id}/erase/"
    assert api.refusal("post", own) == (409, "is_instructor")


def test_nothing_is_destroyed_under_a_job_or_an_exam(cast, homework):
    api, course = Api(cast.teacher), f"courses/{cast.course.id}/"
    job = outputs.start("print", cast.teacher, 1, assignment=str(homework.id))
    assert api.refusal("post", f"enrolments/{cast.members['student'].id}/erase/") == (409, "busy")
    job.delete()
    cast.start(cast.set(template(), kind="exam", minutes=60))
    assert api.refusal("post", f"{course}archive/") == (409, "exam_running")
    assert api.refusal("post", f"{course}delete/", {"name": cast.course.name})[1] == "exam_running"


def test_deleting_a_course_takes_all_of_it_and_nothing_else(cast, person, staff):
    api, path = Api(cast.teacher), f"courses/{cast.course.id}/delete/"
    copy = api("post", f"courses/{cast.course.id}/copy/", {"name": "Next"})["id"]
    kept = cast.publish(Assignment.objects.filter(course=copy).first())
    JobFile.objects.create(job=kept.preparation, name="kept", content=b"")
    lost = {"students": 3, "assignments": 2, "grades": 2, "answers": 4}
    assert api("get", path) == staff.get(f"/{path}").context["lost"] == lost
    assert "type its name" in staff.post(f"/{path}", {"name": "Next"}).text
    assert api.refusal("post", path, {})[0] == 400

    assert api("post", path, {"name": cast.course.name}) == lost
    left = {name: len(rows) for name, rows in everything().items()}
    assert left["courses.Sitting"] == left["bank.Variant"] == kept.sittings.count() > 0
    assert left["solver.ReferenceSolution"] == left["bank.Variant"]
    assert (left["solver.Job"], left["solver.JobFile"], left["lms.Context"]) == (1, 1, 0)
    assert holding([str(cast.course.id), "123.456"]) == set()
    assert User.objects.filter(username="izubi").exists()


def test_other_features_are_told_while_the_rows_still_stand(cast, staff):
    person, heard = cast.members["student"], []

    def listen(enrolment=None, course=None, **_):
        heard.append(type(row := enrolment or course).objects.filter(id=row.id).count())
        return {"scans": [1]}

    for signal in (signals.exporting, signals.erasing, signals.deleting):
        signal.connect(listen)  # weakly, so only for this test
    assert Api(cast.teacher)("get", f"enrolments/{person.id}/export/")["scans"] == [1]
    Api(cast.teacher)("post", f"enrolments/{person.id}/erase/")
    assert staff.post(f"/courses/{cast.course.id}/delete/", {"name": cast.course.name}).url == "/"
    assert heard == [1, 1, 1]


def test_an_archived_course_is_read_and_not_changed(cast, homework, staff, as_user, client):
    api, course, user = (
        Api(cast.teacher),
        f"courses/{cast.course.id}/",
        cast.members["student"].user,
    )
    attempt = cast.start(homework)[0]
    send = ("post", f"attempts/{attempt.id}/submissions/", {"answers": {"delta": "1"}})
    assert api("post", f"{course}archive/")["archived"]

    assert Api(user).refusal(*send) == api.refusal("patch", course, {}) == (409, "archived")
    page = as_user(user).post(f"/attempts/{attempt.id}/", {"answer-delta": "1"})
    assert page.status_code == 403 and "This course is archived" in page.text
    assert as_user(user).get(f"/attempts/{attempt.id}/").status_code == 200
    assert "Archived courses (1)" in as_user(user).get("/").text
    assert api("get", f"{course}grades/")["results"]
    assert "No open course" in client.get(f"/join/?code={cast.course.join_code}").text

    staff.post(f"/{course}archive/", {"reopen": ""})
    assert Api(user)(*send)
