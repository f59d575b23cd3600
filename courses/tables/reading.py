"""Tells a file's format from its content."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from courses.tables.delimited import read_delimited
from courses.tables.encodings import decode
from courses.tables.rows import MAX_BYTES, Row, Unreadable
from courses.tables.workbooks import SIGNATURES, read_workbook
from solver.errors import TorsorError
from solver.locales import gettext_noop, translate

_BINARY = re.compile(rb"%PDF|\x89PNG|\xff\xd8\xff|\x1f\x8b|\{\\rtf")
_MARKUP = re.compile(r"\s*<(?:[?!]|html|table|meta|head|body|div|style)", re.IGNORECASE)
_SAVE_AGAIN = gettext_noop(
    "The file is not CSV, tab-separated text, .xlsx, .xls or .ods. "
    "Open it in your spreadsheet program and save it as .xlsx or as CSV UTF-8."
)


def read_table(data: bytes, name: str, locale: str = "en") -> list[Row]:
    """The rows of a file that has one sheet with anything in it."""
    sheets = read_sheets(data, name, locale)
    with _told(name, locale):
        if len(sheets) > 1:
            message = gettext_noop(
                "The workbook has several sheets (%(sheets)s). Save the one that you want as CSV, "
                "or hide the others."
            )
            raise Unreadable(message, sheets=", ".join(sheets)[:200])
    return next(iter(sheets.values()))


def read_sheets(data: bytes, name: str, locale: str = "en") -> dict[str, list[Row]]:
    """Each sheet that has rows, by title; there is at least one. `name` is only for messages."""
    with _told(name, locale):
        sheets = {title: rows for title, rows in _sheets(data).items() if rows}
        if not sheets:
            raise Unreadable(gettext_noop("The file is empty."))
        return sheets


def _sheets(data: bytes) -> dict[str, list[Row]]:
    if len(data) > MAX_BYTES:
        raise Unreadable(gettext_noop("The file is larger than 10 MB."))
    if _BINARY.match(data):
        raise Unreadable(_SAVE_AGAIN)
    if data.startswith(SIGNATURES):
        return read_workbook(data)
    text = decode(data).replace("\0", "")
    if _MARKUP.match(text) or re.search(r"[\x01-\x08]", text[:1000]):
        raise Unreadable(_SAVE_AGAIN)
    return {"": read_delimited(text)}


@contextmanager
def _told(name: str, locale: str) -> Iterator[None]:
    try:
        yield
    except Unreadable as error:
        message = translate("courses", error.args[0], locale) % error.values
        raise TorsorError(message, place=name) from None
