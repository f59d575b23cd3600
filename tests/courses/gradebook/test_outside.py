"""Marks from elsewhere, typed or from a sheet."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from courses.gradebook.rules.mark_sheets import read_marks
from courses.models import Enrolment
from courses.tables import write_xlsx
from solver.errors import TorsorError
from tests.support.api import Api


@pytest.fixture
def lab(cast):
    for last, first, number in (("Muñoz", "Íñigo", "00417"), ("Ruiz", "Ana", "418")):
        details = {"student_id": number, "email": f"{number}@example.edu"}
        cast.course.enrolments.create(last_name=last, first_name=first, **details)
    return cast.course.outside_columns.create(title="Lab 1", points=10)


def named(marks):
    return {Enrolment.objects.get(id=who).last_name: mark for who, mark in dict(marks).items()}


def stored(lab):
    return named(lab.marks.values_list("enrolment", "points"))


@pytest.mark.parametrize(
    "data",
    [
        b"Student number,Mark\n417,7.5\n418,0\n",
        "Prácticas\n\nNº;NIA;Alumno;Nota\n1;417;MUÑOZ, I.;7,5\n2;418;;0\n".encode("cp1252"),
        b"Email\tLab 2\tLab 1 (10 pt)\n00417@EXAMPLE.edu\t1\t7.50E+00\n418@example.edu\t2\t0\n",
        b"Name,Whatever\nInigo Munoz,7.5\nana ruiz,0\nstudent,NP\nNobody,\nana ruiz,0\n",
        write_xlsx([["ID", "Nota"], [417, 7.5], [418, 0]]),
    ],
    ids=["plain", "spanish", "by title", "by name", "workbook"],
)
def test_sheets_as_people_keep_them(lab, data):
    assert named(read_marks(data, "lab", lab).marks) == {"Muñoz": 7.5, "Ruiz": 0}


@pytest.mark.parametrize(
    "text, why",
    [
        ("417,7\n418,8", "No row has headings"),
        ("NIA,A,B\n417,1,2", "Say which column"),
        ("NIA,Nota\n417,75", "Row 2: 75 is not between 0 and 10"),
        ("NIA,Nota\n417,good\n418,#N/A", "Row 2: “good” is not a number. Row 3"),
        ("NIA,Nota\n417,7,5", "split its mark"),
        ("NIA,Nota\n417,7\n417,8", "another mark"),
        ("NIA,Nota\n417,7\n999,8", "nobody in the course: 3"),
        ("NIA,Name,Nota\n417,Ana Ruiz,7", "is that of Muñoz"),
        ("NIA,Name,Nota\n999,Ana Ruiz,7", "nobody in the course"),
        ("NIA,Email,Nota\n417,418@example.edu,7", "several students"),
    ],
)
def test_a_doubt_stops_it(lab, text, why):
    with pytest.raises(TorsorError, match=why):
        read_marks(text.encode(), "lab", lab)


def test_importing_by_page_and_api(cast, lab, staff):
    def sheet(mark):
        return SimpleUploadedFile("lab.csv", b"NIA,A,B\n417,1,%d\n999,1,1\n" % mark)

    given, page = {"heading": "b", "action": "import"}, reverse("column", args=[lab.id])
    assert "nobody in the course" in staff.post(page, given | {"file": sheet(2)}).text
    assert stored(lab) == {}
    staff.post(page, given | {"file": sheet(2), "skip_unknown": "on"})
    assert stored(lab) == {"Muñoz": 2}
    given = {"file": sheet(3), "heading": "B", "skip_unknown": True}
    done = Api(cast.teacher)("post", f"columns/{lab.id}/import/", given, format="multipart")
    assert (done["read"], done["changed"], len(done["unknown"])) == (1, 1, 1)
    assert cast.course.audit_trail.first().data == {"title": "Lab 1", "before": 2, "after": 3}


def test_typing_loses_nothing_and_undoes_nobody_else(cast, lab, staff):
    one, other = (Enrolment.objects.get(last_name=name).id for name in ("Muñoz", "Ruiz"))

    def send(first, second, was=""):
        typed = {f"mark-{one}": first, f"mark-{other}": second, f"was-{one}": was}
        return staff.post(
            reverse("column", args=[lab.id]), {"action": "type", f"was-{other}": "", **typed}
        )

    page = send("7,5", "11")
    assert 'value="7,5"' in page.text and "not between" in page.text and stored(lab) == {}
    send("7,5", "")
    send("", "4")  # from a page that was opened before
    assert stored(lab) == {"Muñoz": 7.5, "Ruiz": 4}
    send("", "", was="7.5")
    assert stored(lab) == {"Ruiz": 4}
    settings = reverse("column-settings", args=[lab.id])
    assert "would be lost (1)" in staff.post(settings, {"delete": 1}, follow=True).text
    staff.post(settings, {"delete": 1, "sure": "on"})
    assert not cast.course.outside_columns.exists()
