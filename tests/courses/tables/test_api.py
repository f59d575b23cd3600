"""The routes that take a sheet."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from courses.gradebook.rules.exports import export
from courses.tables import read_table
from tests.support.api import Api
from tests.support.courses import answer
from tests.support.sheets import ods


@pytest.fixture
def api(cast):
    return Api(cast.teacher)


def upload(rows, **fields):
    return {"body": {"file": SimpleUploadedFile("f", ods(rows)), **fields}, "format": "multipart"}


def cells(data):
    return [list(row.cells) for row in read_table(data, "reply")]


def test_an_lms_file_is_filled_in_though_its_numbers_lost_their_zeros(cast, api):
    assignment = cast.set()
    cast.course.enrolments.filter(last_name="student").update(student_id="0031250")
    answer(cast.start(assignment)[0], y_A=1)
    path = f"assignments/{assignment.id}/fill-in/"
    rows = [["ID number", "External tool: Torsion (Real)"], ["31.250", "-"], ["7", "2"]]
    _heading, ours, other = cells(api.send("post", path, **upload(rows)).content)
    score = cast.members["student"].sittings.get().score
    assert (float(ours[1]), other) == (pytest.approx(score, abs=1e-5), ["7", "2"])
    assert "It has: Torsion" in api.send("post", path, **upload(rows, column="x")).json()["error"]


def test_papers_are_marked_from_a_sheet(cast, api):
    exam = cast.set(kind="paper")
    api.done(api("post", f"assignments/{exam.id}/papers/", {})["id"])
    path = f"assignments/{exam.id}/sheet/"
    heading, first, _second = cells(api.send("get", path).content)
    first[heading.index("1a")] = "12"
    job = api.done(api("post", path, **upload([heading, first]))["id"])
    assert job["result"] == {"marked": 1, "notes": []}
    assert exam.sittings.get(code=first[0]).score == 0
    assert api.refusal("get", f"assignments/{cast.draft().id}/sheet/") == (409, "not_paper")


def test_files_for_an_lms_avoid_its_traps(cast, as_user):
    assignment = cast.set(title="Exam (2026)")
    assert cells(export(cast.course, [assignment], "canvas.csv"))[0][-1] == "Exam [2026]"
    page = as_user(cast.teacher).get(f"/assignments/{assignment.id}/results/").text
    assert "is out of 100" in page
