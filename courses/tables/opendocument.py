"""LibreOffice's .ods.

It is read as a stream: a few bytes may repeat a cell a million times, and a reader that builds the
whole sheet first runs out of memory. A cell also holds the text that it shows, leading zeros too.
"""

import io
import zipfile
from xml.parsers import expat

from courses.tables.rows import Number, Row, check_length, check_width, number, trimmed

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0 "
    for name in ("office", "style", "table", "text")
)
_CELLS = (_TABLE + "table-cell", _TABLE + "covered-table-cell")
_BLANKS = {_TEXT + "s": " ", _TEXT + "tab": "\t", _TEXT + "line-break": "\n"}


def read_opendocument(data: bytes) -> dict[str, list[Row]]:
    reader, parser = _Reader(), expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = reader.text, _no_entities
    with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as content:
        parser.ParseFile(content)
    if not reader.is_spreadsheet:
        raise ValueError("another kind of document")
    return reader.sheets


def _no_entities(*_: object) -> None:
    raise ValueError("a document type")


class _Reader:
    def __init__(self) -> None:
        self.sheets: dict[str, list[Row]] = {}
        self.is_spreadsheet = False
        self._open: list[tuple[str, dict[str, str]]] = [("", {})]
        self._hidden_styles: set[str] = set()
        self._rows: list[Row] = []
        self._cells: list[str] = []
        self._shown: list[str] = []
        self._cell_depth = self._row = self._column = self._total = 0

    def start(self, tag: str, given: dict[str, str]) -> None:
        parent = self._open[-1][1]
        self._open.append((tag, given))
        if len(self._open) > 100:
            raise ValueError("nested too deeply")
        if self._cell_depth:
            self.text(_BLANKS.get(tag, ""))
        elif tag in _CELLS:
            self._cell_depth, self._shown = len(self._open), []
        elif tag == _TABLE + "table":
            self._rows, self._row = [], 0
            if given.get(_TABLE + "style-name") not in self._hidden_styles:
                self.sheets[given.get(_TABLE + "name", "")] = self._rows
        elif given.get(_TABLE + "display") == "false" and _STYLE + "name" in parent:
            self._hidden_styles.add(parent[_STYLE + "name"])
        elif tag == _OFFICE + "spreadsheet":
            self.is_spreadsheet = True

    def text(self, text: str) -> None:
        """Only that of the cell's own paragraphs, and not of a comment on it."""
        inside = self._open[self._cell_depth :] if self._cell_depth else []
        if inside and inside[0][0] == _TEXT + "p":
            self._shown.append(text)

    def end(self, tag: str) -> None:
        if tag == _TEXT + "p":
            self.text("\n")
        given = self._open.pop()[1]
        if len(self._open) < self._cell_depth:
            self._cell_depth = 0
            self._add_cell(_value(given, "".join(self._shown)), _repeats(given, "columns"))
        elif tag == _TABLE + "table-row" and not self._cell_depth:
            self._add_row(_repeats(given, "rows"))

    def _add_cell(self, value: str, times: int) -> None:
        if value:
            check_width(self._column + times)
            self._cells += [""] * (self._column - len(self._cells)) + [value] * times
        self._column += times

    def _add_row(self, times: int) -> None:
        if cells := tuple(self._cells):
            self._total += times
            check_length(self._total)
            self._rows += (Row(self._row + n, cells) for n in range(1, times + 1))
        self._cells, self._column, self._row = [], 0, self._row + times


def _repeats(given: dict[str, str], what: str) -> int:
    return max(int(given.get(f"{_TABLE}number-{what}-repeated", 1)), 1)


def _value(given: dict[str, str], shown: str) -> str:
    shown, kind = trimmed(shown), given.get(_OFFICE + "value-type")
    if kind in ("float", "percentage", "currency") and (stored := given.get(_OFFICE + "value")):
        digits = number(float(stored))
        return Number(shown) if shown.lstrip("0") == digits else digits
    if kind == "date":
        return given.get(_OFFICE + "date-value", shown).removesuffix("T00:00:00")
    if kind == "boolean":
        return given.get(_OFFICE + "boolean-value", shown).upper()
    return shown or trimmed(given.get(_OFFICE + "string-value", ""))
