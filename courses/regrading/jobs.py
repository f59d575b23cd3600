"""The two jobs of a regrade: working it out, and applying it."""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import chain
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.utils import translation
from django.utils.translation import gettext as _

from bank.batches import store_variants
from bank.variants.draw import draw
from courses import audit
from courses.assignments.rules.figures import request_figures
from courses.coursework.rules.preparation import request_preparation
from courses.coursework.rules.scores import scores_changed
from courses.models import Assignment, Attempt, Item, Regrade, Role, Sitting
from courses.regrading.rules.plan import Plan, check_regime
from courses.regrading.rules.replay import Replay, Work, load, points, replay, settle, solve
from solver import jobs
from solver.errors import Refused
from solver.models import Job

_AT_A_TIME = 100
_IN_A_TRANSACTION = 10  # sittings, whose students cannot answer meanwhile, nor on SQLite anybody
_COUNTS = ["gain", "lose", "same", "misled", "unprotected", "unreadable", "outside"]
_STORED = ["variant_id", "answers", "marks", "earlier", "floors", "credits", "score"]


def preview(job: Job) -> dict[str, Any]:
    """Who would gain and lose. No mark changes.

    `students` has each one whose total or parts would change, greatest loss first: `enrolment`,
    `sitting`, and points `before`, `after`, `kept` (if no mark is lowered) and `counted` (if
    right answers that were called wrong count). The rest are counts of students: `gain`, `lose`
    and `same`; `misled`, who gave up such an answer; `unprotected`, whose total falls even so;
    `unreadable`, with an answer that can no longer be read; and `outside`, with values that the
    new version's constraints rule out.
    """
    regrade, plan = _read(job)
    _check_regimes(job, regrade, plan)
    counts = dict.fromkeys(_COUNTS, 0)
    rows = []
    for done, ids in _chunks(_sitting_ids(regrade)):
        work = load(ids)
        replays = replay(plan, _attempts(work))
        for sitting, attempts in work.items():
            student, before = sitting.enrolment, points(sitting, attempts)
            if not (student and student.active and student.role == Role.STUDENT):
                continue
            counts["outside"] += not all(replays[a].meets_constraints for a in attempts)
            counts["unreadable"] += any(replays[a].unreadable for a in attempts)
            plain = _settled(attempts, replays)
            after = points(sitting, plain)
            kept = points(sitting, _settled(attempts, replays, never_lower=True))
            counted = points(sitting, _settled(attempts, replays, count_earlier=True))
            if before is None and after is None:
                continue
            change = (after or 0) - (before or 0)
            counts["gain" if change > 0 else "lose" if change < 0 else "same"] += 1
            counts["unprotected"] += (kept or 0) < (before or 0)
            counts["misled"] += counted != after
            moved = [a.credits for a in plain] != [a.credits for a in attempts]
            if moved or not before == after == counted:
                who = {"enrolment": str(student.id), "sitting": str(sitting.id)}
                totals = {"before": before, "after": after, "kept": kept, "counted": counted}
                rows.append((change, who | totals))
        jobs.advance(job, min(done, job.total))
    return counts | {"students": [row for _change, row in sorted(rows, key=lambda row: row[0])]}


def _check_regimes(job: Job, regrade: Regrade, plan: Plan) -> None:
    """A new version must be able to draw a variant in the regime that the class is held to."""
    with translation.override(job.arguments["locale"]):
        for item in regrade.assignment.items.exclude(regime={}):
            for version in plan.items[item.id].versions:
                check_regime(version, item)
                draw(version.template, 1, regrade.assignment.seed, item.regime)


def _settled(
    attempts: list[Attempt], replays: dict[Attempt, Replay], **rule: bool
) -> list[Attempt]:
    copies = list(map(copy, attempts))
    for attempt in copies:
        settle(attempt, replays[attempt], **rule)
    return copies


def apply(job: Job) -> None:
    """The settings change first, so that whatever is sent from then on is marked by them.

    `job.done` counts that step and then the sittings, and a second attempt goes on from there.
    """
    regrade, plan = _read(job)
    if not job.done:
        _check_regimes(job, regrade, plan)
        for _done, ids in _chunks(_sitting_ids(regrade)):
            solve(plan, _attempts(load(ids)))  # a key that fails must fail before any change
            jobs.advance(job, 0)
        _adopt(job, regrade, plan)
    for _done, ids in _chunks(_sitting_ids(regrade)[job.done - 1 :]):
        _regrade(job, regrade, plan, ids)
    for _done, ids in _chunks(_left_behind(plan)):
        _regrade(job, regrade, plan, ids)
    request_figures(regrade.assignment_id)
    if regrade.assignment.kind == Assignment.Kind.PRACTICE:
        request_preparation(regrade.assignment)  # a stock of the new versions' variants


