"""Enters answers into an attempt. A regrade replays the same entries, so the two cannot differ."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime

from bank.format.spec import Credit
from bank.variants.instance import Instance
from courses.models import Attempt
from grading.marking.marks import Mark, Typed, judge, mark
from grading.marking.standing import standing


def enter(
    attempt: Attempt,
    instance: Instance,
    answers: Mapping[str, Typed],
    sent: datetime,
    credit: Credit | None,
    afresh: bool = False,
) -> dict[str, Mark]:
    """Mark answers sent together, and make the readable ones stand. Nothing is saved.

    What the standing answers have earned bears on the result (see `grading.marking.standing`),
    unless these are entered `afresh`, as when a paper was copied wrongly.
    """
    if afresh:
        attempt.answers, attempt.marks = {}, {}
    before, earlier = attempt.standing_marks(), attempt.standing_answers()
    # Answers bear on each other only when one of them misses its key.
    alone = not earlier or (
        all(found.right for found in before.values())
        and all(judge(instance, p, typed).verdict != "incorrect" for p, typed in answers.items())
    )
    told = mark(instance, answers if alone else {**earlier, **answers}, credit)
    readable = {part: typed for part, typed in answers.items() if told[part].verdict != "invalid"}
    now = told
    if not alone and readable and earlier.keys() & answers.keys() - readable.keys():
        now = mark(instance, earlier | readable, credit)  # what could not be read replaces nothing
    marked = {part: found for part, found in now.items() if found.verdict != "invalid"}
    changed = standing(before, marked, frozenset(readable)) if readable else {}
    attempt.marks |= {part: asdict(found) for part, found in changed.items()}
    for part, typed in readable.items():
        attempt.answers[part] = [*typed, sent.isoformat()]
    return {part: (before | changed if part in readable else told)[part] for part in answers}
