"""Spreadsheets in and out, without Django.

    rows = read_table(upload.read(MAX_BYTES + 1), upload.name, locale)
    rows[0].number, rows[0].cells, rows[0].cell(7)     # 4, ("NIA", "Nombre"), ""

The content decides the format, not the name. Empty rows are left out, and the others keep the
number that a spreadsheet shows. Cells are trimmed text; one that a workbook stores as a number is
a `Number`, whose point is always a decimal mark. Compare headings through `plain`. Whatever cannot
be read raises a TorsorError in the locale's language.

    write_csv(rows, locale)      # "es" gives semicolons and decimal commas; leave it out for an LMS
    write_xlsx(rows, title)

Both take any iterable of rows of text, numbers and None, the headings first, and return bytes.
Text stays text whatever it starts with, and `read_table` gives it back as it was.
"""

from courses.tables.reading import read_sheets, read_table
from courses.tables.rows import MAX_BYTES, MAX_ROWS, Number, Row, plain
from courses.tables.writing import write_csv, write_xlsx

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "Number",
    "Row",
    "plain",
    "read_sheets",
    "read_table",
    "write_csv",
    "write_xlsx",
]
