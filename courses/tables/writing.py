"""Files that a spreadsheet opens without running anything in them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice, zip_longest
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from bank.escaping import FORMULA, NOT_XML, inert
from solver.locales import decimal_mark

Value = str | float | None

_BOLD = Font(bold=True)


def write_csv(rows: Iterable[Sequence[Value]], locale: str = "en") -> bytes:
    """UTF-8 with the mark that Excel needs, and the separator that it expects in the locale."""
    mark, out = decimal_mark(locale), io.StringIO()

    def written(value: Value) -> str | None:
        if isinstance(value, str):
            return inert(value)
        return None if value is None else f"{value:.15g}".replace(".", mark)

    writer = csv.writer(out, delimiter=";" if mark == "," else ",")
    writer.writerows(map(written, row) for row in rows)
    return out.getvalue().encode("utf-8-sig")


def write_xlsx(rows: Iterable[Sequence[Value]], title: str = "Torsor") -> bytes:
    """One sheet, whose first row is bold and stays in view."""
    book, out, rows = Workbook(write_only=True), io.BytesIO(), iter(rows)
    title = re.sub(r"[\s\\/*?:\[\]']+", " ", NOT_XML.sub("", title))[:31].strip()
    sheet = book.create_sheet(title or "Torsor")
    sheet.freeze_panes = "A2"
    first = list(islice(rows, 100))
    for number, column in enumerate(zip_longest(*first), 1):
        longest = max(len(value) if isinstance(value, str) else 8 for value in column)
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 2, 40)
    for number, row in enumerate(chain(first, rows)):
        sheet.append([_cell(sheet, value, heading=number == 0) for value in row])
    book.save(out)
    return out.getvalue()


def _cell(sheet: Any, value: Value, heading: bool) -> Any:
    if not isinstance(value, str):
        return value
    cell = WriteOnlyCell(sheet, text := NOT_XML.sub("", value))
    cell.data_type = "s"  # openpyxl takes text that starts with = for a formula
    if FORMULA.match(text):
        cell.quotePrefix = True  # and so would Excel, once the cell was edited
    if heading:
        cell.font = _BOLD
    return cell
