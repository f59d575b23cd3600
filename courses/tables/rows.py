"""What every format is read into, and the limits on it."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from solver.errors import TorsorError
from solver.locales import gettext_noop

MAX_BYTES = 10 * 2**20
MAX_UNPACKED = 100 * 2**20
MAX_ROWS = 20_000
MAX_COLUMNS = 1_000
_HEADING_ROWS = 50  # titles and headings do not count towards the limit

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")


class Number(str):
    """A cell that a workbook stores as a number: "1.753" is no thousand."""


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Unreadable(TorsorError):
    """Holds a message still to be translated, and the values that go in it."""

    def __init__(self, message: str, **values: object) -> None:
        super().__init__(message)
        self.values = values


def plain(text: str) -> str:
    """Only the words, without case or accents: `numero de id` for `Número de ID:`."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def trimmed(text: str) -> str:
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).strip()


def number(value: float) -> Number:
    return Number(value if isinstance(value, int) else f"{value:.15g}")


def check_length(rows: int) -> None:
    if rows > MAX_ROWS + _HEADING_ROWS:
        raise Unreadable(gettext_noop("The file has more than 20,000 rows. Split it."))


def check_width(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise Unreadable(gettext_noop("The file has more than 1,000 columns."))


def filled(rows: Iterable[Row]) -> list[Row]:
    kept = []
    for row in rows:
        if any(row.cells):
            kept.append(row)
            check_length(len(kept))
    return kept
