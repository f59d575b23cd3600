"""Writes an assignment's scores, or the final grades, into a gradebook downloaded from an LMS.

That is the only way into an existing column of Blackboard, which knows it by an id in its heading.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from uuid import UUID

from django.utils.translation import gettext as _

from bank.language import get_language
from courses.gradebook.rules import weighting
from courses.gradebook.rules.book import Book
from courses.gradebook.rules.closing import Row
from courses.gradebook.rules.rows import course_rows
from courses.models import Assignment, Course, Enrolment
from courses.rosters.people import number_key
from courses.tables import plain, read_table, write_csv
from solver.errors import Refused, TorsorError

# The headings that identify a student, surest first, and where an enrolment may hold the value.
_IDENTIFIERS = [
    ("id", ["lms_id"]),
    ("username|nombre de usuario|sis login id", ["username", "email"]),
    ("student id|sis user id|id number|numero de id|id de(l)? (estudiante|alumno)", ["student_id"]),
    ("email( address)?|direccion de correo( electronico)?", ["email", "username"]),
]
_BLACKBOARD = re.compile(r"(.*) \[[^\[\]:]*:[^\d\]]*(\d+(?:[.,]\d+)?) *([^\[\]]*)\] *\|\d+")
_CANVAS = re.compile(r"(.*) \(\d+\)")
_MOODLE = re.compile(r"(?:[^:]*: ?)?(.*) \(Real\)", re.IGNORECASE)
_NOT_POINTS = re.compile("percent|porcent|letter|letra|text|complet", re.IGNORECASE)
_LONGEST_HEADING = 400
_NAMED = 8


def fill_in_file(
    data: bytes, name: str, source: Assignment | Course, title: str, skip_missing: bool = False
) -> bytes:
    table = [row.cells for row in read_table(data, name, get_language())]
    return write_csv(fill_in(table, source, title, skip_missing))


def fill_in(
    table: Sequence[Sequence[str]],
    source: Assignment | Course,
    title: str,
    skip_missing: bool = False,
) -> list[Row]:
    """The same table, but for that column's cells of the students who have a grade."""
    heading = [" ".join(cell.split())[:_LONGEST_HEADING] for cell in table[0]] if table else []
    filled: list[Row] = [[*map(_kept, row), *[""] * (len(heading) - len(row))] for row in table]
    scores, worth = _scores(source)
    places = _places(heading, filled, list(scores))
    column = _column(heading, title)
    maximum = _maximum(heading[column], filled, column)
    scale = maximum / worth if maximum and worth else 1
    graded = [(student, points) for student, points in scores.items() if points is not None]
    missing = [str(student) for student, _points in graded if student.id not in places]
    if missing and not skip_missing:
        raise TorsorError(
            _(
                "These students have a grade, but no row of the file has their username, number "
                "or email address: %(names)s. Complete their details, or choose to leave them out."
            )
            % {"names": _listed(missing)}
        )
    for student, points in graded:
        if student.id in places:
            filled[places[student.id]][column] = round(points * scale, 5)
    return filled


def _scores(source: Assignment | Course) -> tuple[dict[Enrolment, float | None], float]:
    """With what they are out of."""
    if isinstance(source, Assignment):
        if not source.points:
            raise Refused(_("None of its problems counts, so it has no grades."), "no_points")
        rows = course_rows([source], source.course.students())
        return {row.student: row.scores[0].points for row in rows}, source.points
    book = Book(source)
    if not book.scheme:
        raise Refused(_("This course gives no final grade yet."), "no_final_grade")
    worth, lines = weighting.maximum(book.scheme), book.lines(source.students())
    return {row.student: weighting.rounded(row.final.share, worth) for row in lines}, worth


def _kept(cell: str) -> str | float:
    """Text that starts with a minus is written with a guard, which no LMS would read."""
    if re.fullmatch(r"-\d{1,9}([.,]\d+)?", cell):
        return float(cell.replace(",", "."))
    return "" if cell == "-" else cell  # both are Moodle's "no grade"


def _places(heading: list[str], table: list[Row], students: list[Enrolment]) -> dict[UUID, int]:
    """Each student's row, by the surest identifier that finds one."""
    columns = [
        (index, fields)
        for pattern, fields in _IDENTIFIERS
        for index, name in enumerate(heading)
        if re.fullmatch(pattern, plain(name))
    ]
    if not columns:
        raise TorsorError(
            _("Its first row has no heading for a username, student number or email address.")
        )
    places: dict[UUID, int] = {}
    for column, fields in columns:
        holding, key = defaultdict(list), number_key if "student_id" in fields else str.casefold
        for number, row in enumerate(table[1:], 1):
            if value := key(str(row[column]).strip()):
                holding[value].append(number)
        for student in (student for student in students if student.id not in places):
            found = {n for f in fields for n in holding.get(key(getattr(student, f)), ())}
            if len(found) > 1:
                raise TorsorError(_("The file has several rows for %(name)s.") % {"name": student})
            if found:
                places[student.id] = found.pop()
    for number, count in Counter(places.values()).most_common(1):
        if count > 1:
            names = _listed([str(each) for each in students if places.get(each.id) == number])
            raise TorsorError(_("One row of the file fits all of: %(names)s.") % {"names": names})
    return places


def _column(heading: list[str], title: str) -> int:
    names = {
        index: match[1]
        for index, text in enumerate(heading)
        if (
            match := _BLACKBOARD.fullmatch(text)
            or _CANVAS.fullmatch(text)
            or _MOODLE.fullmatch(text)
        )
    }
    wanted = " ".join(title.split()).casefold()
    found = [i for i, name in names.items() if wanted in (name.casefold(), heading[i].casefold())]
    if len(found) > 1:
        message = _("Several columns have that name. Give the whole heading of one: %(names)s.")
        raise TorsorError(message % {"names": _listed([heading[index] for index in found])})
    if not names:
        raise TorsorError(_("The file has no column of grades. Make one in the LMS first."))
    if not found:
        message = _("The file has no column of grades with that name. It has: %(names)s.")
        raise TorsorError(message % {"names": _listed(list(names.values()), limit=40)})
    return found[0]


def _maximum(heading: str, table: list[Row], column: int) -> float | None:
    """Blackboard gives it in the heading, Canvas in a row of its own, and Moodle nowhere."""
    if match := _BLACKBOARD.fullmatch(heading):
        text, shown_as = match[2], _NOT_POINTS.match(match[3])
        # A percentage of 100 points reads the same either way.
        if shown_as and not (text == "100" and shown_as[0].lower().endswith("cent")):
            raise TorsorError(_("Have the LMS show that column as a score, and download it again."))
    else:
        possible = (row[column] for row in table[1:4] if str(row[0]).strip() == "Points Possible")
        text = str(next(possible, "")).strip()
    if not text:
        return None
    if not re.fullmatch(r"\d{1,6}([.,]\d{1,2}|\.\d{3,9})?", text):
        raise TorsorError(_("That column's points, “%(text)s”, are unclear.") % {"text": text[:20]})
    return float(text.replace(",", "."))


def _listed(names: list[str], limit: int = _NAMED) -> str:
    return "; ".join(names[:limit]) + (f" (+{len(names) - limit})" if len(names) > limit else "")
