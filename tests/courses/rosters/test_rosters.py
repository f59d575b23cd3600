import csv
import io
import json
import os
import subprocess
from dataclasses import asdict
from itertools import product
from pathlib import Path

import pytest
from openpyxl import Workbook

from courses.rosters import Person, read_roster
from courses.tables import read_table, write_xlsx
from solver.errors import TorsorError
from tests.support.server import TORSOR
from tests.support.sheets import ods

LISTS = Path(__file__).parent / "lists"
EXPECTED = json.loads((LISTS / "expected.json").read_text("utf-8"))
FILES = sorted(path for path in LISTS.iterdir() if path.suffix != ".json")
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "cp1252",
    "iso8859-15",
    "mac_roman",
    "cp850",
]
every_list = pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)


def read(text, locale="en"):
    return read_roster(text.encode(), "list", locale)


def essentials(data):
    people = read_roster(data, "list").people.values()
    return [{name: asdict(person)[name] for name in EXPECTED[0]} for person in people]


@every_list
def test_real_lists(path):
    assert essentials(path.read_bytes()) == EXPECTED


@every_list
def test_saved_again_in_every_way(path):
    rows = [row.cells for row in read_table(path.read_bytes(), path.name)]
    assert essentials(write_xlsx(rows)) == essentials(ods(rows)) == EXPECTED
    quoting = (csv.QUOTE_MINIMAL, csv.QUOTE_ALL)
    for encoding, separator, end, quotes in product(
        ENCODINGS, ",;\t|", ["\n", "\r\n", "\r"], quoting
    ):
        out = io.StringIO()
        csv.writer(out, delimiter=separator, lineterminator=end, quoting=quotes).writerows(rows)
        assert essentials(out.getvalue().encode(encoding)) == EXPECTED, (encoding, separator, end)


def test_canvas_keeps_what_it_needs_to_take_grades_back():
    roster = read_roster((LISTS / "canvas.csv").read_bytes(), "canvas.csv", "es")
    email = "imunoz@example.edu"
    assert roster.people[3] == Person("Íñigo", "Muñoz Ejemplo", email, email, "00417", "5100", "A")
    assert [(row.row, row.code) for row in roster.skipped] == [
        (2, "points_possible"),
        (6, "test_student"),
    ]
    assert "estudiante de prueba" in roster.skipped[1].reason


ANA = {"first_name": "Ana", "last_name": "Gil Paz"}


@pytest.mark.parametrize(
    ("text", "details"),
    [
        (
            "Nº;Primer apellido;Segundo apellido;Nombre;DNI\n1;Gil;Paz;Ana;01234567L",
            {"student_id": "01234567L"},
        ),
        ("1er Apellido;2º Apellido;NOMBRE;N.I.A.\nGil;Paz;Ana;007", {"student_id": "007"}),
        ("Apellido1;Apellido2;Nombre;D.N.I.;NIA\nGil;Paz;Ana;1L;007", {"student_id": "007"}),
        ("Alumno/a;NIA;DNI\nGil Paz, Ana;;1L", {"student_id": "1L"}),
        (
            "Apellido paterno,Apellido materno,Nombre(s),No. de cuenta\nGil,Paz,Ana,31",
            {"student_id": "31"},
        ),
        ("N.º de expediente;Nombre del alumno\n07;Gil  Paz,Ana", {"student_id": "07"}),
        (
            "Alumno;Correo personal;Correo institucional\nGil Paz, Ana;a@b.es;a@uni.es",
            {"email": "a@uni.es"},
        ),
        ('Student Name,E-mail\n"Gil Paz, Ana",Ana <A@uni.es>', {"email": "a@uni.es"}),
        ("Grupo;2\nAlumnos\nNombre;Apellidos;Grupos\nAna;Gil Paz;B", {"section": "B"}),
        ("Apellidos y nombre\nGil Paz, Ana", {}),
        ("firstname,lastname,username,email\nAna,Gil Paz,agil,-", {"username": "agil"}),
        ("First name,Surname,ID\nAna,Gil Paz,7.0", {"student_id": "7"}),
        (
            'Student,ID,Section\n,,,Manual Posting\n"Gil Paz, Ana",51,A',
            {"lms_id": "51", "section": "A"},
        ),
        (
            "LastName,FirstName,ID,SIS Login ID,Section\nGil Paz,Ana,51,agil,",
            {"lms_id": "51", "username": "agil"},
        ),
    ],
)
def test_headings(text, details):
    assert list(read(text).people.values()) == [Person(**ANA, **details)]


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("Total alumnos: 1;;;;", "not_a_person"),
        ("Grupo B;;;;", "not_a_person"),
        (";8;;;", "not_a_person"),
        ("Mas, Jon;Profesor:;;;", "not_a_person"),
        ("Ruiz, Eva;8;eva@uni;;", "bad_email"),
        ("Ruiz, Eva;1,23E+11;;;", "rounded_id"),
        ("Ruiz, Eva;8;;Profesor sin permiso de edición;", "staff"),
        ("Ruiz, Eva;8;;;Sí", "inactive"),
        ("Mu\ufffdoz, Eva;8;;;", "garbled"),
        ("MuÃ±oz, Eva;8;;;", "garbled"),
        ("Ruiz;Eva;8;;;extra", "shifted"),
        ("R" * 151 + ", Eva;8;;;", "too_long"),
        ("GIL PAZ, ANA;007;;;", "repeated"),
    ],
)
def test_a_skipped_row_says_why(row, code):
    roster = read(f"Alumno;NIA;Correo;Rol;Suspendido\nGil Paz, Ana;007;;Estudiante;\n\n{row}")
    assert list(roster.people) == [2]
    assert [(skipped.row, skipped.code) for skipped in roster.skipped] == [(4, code)]


