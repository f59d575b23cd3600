import io
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from courses.tables import MAX_BYTES, MAX_ROWS, Number, read_table, write_csv, write_xlsx
from solver.errors import TorsorError
from tests.support.sheets import ods, ods_cell, ods_of, ods_row

HERE = Path(__file__).parent


def cells(data):
    data = data.encode() if isinstance(data, str) else data
    return [list(row.cells) for row in read_table(data, "list")]


def saved(book):
    book.save(out := io.BytesIO())
    return out.getvalue()


def zipped(name, content):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return out.getvalue()


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("Apellidos, Nombre;NIA\nMuñoz, Ana;007", ["Muñoz, Ana", "007"]),
        ("Curso, grupo 2\nApellidos, Nombre;NIA\nMuñoz, Ana;007", ["Muñoz, Ana", "007"]),
        ("a;b;c\nx, y;7,5;8,5\nz, w;1,5;2,5", ["z, w", "1,5", "2,5"]),
        ("name,mail,groups\nAna,a@x.es,A;B\nEva,e@x.es,A;C", ["Eva", "e@x.es", "A;C"]),
        ("Notas; 2026\na,b\n1,2\n3,4", ["3", "4"]),
        ("a\tb\nx;y,z\t2", ["x;y,z", "2"]),
        ("a|b\r1|2\r", ["1", "2"]),
        ("a,b\nA\0na,2\n\0\x1a", ["Ana", "2"]),
        ("sep=;\r\na,b,c;d", ["a,b,c", "d"]),
        ('a, b\n1, "x, ""y"""', ["1", 'x, "y"']),
        ('a,b\n="00417",\xa0Zoe\u0308\u200b ', ["00417", "Zoë"]),
    ],
)
def test_separators_and_cells(text, last):
    assert cells(text)[-1] == last


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    rows = read_table(b'a,b\r\n\r\n,\r\n"two\r\nlines",1\r\nx\r\n', "list")
    assert [row.number for row in rows] == [1, 4, 5]
    assert rows[-1].cell(1) == ""


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman", "cp850"])
@pytest.mark.parametrize(
    "name",
    [
        "Muñoz",
        "María",
        "José",
        "Pérez",
        "Martín",
        "López",
        "Raúl",
        "Ibáñez",
        "Agüero",
        "MUÑOZ",
        "Díaz García",
    ],
)
def test_one_accented_name_tells_the_code_page(name, encoding):
    assert cells(f"a;b\n{name};1".encode(encoding))[1][0] == name


@pytest.mark.parametrize(
    "name",
    [
        "O’Brien",
        "Mª José",
        "Marcel·lí",
        "D’Angelo",
        "Šimon",
        "Dell’Orto",
        "Gonçalves",
        "Álvaro",
        "N.º 1 – A",
    ],
)
def test_what_windows_writes_is_not_taken_for_another_code_page(name):
    assert cells(f"a;b\n{name};1".encode("cp1252"))[1][0] == name


def test_a_file_pasted_together_from_two_encodings():
    assert cells("Íñigo,1\n".encode() + "María,2\n".encode("cp1252")) == [
        ["Íñigo", "1"],
        ["María", "2"],
    ]


def test_a_workbook_is_read_as_it_is_shown():
    book = Workbook()
    book.active.append([])
    book.active.append([417, 417.0, 1.753, "1.753", datetime(2026, 9, 1), 123456789012, 0.1 + 0.2])
    book.active["A2"].number_format = "00000"
    book.create_sheet("empty")
    book.create_sheet("hidden").append(["x"])
    book["hidden"].sheet_state = "hidden"
    (row,) = read_table(saved(book), "named.csv")
    assert row.number == 2
    assert row.cells == ("00417", "417", "1.753", "1.753", "2026-09-01", "123456789012", "0.3")
    assert [isinstance(cell, Number) for cell in row.cells[2:4]] == [True, False]
    book["empty"].append(["y"])
    with pytest.raises(TorsorError, match=r"several sheets \(Sheet, empty\)"):
        read_table(saved(book), "list")


def test_an_ods_is_read_as_it_is_shown():
    cells = (
        '<t:table-cell o:value-type="float" o:value="417"><x:p>00417</x:p></t:table-cell>'
        '<t:table-cell o:value-type="float" o:value="1.753"><x:p>1,75</x:p></t:table-cell>'
        '<t:covered-table-cell t:number-columns-repeated="2"/>'
        '<t:table-cell o:value-type="date" o:date-value="2026-09-01"><x:p>1/9</x:p></t:table-cell>'
        "<t:table-cell><o:annotation><x:p>A comment</x:p></o:annotation>"
        "<x:p>Gil<x:s/><x:span>Paz</x:span></x:p><x:p>Ana</x:p></t:table-cell>"
    )
    blank = ods_cell("", 16_000)
    data = ods_of(ods_row(blank, 2) + ods_row(cells + blank, 2) + ods_row(blank, 2**20), hidden="x")
    first, second = read_table(data, "list")
    assert (first.number, second.number) == (3, 4)
    assert first.cells == second.cells == ("00417", "1.753", "", "", "2026-09-01", "Gil Paz\nAna")
    assert isinstance(first.cells[1], Number)


