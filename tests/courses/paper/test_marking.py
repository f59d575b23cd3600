import csv
from io import BytesIO, StringIO
from types import SimpleNamespace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from courses.gradebook.rules.rows import course_rows
from courses.models import AuditEntry, Submission
from tests.support.papers import finished, print_exam
from tests.support.templates import BAR, template

CHOICE = template(
    BAR + "  side: {options: {left: On the left, right: On the right}, shuffle: true}\n",
    ("id: bar", "id: sided"),
    ("steps:\n", "steps:\n  - let: side = largest(left=2*L, right=L)\n"),
)


@pytest.fixture
def desk(cast, as_user):
    """An assistant, and an exam of five points printed for two students, with one to spare."""
    exam, client = (
        cast.set(template(), CHOICE, kind="paper"),
        as_user(cast.members["assistant"].user),
    )
    print_exam(client, exam, unnamed=1)
    papers = {str(sitting.enrolment or "spare"): sitting for sitting in exam.sittings.all()}
    path = f"/assignments/{exam.id}/marking/"

    def enter(paper, student, answers, **more):
        data = {"student": cast.members[student].id, **answers, **more}
        return client.post(f"{path}?code={papers[paper].code.lower()}", data, follow=True)

    def upload(content, name="answers.csv"):
        response = client.post(f"{path}sheet/", {"file": SimpleUploadedFile(name, content)})
        return finished(response).result if "outputs" in response["Location"] else client.get(path)

    def grades():
        return {str(row.student): row.total for row in course_rows([exam], cast.course.students())}

    return SimpleNamespace(**locals())


def keys(sitting, stress=1):
    """The answers to the first problem of somebody whose stress is so many times the right one."""
    instance = sitting.attempts.order_by("item").first().instance()
    return {"1a": stress * instance.key("sigma") / 1e6, "1b": stress * instance.key("delta") * 1e3}


def typed(sitting, stress=1):
    return {label: f"{value:.4f}" for label, value in keys(sitting, stress).items()}


def test_a_paper_is_marked_with_follow_through_into_the_gradebook(desk):
    page = desk.enter("student", "student", typed(desk.papers["student"], 2) | {"2c": "left"})
    assert "given your earlier answers" in page.text and "2 / 5" in page.text
    assert desk.grades() == {"student": 2, "classmate": None}
    assert AuditEntry.objects.get(action="paper_marked").data["after"] == 2


def test_a_blank_paper_is_a_zero(desk):
    desk.enter("student", "student", {})
    assert desk.grades()["student"] == 0


def test_only_what_was_changed_is_entered_again(desk):
    right = typed(desk.papers["student"])
    desk.enter("student", "student", right)
    desk.enter(
        "student", "student", {"1a": "", "1b": "", "2c": "left"}
    )  # from a page opened before
    assert desk.grades()["student"] == 3
    desk.enter("student", "student", {"1a": "", "initial-1a": right["1a"]})
    assert desk.grades()["student"] == 2


def test_a_mistyped_or_foreign_code_is_caught(desk):
    code = desk.papers["student"].code
    slip = code[:2] + ("7" if code[2] != "7" else "3") + code[3:]
    assert "is mistyped" in desk.client.get(desk.path, {"code": slip}).text
    desk.papers["student"].delete()
    assert "No paper of this exam" in desk.client.get(desk.path, {"code": code}).text


def test_what_cannot_be_read_is_queried_before_anything_is_saved(desk):
    answers = typed(desk.papers["student"]) | {"2a": "12..5 <b>"}
    page = desk.enter("student", "student", answers)
    assert "Nothing was saved" in page.text and 'value="12..5 &lt;b&gt;"' in page.text
    assert desk.grades()["student"] is None
    desk.enter("student", "student", answers, unreadable="on")
    assert desk.grades()["student"] == 2


def test_a_student_may_have_sat_a_spare_or_a_classmates_paper(desk):
    desk.enter("spare", "student", typed(desk.papers["spare"]))
    desk.enter("student", "classmate", {"2c": "left"})
    assert desk.grades() == {"student": 2, "classmate": 1}


def test_no_marked_paper_is_displaced_by_accident(desk):
    desk.enter("spare", "student", typed(desk.papers["spare"]))
    assert "already has a marked paper" in desk.enter("classmate", "student", {}).text
    assert "Move this paper" in desk.enter("spare", "classmate", {"2c": "left"}).text
    assert desk.grades() == {"student": 2, "classmate": None}
    desk.enter("spare", "classmate", {}, move="on")
    assert desk.grades() == {"student": None, "classmate": 2}


