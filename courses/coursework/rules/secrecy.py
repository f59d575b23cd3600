"""While a student sits a problem without verdicts, no other copy of it gives them any.

A formula's key is the same in every variant, and a worked solution shows the method of all. So
pages, API and LMS ask here what may be told, and not only the rules of the one assignment.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from uuid import UUID

from django.db import connection
from django.db.models import Q
from django.utils import timezone

from bank.models import Version, fingerprint_of
from bank.template import Template
from courses.coursework.rules import timing
from courses.coursework.rules.timing import Released
from courses.models import Assignment, Attempt, Enrolment, Item, Release, Role, Sitting
from solver import sql
from solver.expressions.tree import Result

SEALED = Released(marks=False, feedback=False, solutions=False, sealed=True)

_NONE = UUID(int=0)
# A queryset takes 5.2-33 times as long, which would add 18-36 % to an answer.
_GUARDED = """
    SELECT variant.version_id
    FROM courses_enrolment enrolment
    JOIN courses_sitting sitting ON sitting.enrolment_id = enrolment.id
    JOIN courses_assignment assignment ON assignment.id = sitting.assignment_id
    JOIN courses_attempt attempt ON attempt.sitting_id = sitting.id
    JOIN bank_variant variant ON variant.id = attempt.variant_id
    WHERE (enrolment.user_id = %s OR enrolment.id = %s) AND sitting.id <> %s
      AND enrolment.active AND enrolment.role = 'student'
      AND sitting.started IS NOT NULL AND sitting.finished IS NULL
      AND (sitting.ends IS NULL OR sitting.ends >= %s)
      AND (assignment.kind = 'exam' OR assignment.marks <> 'at_once')
"""


def released_of(attempt: Attempt) -> Released:
    """What its student may know of one attempt."""
    shown, sitting = timing.released(attempt.sitting), attempt.sitting
    if attempt.given_up and solution_on_request(sitting) and not counts_elsewhere(attempt):
        shown = replace(shown, solutions=True)
    if not (shown.marks or shown.solutions):
        return shown
    guarded = _guarded_elsewhere(sitting) if sitting else _guarded(attempt.student_id)
    return SEALED if _overlap(guarded, [attempt.variant.version_id]) else shown


def released(sitting: Sitting, closed: bool | None = None) -> Released:
    """The same of a whole sitting. Its total would tell a verdict too."""
    shown = timing.released(sitting, closed)
    if not (shown.marks or shown.solutions) or not (guarded := _guarded_elsewhere(sitting)):
        return shown
    own = Attempt.objects.filter(sitting=sitting.id).values_list("variant__version", flat=True)
    return SEALED if _overlap(guarded, own) else shown


def solution_on_request(sitting: Sitting | None) -> bool:
    """In practice, giving a variant up is handing it in."""
    if sitting is None:
        return True
    return sitting.assignment.published and sitting.assignment.solutions == Release.HANDED_IN


def counts_elsewhere(attempt: Attempt) -> bool:
    """Whether its student has the problem in work that counts and whose solutions are not out.

    Not before they could know it, or a refusal would tell them what an exam holds.
    """
    member = attempt.sitting.enrolment if attempt.sitting else None
    user, kinds = member.user_id if member else attempt.student_id, Assignment.Kind
    members = Enrolment.objects.filter(
        Q(id=member.id) if member and not user else Q(user=user),
        active=True,
        role=Role.STUDENT,
        course__archived=False,
    )
    opened = Q(assignment__opens__lte=timezone.now())
    by_group = ~Q(assignment__group_dates={})  # theirs may have opened before the class
    homework = Q(opened | Q(assignment__opens=None) | by_group, assignment__kind=kinds.HOMEWORK)
    own = Sitting.objects.filter(enrolment__in=members).exclude(assignment__kind=kinds.PRACTICE)
    known = Attempt.objects.filter(sitting__in=own.filter(homework | Q(started__isnull=False)))
    # A paper may be nobody's until it is marked, so any of its problems may be theirs.
    on_paper = Item.objects.filter(
        opened, assignment__kind=kinds.PAPER, assignment__course__in=members.values("course")
    ).exclude(versions=None)
    held = (
        *known.values_list("item__assignment", "variant__version"),
        *on_paper.values_list("assignment", "versions"),
    )
    same = {id for id, version in held if _overlap({version}, [attempt.variant.version_id])}
    return not all(
        timing.released(own.filter(assignment=each).first() or Sitting(assignment=each)).solutions
        for each in Assignment.objects.filter(id__in=same, published=True)
    )


def note_keys_shown(sitting: Sitting | None) -> None:
    """Rules can hide keys again, but whoever reopens the work should know that they were seen."""
    if sitting and not sitting.keys_shown:
        sitting.keys_shown = timezone.now()
        sitting.save(update_fields=["keys_shown"])


def _guarded_elsewhere(sitting: Sitting) -> set[UUID]:
    member = sitting.enrolment
    return _guarded(member.user_id, member.id, besides=sitting.id) if member else set()


def _guarded(user: int | None, enrolment: UUID = _NONE, besides: UUID = _NONE) -> set[UUID]:
    """The versions in someone's open exams, and in their open work whose marks are withheld.

    Only once they have started: before, a seal would tell them which problems are set.
    """
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    rows = sql.run(_GUARDED, user, enrolment.hex, besides.hex, now)
    return {UUID(str(version)) for (version,) in rows}


def _overlap(first: set[UUID], second: Iterable[UUID]) -> bool:
    return any(_same_version(one, other) for other in set(second) for one in first)


def _same_version(first: UUID, second: UUID) -> bool:
    """The layouts of a family share their id and their questions, and yet are other problems."""
    if fingerprint_of(first) or fingerprint_of(second):
        return fingerprint_of(first) == fingerprint_of(second)
    return same_problem(Version(id=first).template, Version(id=second).template)


@lru_cache(maxsize=4096)
def same_problem(first: Template, second: Template) -> bool:
    """Versions of one problem, or copies: renamed, reworded or with other data."""
    if _names(first) & _names(second):
        return True
    working = [_working(first), _working(second)]
    return 2 * len(working[0] & working[1]) > min(map(len, working))


def _working(template: Template) -> set[object]:
    """A step that only reads a result, as `R_A = A.Fy` does, says nothing without its subject."""
    data = template.source.data
    subject = str([data.get(key) for key in ("structure", "section", "sections", "state")])
    return {
        (name, step, subject if isinstance(step, Result) else "")
        for name, step in template.derivation.items()
    }


def _names(template: Template) -> set[object]:
    """Any one of these in common is enough."""
    data, parts = template.source.data, template.spec.parts.items()
    formulas = {
        (name, str(data["parts"][name].get("formula"))) for name, p in parts if not p.key_varies
    }
    whole = {(key, str(data[key])) for key in ("id", "statement", "structure") if data.get(key)}
    return {*formulas, *whole}
