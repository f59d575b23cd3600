"""The gradebook's rows. Any number of students take the same few queries. None is no grade."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple, TypeVar
from uuid import UUID

from django.db.models import Prefetch

from bank.models import Version
from bank.template import Template
from courses.models import Assignment, Attempt, Course, Enrolment, Item, Sitting

_T = TypeVar("_T")
_AT_A_TIME = 500


class Score(NamedTuple):
    sitting: UUID | None = None
    points: float | None = None
    flagged: bool = False


@dataclass(frozen=True)
class CourseRow:
    student: Enrolment
    scores: list[Score]
    """One for each assignment."""
    total: float | None


@dataclass(frozen=True)
class Column:
    """A part of an item. An item drawn from a topic differs by student, and is one column."""

    number: int
    item: Item
    part: str | None
    points: float

    @property
    def label(self) -> str:
        return f"{self.number}. {self.part or self.item.topic}"


class Cell(NamedTuple):
    points: float | None = None
    overridden: bool = False


@dataclass(frozen=True)
class ResultRow:
    student: Enrolment
    sitting: Sitting | None
    cells: list[Cell]
    """One for each column."""


def graded_assignments(course: Course) -> list[Assignment]:
    return list(course.assignments.filter(published=True).prefetch_related("items"))


def counts_in_total(assignment: Assignment) -> bool:
    return assignment.kind != Assignment.Kind.PRACTICE


def course_rows(
    assignments: Sequence[Assignment], students: Iterable[Enrolment]
) -> Iterator[CourseRow]:
    for group in groups_of(students):
        # By student alone: with both, the database may walk every sitting of each assignment.
        sittings = Sitting.objects.filter(enrolment__in=group)
        fields = sittings.values_list("enrolment", "assignment", "id", "score", "flagged")
        found = {row[:2]: Score(*row[2:]) for row in fields}
        for student in group:
            scores = [found.get((student.id, each.id), Score()) for each in assignments]
            counted = [
                score.points
                for assignment, score in zip(assignments, scores, strict=True)
                if score.points is not None and counts_in_total(assignment)
            ]
            yield CourseRow(student, scores, round(sum(counted), 6) if counted else None)


def items_of(assignment: Assignment) -> list[Item]:
    versions = Prefetch("versions", Version.objects.defer("source", "derivation"))
    return list(assignment.items.prefetch_related(versions))


def part_points(item: Item, template: Template) -> dict[str, float]:
    """What each part that the item asks is worth."""
    return template.asking(tuple(item.parts), None).part_points(item.points)


def result_columns(assignment: Assignment) -> list[Column]:
    columns = []
    for number, item in enumerate(items_of(assignment), 1):
        if item.topic:
            columns.append(Column(number, item, None, item.points))
        else:
            parts = part_points(item, item.versions.all()[0].template)
            columns += [Column(number, item, name, points) for name, points in parts.items()]
    return columns


def result_rows(
    assignment: Assignment, columns: Sequence[Column], students: Iterable[Enrolment]
) -> Iterator[ResultRow]:
    for student, sitting, attempts in work_of(assignment, students, "credits", "overrides"):
        yield ResultRow(student, sitting, [_cell(c, attempts.get(c.item.id)) for c in columns])


def work_of(
    assignment: Assignment, students: Iterable[Enrolment], *fields: str
) -> Iterator[tuple[Enrolment, Sitting | None, dict[int, dict[str, Any]]]]:
    """Each student's sitting, and by item these fields of the attempt that counts: the best."""
    for group in groups_of(students):
        sittings = {s.enrolment_id: s for s in assignment.sittings.filter(enrolment__in=group)}
        attempts = Attempt.objects.filter(sitting__in=sittings.values()).order_by("created")
        best: dict[UUID, dict[int, dict[str, Any]]] = defaultdict(dict)
        found = attempts.values("sitting", "item", "score", *fields)
        for attempt in sorted(found, key=lambda a: -1 if a["score"] is None else a["score"]):
            best[attempt["sitting"]][attempt["item"]] = attempt
        for student in group:
            sitting = sittings.get(student.id)
            yield student, sitting, best[sitting.id] if sitting else {}


def _cell(column: Column, attempt: dict[str, Any] | None) -> Cell:
    if attempt is None:
        return Cell()
    if column.part is None:
        share, overridden = attempt["score"], bool(attempt["overrides"])
    else:
        share, overridden = attempt["credits"].get(column.part), column.part in attempt["overrides"]
    return Cell(None if share is None else round(share * column.points, 6), overridden)


def groups_of(students: Iterable[_T]) -> Iterator[list[_T]]:
    """So that a whole class is never in memory with its work."""
    remaining = iter(students)
    while group := list(islice(remaining, _AT_A_TIME)):
        yield group