def test_the_blank_sheet_is_filled_in_and_sent_back_twice(desk):
    desk.cast.course.enrolments.filter(last_name="student").update(last_name="=student")
    blank = desk.client.get(f"{desk.path}sheet/").content.decode("utf-8-sig")
    rows, out = list(csv.DictReader(StringIO(blank))), StringIO()
    assert [row["Name"] for row in rows] == ["classmate", "'=student", ""]
    writer = csv.DictWriter(out, rows[0])
    writer.writeheader()
    writer.writerows([rows[0], rows[1] | typed(desk.papers["student"], 2), rows[2]])
    for _ in range(2):
        assert desk.upload(out.getvalue().encode()) == {"marked": 1, "notes": []}
    assert desk.grades() == {"=student": 1, "classmate": None}
    assert (
        Submission.objects.count(),
        AuditEntry.objects.filter(action="paper_marked").count(),
    ) == (2, 1)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_a_spanish_sheet_as_excel_saves_it(desk, encoding):
    desk.client.cookies["django_language"] = "es"
    desk.cast.course.enrolments.filter(last_name="student").update(
        first_name="José", last_name="Núñez"
    )
    spare = desk.papers["spare"]
    a, b = (text.replace(".", ",") for text in typed(spare).values())
    lines = [
        "Examen de enero;;;;",
        "Código;Nombre;1 a (MPa);1.B;2c",
        f"{spare.code.lower()};jose nunez;{a};{b};On the left",
        ";;;;",
    ]
    assert desk.upload("\r\n".join(lines).encode(encoding)) == {"marked": 1, "notes": []}
    assert desk.grades()["Núñez, José"] == 3


def test_a_workbooks_numbers_read_alike_in_every_language(desk):
    desk.client.cookies["django_language"] = "es"
    book, file, paper = Workbook(), BytesIO(), desk.papers["student"]
    book.active.append(["Variant", "1a", "1b", "2a", "2c"])
    book.active.append([paper.code, *keys(paper).values(), 1.753, 1])
    book.save(file)
    assert desk.upload(file.getvalue(), "answers.xlsx") == {"marked": 1, "notes": []}
    marks = paper.attempts.order_by("item").last().marks
    assert marks["sigma"]["read_as"].replace(",", ".").startswith("1.753")
    assert marks["side"]["verdict"] != "invalid" and desk.grades()["student"] >= 2


def test_a_number_and_a_name_must_be_one_students(desk):
    for name, number in ("student", "0417"), ("classmate", "0418"):
        desk.cast.course.enrolments.filter(last_name=name).update(
            first_name="Ann", student_id=number
        )
    heading, code = "Code,Student ID,Name,2c", desk.papers["spare"].code
    assert desk.upload(f"{heading}\n{code},417,Ann Classmate,left".encode())["marked"] == 0
    assert desk.upload(f"{heading}\n{code},417,,left".encode())["marked"] == 1
    assert desk.grades() == {"student, Ann": 1, "classmate, Ann": None}


def test_a_bad_row_is_reported_and_the_rest_are_marked(desk):
    own, other, spare = (desk.papers[name].code for name in ("student", "classmate", "spare"))
    right = typed(desk.papers["student"])["1a"]
    lines = [
        "code,name,1a,1b,9z,Remarks",
        f"{own},,{right},what?,,",
        f"{own},,1,,,",
        f"{own[:4]},,1,,,",
        f"{spare},,1,,,",
        f"{other},nobody,1,,,",
    ]
    result = desk.upload("\n".join(lines).encode())
    causes = ["Remarks", "2, 1b", "repeats", "five characters", "no name", "nobody"]
    assert [cause in note for cause, note in zip(causes, result["notes"], strict=True)] == [
        True
    ] * 6
    assert (result["marked"], desk.grades()) == (1, {"student": 1, "classmate": None})
    assert desk.exam.sittings.get(code=own).flagged
    desk.upload(f"code,1a\n{own},-".encode())
    assert desk.grades()["student"] == 0


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"a,b\n1,2", "column headed Code"), (b"code,1a,1 a\n", "twice")],
)
def test_a_sheet_that_cannot_be_understood_is_refused(desk, content, cause):
    assert cause in desk.upload(content).text
