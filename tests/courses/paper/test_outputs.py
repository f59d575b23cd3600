import csv
from io import TextIOWrapper

import pytest

from bank.versions import add_version
from courses.assignments import rules as assignments
from courses.paper import jobs as paper_jobs
from solver.errors import Refused
from solver.models import Job, JobFile
from tests.support import importers
from tests.support.courses import account, run_jobs
from tests.support.papers import PRINT, download, finished, print_exam, send
from tests.support.pdf import by_code
from tests.support.templates import BAR, builtin, template

EXPORT = {"format": "moodle", "count": 3, "locale": "en"}


@pytest.fixture
def client(cast, as_user):
    return as_user(cast.teacher)


def test_each_student_gets_the_paper_of_their_own_sitting(cast, client):
    exam = cast.set(template(), kind="paper")
    job = print_exam(client, exam, unnamed=1, date="12 January")
    assert (job.status, job.done, job.total, job.result) == ("done", 3, 3, {"notes": []})
    papers = by_code(download(client, job, "exams.pdf"))
    keys = csv.DictReader(TextIOWrapper(download(client, job, "keys.csv"), "utf-8-sig"))
    keys = {row["code"]: float(row["key"]) for row in keys if row["part"] == "sigma"}
    sittings = [exam.sittings.get(code=code) for code in papers]
    assert [str(s.enrolment) for s in sittings] == ["classmate", "student", "None"]
    for sitting, (text, _) in zip(sittings, papers.values(), strict=True):
        instance = sitting.attempts.get().instance()
        assert f"N={instance.parameters['N'].magnitude:g}kN" in text.replace(" ", "")
        assert keys[sitting.code] == pytest.approx(instance.key("sigma") / 1e6)
        assert "12 January" in text and (not sitting.enrolment or str(sitting.enrolment) in text)
    assert "solutions.pdf" in client.get(f"/outputs/{job.id}/").text
    with pytest.raises(Refused, match="printed"):
        assignments.withdraw(exam, cast.teacher)


def test_printing_again_keeps_the_papers_and_adds_those_asked_for(cast, client):
    exam = cast.set(template(), kind="paper")
    first = by_code(download(client, print_exam(client, exam, unnamed=2), "exams.pdf"))
    cast.enrol("late")
    second = by_code(download(client, print_exam(client, exam, unnamed=3), "exams.pdf"))
    assert {code: second[code] for code in first} == first
    assert len(second) == exam.sittings.count() == 6
    assert exam.sittings.get(enrolment=cast.members["late"]).code not in first


def test_a_group_is_printed_alone_and_homework_keeps_its_values(cast, client):
    cast.enrol("evening", section="B")
    homework = cast.set(template())
    own = homework.sittings.get(enrolment=cast.members["evening"])
    papers = by_code(download(client, print_exam(client, homework, group="B"), "exams.pdf"))
    own.refresh_from_db()
    assert list(papers) == [own.code]
    assert client.get(f"/assignments/{homework.id}/marking/").status_code == 404


def test_too_few_variants_are_pointed_out(cast, client):
    few = template(BAR, ("sigma <= 400[MPa]", "sigma >= 500[MPa]"))
    job = print_exam(client, cast.set(few, kind="paper"), unnamed=9)
    assert "bar has too few variants" in client.get(f"/outputs/{job.id}/").text


@pytest.mark.parametrize("fields", [{"names": ""}, {"unnamed": 10**9}])
def test_no_papers_or_too_many_are_refused_at_once(cast, client, fields):
    exam = cast.set(template(), kind="paper")
    response = send(client, f"/assignments/{exam.id}/papers/", "print", **PRINT | fields)
    assert "Print 1 to 5000 papers" in response.text
    assert not Job.objects.filter(kind="print").exists()


def test_an_exam_withdrawn_before_its_turn_is_not_printed(cast, client):
    exam = cast.set(template(), kind="paper")
    response = send(client, f"/assignments/{exam.id}/papers/", "print", **PRINT)
    assignments.withdraw(exam, cast.teacher)
    assert "Publish the assignment" in finished(response).error
    assert not exam.sittings.exists()


def test_a_job_that_runs_twice_makes_the_same_files(cast, client):
    job = print_exam(client, cast.set(template(), kind="paper"), unnamed=1)
    before = download(client, job, "exams.pdf").read()
    Job.objects.filter(id=job.id).update(status="queued")
    run_jobs()
    assert download(client, job, "exams.pdf").read() == before


def test_an_assignments_export_keeps_its_parts_points_and_tolerance(cast, client):
    draft = cast.draft()
    version = add_version(builtin("bent-cantilever"))
    assignments.add_problem(draft, version, points=6, parts=["y_A", "y_formula"], rtol=0.05)
    path = f"/assignments/{draft.id}/papers/"
    job = finished(send(client, path, "export", **EXPORT | {"format": "qti", "locale": "es"}))
    points, (group,) = importers.canvas(download(client, job, "qti.zip"))
    (low, high), _, _ = group[0].blanks[0].answers[0]
    assert (points, len(group), high / low) == (3, 3, pytest.approx(1.05 / 0.95, 1e-3))
    assert "Una barra" in group[0].text
    assert "y_formula is left out" in client.get(f"/outputs/{job.id}/").text
    assert "10,000 variants" in send(client, path, "export", **EXPORT | {"count": 10_001}).text


def test_an_assignment_with_no_problem_is_not_exported(cast, client):
    draft = cast.course.assignments.create(title="Empty")
    page = send(client, f"/assignments/{draft.id}/papers/", "export", **EXPORT)
    assert "Add a problem first." in page.text
    assert not Job.objects.filter(kind="export").exists()


def test_a_problems_export_is_its_owners_and_old_files_are_dropped(client, as_user, monkeypatch):
    monkeypatch.setattr(paper_jobs, "KEPT", 1)
    add_version(template())
    old, new = (finished(send(client, "/problems/bar/export/", "export", **EXPORT)) for _ in "12")
    assert (
        len(importers.moodle(download(client, new, "moodle.xml"))["$course$/top/Torsor/bar"]) == 3
    )
    assert as_user(account("colleague")).get(f"/outputs/{new.id}/moodle.xml").status_code == 404
    assert JobFile.objects.get().job == new
    assert "no longer kept" in client.get(f"/outputs/{old.id}/").text
