"""WeBWorK's class lists, whose headings stand in a comment or nowhere."""

import re

from courses.rosters.columns import find_heading
from courses.tables import Row

_FIELDS = (
    *("student_id", "last_name", "first_name", "status", "comment", "section", "recitation"),
    *("email_address", "user_id", "password", "permission"),
)
_ORDER = re.compile(r"#\s*field order:\s*(.*)", re.IGNORECASE)


def headed(rows: list[Row]) -> list[Row]:
    """Such a list with a row of headings and no comments; any other as it is."""
    records = [row for row in rows if not row.cell(0).startswith("#")]
    stated = [(m[1], *row.cells[1:]) for row in rows if (m := _ORDER.fullmatch(row.cell(0)))]
    if not stated:
        found = find_heading(rows)
        if (found and found.telling > 1) or 2 * sum(map(_is_record, records)) <= len(records):
            return rows
    fields = stated[0] if stated else _FIELDS
    width = max((len(row.cells) for row in records), default=0)  # it ignores further fields
    return [Row(0, fields + ("",) * (width - len(fields))), *records]


def _is_record(row: Row) -> bool:
    last_name, status, email, login = map(row.cell, (1, 3, 7, 8))
    return bool(
        re.search(r"[^\W\d]", last_name)
        and re.fullmatch(r"[A-Za-z]*", status)
        and (not email or "@" in email)
        and re.fullmatch(r"[\w.@:-]+", login)
    )
