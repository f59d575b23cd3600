"""Putting a table of students in the order of one of its columns."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from courses.gradebook.rules import rows
from courses.gradebook.rules.book import Book
from courses.models import Assignment, Enrolment
from courses.models.ordering import alphabetical_key
from solver.errors import TorsorError

Students = QuerySet[Enrolment] | list[Enrolment]
_Values = Callable[[list[Enrolment]], Iterable[Mapping[str, Any]]]

_WHOLE_CLASS = 20_000  # in one query; SQLite takes 32,766 parameters


def by_details(students: QuerySet[Enrolment], sort: str) -> Students:
    return _ordered(students, sort, lambda each: map(_details, each))


def in_book(book: Book, students: QuerySet[Enrolment], sort: str) -> Students:
    return _ordered(students, sort, lambda each: map(book.values, book.lines(each, _WHOLE_CLASS)))


def in_results(
    assignment: Assignment, columns: list[rows.Column], students: QuerySet[Enrolment], sort: str
) -> Students:
    def values(each: list[Enrolment]) -> Iterable[Mapping[str, Any]]:
        for row in rows.result_rows(assignment, columns, each, _WHOLE_CLASS):
            cells = {c.label: cell.points for c, cell in zip(columns, row.cells, strict=True)}
            yield cells | {"total": row.sitting and row.sitting.score}

    return _ordered(students, sort, values)


def _ordered(students: QuerySet[Enrolment], sort: str, values: _Values) -> Students:
    """`sort` is a column, after a minus for highest first. Ties go by name, and blanks last."""
    column, falling = sort.removeprefix("-"), sort.startswith("-")
    if column in ("", "name"):
        return students.reverse() if falling else students
    listed = list(students)
    found = map(_details, listed) if column in ("number", "group") else values(listed)
    try:
        keys = {student: own[column] for student, own in zip(listed, found, strict=True)}
    except KeyError:
        raise TorsorError(_("The table has no such column to sort by.")) from None
    blank = [student for student in listed if keys[student] is None]
    filled = [student for student in listed if keys[student] is not None]
    return sorted(filled, key=keys.__getitem__, reverse=falling) + blank


def _details(student: Enrolment) -> dict[str, str | None]:
    return {
        "number": student.student_id.rjust(100) if student.student_id else None,
        "group": alphabetical_key(student.section) or None,
    }
