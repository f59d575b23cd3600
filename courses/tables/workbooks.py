"""Workbooks: Excel's .xlsx here, and the choice between it, .xls and .ods."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime, time
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from courses.tables.old_excel import read_old_excel
from courses.tables.opendocument import read_opendocument
from courses.tables.rows import (
    MAX_COLUMNS,
    MAX_UNPACKED,
    Number,
    Row,
    Unreadable,
    check_length,
    check_width,
    filled,
    number,
    trimmed,
)
from solver.locales import gettext_noop

_OLD_EXCEL, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
SIGNATURES = (_OLD_EXCEL, _ZIP)
_MANIFEST = "META-INF/manifest.xml"
_LAST_ROW = 2**20  # Excel's own
_DAMAGED = gettext_noop(
    "The file is damaged, or is not a workbook. "
    "Open it in your spreadsheet program and save it as .xlsx or as CSV UTF-8."
)
# A password turns an .xlsx into the container of the old format, and scrambles an .ods.
_LOCKED = gettext_noop(
    "The workbook has a password, is damaged or is too large. "
    "Open it and save it as .xlsx or as CSV UTF-8, with no password."
)


def read_workbook(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets, by title. A formula gives the value that was saved with it."""
    cause = _DAMAGED
    try:
        if data.startswith(_OLD_EXCEL):
            cause, read = _LOCKED, read_old_excel
        else:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                _check_size(archive)
                names = archive.namelist()
                read = read_opendocument if "content.xml" in names else _read_xlsx
                if _MANIFEST in names and b"encryption-data" in archive.read(_MANIFEST):
                    raise Unreadable(_LOCKED)
        return {title: _squared(rows) for title, rows in read(data).items()}
    except Unreadable:
        raise
    except Exception as error:  # the readers let through whatever zip, zlib and XML raise
        raise Unreadable(cause) from error


def _check_size(archive: zipfile.ZipFile) -> None:
    """Before any XML is parsed, which is what takes time."""
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
        raise Unreadable(gettext_noop("The file unpacks to more than 100 MB."))
    rows = 0
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            pieces = archive.read(name).split(b"</row>")
            rows += sum(b"</v>" in piece or b"</is>" in piece for piece in pieces)
    check_length(rows)


def _read_xlsx(data: bytes) -> dict[str, list[Row]]:
    with (
        warnings.catch_warnings(action="ignore"),  # about styles and extensions
        closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book,
    ):
        visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
        return {sheet.title: filled(_rows(sheet)) for sheet in visible}


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state them wrongly
    for row, cells in zip(range(1, _LAST_ROW + 1), sheet.iter_rows(), strict=False):
        if cells and cells[-1].value is not None:
            check_width(len(cells))
        texts = [_text(cell) for cell in cells[:MAX_COLUMNS]]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            yield Row(row, tuple(texts))


def _squared(rows: list[Row]) -> list[Row]:
    """As the sheet would be in a CSV file: a column with no heading still has its cell."""
    width = max((len(row.cells) for row in rows), default=0)
    return [Row(row.number, row.cells + ("",) * (width - len(row.cells))) for row in rows]


def _text(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case bool():
            return str(value).upper()
        case int() | float():
            # A format such as 00000 is how a sheet shows the leading zeros of a number.
            zeros = re.fullmatch(r"(0+)(;.*)?", cell.number_format or "")
            digits = number(value)
            return Number(digits.zfill(len(zeros[1])) if zeros and digits.isdigit() else digits)
        case datetime() if value.time() == time():
            return value.date().isoformat()
        case _:
            return trimmed(unescape(str(value)))
