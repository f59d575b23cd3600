"""A course's whole gradebook: assignments, marks from elsewhere and final grades."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

from courses.coursework.rules import timing
from courses.gradebook.rules import rows, weighting
from courses.gradebook.rules.weighting import Entry, Final
from courses.models import (
    Assignment,
    Category,
    Course,
    Enrolment,
    OutsideColumn,
    OutsideMark,
    Scheme,
    Sitting,
)

Work = Assignment | OutsideColumn


@dataclass(frozen=True)
class BookRow(rows.CourseRow):
    cells: list[tuple[Work, rows.Score]]
    """The assignments, and then the outside columns."""
    zeros: set[UUID]
    """The work with no grade that counts as a zero."""
    final: Final
    grade: float | str | None

    @property
    def marks(self) -> list[float | None]:
        """One for each outside column."""
        return [score.points for _work, score in self.cells[len(self.scores) :]]

    @property
    def percents(self) -> list[float | None]:
        """One for each category."""
        return list(map(weighting.rounded, self.final.categories))


class Book:
    def __init__(self, course: Course) -> None:
        self.course = course
        self.assignments = rows.graded_assignments(course)
        self.columns = list(course.outside_columns.all())
        self.scheme = Scheme.objects.filter(course=course).first()
        self.categories = list(course.categories.all()) if self.scheme else []
        works: list[Work] = [*filter(rows.counts_in_total, self.assignments), *self.columns]
        self._counted = {work: points for work in works if (points := work.points)}
        self._over: dict[tuple[Any, ...], bool] = {}

    def counts(self, work: Work) -> bool:
        """In the final grade."""
        return work in self._counted and bool(work.category_id or not self.categories)

    def percent_of(self, category: Category) -> float:
        """Weights are relative: they need not add up to 100."""
        return 100 * category.weight / (sum(each.weight for each in self.categories) or 1)

    @property
    def unplaced(self) -> list[Work]:
        """Work that is left out of the final grade, for want of a category."""
        return [work for work in self._counted if not self.counts(work)]

    def lines(
        self,
        students: Iterable[Enrolment],
        at_a_time: int = rows.AT_A_TIME,
        hidden: Iterable[UUID] = (),
    ) -> Iterator[BookRow]:
        """`hidden` work has no grade here, and has no say in the final one."""
        hidden = set(hidden)
        for group in rows.groups_of(students, at_a_time):
            found = OutsideMark.objects.filter(enrolment__in=group if self.columns else [])
            fields = found.values_list("enrolment", "column", "points")
            marks = {row[:2]: row[2] for row in fields if row[1] not in hidden}
            for row in rows.course_rows(self.assignments, group, at_a_time, hidden):
                own = [marks.get((row.student.id, column.id)) for column in self.columns]
                yield self._graded(row, own, hidden)

    def _graded(self, row: rows.CourseRow, marks: list[float | None], hidden: set[UUID]) -> BookRow:
        scores: dict[Work, rows.Score] = dict(zip(self.assignments, row.scores, strict=True))
        scores |= {c: rows.Score(points=mark) for c, mark in zip(self.columns, marks, strict=True)}
        entries, zeros = {}, set()
        for work, points in self._counted.items() if self.scheme else ():
            score = scores[work]
            if not self.counts(work):
                continue
            if score.points is None:
                if work.id in hidden or not self._missed(work, row.student, score):
                    continue
                zeros.add(work.id)
            entries[work.id] = Entry(score.points or 0, points, work.category_id)
        final = weighting.weigh(entries, self.categories)
        grade = weighting.grade(self.scheme, final.share) if self.scheme else None
        return BookRow(row.student, row.scores, row.total, [*scores.items()], zeros, final, grade)

    def _missed(self, work: Work, student: Enrolment, score: rows.Score) -> bool:
        assert self.scheme
        if self.scheme.missing != Scheme.Missing.CLOSED:
            return self.scheme.missing == Scheme.Missing.ZERO
        if isinstance(work, OutsideColumn) or work.kind == Assignment.Kind.PAPER:
            return work.id in self._marked
        extension = {"due": score.due, "extra_minutes": score.extra_minutes}
        extension = extension if score.sitting else work.extension_of(student.id)
        alike = (work.id, student.section, student.extra_time, *extension.values())
        if alike not in self._over:
            sitting = Sitting(assignment=work, enrolment=student, **extension)
            self._over[alike] = timing.is_over(sitting)
        return self._over[alike]

    @cached_property
    def _marked(self) -> set[UUID]:
        """Work with no deadline here has closed once somebody has a grade in it."""
        papers = [a for a in self.assignments if a.kind == Assignment.Kind.PAPER]
        sat = Sitting.objects.filter(assignment__in=papers, score__isnull=False)
        entered = OutsideMark.objects.filter(column__in=self.columns)
        return {
            *sat.exclude(enrolment=None).values_list("assignment", flat=True).distinct(),
            *entered.values_list("column", flat=True).distinct(),
        }

    def values(self, row: BookRow) -> Mapping[str, float | None]:
        """What it can be sorted by."""
        found = {"total": row.total, "final": row.final.share}
        return found | dict(
            zip(
                self._keys,
                [*(score.points for _work, score in row.cells), *row.final.categories],
                strict=True,
            )
        )

    @cached_property
    def _keys(self) -> list[str]:
        return [str(each.pk) for each in (*self.assignments, *self.columns, *self.categories)]
