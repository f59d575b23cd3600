"""What a student may know of their own marks. Pages and API both ask here."""

from collections.abc import Mapping
from dataclasses import dataclass

from bank.variants.instance import Instance
from courses.coursework.rules.answering import tries_left
from courses.coursework.rules.timing import Released, is_over
from courses.models import Attempt
from grading.marking.marks import Mark, Typed, judge


@dataclass(frozen=True)
class Feedback:
    points: float
    tries_left: int | None
    verdict: str = ""
    """Empty before any answer, and `submitted` while the marks are withheld."""
    earned: float | None = None
    mark: Mark | None = None
    """Present if its reason may be told."""
    comment: str = ""
    """The instructor's, beside an override."""
    by_hand: bool = False
    kept: bool = False
    """A regrade left it more than its answer earns."""


def feedback(
    attempt: Attempt, instance: Instance, released: Released, told: Mapping[str, Mark] | None = None
) -> dict[str, Feedback]:
    """By part. `told` is what `submit` has just returned, which may hold unreadable answers."""
    parts, marks = instance.template.spec.parts, attempt.standing_marks() | dict(told or {})
    scale = attempt.item.points / instance.template.points if attempt.item else 1
    found = {}
    for name, part in parts.items():
        mark, points, left = marks.get(name), part.points * scale, tries_left(attempt, name)
        if mark and mark.verdict == "invalid":  # it says nothing of the key, so it is always told
            found[name] = Feedback(points, left, "invalid", mark=mark)
        elif not released.marks:
            found[name] = Feedback(points, left, "submitted" if mark else "")
        else:
            credit = attempt.credits.get(name)
            found[name] = Feedback(
                points,
                left,
                verdict=mark.verdict if mark else "",
                earned=None if credit is None else credit * points,
                mark=mark if mark and (released.feedback or mark.follow_through) else None,
                comment=attempt.overrides.get(name, {}).get("comment", ""),
                by_hand=name in attempt.overrides,
                kept=bool(mark and attempt.floors.get(name, 0) > mark.credit),
            )
    return found


def known_right(attempt: Attempt, released: Released) -> set[str]:
    """The parts of open work that the student knows to be right, and can only lose by changing."""
    if not (attempt.sitting and released.marks) or is_over(attempt.sitting):
        return set()
    return {part for part, mark in attempt.marks.items() if mark["reason"] == "correct"}


def unreadable_drafts(attempt: Attempt, instance: Instance) -> dict[str, Mark]:
    """So that a student learns of them while there is time, at no cost and with no verdict."""
    drafts = {part: Typed(text, locale) for part, (text, locale, _) in attempt.drafts.items()}
    judged = {
        part: judge(instance, part, typed) for part, typed in drafts.items() if typed.text.strip()
    }
    return {
        part: Mark(found.verdict, found.reason, details=found.details)
        for part, found in judged.items()
        if found.verdict == "invalid"
    }
