"""Reads a column of marks from a sheet, whose students are named as in a class list."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from uuid import UUID

from django.utils.translation import gettext as _

from bank.language import get_language
from courses.gradebook.rules.outside import read_mark
from courses.models import Enrolment, OutsideColumn
from courses.rosters.checks import person_in
from courses.rosters.columns import Columns, find_columns, find_heading
from courses.rosters.people import Person, contradict, keys, name_words
from courses.tables import Row, plain, read_table
from solver.errors import TorsorError

_USUAL = re.compile("(mark|grade|score|point|nota|punto)s?|calificacion(es)?|puntuacion")
_NOTE = re.compile(r"\s*[(\[/].*")  # as in "Lab (10 pt)"
_NAMED = 8


@dataclass
class MarkSheet:
    heading: str
    """Of the column that was read."""
    marks: dict[UUID, float] = field(default_factory=dict)
    unknown: list[str] = field(default_factory=list)
    """The rows with a mark that are of nobody in the course."""


def read_marks(
    data: bytes, name: str, column: OutsideColumn, heading: str = "", skip_unknown: bool = False
) -> MarkSheet:
    """Any doubt stops it, with the rows named. A row with no mark is passed over."""
    table = read_table(data, name, get_language())
    if not (first := find_heading(table)):
        raise TorsorError(_("No row has headings such as Student number, Email or Last name."))
    body = [r for r in table if r.number > first.heading.number and r.cells != first.heading.cells]
    columns = find_columns(first.heading, body)
    place = _place(columns, heading, column.title)
    sheet, students = MarkSheet(columns.heading.cells[place]), _Class(column.course.students())
    width = max(at for at, cell in enumerate(columns.heading.cells) if cell) + 1
    faults = []
    for row in body:
        try:
            if row.cell(place).isdigit() and place == width - 1 and row.cell(width).isdigit():
                raise TorsorError(_("A decimal comma seems to have split its mark in two."))
            _read(row, row.cell(place), students.find(person_in(row, columns)), column, sheet)
        except TorsorError as error:
            faults.append(_("Row %(row)d: %(fault)s") % {"row": row.number, "fault": error})
    if faults:
        raise TorsorError(_listed(faults, " "))
    if sheet.unknown and not skip_unknown:
        message = _(
            "These rows are of nobody in the course: %(rows)s. Correct them, or choose to leave "
            "them out."
        )
        raise TorsorError(message % {"rows": _listed(sheet.unknown)})
    if not sheet.marks:
        raise TorsorError(_("The column “%(heading)s” has no student's mark.") % vars(sheet))
    return sheet


def _read(
    row: Row, text: str, student: Enrolment | None, column: OutsideColumn, sheet: MarkSheet
) -> None:
    if student is None:
        if plain(text):
            sheet.unknown.append(f"{row.number} ({' · '.join(filter(None, row.cells))[:60]})")
        return
    mark = read_mark(text, column.points)
    if mark is not None and sheet.marks.setdefault(student.id, mark) != mark:
        raise TorsorError(_("%(name)s has another mark in an earlier row.") % {"name": student})


def _place(columns: Columns, heading: str, title: str) -> int:
    """The column asked for; or else the one named as ours, or as marks are, or the only one."""
    others = {
        at: cell
        for at, cell in enumerate(columns.heading.cells)
        if cell and not find_columns(Row(0, (cell,))).positions
    }
    short = {at: plain(_NOTE.sub("", cell)) for at, cell in others.items()}
    wanted = plain(heading or title)
    choices = [
        [at for at, cell in others.items() if plain(cell) == wanted],
        [at for at in others if short[at] == wanted],
    ]
    if not heading:
        choices += [[at for at in others if _USUAL.fullmatch(short[at])], list(others)]
    if len(found := next(filter(None, choices), [])) == 1:
        return found[0]
    if not others:
        raise TorsorError(_("The sheet has no column of marks, or it has no heading."))
    message = _("Say which column holds the marks. The sheet has: %(names)s.")
    raise TorsorError(message % {"names": _listed([cell[:60] for cell in others.values()])})


class _Class:
    def __init__(self, students: Iterable[Enrolment]) -> None:
        self.known: dict[object, set[Enrolment]] = defaultdict(set)
        for student in students:
            for key in (*keys(student).items(), name_words(student)):
                if key:
                    self.known[key].add(student)

    def find(self, person: Person) -> Enrolment | None:
        """By an identifier, or failing that by a whole name that no identifier speaks against."""
        words = name_words(person)
        found = {each for key in keys(person).items() for each in self.known.get(key, ())}
        namesakes = self.known.get(words, set())
        found = found or {each for each in namesakes if not contradict(person, each)}
        if len(found) > 1:
            names = _listed(sorted(map(str, found)))
            raise TorsorError(_("It fits several students: %(names)s.") % {"names": names})
        for student in found:
            own = name_words(student)
            if (words and own and words.isdisjoint(own)) or (
                namesakes and student not in namesakes
            ):
                message = _("It names %(named)s, but its number or address is that of %(name)s.")
                raise TorsorError(message % {"named": str(person)[:60], "name": student})
        return next(iter(found), None)


def _listed(texts: list[str], between: str = "; ") -> str:
    more = len(texts) - _NAMED
    return between.join(texts[:_NAMED]) + (f" (+{more})" if more > 0 else "")
