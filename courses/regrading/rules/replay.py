"""Marks stored work again, in memory, by entering its submissions as they were first entered."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import asdict, dataclass, field
from itertools import groupby
from typing import Any
from uuid import UUID

from django.db.models import Count

from bank.models import Version
from bank.variants.instance import Instance
from courses.coursework.rules.scores import after_penalty, remember, stand, tally, total
from courses.models import Assignment, Attempt, Sitting, Submission
from courses.regrading.rules.plan import Plan
from courses.regrading.rules.solving import solve_again
from grading.marking.marks import Typed, mark

Work = dict[Sitting, list[Attempt]]


@dataclass
class Progress:
    """How far a replay has got, so that another need enter only what was sent since."""

    variant: UUID
    entered: int = 0
    again: Attempt = field(default_factory=Attempt)
    vindicated: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Replay:
    """What an attempt's submissions come to under a plan."""

    version: Version
    instance: Instance
    meets_constraints: bool
    answers: dict[str, Any]
    marks: dict[str, Any]
    earlier: dict[str, Any]
    misled: set[str]
    """The parts whose right answer was called wrong, and given up."""
    unreadable: bool
    """An answer that stood can no longer be read."""
    basis: tuple[object, ...]
    progress: Progress


def load(sittings: Sequence[UUID]) -> Work:
    found = Sitting.objects.filter(id__in=sittings).select_related("enrolment")
    work: Work = {s: [] for s in found.prefetch_related("assignment__items").order_by("number")}
    by_id = {sitting.id: sitting for sitting in work}
    attempts = Attempt.objects.filter(sitting__in=sittings).select_related("variant__solution")
    counts = Submission.objects.filter(attempt__sitting__in=sittings).order_by()
    sent = dict(counts.values_list("attempt").annotate(Count("id")))
    for attempt in attempts:
        assert attempt.sitting_id
        attempt.sitting = sitting = by_id[attempt.sitting_id]
        attempt.item = next(i for i in sitting.assignment.items.all() if i.id == attempt.item_id)
        vars(attempt)["sent"] = sent.get(attempt.id, 0)
        work[sitting].append(attempt)
    return work


def basis(attempt: Attempt) -> tuple[object, ...]:
    """Of a loaded attempt. While it stays the same, so does the replay."""
    return attempt.variant_id, attempt.answers, vars(attempt)["sent"]


def solve(plan: Plan, attempts: Iterable[Attempt]) -> dict[Attempt, tuple[Version, Instance, bool]]:
    """Each one's variant under the plan, solved a batch to a version."""
    attempts = list(attempts)
    versions = Version.objects.only("problem").in_bulk({a.variant.version_id for a in attempts})
    solved, moving = {}, defaultdict(list)
    for attempt in attempts:
        old = versions[attempt.variant.version_id]
        new = plan.items[attempt.item_id or 0].version_for(old)
        solved[attempt] = (new, attempt.variant.instance(), True)
        if new != old:
            moving[new].append(attempt)
    for new, group in moving.items():
        keys = solve_again(new.template, [solved[attempt][1] for attempt in group])
        solved |= {attempt: (new, *found) for attempt, found in zip(group, keys, strict=True)}
    return solved


def replay(
    plan: Plan, attempts: Sequence[Attempt], known: Mapping[Attempt, Replay] | None = None
) -> dict[Attempt, Replay]:
    """With those `known` from earlier under this plan, only the ones that have changed."""
    known = known or {}
    attempts = [a for a in attempts if a not in known or known[a].basis != basis(a)]
    submissions = defaultdict(list)
    for submission in Submission.objects.filter(attempt__in=attempts).order_by("id"):
        submissions[submission.attempt_id].append(submission)
    replays, credit = {}, plan.credit
    for attempt, (version, instance, meets) in solve(plan, attempts).items():
        item, progress = plan.items[attempt.item_id or 0], _progress(attempt, known.get(attempt))
        instance = instance.asking(item.parts, item.rtol)
        for group in _entries(attempt, submissions[attempt.id])[progress.entered :]:
            answers = {each.part: Typed(each.text, each.locale) for each in group}
            told = stand(progress.again, instance, answers, group[0].created, credit)
            right = [each for each in group if told[each.part].reason == "correct"]
            progress.vindicated |= {each.part for each in right if _called_wrong(each)}
            progress.entered += 1
        again = copy(progress.again)
        again.answers, again.marks = dict(again.answers), dict(again.marks)
        misled = {part for part in progress.vindicated if again.marks[part]["credit"] < 1}
        unreadable = False
        for part, typed in attempt.standing_answers().items():
            if again.answers.get(part, [None])[0] != typed.text:
                found = mark(instance, {part: typed}, credit)[part]
                unreadable |= found.verdict == "invalid" != attempt.marks[part]["verdict"]
                if part not in again.answers:  # it goes on standing, so that a floor can hold
                    again.answers[part], again.marks[part] = attempt.answers[part], asdict(found)
        replays[attempt] = Replay(
            version,
            instance,
            meets,
            again.answers,
            again.marks,
            again.earlier,
            misled,
            unreadable,
            basis(attempt),
            progress,
        )
    return replays


def _progress(attempt: Attempt, earlier: Replay | None) -> Progress:
    if earlier and earlier.progress.variant == attempt.variant_id and not _on_paper(attempt):
        return earlier.progress
    return Progress(attempt.variant_id)


def _on_paper(attempt: Attempt) -> bool:
    return bool(attempt.sitting and attempt.sitting.assignment.kind == Assignment.Kind.PAPER)


def _called_wrong(sent: Submission) -> bool:
    return not sent.withheld and sent.verdict != "invalid" and sent.reason != "correct"


def _entries(attempt: Attempt, submissions: list[Submission]) -> list[list[Submission]]:
    """Those sent together. On paper each entry replaced the last, and a blank one left no trace."""
    groups = [list(group) for _, group in groupby(submissions, lambda each: each.created)]
    if not _on_paper(attempt):
        return groups
    return [g for g in groups[-1:] if attempt.answers or all(s.verdict == "invalid" for s in g)]


def settle(
    attempt: Attempt, replayed: Replay, never_lower: bool = False, count_earlier: bool = False
) -> None:
    """Give the attempt its new marks and score. Overrides, tries and earlier floors stay."""
    old = copy(attempt)
    attempt.answers, attempt.marks = replayed.answers, replayed.marks
    attempt.earlier = replayed.earlier
    if never_lower:
        attempt.floors = attempt.floors | {
            part: max(mark["credit"], attempt.floors.get(part, 0))
            for part, mark in old.marks.items()
            if mark["credit"] > attempt.marks[part]["credit"]
            or after_penalty(old, part) > after_penalty(attempt, part)
        }
    for part, floor in attempt.floors.items():  # what was earned in time stays in time
        remember(attempt, part, [(when, min(c, floor)) for when, c in old.earlier.get(part, [])])
    if count_earlier:
        attempt.floors = attempt.floors | dict.fromkeys(replayed.misled, 1.0)
    tally(attempt, replayed.instance)


def points(sitting: Sitting, attempts: Iterable[Attempt]) -> float | None:
    scores = ((a.item_id, a.item.points, a.item.counting, a.score) for a in attempts if a.item)
    return total(sitting, scores)
