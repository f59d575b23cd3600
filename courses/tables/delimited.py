"""CSV and tab-separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from courses.tables.rows import Row, Unreadable, check_width, filled, trimmed
from solver.locales import gettext_noop

# Those that are rarest inside a cell come first.
_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([\t;,|])"?[\t;,]*\n', re.IGNORECASE)
# The two ways of keeping a spreadsheet from reading text as a number or a formula.
_GUARDED = re.compile(r'="([^"]*)"|\'(\'*\s*[=+@-].*)', re.DOTALL)


def read_delimited(text: str) -> list[Row]:
    text = re.sub(r"\r{0,2}\n|\r", "\n", text)
    if declared := _DECLARED.match(text):
        return filled(_rows(text[declared.end() :], declared[1]))
    return filled(_rows(text, _separator(text.lstrip("\n")[:200_000])))


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _rows(text: str, separator: str) -> Iterator[Row]:
    number = 0
    try:
        # The mark ends up inside a cell only if its quotes never close.
        for number, cells in enumerate(_records(text + "\n\0", separator), 1):
            if cells and cells[-1].endswith("\n\0"):
                raise _unclosed(number)
            if any(cells):
                check_width(len(cells))
                yield Row(number, tuple(map(_cell, cells)))
    except csv.Error:
        raise _unclosed(number + 1) from None


def _unclosed(row: int) -> Unreadable:
    message = gettext_noop("Row %(row)s has a quotation mark that never closes, or a huge cell.")
    return Unreadable(message, row=row)


def _cell(text: str) -> str:
    guarded = _GUARDED.fullmatch(text := trimmed(text))
    return (guarded[1] or guarded[2] or "").strip() if guarded else text


def _separator(sample: str) -> str:
    """Names and decimals hold commas, so a later separator has to do clearly better."""
    best, best_width, best_rows = ",", 0, 0
    for separator in _SEPARATORS:
        widths: Counter[int] = Counter()
        with suppress(csv.Error):
            widths.update(len(r) for r in islice(_records(sample, separator), 200) if len(r) > 1)
        for width, rows in widths.most_common(1):
            if rows > 2 * best_rows or (rows >= best_rows and width > best_width):
                best, best_width, best_rows = separator, width, rows
    return best
