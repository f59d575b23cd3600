"""Dropping a problem, or giving everybody its points. No mark changes, so either can be undone."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from courses import audit
from courses.coursework.rules.scores import scores_changed, total
from courses.gradebook.rules.rows import groups_of
from courses.models import Assignment, Attempt, Item, Sitting

_ACTIONS: dict[str, str] = {
    Item.Counting.MARKS: "item_restored",
    Item.Counting.DROPPED: "item_dropped",
    Item.Counting.FULL: "item_given",
}


@transaction.atomic
def set_counting(item: Item, counting: str, actor: User) -> None:
    """Every total follows at once. Whoever had no grade still has none."""
    assignment = Assignment.objects.select_for_update().get(id=item.assignment_id)
    item.counting, stored = counting, assignment.items.filter(id=item.id)
    if not stored.exclude(counting=counting).update(counting=counting, recounted=timezone.now()):
        return
    graded = _add_up_again(assignment)
    number = [*assignment.items.all()].index(item) + 1
    data = {"assignment": assignment.title, "problem": number}
    audit.record(assignment.course, actor, _ACTIONS[counting], None, **data)
    # Those whose points stay are told too: they may now be out of another maximum.
    scores_changed.send(Sitting, sittings=graded)


def _add_up_again(assignment: Assignment) -> list[Sitting]:
    """Returns those with a grade. All are locked, as a first answer may be on its way."""
    graded = [
        s for s in assignment.sittings.select_for_update().order_by("id") if s.score is not None
    ]
    work: dict[UUID | None, list[Any]] = defaultdict(list)
    attempts = Attempt.objects.filter(item__assignment=assignment)
    fields = ("sitting", "item", "item__points", "item__counting", "score")
    for sitting_id, *scored in attempts.values_list(*fields):
        work[sitting_id].append(scored)
    moved = defaultdict(list)
    for sitting in graded:
        if (score := total(sitting, work[sitting.id])) != sitting.score:
            sitting.score = score
            moved[score].append(sitting.id)
    for score, ids in moved.items():
        for group in groups_of(ids):
            Sitting.objects.filter(id__in=group).update(score=score)
    return graded
