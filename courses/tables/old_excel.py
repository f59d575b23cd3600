"""Excel's binary .xls, which calamine reads in a process of its own.

calamine builds each sheet whole, and aborts its process when it runs out of memory.
"""

import json
import subprocess
import sys

from courses.tables.rows import Row, filled, number, trimmed

_SECONDS = 60
_CHILD = """
import contextlib, io, json, resource, sys
from python_calamine import CalamineWorkbook, SheetVisibleEnum

for limit, most in ((resource.RLIMIT_AS, 400 * 2**20), (resource.RLIMIT_CORE, 0)):
    with contextlib.suppress(ValueError, OSError):
        resource.setrlimit(limit, (most, most))
book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
sheets = {
    each.name: book.get_sheet_by_name(each.name).to_python(skip_empty_area=False)
    for each in book.sheets_metadata
    if each.visible == SheetVisibleEnum.Visible
}
json.dump(sheets, sys.stdout, default=str)
"""


def read_old_excel(data: bytes) -> dict[str, list[Row]]:
    command = [sys.executable, "-P", "-c", _CHILD]
    child = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS, check=True)
    return {
        title: filled(Row(n, tuple(map(_text, cells))) for n, cells in enumerate(rows, 1))
        for title, rows in json.loads(child.stdout).items()
    }


def _text(value: str | float) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return trimmed(value) if isinstance(value, str) else number(value)
