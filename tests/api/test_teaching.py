"""Setting work, and looking after its marks."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from bank.versions import add_version
from courses.models import Sitting
from tests.support.api import Api
from tests.support.courses import answer
from tests.support.templates import template


def test_a_course_and_its_people(cast, instructor, learner):
    made = instructor("post", "courses/", {"name": "Beams", "time_zone": "Europe/Madrid"})
    path = f"courses/{made['id']}/"
    assert instructor("patch", path, {"locale": "es"}) == made | {"locale": "es"}
    assert instructor.refusal("patch", path, {"time_zone": "Madrid"}) == (400, "invalid")
    assert [c["join_code"] for c in learner("get", "courses/")["results"]] == [None]
    assert learner.refusal("post", "courses/", {"name": "Mine"})[0] == 403

    ana = instructor("post", f"{path}enrolments/", {"external_id": "7", "last_name": "Ruiz"})
    again = instructor.refusal("post", f"{path}enrolments/", {"external_id": "7"})
    assert again == (409, "already_enrolled")
    ana = instructor("patch", f"enrolments/{ana['id']}/", {"extra_time": 25})
    for query in ("external_id=7", "q=ruiz", "role=student&active=true"):
        assert instructor("get", f"{path}enrolments/?{query}")["results"] == [ana]
    (event,) = instructor("get", f"{path}history/?action=extra_time")["results"]
    assert (event["actor"], event["data"]["after"]) == ("teacher", 25)


def test_a_class_list_is_imported(cast, instructor):
    def send(**options):
        file = SimpleUploadedFile("class.csv", b"Nombre;Apellidos;Correo\nAna;Ruiz;a@x.es")
        path = f"courses/{cast.course.id}/roster/"
        return instructor("post", path, {"file": file, **options}, format="multipart")["added"]

    assert [send(dry_run=True), send(), send()] == [1, 1, 0]


def test_an_assistant_changes_nothing_that_is_an_instructors(cast, attempt):
    assistant, assignment = Api(cast.members["assistant"].user), attempt.sitting.assignment_id
    for method, path in [
        ("patch", f"courses/{cast.course.id}/"),
        ("post", f"courses/{cast.course.id}/enrolments/"),
        ("post", f"courses/{cast.course.id}/assignments/"),
        ("post", f"assignments/{assignment}/items/"),
        ("post", f"assignments/{assignment}/regrades/"),
        *((m, f"enrolments/{attempt.sitting.enrolment_id}/") for m in ("patch", "delete")),
        *((m, f"assignments/{assignment}/") for m in ("patch", "delete")),
        *((m, f"items/{attempt.item_id}/") for m in ("patch", "delete")),
    ]:
        assert assistant.refusal(method, path, {}) == (403, "permission_denied"), path


def test_an_assignment_from_draft_to_deletion(cast, instructor, learner, version):
    add_version(template())
    cast.course.time_zone = "Europe/Madrid"
    cast.course.save()
    listing = f"courses/{cast.course.id}/assignments/"
    draft = instructor("post", listing, {"title": "T", "kind": "exam", "due": "2040-07-01T12:00"})
    assert (draft["minutes"], draft["marks"]) == (90, "closed")
    assert draft["due"] == "2040-07-01T12:00:00+02:00"
    path = f"assignments/{draft['id']}/"
    assert instructor("patch", path, draft) == draft
    assert instructor.refusal("post", f"{path}publish/") == (409, "empty")
    assert instructor.refusal("get", f"{path}?student=s1")[0] == 404
    assert learner("get", listing)["count"] == 0

    bar = instructor("post", f"{path}items/", {"problem": "bar", "parts": ["delta"], "rtol": 0.05})
    topic = instructor("post", f"{path}items/", {"topic": "torsion", "points": 3})
    assert (topic["problems"], topic["points"]) == ({"bent-cantilever": 1}, 3)
    moved = instructor("patch", f"items/{bar['id']}/", {"position": 2, "points": 5})
    assert moved == bar | {"position": 2, "points": 5}
    instructor("delete", f"items/{topic['id']}/")
    assert instructor.done(instructor("post", f"{path}publish/")["id"])["variants"] == []
    assert [each["points"] for each in learner("get", listing)["results"]] == [5]
    assert instructor.refusal("delete", f"items/{bar['id']}/") == (409, "published")
    assert not instructor("post", f"{path}withdraw/")["published"]
    instructor("delete", path)
    assert instructor("get", listing)["count"] == 0


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"deadline": "2040-01-01T00:00Z"}, "deadline: There is no such field."),
        ({"due": "0001-01-01T00:00Z"}, "due: Check the year."),
        ({"opens": "2040-01-02T00:00Z", "due": "2040-01-01T00:00Z"}, "due: The deadline must"),
        ({"minutes": 30}, "minutes: This cannot be changed"),
        ({"kind": "exam"}, "kind: This cannot be changed"),
    ],
)
def test_bad_rules_name_their_field(cast, instructor, rules, message):
    response = instructor.send("patch", f"assignments/{cast.draft().id}/", rules)
    assert response.status_code == 400 and message in response.json()["error"]


def test_overrides_and_regrades_reach_the_grades(cast, instructor, learner, attempt):
    answer(attempt, sigma=1.03)
    assignment = attempt.sitting.assignment_id

    def points():
        query = "grades/?external_id=s1"
        (row,) = instructor("get", f"assignments/{assignment}/{query}")["results"]
        (whole,) = instructor("get", f"courses/{cast.course.id}/{query}")["results"]
        assert whole["total"] == whole["scores"][str(assignment)] == row["score"]
        return list(row["parts"].values())

    override = f"attempts/{attempt.id}/overrides/delta/"
    instructor("put", override, {"credit": 0.5, "comment": "Good method"})
    assert points() == [0, 0.5]
    assert learner("get", f"attempts/{attempt.id}/")["marks"]["delta"]["comment"] == "Good method"
    instructor("delete", override)

    changes = {"items": [{"id": attempt.item_id, "rtol": 0.05}]}
    regrade = instructor("post", f"assignments/{assignment}/regrades/", changes)
    apply = f"regrades/{regrade['id']}/apply/"
    assert instructor.refusal("post", apply) == (409, "no_preview")
    assert instructor.done(regrade["preview"])["result"]["gain"] == 1
    assert (
        Api(cast.members["assistant"].user).refusal("get", f"jobs/{regrade['preview']}/")[0] == 403
    )
    assert points() == [0, None]
    instructor.done(instructor("post", apply)["id"])
    assert points() == [1, None]
    (sent,) = instructor("get", f"attempts/{attempt.id}/submissions/")["results"]
    assert sent["verdict"] == "incorrect"
    sheet = instructor.send("get", f"courses/{cast.course.id}/gradebook/?assignment={assignment}")
    assert b"student,,,,,1" in sheet.getvalue()


def test_an_extension_reopens_work_and_a_flag_is_for_staff(instructor, learner, attempt):
    path = f"sittings/{attempt.sitting_id}/"
    learner("post", f"attempts/{attempt.id}/drafts/", {"answers": {"sigma": "3 +"}})
    assert not learner("post", f"{path}finish/")["flagged"]
    flagged = f"assignments/{attempt.sitting.assignment_id}/sittings/?flagged=true"
    assert instructor("get", flagged)["count"] == 1
    instructor("delete", f"{path}flag/")
    assert instructor("get", flagged)["count"] == 0
    assert instructor.refusal("put", f"{path}extension/", {"extra_minutes": 5})[0] == 400
    extended = instructor("put", f"{path}extension/", {"due": "2040-01-01T00:00Z"})
    assert (extended["finished"], extended["ends"]) == (None, "2040-01-01T00:00:00Z")


def test_an_exam_is_printed_and_marked(cast, instructor):
    path = f"assignments/{cast.set(template(), kind='paper').id}/"
    job = instructor("post", f"{path}papers/", {"names": False, "unnamed": 1})
    files = instructor.done(job["id"])["files"]
    assert instructor.client.get(files["exams.pdf"]).getvalue().startswith(b"%PDF")
    (paper,) = instructor("get", f"{path}sittings/?code={Sitting.objects.get().code}")["results"]
    key = instructor("get", f"attempts/{paper['attempts'][0]}/")["key"]
    entry = {"enrolment": cast.members["student"].id, "answers": {"1a": key["sigma"], "1b": "3 +"}}
    route = f"sittings/{paper['id']}/paper/"
    assert "answers.1b" in instructor.send("post", route, entry).json()["error"]
    assert instructor("post", route, entry | {"unreadable": True})["score"] == 1
