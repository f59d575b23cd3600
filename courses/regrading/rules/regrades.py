"""Asking for a regrade, and applying one. Workers do the marking."""

from collections.abc import Mapping
from typing import TypedDict

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from bank.language import get_language
from bank.models import Problem
from courses.models import Assignment, Item, Regrade, Role
from courses.regrading.rules.plan import CREDIT_RULES, ItemPlan, Plan, plan_item
from solver import jobs
from solver.errors import Refused, TorsorError, suggest
from solver.models import Job


class ItemChange(TypedDict, total=False):
    """What is left out stays as it is."""

    current: bool
    """Mark with the current version of its problem, or of each of a topic's."""
    problem: str
    """Mark with the current version of this problem instead: a corrected copy, say."""
    rtol: float | None
    """None gives each part its own tolerance back."""


@transaction.atomic
def request_regrade(
    assignment: Assignment,
    actor: User,
    items: Mapping[int, ItemChange] | None = None,
    credit: Mapping[str, int] | None = None,
) -> Regrade:
    """Have a worker find who would gain and lose. `items` is by id, and `credit` in per cent.

    The result of the `preview` job is described in `courses.regrading.jobs.preview`.
    """
    stored, items = _settled(assignment), items or {}
    known = {item.id: item for item in stored.items.prefetch_related("versions__problem")}
    if items.keys() - known.keys():
        raise TorsorError(_("This assignment has no such problem."))
    percents = {rule: getattr(stored, rule) for rule in CREDIT_RULES}
    for rule, percent in (credit or {}).items():
        if rule not in percents:
            raise TorsorError(f"There is no credit rule '{rule:.40}'. {suggest(rule, percents)}")
        if percent not in range(101):
            raise TorsorError(_("Credit is a whole percentage from 0 to 100."))
        percents[rule] = percent
    usable = usable_problems(stored, actor)
    plan = Plan({key: _plan(i, items.get(key, {}), usable) for key, i in known.items()}, percents)
    regrade = Regrade(assignment=assignment, changes=plan.to_json())
    regrade.preview = _enqueue("preview_regrade", regrade, actor)
    regrade.save()
    return regrade


@transaction.atomic
def apply_regrade(
    regrade: Regrade, actor: User, never_lower: bool = False, count_earlier: bool = False
) -> Job:
    """Asking again returns the same job, unless that failed: then another takes up the work.

    With `count_earlier`, a right answer counts that a student gave up when it was called wrong.
    """
    Assignment.objects.select_for_update().get(id=regrade.assignment_id)
    regrade.refresh_from_db()
    if regrade.application and regrade.application.status != Job.Status.FAILED:
        return regrade.application
    _settled(regrade.assignment)
    if not regrade.preview or regrade.preview.status != Job.Status.DONE:
        raise Refused(_("A regrade can be applied only once its preview is ready."), "no_preview")
    if is_outdated(regrade):
        raise Refused(_("The assignment has changed since this preview. Make another."), "outdated")
    if never_lower and regrade.preview.result["unprotected"]:
        message = _(
            "Some totals would fall even if no part's mark did, as when the parts' points have "
            "changed. Keep the points as they were, or let marks fall."
        )
        raise Refused(message, "would_lower")
    regrade.never_lower, regrade.count_earlier = never_lower, count_earlier
    regrade.application = job = _enqueue("apply_regrade", regrade, actor)
    regrade.save(update_fields=["never_lower", "count_earlier", "application"])
    return job


def is_outdated(regrade: Regrade) -> bool:
    """Since it was asked for, another was applied, a problem dropped, or the work set anew."""
    assignment = regrade.assignment
    others = [
        str(id) for id in assignment.regrades.values_list("id", flat=True) if id != regrade.id
    ]
    # Every job of theirs: a cancelled one changed nothing, but one that failed before it may have.
    applied = Job.objects.filter(kind="apply_regrade", arguments__regrade__in=others)
    later = applied.filter(created__gt=regrade.created, cancelled=False)
    assert regrade.preview
    recounted = assignment.items.filter(recounted__gt=regrade.created)
    set_anew = regrade.preview.arguments["seed"] != assignment.seed
    return set_anew or later.exists() or recounted.exists()


def usable_problems(assignment: Assignment, actor: User) -> QuerySet[Problem]:
    """Those whose new versions the actor may mark with: a fellow instructor's too, once set."""
    fellows = assignment.course.enrolments.filter(role=Role.INSTRUCTOR, active=True)
    already_set = Q(
        owner__in=fellows.values("user"), id__in=assignment.items.values("versions__problem")
    )
    visible = Q(id__in=Problem.objects.visible_to(actor))
    return Problem.objects.filter(visible | already_set).select_related("current")


def _plan(item: Item, change: ItemChange, usable: QuerySet[Problem]) -> ItemPlan:
    rtol = change.get("rtol", item.rtol)
    if rtol is not None and not 0 < rtol <= 0.5:
        raise TorsorError(_("A tolerance is more than zero and at most one half."))
    versions = {version: version for version in item.versions.all()}
    if slug := change.get("problem"):
        if item.recipe:
            raise TorsorError(_("A generated problem cannot be replaced by another."))
        if item.topic:
            raise TorsorError(_("A problem drawn from a topic cannot be replaced by another."))
        if not (problem := usable.filter(slug=slug).first()):
            raise TorsorError(_("The bank has no problem “%(id)s”.") % {"id": slug[:80]})
        versions = dict.fromkeys(versions, problem.version)
    elif change.get("current"):
        problems = usable.in_bulk([old.problem_id for old in versions])
        versions |= {old: p.version for old in versions if (p := problems.get(old.problem_id))}
    return plan_item(item, versions, rtol)


def _settled(assignment: Assignment) -> Assignment:
    """As it is stored, and locked: published, with no regrade being applied."""
    stored = Assignment.objects.select_for_update().get(id=assignment.id)
    if not stored.published:
        raise Refused(_("A draft has no marks to regrade."), "draft")
    if stored.regrades.filter(application__status__in=Job.ACTIVE).exists():
        raise Refused(_("A regrade is being applied. Wait until it has finished."), "regrading")
    return stored


def _enqueue(kind: str, regrade: Regrade, actor: User) -> Job:
    assignment = Assignment.objects.get(id=regrade.assignment_id)
    arguments = {"regrade": str(regrade.id), "seed": assignment.seed, "locale": get_language()}
    return jobs.enqueue(kind, arguments, total=assignment.sittings.count() + 1, owner=actor)
