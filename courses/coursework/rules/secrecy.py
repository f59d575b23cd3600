"""While a student sits a problem without verdicts, no other copy of it gives them any.

A formula's key is the same in every variant, and a worked solution shows the method of all. So
pages, API and LMS ask here what may be told, and not only the rules of the one assignment.
"""

from collections.abc import Iterable
from functools import lru_cache
from uuid import UUID

from django.db.models import Q
from django.utils import timezone

from bank.models import Version
from bank.template import Template
from courses.coursework.rules import timing
from courses.coursework.rules.timing import Released
from courses.models import Assignment, Attempt, Release, Role, Sitting

SEALED = Released(marks=False, feedback=False, solutions=False, sealed=True)


def released_of(attempt: Attempt) -> Released:
    """What its student may know of one attempt."""
    shown, sitting = timing.released(attempt.sitting), attempt.sitting
    if not (shown.marks or shown.solutions):
        return shown
    guarded = _guarded_elsewhere(sitting) if sitting else _guarded(user=attempt.student_id)
    return SEALED if _overlap(guarded, [attempt.variant.version_id]) else shown


def released(sitting: Sitting, closed: bool | None = None) -> Released:
    """The same of a whole sitting. Its total would tell a verdict too."""
    shown = timing.released(sitting, closed)
    if not (shown.marks or shown.solutions) or not (guarded := _guarded_elsewhere(sitting)):
        return shown
    own = Attempt.objects.filter(sitting=sitting.id).values_list("variant__version", flat=True)
    return SEALED if _overlap(guarded, own) else shown


def note_keys_shown(sitting: Sitting | None) -> None:
    """Rules can hide keys again, but whoever reopens the work should know that they were seen."""
    if sitting and not sitting.keys_shown:
        sitting.keys_shown = timezone.now()
        sitting.save(update_fields=["keys_shown"])


def _guarded_elsewhere(sitting: Sitting) -> set[UUID]:
    if not (member := sitting.enrolment):
        return set()
    who = {"user": member.user_id} if member.user_id else {"id": member.id}
    return _guarded(sitting.id, **who)


def _guarded(besides: UUID | None = None, **who: object) -> set[UUID]:
    """The versions in someone's open exams, and in their open work whose marks are withheld.

    Only once they have started: before, a seal would tell them which problems are set.
    """
    who |= {"role": Role.STUDENT, "active": True}
    found = Attempt.objects.filter(
        Q(sitting__ends=None) | Q(sitting__ends__gte=timezone.now()),
        Q(sitting__assignment__kind=Assignment.Kind.EXAM)
        | ~Q(sitting__assignment__marks=Release.AT_ONCE),
        sitting__started__isnull=False,
        sitting__finished=None,
        **{f"sitting__enrolment__{name}": value for name, value in who.items()},
    ).values_list("sitting", "variant__version")
    return {version for sitting, version in found if sitting != besides}


def _overlap(first: set[UUID], second: Iterable[UUID]) -> bool:
    return any(
        same_problem(Version(id=one).template, Version(id=other).template)
        for other in set(second)
        for one in first
    )


@lru_cache(maxsize=4096)
def same_problem(first: Template, second: Template) -> bool:
    """Versions of one problem, or copies: renamed, reworded or with other data."""
    if _names(first) & _names(second):
        return True
    working = [{*template.derivation.items()} for template in (first, second)]
    return 2 * len(working[0] & working[1]) > min(map(len, working))


def _names(template: Template) -> set[object]:
    """Any one of these in common is enough."""
    data, parts = template.source.data, template.spec.parts.items()
    formulas = {
        (name, str(data["parts"][name].get("formula"))) for name, p in parts if not p.key_varies
    }
    whole = {(key, str(data[key])) for key in ("id", "statement", "structure") if data.get(key)}
    return {*formulas, *whole}
