"""What an assignment's marks say about the class, and about the questions."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import F

from bank.models import Version
from bank.recipes import Recipe
from courses.gradebook.rules.rows import groups_of, items_of, work_of, worths_of
from courses.models import Assignment, Submission
from grading.marking.marks import UNDIAGNOSED

BANDS = 10
FEWEST_TO_CORRELATE = 5
_UNCOUNTED = {*UNDIAGNOSED, "follow_through"}


class Question(NamedTuple):
    """A problem as it was set. One drawn from a topic has no number: it moves between items.

    The layouts of a generated one that have the same parts are one question, and `version` is
    the first of them.
    """

    number: int | None
    version: Version
    recipe: Recipe | None = None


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
    """Of a generated problem, one of the layouts in which it was made."""
    reason: str
    mistake: str
    """The template's id for it; empty for a found `slip`, or a general one like a wrong sign."""
    students: int
    share: float
    """Of those who were set its problem."""
    slip: str = ""
    """The id of one that Torsor found by itself."""
    recipe: Recipe | None = None


@dataclass(frozen=True)
class Insight:
    scores: list[float]
    """Of each student with a grade, in points."""
    parts: list[PartFigures]
    mistakes: list[MistakeCount]
    """Commonest first."""


def insight(assignment: Assignment) -> Insight:
    """Among students with a grade. For parts, a blank is a zero and lateness costs nothing."""
    asked = _asked(assignment)
    questions = {version: question for (_item, version), (question, _) in asked.items()}
    scores: list[float] = []
    pairs: dict[tuple[Question, str], list[tuple[float, float]]] = {
        (question, part): [] for question, points in asked.values() for part in points
    }
    answered: Counter[tuple[Question, str]] = Counter()
    errors: set[tuple[Any, ...]] = set()
    takers: Counter[Question | None] = Counter()
    students, fields = assignment.course.students(), ("variant__version", "marks", "overrides")
    graded = []
    for _student, sitting, attempts in work_of(assignment, students.iterator(), *fields):
        if not sitting or sitting.score is None:
            continue
        scores.append(sitting.score)
        graded.append(sitting.id)
        takers.update({questions.get(each["variant__version"]) for each in attempts.values()})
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
                    errors.add((sitting.id, version_id, mark["reason"], *named))
        whole = sum(credit * worth for _, credit, worth in earned)
        for key, credit, worth in earned:
            pairs[key].append((credit, round(whole - credit * worth, 6)))
    if assignment.kind != Assignment.Kind.PAPER:  # there, an earlier entry is the marker's slip
        errors |= _wrong_submissions(graded)
    mistakes = _mistakes(errors, questions, takers)
    return Insight(
        scores,
        [_figures(*key, answered[key], found) for key, found in pairs.items() if found],
        sorted(mistakes, key=lambda each: (-each.students, each.mistake, each.reason, each.slip)),
    )


def _asked(assignment: Assignment) -> dict[tuple[int, UUID], tuple[Question, dict[str, float]]]:
    """By item and version, the question and what each of its parts is worth."""
    asked = {}
    for number, item in enumerate(items_of(assignment), 1):
        first: dict[tuple[str, ...], UUID] = {}
        for version, worths in worths_of(item).items():
            shown = Version(id=first.setdefault(tuple(worths), version) if item.recipe else version)
            question = Question(None if item.topic else number, shown, item.recipe)
            voided = item.dropped or item.full_points  # it keeps its figures, and sways no other's
            asked[item.id, version] = question, dict.fromkeys(worths, 0.0) if voided else worths
    return asked


def _mistakes(
    errors: set[tuple[Any, ...]], questions: dict[UUID, Question], takers: Counter[Question | None]
) -> Iterator[MistakeCount]:
    """Each error is a sitting, a version, and the reason, mistake and slip of a mark."""
    makers: dict[tuple[Question, str, str, str], dict[UUID, UUID]] = defaultdict(dict)
    for sitting, version, reason, mistake, slip in errors:
        if reason not in _UNCOUNTED and version in questions and takers[questions[version]]:
            makers[questions[version], reason, mistake, slip][sitting] = version
    for (question, reason, mistake, slip), who in makers.items():
        where, share = Version(id=min(who.values())), len(who) / takers[question]
        yield MistakeCount(where, reason, mistake, len(who), share, slip, question.recipe)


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