def test_an_old_workbook_is_read_as_it_is_shown():
    rows = read_table((HERE.parent / "rosters/lists/faculty-list-97.xls").read_bytes(), "list")
    assert [row.number for row in rows] == [2, 4, 5, 6, 7]
    assert rows[0].cells == ("", "Resistencia de materiales", "2026-09-01", "1.753", "417")
    assert isinstance(rows[0].cells[3], Number)


REFUSED = {
    "is empty": lambda: b"\xef\xbb\xbf ,\r\n",
    "has a password": lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600),
    "not CSV": lambda: b"<html><table><tr><td>Ana</td></tr></table>",
    "save it as .xlsx": lambda: b"%PDF-1.7\n",
    "damaged": lambda: write_xlsx([["a"]])[:-200],
    "not a workbook": lambda: zipped("word/document.xml", "<a/>"),
    "encoding cannot be told": lambda: "name,id\nИванов,1".encode("cp1251"),
    "Row 2 has a quotation mark": lambda: b'a,b\n"Ana,1\nEva,2\n',
    "10 MB": lambda: b"a" * (MAX_BYTES + 1),
    "100 MB": lambda: zipped("xl/sharedStrings.xml", bytes(101 * 2**20)),
    "20,000 rows": lambda: b"a,b\n" * 21_000,
    "Split it": lambda: zipped("xl/worksheets/sheet1.xml", "<row><c><v>1</v></c></row>" * 21_000),
    "is too large": (HERE / "far-corner.xls").read_bytes,
    "more than 20,000": lambda: ods_of(ods_row(ods_cell("a", 1000), times=10**9)),
    "more than 1,000": lambda: ods_of(ods_row(ods_cell("a", 10**9))),
    "or is not a": lambda: zipped("content.xml", "<letter/>"),
    "with no password": lambda: zipped("META-INF/manifest.xml", "<manifest:encryption-data/>"),
    "1,000 columns": lambda: b"a," * 2000,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(cause):
    with pytest.raises(TorsorError, match=f"^list.xls: .*{cause}"):
        read_table(REFUSED[cause](), "list.xls")


def test_the_limit_leaves_room_for_headings():
    assert len(read_table(b"title\na,b\n" + b"1,2\n" * MAX_ROWS, "list")) == MAX_ROWS + 2


def test_refusals_speak_spanish():
    with pytest.raises(TorsorError, match="está vacío"):
        read_table(b"", "lista", "es-MX")


@settings(max_examples=200, deadline=None, derandomize=True, database=None)
@given(st.sampled_from([b"", b"PK\x03\x04", b"\xff\xfe", b'a;"b\n']), st.binary())
def test_any_bytes_give_rows_or_a_message(start, rest):
    try:
        assert read_table(start + rest, "list")
    except TorsorError as error:
        assert error.place == "list"


FORMULAS = ["=1+1", "+34 600", "-12 MPa", "@SUM(A1)", "'=x", "#N/A", "00417", 'a,"b";c\nd']


@pytest.mark.parametrize("write", [write_csv, write_xlsx, ods])
def test_what_is_written_reads_back(write):
    assert cells(write(iter([FORMULAS, FORMULAS]))) == [FORMULAS, FORMULAS]


def test_csv_guards_text_and_leaves_numbers():
    row = ["=1+1", "\t@x", "\0=y", -1.5, None, "ñ"]
    assert write_csv([row]).decode() == "\ufeff'=1+1,'\t@x,'=y,-1.5,,ñ\r\n"
    assert write_csv([row], "es").decode() == "\ufeff'=1+1;'\t@x;'=y;-1,5;;ñ\r\n"


def test_a_workbook_holds_no_formula():
    data = write_xlsx([[*FORMULAS, "bell\a"], [-1.5]], title="Tema 1: [torsión] / " + "x" * 40)
    sheet = load_workbook(io.BytesIO(data)).active
    assert {cell.data_type for cell in sheet[1]} == {"s"}
    assert sheet["A2"].value == -1.5
    assert sheet.title.startswith("Tema 1 torsión x")