def test_two_people_with_one_number_are_both_held_back():
    roster = read("Alumno;NIA\nGil, Ana;7\nRuiz, Eva;7\nSanz, Pau;8\nSanz, Pau;9")
    assert list(roster.people) == [4, 5]
    assert [row.reason[:5] for row in roster.skipped] == ["Row 3", "Row 2"]


def test_a_name_without_its_comma_is_not_split():
    roster = read("Nombre y apellidos;NIA\nMaría José de la Prueba;7")
    assert roster.people[2] == Person(last_name="María José de la Prueba", student_id="7")
    assert "row 2" in roster.notes[0]


def test_a_list_of_addresses_alone():
    roster = read("Email\na@uni.es")
    assert roster.people[2] == Person(email="a@uni.es")
    assert "No column of names" in roster.notes[0]


def test_groups_with_headings_of_their_own():
    roster = read(
        "NIA;Alumno\n1;Gil, Ana\nGrupo B\nAlumno;NIA;Correo\nRuiz, Eva;2;\nALUMNO;nia\nSanz, Pau;3"
    )
    assert [person.student_id for person in roster.people.values()] == ["1", "2", "3"]


def test_what_is_ambiguous_is_refused():
    with pytest.raises(TorsorError, match="No row of headings"):
        read("Ana,Gil,7\nEva,Ruiz,8")
    with pytest.raises(
        TorsorError, match="Two columns are headed “Email”, and they differ in row 2"
    ):
        read("Student,Email,Email\nAna,a@b.es,c@d.es")


def test_a_workbook_must_hold_one_list():
    def saved():
        book.save(out := io.BytesIO())
        return out.getvalue()

    book = Workbook()
    book.active.append(["Instructions"])
    for row in (["Alumno", "NIA"], ["Gil, Ana", 7, "an unheaded remark"]):
        (book["A"] if "A" in book else book.create_sheet("A")).append(row)
    assert essentials(saved()) == [{"first_name": "Ana", "last_name": "Gil", "student_id": "7"}]
    book.create_sheet("B").append(["Alumno"])
    with pytest.raises(TorsorError, match=r"Several sheets hold a class list \(A, B\)"):
        essentials(saved())


def test_a_dry_run_needs_no_database(tmp_path):
    def run(*arguments, data=b""):
        env = os.environ | {"TORSOR_HOME": str(tmp_path / "home")}
        return subprocess.run(
            [*TORSOR, "roster", *arguments], env=env, input=data, capture_output=True
        )

    result = json.loads(run(LISTS / "canvas.csv", "--dry-run", "--json").stdout)
    assert [{name: s[name] for name in EXPECTED[0]} for s in result["students"]] == EXPECTED
    assert [row["row"] for row in result["skipped"]] == [2, 6]
    assert b"3 read" in run("-", "--dry-run", data=FILES[0].read_bytes()).stdout
    for arguments, cause in [(["-"], b"--course"), (["gone", "--dry-run"], b"Cannot read gone")]:
        failed = run(*arguments)
        assert failed.returncode == 1 and cause in failed.stderr
    assert not (tmp_path / "home").exists()
