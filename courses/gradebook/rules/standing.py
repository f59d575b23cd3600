"""How a student stands, from nothing but the marks that they may know."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from math import inf
from statistics import fmean
from typing import NamedTuple
from uuid import UUID

from django.utils import timezone

from bank.language import get_language
from bank.models import Version
from bank.topics import topic_name
from courses.coursework.rules import secrecy, timing
from courses.gradebook.rules.book import Book, BookRow, Work
from courses.models import Assignment, Attempt, Enrolment, Item, OutsideColumn, Sitting


@dataclass(frozen=True)
class Standing:
    """Where a member stands with an assignment."""

    assignment: Assignment
    sitting: Sitting

    @property
    def deadline(self) -> datetime | None:
        return timing.deadline(self.sitting)

    @property
    def opens(self) -> datetime | None:
        """If that is still to come."""
        opens = timing.dates(self.sitting).opens
        return opens if opens and opens > timezone.now() else None

    @property
    def late(self) -> bool:
        return timing.is_late(self.sitting, timezone.now())

    @property
    def over(self) -> bool:
        return timing.is_over(self.sitting)

    @cached_property
    def released(self) -> bool:
        return secrecy.released(self.sitting).marks

    @property
    def score(self) -> float | None:
        score = self.sitting.score
        return score if score is not None and self.released else None


class Topic(NamedTuple):
    id: str
    name: str
    problems: int
    percent: int
    """The mean of those problems' scores."""


class Line(NamedTuple):
    """An assignment or an outside column, on a student's page of grades."""

    id: UUID
    title: str
    outside: bool
    category: int | None
    points: float
    score: float | None
    state: str
    """`graded`, `withheld`, `missed` (it counts as zero) or `none`."""
    dropped: bool
    counts: bool
    linked: bool
    """It is an assignment that they may open."""


class Weighted(NamedTuple):
    id: int
    name: str
    weight: float
    """In per cent of the final grade."""
    drop_lowest: int
    percent: float | None


@dataclass(frozen=True)
class Report:
    book: Book
    standings: list[Standing]
    lines: list[Line]
    row: BookRow | None
    """None unless the course shows students their grade so far."""
    categories: list[Weighted]


def standings(member: Enrolment, assignments: Iterable[Assignment] | None = None) -> list[Standing]:
    """By default, with all that is published."""
    if assignments is None:
        assignments = member.course.assignments.filter(published=True)
    own = {sitting.assignment_id: sitting for sitting in member.sittings.all()}
    found = []
    for assignment in assignments:
        sitting = own.get(assignment.id) or Sitting(**assignment.extension_of(member.id))
        sitting.assignment, sitting.enrolment = assignment, member
        found.append(Standing(assignment, sitting))
    return found


def due(found: Iterable[Standing]) -> list[Standing]:
    """What can still be worked on, and papers yet to be sat; the soonest first."""
    shown = (s for s in found if s.assignment.visible)
    open_ = [
        s for s in shown if (s.opens if s.assignment.kind == Assignment.Kind.PAPER else not s.over)
    ]
    return sorted(open_, key=lambda s: when.timestamp() if (when := s.deadline or s.opens) else inf)


def topics(found: Iterable[Standing]) -> list[Topic]:
    """Weakest first. A problem left blank counts once the work is over, and a voided one never."""
    over = {each.sitting.id: each.over for each in found if each.score is not None}
    if not over:
        return []
    attempts = Attempt.objects.filter(sitting__in=over, item__counting=Item.Counting.MARKS)
    best: dict[str, dict[int, float]] = defaultdict(dict)
    for sitting, item, version, score in attempts.values_list(
        "sitting", "item", "variant__version", "score"
    ):
        if score is not None or over[sitting]:
            for topic in Version(id=version).template.spec.topics:
                best[topic][item] = max(best[topic].get(item, 0), score or 0)
    means = [
        Topic(key, topic_name(key, get_language()), len(own), round(100 * fmean(own.values())))
        for key, own in best.items()
    ]
    return sorted(means, key=lambda topic: (topic.percent, topic.name))


def report(member: Enrolment) -> Report:
    book = Book(member.course)
    found = standings(member, book.assignments)
    hidden = {each.assignment.id for each in found if not each.released}
    hidden |= {column.id for column in book.columns if not column.shown}
    (row,) = book.lines([member], hidden=hidden)
    shown = bool(book.scheme and book.scheme.shown)
    begun = {each.assignment.id for each in found if each.sitting.started}

    def line(work: Work, score: float | None) -> Line:
        if work.id in hidden:
            state = "withheld" if work.id in begun else "none"
        elif score is None:
            state = "missed" if shown and work.id in row.zeros else "none"
        else:
            state = "graded"
        outside = isinstance(work, OutsideColumn)
        about = (work.id, work.title, outside, work.category_id if shown else None, work.points)
        dropped = shown and work.id in row.final.dropped
        linked = isinstance(work, Assignment) and work.visible
        return Line(*about, score, state, dropped, book.counts(work) or not shown, linked)

    lines = [
        line(w, score.points) for w, score in row.cells if isinstance(w, Assignment) or w.shown
    ]
    categories = [
        Weighted(each.id, each.name, book.percent_of(each), each.drop_lowest, percent)
        for each, percent in zip(book.categories, row.percents, strict=True)
    ]
    return Report(book, found, lines, row if shown else None, categories if shown else [])
