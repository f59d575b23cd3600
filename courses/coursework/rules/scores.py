"""From marks to what counts: floors, late penalties and overrides, then points."""

from collections.abc import Iterable
from datetime import datetime

from django.dispatch import Signal

from bank.variants.instance import Instance
from courses.coursework.rules.timing import is_late
from courses.models import Attempt, Sitting
from solver import sql

# A queryset takes 3.8-19 times as long, which would add 8-13 % to an answer.
_SCORES = """
    SELECT item.id, item.points, attempt.score
    FROM courses_attempt attempt JOIN courses_item item ON item.id = attempt.item_id
    WHERE attempt.sitting_id = %s
"""

scores_changed = Signal()
"""Sent with `sittings`, a list, inside the transaction that saved their new scores."""


def tally(attempt: Attempt, instance: Instance) -> None:
    """Set the attempt's `credits` and `score`."""
    parts, sitting = instance.template.spec.parts, attempt.sitting
    credits = {}
    for part, (_, _, sent) in attempt.answers.items():
        credit = max(attempt.marks[part]["credit"], attempt.floors.get(part, 0))
        if sitting and is_late(sitting, datetime.fromisoformat(sent)):
            credit *= 1 - sitting.assignment.late_penalty / 100
        credits[part] = credit
    credits |= {part: override["credit"] for part, override in attempt.overrides.items()}
    attempt.credits = {part: round(credits[part], 9) for part in parts if part in credits}
    earned = sum(parts[part].points * credit for part, credit in attempt.credits.items())
    attempt.score = round(earned / instance.template.points, 12) if attempt.credits else None


def total(
    sitting: Sitting, scores: Iterable[tuple[int | None, float, float | None]]
) -> float | None:
    """In points, from each attempt's item, the item's points and the attempt's score.

    In practice an item has several attempts, and the best counts.
    """
    best: dict[int | None, float] = {}
    for item, points, score in scores:
        if score is not None:
            best[item] = max(best.get(item, 0), points * score)
    return round(sum(best.values()), 6) if best or sitting.finished else None


def update_total(sitting: Sitting) -> None:
    """Call it with the sitting locked, after saving its attempts."""
    score = total(sitting, sql.run(_SCORES, sitting.id.hex))
    if score != sitting.score:
        sitting.score = score
        sql.save(sitting, "score")
        scores_changed.send(Sitting, sittings=[sitting])
