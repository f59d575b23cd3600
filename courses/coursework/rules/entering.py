"""Enters answers into an attempt. A regrade replays the same entries, so the two cannot differ."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime

from bank.format.spec import Credit
from bank.variants.instance import Instance
from courses.models import Attempt
from grading.marking.marks import Mark, Typed, mark


def enter(
    attempt: Attempt,
    instance: Instance,
    answers: Mapping[str, Typed],
    sent: datetime,
    credit: Credit | None,
    afresh: bool = False,
) -> dict[str, Mark]:
    """Mark answers sent together, and make the readable ones stand. Nothing is saved.

    Mending an earlier part never takes back the follow-through that a later one earned, unless
    the answers are entered `afresh`, as when a paper was copied wrongly.
    """
    if afresh:
        attempt.answers, attempt.marks = {}, {}
    standing = attempt.standing_answers()
    told = marks = mark(instance, answers, credit)
    readable = {part: typed for part, typed in answers.items() if told[part].verdict != "invalid"}
    # Answers bear on each other only by follow-through, which takes two that miss their keys.
    reasons = {part: fields["reason"] for part, fields in attempt.marks.items()}
    reasons |= {part: told[part].reason for part in readable}
    if standing and readable and sum(reason != "correct" for reason in reasons.values()) > 1:
        marks = mark(instance, standing | readable, credit)
    for part in standing | readable:
        if part in readable or marks[part].credit > attempt.marks[part]["credit"]:
            attempt.marks[part] = asdict(marks[part])
    for part, typed in readable.items():
        attempt.answers[part] = [*typed, sent.isoformat()]
    return {part: (marks if part in readable else told)[part] for part in answers}
