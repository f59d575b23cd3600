"""Fresh variants on demand, from a stock that a worker keeps up."""

import secrets
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db.models import Q
from django.utils.translation import gettext as _

from bank.batches import practice_stock, request_practice
from bank.models import Version
from bank.variants.draw import Regime
from courses.coursework.rules.timing import is_over
from courses.models import Assignment, Attempt, Sitting
from solver.errors import Refused

_LOW_STOCK = 3


def start_practice(student: User, version: Version) -> Attempt:
    """A variant of a problem of the bank that the student has not met."""
    return _fresh(version, {}, student=student)


def fresh_variant(attempt: Attempt) -> Attempt:
    """Another go at the same problem, on its own or within a practice assignment."""
    sitting, version = attempt.sitting, attempt.variant.version
    if sitting is None:
        return _fresh(version.problem.version, {}, student=attempt.student)
    if sitting.assignment.kind != Assignment.Kind.PRACTICE or is_over(sitting):
        raise Refused(_("Only open practice gives fresh variants."), "not_practice")
    assert attempt.item
    return _fresh(version, attempt.item.regime, sitting=sitting, item=attempt.item)


def _fresh(version: Version, regime: Regime, **owner: Any) -> Attempt:
    attempts = Attempt.objects.filter(variant__version=version, **owner)
    if untouched := attempts.filter(submissions=None, drafts={}, hints=0, given_up=None).first():
        return untouched
    pool = practice_stock(version, regime).exclude(id__in=attempts.values("variant"))
    pool = pool.exclude(id__in=_given_up(owner.get("student"), owner.get("sitting")))
    fresh = list(pool.values_list("id", flat=True)[:100])
    if len(fresh) <= _LOW_STOCK:
        request_practice(version, regime)
    if not fresh:
        raise Refused(_("Your problems are being prepared. Try again in a moment."), "preparing")
    return Attempt.objects.create(variant_id=secrets.choice(fresh), **owner)


def _given_up(student: User | None, sitting: Sitting | None) -> list[UUID]:
    """All practice draws on one stock, so these variants' keys may have been seen elsewhere."""
    member = sitting.enrolment if sitting else None
    user = member.user_id if member else student and student.id
    own = (
        Q(student=user) | Q(sitting__enrolment__user=user) if user else Q(sitting__enrolment=member)
    )
    return list(
        Attempt.objects.filter(own).exclude(given_up=None).values_list("variant", flat=True)
    )
