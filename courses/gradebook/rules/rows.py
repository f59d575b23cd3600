"""The gradebook's rows. Any number of students take the same few queries. None is no grade."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from typing import Any, NamedTuple, TypeVar
from uuid import UUID

from django.db.models import Prefetch

from bank.models import Version
from bank.template import Template
from courses.coursework.rules.scores import counted
from courses.models import Assignment, Attempt, Course, Enrolment, Item, Sitting

_T = TypeVar("_T")
AT_A_TIME = 500


class Score(NamedTuple):
    sitting: UUID | None = None
    points: float | None = None
    flagged: bool = False
    due: datetime | None = None
    extra_minutes: int = 0


@dataclass(frozen=True)
class CourseRow:
    student: Enrolment
    scores: list[Score]
    """One for each assignment."""
    total: float | None


@dataclass(frozen=True)
class Column:
    """A part of an item. An item whose problem differs by student is one column."""

    number: int
    item: Item
    part: str | None
    points: float
    """Zero if the item is dropped."""

    @property
    def label(self) -> str:
        return f"{self.number}. {self.part or self.item.topic or self.item.recipe}"


class Cell(NamedTuple):
    points: float | None = None
    overridden: bool = False
    voided: bool = False
    """Its problem is dropped, or gives everybody its points."""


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
    assignments: Sequence[Assignment],
    students: Iterable[Enrolment],
    at_a_time: int = AT_A_TIME,
    hidden: Container[UUID] = (),
) -> Iterator[CourseRow]:
    for group in groups_of(students, at_a_time):
        # By student alone: with both, the database may walk every sitting of each assignment.
        sittings = Sitting.objects.filter(enrolment__in=group)
        fields = sittings.values_list("enrolment", "assignment", "id", "score", *Score._fields[2:])
        found = {row[:2]: Score(*row[2:]) for row in fields if row[1] not in hidden}
        for student in group:
            scores = [found.get((student.id, each.id), Score()) for each in assignments]
            points = [
                score.points
                for assignment, score in zip(assignments, scores, strict=True)
                if score.points is not None and counts_in_total(assignment)
            ]
            yield CourseRow(student, scores, round(sum(points), 6) if points else None)


def items_of(assignment: Assignment) -> list[Item]:
    versions = Prefetch("versions", Version.objects.defer("source", "derivation"))
    return list(assignment.items.prefetch_related(versions))


def part_points(item: Item, template: Template) -> dict[str, float]:
    """What each part that the item asks is worth."""
    return template.asking(tuple(item.parts), None).part_points(item.points)


def worths_of(item: Item) -> dict[UUID, dict[str, float]]:
    """The same for each version in use. No layout's template is loaded: there may be hundreds."""
    if not item.recipe:
        return {version.id: part_points(item, version.template) for version in item.versions.all()}
    layouts = Version.objects.filter(variants__attempts__item=item).order_by("number")
    return {
        version: {part: share * item.points for part, share in weights or ()}
        for version, weights in layouts.values_list("id", "weights")
    }


def problem_id(item: Item, version: UUID) -> str:
    return item.recipe.id if item.recipe else Version(id=version).template.spec.id


def counted_points(item: Item, template: Template) -> dict[str, float]:
    """What each is worth as the total has it."""
    return {part: 0 if item.dropped else p for part, p in part_points(item, template).items()}


def result_columns(assignment: Assignment) -> list[Column]:
    columns = []
    for number, item in enumerate(items_of(assignment), 1):
        if item.varies:
            columns.append(Column(number, item, None, 0 if item.dropped else item.points))
        else:
            parts = counted_points(item, item.versions.all()[0].template)
            columns += [Column(number, item, name, points) for name, points in parts.items()]
    return columns


def result_rows(
    assignment: Assignment,
    columns: Sequence[Column],
    students: Iterable[Enrolment],
    at_a_time: int = AT_A_TIME,
) -> Iterator[ResultRow]:
    work = work_of(assignment, students, "credits", "overrides", at_a_time=at_a_time)
    for student, sitting, attempts in work:
        graded = attempts if sitting and sitting.score is not None else {}
        yield ResultRow(student, sitting, [_cell(c, graded.get(c.item.id)) for c in columns])


def work_of(
    assignment: Assignment, students: Iterable[Enrolment], *fields: str, at_a_time: int = AT_A_TIME
) -> Iterator[tuple[Enrolment, Sitting | None, dict[int, dict[str, Any]]]]:
    """Each student's sitting, and by item these fields of the attempt that counts: the best."""
    for group in groups_of(students, at_a_time):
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
    if share is None and not column.item.full_points:
        return Cell()
    points = round(counted(column.item.counting, share) * column.points, 6)
    voided = column.item.counting != Item.Counting.MARKS
    return Cell(points, overridden and not voided, voided)


def groups_of(things: Iterable[_T], size: int = AT_A_TIME) -> Iterator[list[_T]]:
    """So that a whole class is never in memory with its work, nor named in one query."""
    remaining = iter(things)
    while group := list(islice(remaining, size)):
        yield group
