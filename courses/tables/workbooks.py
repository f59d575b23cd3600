"""Excel's .xlsx."""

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

from courses.tables.rows import (
    MAX_COLUMNS,
    MAX_UNPACKED,
    Number,
    Row,
    Unreadable,
    check_length,
    check_width,
    filled,
    trimmed,
)
from solver.locales import gettext_noop

_LAST_ROW = 2**20  # Excel's own


def read_workbook(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets, by title. A formula gives the value that was saved with it."""
    try:
        _check_size(data)
        with (
            warnings.catch_warnings(action="ignore"),  # about styles and extensions
            closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book,
        ):
            visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
            return {sheet.title: _squared(filled(_rows(sheet))) for sheet in visible}
    except Unreadable:
        raise
    except Exception as error:  # openpyxl lets through whatever zip, zlib and XML raise
        message = gettext_noop(
            "The file is damaged, or is not an Excel workbook. "
            "Open it in your spreadsheet program and save it as .xlsx or as CSV UTF-8."
        )
        raise Unreadable(message) from error


def _check_size(data: bytes) -> None:
    """Before any XML is parsed, which is what takes time."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
            raise Unreadable(gettext_noop("The file unpacks to more than 100 MB."))
        rows = 0
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                pieces = archive.read(name).split(b"</row>")
                rows += sum(b"</v>" in piece or b"</is>" in piece for piece in pieces)
        check_length(rows)


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state them wrongly
    for number, cells in zip(range(1, _LAST_ROW + 1), sheet.iter_rows(), strict=False):
        if cells and cells[-1].value is not None:
            check_width(len(cells))
        texts = [_text(cell) for cell in cells[:MAX_COLUMNS]]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            yield Row(number, tuple(texts))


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
            digits = str(value) if isinstance(value, int) else f"{value:.15g}"
            return Number(digits.zfill(len(zeros[1])) if zeros and digits.isdigit() else digits)
        case datetime() if value.time() == time():
            return value.date().isoformat()
        case _:
            return trimmed(unescape(str(value)))
