"""The columns that end a whole course's file: marks from elsewhere, and the final grade.

They come after all others, and only in a course that has them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from courses.gradebook.rules import rows, weighting
from courses.gradebook.rules.book import Book, BookRow
from courses.models import Course, Enrolment, Scheme

Row = list[str | float | None]


class Heading(NamedTuple):
    title: str
    points: float | None = None


class Closing:
    """With no `book` there are none. An LMS imports only numbers, so it gets no letters."""

    def __init__(self, book: Book | None, for_lms: bool) -> None:
        self.book, self.scheme, self.for_lms = book, book.scheme if book else None, for_lms
        self.headings = [Heading(c.title, c.points) for c in (book.columns if book else ())]
        if not (book and self.scheme):
            return
        self.out_of = weighting.maximum(self.scheme)
        if for_lms:
            self.headings.append(Heading("Final grade", self.out_of))
            return
        self.headings += [Heading(f"{category.name} (%)") for category in book.categories]
        self.headings.append(
            Heading(f"{_('Final grade')} ({'0–10' if self.out_of == 10 else '%'})")
        )
        if self.scheme.scale == Scheme.Scale.LETTERS:
            self.headings.append(Heading(_("Final grade")))

    def groups(self, course: Course) -> Iterator[dict[Enrolment, Row]]:
        """Each student's cells, for some hundreds of students at a time."""
        for group in rows.groups_of(course.students().iterator()):
            if self.book and self.headings:
                yield {row.student: self._cells(row) for row in self.book.lines(group)}
            else:
                yield {student: [] for student in group}

    def _cells(self, row: BookRow) -> Row:
        if not self.scheme:
            return [*row.marks]
        final = weighting.rounded(row.final.share, self.out_of)
        if self.for_lms:
            return [*row.marks, final]
        letter = [row.grade] if self.scheme.scale == Scheme.Scale.LETTERS else []
        return [*row.marks, *row.percents, final, *letter]
