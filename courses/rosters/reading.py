"""From a file to the people in it, and the rows that were skipped."""

from collections.abc import Iterator
from dataclasses import replace

from courses.rosters.checks import REASONS, fault_in, person_in
from courses.rosters.columns import Columns, find_columns, find_heading
from courses.rosters.people import Person, Roster, Skipped, contradict, keys, name_words
from courses.rosters.webwork import headed
from courses.tables import Row, read_sheets
from solver.errors import TorsorError
from solver.locales import gettext_noop, translate

_NO_HEADINGS = gettext_noop(
    "No row of headings was found. Above the students, put headings such as First name, "
    "Last name, Student number and Email."
)
_SEVERAL_SHEETS = gettext_noop(
    "Several sheets hold a class list (%(sheets)s). Save the one that you want as CSV, "
    "or hide the others."
)
_TWO_COLUMNS = gettext_noop(
    "Two columns are headed “%(heading)s”, and they differ in row %(row)s. Delete or rename one."
)
_WHOLE_NAMES = gettext_noop(
    "Some names, as in row %(row)s, are not written “Last name, First name”, so there is no "
    "telling where the last name ends. They are kept whole."
)
_NO_NAMES = gettext_noop("No column of names was found. Head it First name, Last name or Student.")


def read_roster(data: bytes, name: str, locale: str = "en") -> Roster:
    def told(message: str, **values: object) -> str:
        return translate("courses", message, locale) % values

    sheets = {title: headed(rows) for title, rows in read_sheets(data, name, locale).items()}
    lists = {title: found for title, rows in sheets.items() if (found := find_heading(rows))}
    if len(lists) != 1:
        message = _SEVERAL_SHEETS if lists else _NO_HEADINGS
        raise TorsorError(told(message, sheets=", ".join(lists)[:200]), place=name)
    ((title, first),) = lists.items()
    roster, rows = Roster(), {row.number: row for row in sheets[title]}

    def skip(number: int, code: str, other: int = 0) -> None:
        text = " · ".join(filter(None, rows[number].cells))[:120]
        roster.skipped.append(Skipped(number, text, code, told(REASONS[code], row=other)))

    notes: dict[str, int] = {}
    for columns, row in _under_headings(first, sheets[title]):
        for one, other in columns.rivals:
            if row.cell(one) != row.cell(other):
                heading = columns.heading.cells[one]
                raise TorsorError(told(_TWO_COLUMNS, heading=heading, row=row.number), place=name)
        person = person_in(row, columns)
        if code := fault_in(row, columns, person):
            skip(row.number, code)
            continue
        roster.people[row.number] = person
        for field, position in columns.positions.items():
            roster.headings.setdefault(field, columns.heading.cells[position])
        for position, sign in columns.signs.items():
            roster.headings.setdefault(sign.code, columns.heading.cells[position])
        if not columns.has_names:
            notes.setdefault(_NO_NAMES, row.number)
        elif "full_name" in columns.positions and person.last_name and not person.first_name:
            notes.setdefault(_WHOLE_NAMES, row.number)
    for number, (code, other) in _doubles(roster.people).items():
        del roster.people[number]
        skip(number, code, other)
    roster.skipped.sort(key=lambda skipped: skipped.row)
    roster.notes = [told(note, row=number) for note, number in notes.items()]
    return roster


def _under_headings(first: Columns, rows: list[Row]) -> Iterator[tuple[Columns, Row]]:
    """A list in several groups or pages repeats its headings, and not always in the same order."""
    tables: list[tuple[Row, list[Row]]] = []
    for row in rows:
        if row is first.heading or _is_heading(row, first):
            tables.append((row, []))
        elif tables:
            tables[-1][1].append(row)
    for heading, body in tables:
        columns = find_columns(heading, body)
        for row in body:
            if len(heading.cells) == 1:  # nothing to separate, so a comma belongs to the name
                row = replace(row, cells=(", ".join(filter(None, row.cells)),))
            yield columns, row


def _is_heading(row: Row, first: Columns) -> bool:
    known = {first.heading.cells[at].casefold() for at in first.positions.values()}
    shares_one = not known.isdisjoint(map(str.casefold, row.cells))  # the quick test first
    return shares_one and find_columns(row).telling >= min(first.telling, 2)


def _doubles(people: dict[int, Person]) -> dict[int, tuple[str, int]]:
    """A repeated row counts once. Of two that disagree, neither can be trusted."""
    seen: dict[object, int] = {}
    doubles: dict[int, tuple[str, int]] = {}
    for number, person in people.items():
        for key in keys(person).items() or [(person.last_name, person.first_name, "")]:
            if (earlier := seen.setdefault(key, number)) == number:
                continue
            if contradict(person, people[earlier]) or (
                name_words(person) != name_words(people[earlier])
            ):
                doubles[number] = ("conflict", earlier)
                doubles[earlier] = ("conflict", number)
            else:
                doubles.setdefault(number, ("repeated", earlier))
    return doubles
