"""Fresh variants on demand, from a stock that a worker keeps up."""

import secrets
import time
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import connection
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from bank.batches import practice_stock, request_practice
from bank.layouts import fingerprints, layout_stock, request_layouts
from bank.models import Variant, Version
from bank.recipes import Recipe
from bank.variants.draw import Regime
from courses.coursework.rules.timing import is_over
from courses.models import Assignment, Attempt, Sitting
from solver import jobs
from solver.errors import Refused

_LOW_STOCK = 3
_PATIENCE = 25


def start_practice(student: User, problem: Version | Recipe) -> Attempt:
    """A variant of a problem of the bank, or a generated one, that the student has not met."""
    if isinstance(problem, Recipe):
        return _fresh_layout(problem, student=student)
    return _fresh(problem, {}, student=student)


def await_practice(student: User, version: Version) -> Attempt:
    """The same, with a few seconds' patience: just after a first start, no stock is drawn yet."""
    for _try in range(0 if connection.in_atomic_block else _PATIENCE):
        with suppress(Refused):
            return start_practice(student, version)
        time.sleep(0.2)
    return start_practice(student, version)


def fresh_variant(attempt: Attempt) -> Attempt:
    """Another go at the same problem, on its own or within a practice assignment."""
    sitting, version = attempt.sitting, attempt.variant.version
    if sitting is None:
        assert attempt.student
        problem = Recipe.read(version.problem.slug) if version.layout else version.problem.version
        return start_practice(attempt.student, problem)
    if sitting.assignment.kind != Assignment.Kind.PRACTICE or is_over(sitting):
        raise Refused(_("Only open practice gives fresh variants."), "not_practice")
    assert attempt.item
    if attempt.item.recipe:
        return _fresh_layout(attempt.item.recipe, sitting=sitting, item=attempt.item)
    return _fresh(version, attempt.item.regime, sitting=sitting, item=attempt.item)


def _fresh(version: Version, regime: Regime, **owner: Any) -> Attempt:
    attempts = Attempt.objects.filter(variant__version=version, **owner)
    if untouched := _untouched(attempts):
        return untouched
    pool = practice_stock(version, regime).exclude(id__in=attempts.values("variant"))
    # All practice draws on one stock, so these variants' keys may have been seen elsewhere.
    given_up = _anywhere(owner.get("student"), owner.get("sitting")).exclude(given_up=None)
    pool = pool.exclude(id__in=list(given_up.values_list("variant", flat=True)))
    fresh = list(pool.values_list("id", flat=True)[:100])
    if len(fresh) <= _LOW_STOCK:
        jobs.hurry(request_practice(version, regime))
    return _attempt_at(fresh, **owner)


def _fresh_layout(recipe: Recipe, **owner: Any) -> Attempt:
    """Never one that the student has met. If there is a choice, not even with other numbers,
    and not one that a classmate has in this assignment."""
    same = Q(variant__version__problem__slug=str(recipe))
    if untouched := _untouched(Attempt.objects.filter(same, **owner)):
        return untouched
    sitting = owner.get("sitting")
    met = _anywhere(owner.get("student"), sitting).filter(same).values("variant")
    in_class = Variant.objects.none()
    if sitting:
        in_class = Variant.objects.filter(attempts__sitting__assignment=sitting.assignment_id)
    own, others = fingerprints(Variant.objects.filter(id__in=met)), fingerprints(in_class)
    stock = layout_stock(recipe).exclude(id__in=met)
    repeats = {
        id: (own[layout], others[layout])
        for id, layout in stock.values_list("id", "version__layout")
    }
    if stock.exclude(id__in=in_class.values("id")).count() <= _LOW_STOCK:
        jobs.hurry(request_layouts(recipe))
    fewest = min(repeats.values(), default=None)
    return _attempt_at([id for id in repeats if repeats[id] == fewest], **owner)


def _untouched(attempts: QuerySet[Attempt]) -> Attempt | None:
    return attempts.filter(submissions=None, drafts={}, hints=0, given_up=None).first()


def _attempt_at(fresh: list[UUID], **owner: Any) -> Attempt:
    if not fresh:
        raise Refused(_("Your problems are being prepared. Try again in a moment."), "preparing")
    return Attempt.objects.create(variant_id=secrets.choice(fresh), **owner)


def _anywhere(student: User | None, sitting: Sitting | None) -> QuerySet[Attempt]:
    """All of one person's, in courses and on their own."""
    member = sitting.enrolment if sitting else None
    user = member.user_id if member else student and student.id
    own = (
        Q(student=user) | Q(sitting__enrolment__user=user) if user else Q(sitting__enrolment=member)
    )
    return Attempt.objects.filter(own)
