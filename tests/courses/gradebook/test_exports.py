"""Files for people, and files for an LMS."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from courses.coursework.rules import sittings
from courses.coursework.rules.answering import submit
from courses.models import Enrolment
from grading.marking.marks import Typed
from tests.support.templates import template


@pytest.fixture
def homework(cast, homework):
    """The student now has 1.5 of the 2 points. The absentee has no identifier."""
    people = Enrolment.objects.filter(course=cast.course)
    people.filter(last_name="student").update(
        first_name="Íñigo", student_id="00417", username="imunoz", lms_id="5100", section="A"
    )
    people.filter(last_name="classmate").update(email="Zoe@example.edu", first_name="=1+1")
    sittings.override(cast.start(homework)[0], "delta", 0.5, "=Half", cast.teacher)
    return homework


def download(client, assignment, form):
    return client.get(reverse("results-export", args=[assignment.id]), {"form": form})


def table(response, delimiter=","):
    assert response["Content-Disposition"].startswith("attachment")
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=delimiter))


def test_by_part(homework, staff):
    heading, *rows = table(download(staff, homework, "parts.csv"))
    assert heading[5:] == ["1. sigma (1 pt)", "1. delta (1 pt)", "Total (2 pt)"]
    assert rows == [
        ["absentee", "", "", "", "", "", "", ""],
        ["classmate", "'=1+1", "", "Zoe@example.edu", "", "0", "0", "0"],
        ["student", "Íñigo", "00417", "", "A", "1", "0.5", "1.5"],
    ]
    assert download(staff, homework, "moodle.xlsx").status_code == 400


def test_a_whole_course_in_spanish_and_the_same_for_an_lms(cast, homework, staff):
    cast.set(template())
    cast.draft(template(), title="Not yet set")
    staff.cookies["django_language"] = "es"
    url = reverse("gradebook-export", args=[cast.course.id])
    heading, *rows = table(staff.get(url, {"form": "totals.csv"}), ";")
    assert heading[5:] == ["Torsion (2 pt)", "Torsion #2 (2 pt)", "Total"]
    assert [row[5:] for row in rows] == [["", "", ""], ["0", "", "0"], ["1,5", "", "1,5"]]
    by_part = table(staff.get(url, {"form": "parts.csv"}), ";")
    assert by_part[3][5:] == ["1", "0,5", "1,5", "", "", ""]
    heading, *rows = table(staff.get(url, {"form": "moodle.csv"}))
    assert heading[2:] == ["ID number", "Email address", "Username", "Torsion", "Torsion #2"]
    assert rows == [
        ["'=1+1", "classmate", "", "Zoe@example.edu", "", "0", ""],
        ["Íñigo", "student", "00417", "", "imunoz", "1.5", ""],
    ]


def test_in_a_workbook_text_stays_text_and_points_are_numbers(cast, homework, staff):
    submit(cast.start(homework, "classmate")[0], {"delta": Typed("=2*3000", "en")})
    sheet = load_workbook(io.BytesIO(download(staff, homework, "answers.xlsx").content)).active
    rows = list(sheet.values)
    assert (rows[2][1], *rows[2][6:9]) == ("=1+1", "bar", "delta", "=2*3000")
    assert (rows[4][2], *rows[4][10:]) == ("00417", 0.5, 1, "=Half")
    assert all(cell.data_type != "f" for row in sheet for cell in row)


def test_canvas(homework, staff):
    homework.title = "Final Grade of the term"
    homework.save()
    rows = table(download(staff, homework, "canvas.csv"))
    assert rows[0] == [
        *["Student", "ID", "SIS User ID", "SIS Login ID", "Section"],
        "Final-Grade of the term",
    ]
    assert rows[1] == ["Points Possible", "", "", "", "", "2"]
    assert rows[4] == ["student, Íñigo", "5100", "00417", "imunoz", "A", "1.5"]


BLACKBOARD = """\
"Last Name"\t"Username"\t"Quiz [Total Pts: 5 Score] |11"\t"Torsion [Total Pts: 20 Score] |1672899"
"Muñoz"\t"IMUNOZ"\t"-1.5"\t""
"Sample"\t"zoe@example.edu"\t"4"\t"9"
"Other"\t"other"\t""\t"7"
"""
CANVAS = """\
Student;ID;SIS Login ID;Section;Torsion (812);Final Score
;;;;Manual Posting;
    Points Possible;;;;10,00;(read only)
Muñoz, Íñigo;5100;someone;A;;
Sample, Zoë;5102;zoe@example.edu;A;EX;
"""
MOODLE = """\
Nombre,Número de ID,Dirección de correo,Tarea:Torsion (Real),Total del curso (Real)
Íñigo,00417,,-,-
Zoë,,zoe@example.edu,-,-
Otro,00001,,-,-
"""


def fill(client, assignment, text, encoding="utf-8", **fields):
    upload = SimpleUploadedFile("grades.xls", text.encode(encoding))
    data = {"file": upload, "column": "torsion", **fields}
    return client.post(reverse("fill-in", args=[assignment.id]), data)


def test_blackboards_file_is_filled_in_on_its_own_scale(homework, staff):
    heading, *rows = table(fill(staff, homework, BLACKBOARD, "utf-16"))
    assert heading[3] == "Torsion [Total Pts: 20 Score] |1672899"
    assert rows == [
        ["Muñoz", "IMUNOZ", "-1.5", "15"],
        ["Sample", "zoe@example.edu", "4", "0"],
        ["Other", "other", "", "7"],
    ]


def test_so_are_those_of_canvas_and_moodle(homework, staff):
    column = [row[4] for row in table(fill(staff, homework, CANVAS))]
    assert column == ["Torsion (812)", "Manual Posting", "10,00", "7.5", "0"]
    assert [row[3] for row in table(fill(staff, homework, MOODLE, "cp1252"))[1:]] == [
        "1.5",
        "0",
        "",
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("IMUNOZ", "nobody", "student, Íñigo. Complete their details"),
        ('"other"', '"imunoz"', "several rows for student"),
        ("Torsion", "Exam", "It has: Quiz; Exam."),
        ("Quiz", "Torsion", "Give the whole heading"),
        ("20 Score", "20 Percentage", "as a score"),
        ("20 Score", "1,000 Score", "are unclear"),
        ("Username", "Nickname", "no heading for a username"),
        ("|", "", "Make one in the LMS first"),
        (BLACKBOARD, "%PDF-1.7", "is not CSV"),
    ],
)
def test_nothing_is_guessed(homework, staff, old, new, message):
    assert message in fill(staff, homework, BLACKBOARD.replace(old, new)).text


def test_students_who_are_not_in_the_file_can_be_left_out(homework, staff):
    rows = table(fill(staff, homework, BLACKBOARD.replace("IMUNOZ", "nobody"), skip_missing="on"))
    assert [row[3] for row in rows[1:]] == ["", "0", "7"]