@transaction.atomic
def _adopt(job: Job, regrade: Regrade, plan: Plan) -> None:
    assignment = Assignment.objects.select_for_update().get(id=regrade.assignment_id)
    _require_same_copies(job, assignment)
    changes = {
        rule: f"{getattr(assignment, rule)} → {percent}"
        for rule, percent in plan.percents.items()
        if getattr(assignment, rule) != percent
    }
    Assignment.objects.filter(id=assignment.id).update(**plan.percents)
    for number, item in enumerate(assignment.items.all(), 1):
        new = plan.items[item.id]
        for old in item.versions.select_related("problem"):
            if (version := new.version_for(old)) != old:
                changes[f"{number}. {old.problem}"] = (
                    f"v{old.number} → {version.problem} v{version.number}"
                )
        if new.rtol != item.rtol:
            changes[f"{number}. rtol"] = f"{item.rtol or '—'} → {new.rtol or '—'}"
        item.versions.set(new.versions)
        Item.objects.filter(id=item.id).update(parts=new.parts, rtol=new.rtol)
    data = {"assignment": assignment.title, "never_lower": regrade.never_lower, **changes}
    if regrade.count_earlier:
        data["count_earlier"] = True
    audit.record(assignment.course, job.owner, "regrade", None, **data)
    jobs.commit(job)  # or half of the class could be left marked by the old settings
    jobs.advance(job, 1)


def _regrade(job: Job, regrade: Regrade, plan: Plan, ids: Sequence[UUID]) -> None:
    """The slow marking comes before the locks."""
    replays = replay(plan, _attempts(load(ids)))
    for _done, some in _chunks(ids, _IN_A_TRANSACTION):
        replays |= replay(plan, _attempts(load(some)), replays)
        with transaction.atomic():
            _store(job, regrade, plan, some, replays)
            jobs.advance(job, min(job.done + len(some), job.total))
        jobs.let_others_write()


def _store(
    job: Job, regrade: Regrade, plan: Plan, ids: Sequence[UUID], replays: dict[Attempt, Replay]
) -> None:
    """Under the lock, only what was sent meanwhile is marked again."""
    list(Sitting.objects.filter(id__in=ids).select_for_update().order_by("id").values("id"))
    work = load(ids)
    attempts = _attempts(work)
    replays |= replay(plan, attempts, replays)
    before = {attempt: _stored(attempt) for attempt in attempts}
    _move_variants(job, attempts, replays)
    for attempt in attempts:
        settle(attempt, replays[attempt], regrade.never_lower, regrade.count_earlier)
        if changed := {k: v for k, v in _stored(attempt).items() if v != before[attempt][k]}:
            Attempt.objects.filter(id=attempt.id).update(**changed)
    if unreadable := [s.id for s in work if any(replays[a].unreadable for a in work[s])]:
        Sitting.objects.filter(id__in=unreadable).update(flagged=True)
    _store_totals(job, regrade.assignment, work)


def _move_variants(job: Job, attempts: list[Attempt], replays: dict[Attempt, Replay]) -> None:
    moving = [a for a in attempts if a.variant.version_id != replays[a].version.id]
    for version in {replays[attempt].version for attempt in moving}:
        group = [attempt for attempt in moving if replays[attempt].version == version]
        variants = store_variants(job, version, [replays[a].instance for a in group], job.done)
        for attempt, variant in zip(group, variants, strict=True):
            attempt.variant_id = variant


def _store_totals(job: Job, assignment: Assignment, work: Work) -> None:
    changed = []
    for sitting, attempts in work.items():
        before, sitting.score = sitting.score, points(sitting, attempts)
        if sitting.score != before:
            sitting.save(update_fields=["score"])
            data = {"assignment": assignment.title, "before": before, "after": sitting.score}
            audit.record(assignment.course, job.owner, "regrade", sitting.enrolment, **data)
            changed.append(sitting)
    if changed:
        scores_changed.send(Sitting, sittings=changed)


def _left_behind(plan: Plan) -> list[UUID]:
    """Sittings that were given a variant of an old version while the job ran."""
    current = Q()
    for key, item in plan.items.items():
        current |= Q(item=key, variant__version__in=item.versions) if item.versions else Q(item=key)
    old = Attempt.objects.filter(item__in=plan.items).exclude(current)
    return list(old.values_list("sitting", flat=True).distinct())


def _read(job: Job) -> tuple[Regrade, Plan]:
    regrades = Regrade.objects.select_related("assignment__course")
    regrade = regrades.filter(id=job.arguments["regrade"]).first()
    _require_same_copies(job, regrade.assignment if regrade else None)
    assert regrade
    return regrade, Plan.from_json(regrade.changes)


def _require_same_copies(job: Job, assignment: Assignment | None) -> None:
    if assignment is None or assignment.seed != job.arguments["seed"]:
        with translation.override(job.arguments["locale"]):
            message = _("The assignment has changed since this preview. Make another.")
        raise Refused(message, "outdated")


def _sitting_ids(regrade: Regrade) -> list[UUID]:
    return list(regrade.assignment.sittings.order_by("number").values_list("id", flat=True))


def _chunks(ids: Sequence[UUID], size: int = _AT_A_TIME) -> Iterator[tuple[int, Sequence[UUID]]]:
    """Each with how many there have been by its end."""
    for start in range(0, len(ids), size):
        chunk = ids[start : start + size]
        yield start + len(chunk), chunk


def _attempts(work: Work) -> list[Attempt]:
    return list(chain.from_iterable(work.values()))


def _stored(attempt: Attempt) -> dict[str, Any]:
    return {name: getattr(attempt, name) for name in _STORED}
