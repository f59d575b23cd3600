"""Lists in the layouts of other systems."""

import pytest

from courses.rosters import Person, read_roster
from courses.tables import read_table, write_xlsx
from tests.support.sheets import ods

NUMBER, LOGIN, EMAIL = {"student_id": "31250"}, {"username": "agil"}, {"email": "ag@uni.es"}
WEBWORK = (
    "31250 ,Gil ,Ana ,C , ,B ,R1 ,ag@uni.es ,agil\n"
    "31251,Mas,Jon,D,,B,,,jmas\n"
    "#31252,Paz,Eva,C,,B,,,epaz\n"
    "9,Student,Teo,C,,,,,prof,$6$x,10\n"
    "0a,PRACTICE1,JANE,C,,,,,practice1,,-5"
)
ORDER = "student_id,last_name,first_name,status,comment,section,recitation,email_address,user_id"

# The file, what it says of Ana Gil, and why its other rows are skipped.
LISTS = {
    "Brightspace": (
        "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n"
        "#0031250,#agil,Gil,Ana,#\n#,#ZZDemo.1,ZZStudent,ZZDemo,#",
        {"student_id": "0031250"} | LOGIN,
        ["test_student"],
    ),
    "Brightspace's class list": (
        'Name,Org Defined ID,Role\n"Gil, Ana",31250,Learner\n"Mas, Jon",9,Course Builder',
        NUMBER,
        ["staff"],
    ),
    "Moodle's worksheet": (
        "Identificador,Nombre,Apellido(s),Dirección de correo,Estado\n"
        "Participante77,Ana,Gil,ag@uni.es,Sin entrega",
        EMAIL,
        [],
    ),
    "Moodle's accounts": (
        "username,firstname,lastname,idnumber,group1,role1,enrolstatus1\n"
        "agil,Ana,Gil,31250,B,student,0\njmas,Jon,Mas,9,,editingteacher,\n"
        "epaz,Eva,Paz,8,,3,\ntsol,Teo,Sol,7,,5,1",
        NUMBER | LOGIN | {"section": "B"},
        ["staff", "staff", "inactive"],
    ),
    "Canvas's groups": (
        "name,canvas_user_id,user_id,login_id,sections,group_name,group_id\n"
        '"Gil, Ana",51,31250,agil,B,Team 1,4',
        NUMBER | LOGIN | {"lms_id": "51", "section": "B"},
        [],
    ),
    "Canvas's analytics": (
        'Student Name,Student ID,Student SIS ID,Email\n"Gil, Ana",51,31250,ag@uni.es',
        NUMBER | EMAIL | {"lms_id": "51"},
        [],
    ),
    "Canvas's quiz report": (
        'name,id,sis_id,section,section_sis_id\n"Gil, Ana",51,31250,B,7',
        NUMBER | {"lms_id": "51", "section": "B"},
        [],
    ),
    "Sakai's assignment": (
        "Rod,SCORE_GRADE_TYPE\n\nDisplay ID,ID,Last Name,First Name\nagil,agil,Gil,Ana",
        LOGIN,
        [],
    ),
    "Sakai's, with numbers": (
        "Display ID,ID,Last Name,First Name\n31250,agil,Gil,Ana",
        NUMBER | LOGIN,
        [],
    ),
    "Sakai's gradebook": ('Student ID,Name,Rod [10]\nagil,"Gil, Ana",7', LOGIN, []),
    "Sakai's roster": (
        'Name,User ID,Role\n"Gil, Ana",agil,access\n"Mas, Jon",jmas,maintain',
        LOGIN,
        ["staff"],
    ),
    "Gradescope": (
        "First Name,Last Name,SID,Role\nAna,Gil,31250,Student\nJon,Mas,,TA",
        NUMBER,
        ["staff"],
    ),
    "WeBWorK": (WEBWORK, NUMBER | LOGIN | EMAIL | {"section": "B"}, ["inactive", "staff", "staff"]),
    "WeBWorK's export": (
        f"# Generated today\n# Field order: {ORDER},password,permission\n{WEBWORK}",
        NUMBER | LOGIN | EMAIL | {"section": "B"},
        ["inactive", "staff", "staff"],
    ),
    "WeBWorK's scores": (
        "NO OF FIELDS,,,,\nSET NAME,,,,Rods\nSTUDENT ID,login ID,LAST NAME,FIRST NAME,STATUS\n"
        "31250 ,agil ,Gil ,Ana ,1",
        NUMBER | LOGIN,
        [],
    ),
    "a faculty's": ("Student #,Last,First\n31250,Gil,Ana", NUMBER, []),
}


def read(text):
    return read_roster(text.encode(), "list")


@pytest.mark.parametrize("system", LISTS)
def test_each_detail_is_in_its_field(system):
    text, details, skipped = LISTS[system]
    rows = [row.cells for row in read_table(text.encode(), "list")]
    for data in (text.encode(), write_xlsx(rows), ods(rows)):
        roster = read_roster(data, "list")
        assert list(roster.people.values()) == [Person("Ana", "Gil", **details)]
        assert [row.code for row in roster.skipped] == skipped


def test_namesakes_are_told_apart_by_brightspaces_number():
    assert len(read("OrgDefinedId,Last Name,First Name\n#01,Gil,Ana\n#02,Gil,Ana").people) == 2


@pytest.mark.parametrize(
    ("written", "number"),
    [
        *((each, "31250") for each in ("31.250", "31,250", "31\xa0250", "31'250", "31.250,00")),
        ("1.031.250", "1031250"),
        ("３１２５０", "31250"),
        ("#¡REF!", ""),
        *((each, each) for each in ("031.250", "12.345.678-9", "2026.0417", "A-77", "stu001")),
    ],
)
def test_a_number_loses_only_its_thousands_marks(written, number):
    assert read(f"Alumno;Student ID\nGil, Ana;{written}").people[2].student_id == number


def test_a_thousands_point_that_was_taken_for_a_decimal_one_is_not_guessed_at():
    roster = read_roster(write_xlsx([["Alumno", "NIA"], ["Gil, Ana", 31.250]]), "list")
    assert [row.code for row in roster.skipped] == ["rounded_id"]


@pytest.mark.parametrize(
    ("heading", "stays", "left"),
    [
        ("Status", "Enrolled", "Dropped"),
        ("Enrollment Status", "Audit", "Withdrawn (late)"),
        ("Status", "No submission", "Not current"),
        ("Estado", "Baja California", "Baja"),
        ("Estado de la matrícula", "Matriculada", "Anulada"),
        ("Situación", "", "Retirado"),
        ("Activo", "Sí", "No"),
    ],
)
def test_people_who_left_are_skipped(heading, stays, left):
    roster = read(f"Alumno;NIA;{heading}\nGil, Ana;1;{stays}\nMas, Jon;2;{left}")
    assert (list(roster.people), [row.code for row in roster.skipped]) == ([2], ["inactive"])
