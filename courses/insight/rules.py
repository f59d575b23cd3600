"""What an assignment's marks say about the class, and about the questions."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import F

from bank.models import Version
from courses.gradebook.rules.rows import groups_of, items_of, part_points, work_of
from courses.models import Assignment, Submission
from grading.marking.marks import UNDIAGNOSED

BANDS = 10
FEWEST_TO_CORRELATE = 5
_UNCOUNTED = {*UNDIAGNOSED, "follow_through"}


class Question(NamedTuple):
    """A problem as it was set. One drawn from a topic has no number: it moves between items."""

    number: int | None
    version: Version


@dataclass(frozen=True)
class PartFigures:
    question: Question
    part: str
    students: int
    answered: int
    facility: float
    """The mean share of the part's points that was earned. Low is difficult."""
    discrimination: float | None
    """The correlation of its credit with the points earned in all the other parts."""


@dataclass(frozen=True)
class MistakeCount:
    version: Version
    reason: str
    mistake: str
    """The template's id for it; empty for a found `slip`, or a general one like a wrong sign."""
    students: int
    share: float
    """Of those who were set its problem."""
    slip: str = ""
    """The id of one that Torsor found by itself."""


@dataclass(frozen=True)
class Insight:
    scores: list[float]
    """Of each student with a grade, in points."""
    parts: list[PartFigures]
    mistakes: list[MistakeCount]
    """Commonest first."""


def insight(assignment: Assignment) -> Insight:
    """Among students with a grade. For parts, a blank is a zero and lateness costs nothing."""
    asked: dict[tuple[int, UUID], tuple[Question, dict[str, float]]] = {}
    for number, item in enumerate(items_of(assignment), 1):
        for version in item.versions.all():
            question = Question(None if item.topic else number, version)
            worths = part_points(item, version.template)
            if item.dropped or item.full_points:  # it keeps its figures, and sways no other's
                worths = dict.fromkeys(worths, 0)
            asked[item.id, version.id] = question, worths
    scores: list[float] = []
    pairs: dict[tuple[Question, str], list[tuple[float, float]]] = {
        (question, part): [] for question, points in asked.values() for part in points
    }
    answered: Counter[tuple[Question, str]] = Counter()
    makers: dict[tuple[UUID, str, str, str], set[UUID]] = defaultdict(set)
    takers: Counter[UUID] = Counter()
    students, fields = assignment.course.students(), ("variant__version", "marks", "overrides")
    graded = []
    for _student, sitting, attempts in work_of(assignment, students.iterator(), *fields):
        if not sitting or sitting.score is None:
            continue
        scores.append(sitting.score)
        graded.append(sitting.id)
        takers.update({attempt["variant__version"] for attempt in attempts.values()})
        earned = []
        for item_id, attempt in attempts.items():
            version_id = attempt["variant__version"]
            if (item_id, version_id) not in asked:  # a regrade has yet to reach it
                continue
            question, points = asked[item_id, version_id]
            marks = attempt["marks"] | attempt["overrides"]
            answered.update((question, part) for part in marks)
            for part, worth in points.items():
                earned.append(((question, part), marks.get(part, {}).get("credit", 0), worth))
            for mark in attempt["marks"].values():
                if mark["verdict"] == "incorrect":
                    named = (mark["mistake"] or "", mark.get("slip") or "")
                    makers[version_id, mark["reason"], *named].add(sitting.id)
        whole = sum(credit * worth for _, credit, worth in earned)
        for key, credit, worth in earned:
            pairs[key].append((credit, round(whole - credit * worth, 6)))
    if assignment.kind != Assignment.Kind.PAPER:  # there, an earlier entry is the marker's slip
        for sitting_id, version_id, reason, mistake, slip in _wrong_submissions(graded):
            makers[version_id, reason, mistake, slip].add(sitting_id)
    versions = {question.version.id: question.version for question, _ in asked.values()}
    mistakes = [
        MistakeCount(versions[version], reason, mistake, len(who), len(who) / takers[version], slip)
        for (version, reason, mistake, slip), who in makers.items()
        if reason not in _UNCOUNTED and version in versions and takers[version]
    ]
    return Insight(
        scores,
        [_figures(*key, answered[key], found) for key, found in pairs.items() if found],
        sorted(mistakes, key=lambda each: (-each.students, each.mistake, each.reason, each.slip)),
    )


def _wrong_submissions(sittings: list[UUID]) -> set[tuple[Any, ...]]:
    """A mistake counts though it was mended later, unless its key has since been corrected."""
    found: set[tuple[Any, ...]] = set()
    for group in groups_of(sittings):
        wrong = Submission.objects.filter(attempt__sitting__in=group, verdict="incorrect").exclude(
            attempt__variant__job__kind="apply_regrade",
            created__lt=F("attempt__variant__job__created"),
        )
        fields = ("attempt__sitting", "attempt__variant__version", "reason", "mistake", "slip")
        found.update(wrong.exclude(reason__in=_UNCOUNTED).order_by().values_list(*fields))
    return found


def _figures(
    question: Question, part: str, answered: int, pairs: list[tuple[float, float]]
) -> PartFigures:
    credits, rests = zip(*pairs, strict=True)
    varied = len(pairs) >= FEWEST_TO_CORRELATE and len(set(credits)) > 1 and len(set(rests)) > 1
    correlation = statistics.correlation(credits, rests) if varied else None
    return PartFigures(question, part, len(pairs), answered, statistics.fmean(credits), correlation)


def distribution(scores: Sequence[float], points: float) -> list[int]:
    """How many fall in each tenth of the points. A band holds its lower edge; the last, both."""
    counts = Counter(min(int(BANDS * score / points + 1e-5), BANDS - 1) for score in scores)
    return [counts[band] for band in range(BANDS)]
