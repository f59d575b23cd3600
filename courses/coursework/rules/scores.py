"""From marks to what counts: floors, late penalties and overrides, then points."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from django.dispatch import Signal

from bank.format.spec import Credit
from bank.variants.instance import Instance
from courses.coursework.rules.entering import enter
from courses.coursework.rules.timing import is_late
from courses.models import Attempt, Item, Sitting
from grading.marking.marks import Mark, Typed
from solver import sql

# A queryset takes 3.8-19 times as long, which would add 8-13 % to an answer.
_SCORES = """
    SELECT item.id, item.points, item.counting, attempt.score
    FROM courses_attempt attempt JOIN courses_item item ON item.id = attempt.item_id
    WHERE attempt.sitting_id = %s
"""

scores_changed = Signal()
"""Sent with `sittings`, a list, inside the transaction that saved their new scores."""


def stand(
    attempt: Attempt,
    instance: Instance,
    answers: Mapping[str, Typed],
    sent: datetime,
    credit: Credit | None,
    afresh: bool = False,
) -> dict[str, Mark]:
    """`enter` answers, and remember what those that they replace had earned, and when."""
    replaced = {} if afresh else {p: _standing(attempt, p) for p in answers if p in attempt.answers}
    told = enter(attempt, instance, answers, sent, credit, afresh)
    for part, (when, earned) in replaced.items():
        if told[part].verdict != "invalid":
            remember(attempt, part, [(when, earned)])
    return told


def remember(attempt: Attempt, part: str, earned: Iterable[tuple[str, float]]) -> None:
    """Add times and credits to `earlier`. Only one that beats all before it can ever matter."""
    rising: list[list[Any]] = []
    every = [*attempt.earlier.get(part, []), *earned]
    for when, credit in sorted(every, key=lambda e: (datetime.fromisoformat(e[0]), -e[1])):
        if credit > (rising[-1][1] if rising else 0):
            rising.append([when, credit])
    if rising:
        attempt.earlier = attempt.earlier | {part: rising}


def _standing(attempt: Attempt, part: str) -> tuple[str, float]:
    return attempt.answers[part][2], max(attempt.marks[part]["credit"], attempt.floors.get(part, 0))


def after_penalty(attempt: Attempt, part: str) -> float:
    """An answered part's credit. Lateness never takes what an answer in time had earned."""
    sitting, (sent, credit) = attempt.sitting, _standing(attempt, part)
    if not (sitting and is_late(sitting, datetime.fromisoformat(sent))):
        return credit
    in_time = [
        min(earned, credit)
        for when, earned in attempt.earlier.get(part, [])
        if not is_late(sitting, datetime.fromisoformat(when))
    ]
    return max([credit * (1 - sitting.assignment.late_penalty / 100), *in_time])


def credits_of(attempt: Attempt) -> dict[str, float]:
    credits = {part: after_penalty(attempt, part) for part in attempt.answers}
    credits |= {part: override["credit"] for part, override in attempt.overrides.items()}
    return {part: round(credit, 9) for part, credit in credits.items()}


def tally(attempt: Attempt, instance: Instance) -> None:
    """Set the attempt's `credits` and `score`."""
    parts, credits = instance.template.spec.parts, credits_of(attempt)
    attempt.credits = {part: credits[part] for part in parts if part in credits}
    earned = sum(parts[part].points * credit for part, credit in attempt.credits.items())
    attempt.score = round(earned / instance.template.points, 12) if attempt.credits else None


def counted(counting: str, share: float | None) -> float:
    """What a share of an item, or of one of its parts, counts as for a student with a grade."""
    return (share or 0) if counting == Item.Counting.MARKS else counting == Item.Counting.FULL


def total(
    sitting: Sitting, scores: Iterable[tuple[int | None, float, str, float | None]]
) -> float | None:
    """In points, from each attempt's item, the item's points and counting, and its own score.

    In practice an item has several attempts, and the best counts.
    """
    best: dict[int | None, float] = {}
    graded = bool(sitting.finished)
    for item, points, counting, score in scores:
        graded |= score is not None
        best[item] = max(best.get(item, 0), points * counted(counting, score))
    return round(sum(best.values()), 6) if graded else None


def update_total(sitting: Sitting) -> None:
    """Call it with the sitting locked, after saving its attempts."""
    score = total(sitting, sql.run(_SCORES, sitting.id.hex))
    if score != sitting.score:
        sitting.score = score
        sql.save(sitting, "score")
        scores_changed.send(Sitting, sittings=[sitting])
