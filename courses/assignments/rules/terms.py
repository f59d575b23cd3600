"""An assignment's rules, and publishing it."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import Signal
from django.utils.translation import gettext as _

from bank.format.instructions import check_instructions
from bank.variants.stream import new_seed
from courses import audit
from courses.coursework.rules.preparation import request_preparation
from courses.coursework.rules.reopening import reopening
from courses.coursework.rules.retiming import lock_all, retime
from courses.models import Assignment, Enrolment, Release, Role, Sitting, Submission
from courses.models.assignments import Dates
from solver.errors import Refused, TorsorError

DEFAULTS: dict[str, dict[str, Any]] = {
    Assignment.Kind.HOMEWORK: {"tries": 3},
    Assignment.Kind.PRACTICE: {"solutions": Release.HANDED_IN},
    Assignment.Kind.EXAM: {"minutes": 90, "marks": Release.CLOSED, "feedback": Release.CLOSED},
    Assignment.Kind.PAPER: dict.fromkeys(("marks", "feedback", "solutions"), Release.WITHHELD),
}
"""The rules that a new assignment of each kind starts with."""

_TIMING = {"due", "late_until", "late_penalty", "minutes"}
_CREDIT = {"follow_through", "unexplained", "sign_slip", "unit_slip"}
RULES = ["title", "instructions", "opens", "tries", "marks", "feedback", "solutions"]
RULES += sorted(_TIMING | _CREDIT)

_UNUSED: dict[str, set[str]] = {
    Assignment.Kind.HOMEWORK: {"minutes"},
    Assignment.Kind.PRACTICE: {"minutes", "late_until", "late_penalty"},
    Assignment.Kind.EXAM: {"late_until", "late_penalty"},
    Assignment.Kind.PAPER: {"late_until", "late_penalty", "tries", "due"},
}

rules_changed = Signal()
"""Sent with `assignment`, inside the transaction that published it or changed its rules."""


def rules_of(assignment: Assignment) -> list[str]:
    """Those that mean something in its kind."""
    return [name for name in RULES if name not in _UNUSED[assignment.kind]]


def has_work(assignment: Assignment) -> bool:
    """Somebody has started it, holds it on paper, or has been given points."""
    return _of_students(assignment).exclude(started=None, code="", score=None).exists()


def _of_students(assignment: Assignment) -> QuerySet[Sitting]:
    """Staff may try an assignment out, and their sittings bind nobody."""
    return assignment.sittings.exclude(enrolment__role__in=[Role.INSTRUCTOR, Role.ASSISTANT])


def check_rules(assignment: Assignment) -> None:
    """Raises Django's ValidationError, by field."""
    errors = _disorder(assignment.dates_of(""))
    for group, own in assignment.group_dates.items():
        # The class's time for late work may end before a group's deadline.
        faults = _disorder(assignment.dates_of(group)._replace(late_until=own.get("late_until")))
        if faults and not errors:
            errors["group_dates"] = _(
                "The dates of group %(group)s must follow in order: opening, deadline, late work."
            ) % {"group": group}
    if assignment.kind == Assignment.Kind.EXAM and not assignment.minutes:
        errors["minutes"] = _("A timed exam needs a duration.")
    if assignment.solutions == Release.AT_ONCE and assignment.kind != Assignment.Kind.PRACTICE:
        errors["solutions"] = _("Only practice may show its solutions at once.")
    stored = (
        Assignment.objects.filter(id=assignment.id).values("instructions", *_CREDIT).first() or {}
    )
    if stored.pop("instructions", "") != assignment.instructions:
        try:
            check_instructions(assignment.instructions)
        except TorsorError as error:
            errors["instructions"] = str(error)
    marked = _of_students(assignment).exclude(score=None)
    for field in stored:
        if stored[field] != getattr(assignment, field) and marked.exists():
            errors[field] = _("Answers have been marked with this. Change it with a regrade.")
    if errors:
        raise ValidationError(errors)


def _disorder(dates: Dates) -> dict[str, str]:
    (opens, due, late_until), errors = dates, {}
    if opens and due and due.timestamp() <= opens.timestamp():
        errors["due"] = _("The deadline must come after the opening.")
    if late_until and not (due and due.timestamp() < late_until.timestamp()):
        errors["late_until"] = _("This must come after the deadline.")
    return errors


@transaction.atomic
def save_assignment(assignment: Assignment, actor: User, reopen: bool = True) -> list[Enrolment]:
    """Create it, or store its changed rules and apply them to work under way.

    Returns those who know their results and may now work again. Without `reopen`, that is refused.
    """
    assignment.clean_fields()
    check_rules(assignment)
    own = Assignment.objects.select_for_update().filter(id=assignment.id)
    stored = own.values(*RULES, "group_dates").first()
    reopened: list[Enrolment] = []
    if stored is None:
        assignment.save()
    elif changed := {name for name in stored if stored[name] != getattr(assignment, name)}:
        if changed & {*_TIMING, "group_dates"}:
            with reopening(assignment.id, reopen) as reopened:
                assignment.save(update_fields=changed)
                _lift_deadlines(assignment, Assignment(**stored))
                # Those not started are locked too, or one could start now under the old times.
                retime(lock_all(assignment.sittings.all()), new_penalty="late_penalty" in changed)
        else:
            assignment.save(update_fields=changed)
        changes = {
            name: f"{_told(stored[name])} → {_told(getattr(assignment, name))}"
            for name in sorted(changed)
        }
        if reopened:
            changes["reopened"] = str(len(reopened))
        _audit(assignment, actor, "assignment_changed", **changes)
        rules_changed.send(Assignment, assignment=assignment)
    return reopened


def _told(rule: Any) -> str:
    if not isinstance(rule, dict):
        return str(rule)
    groups = (
        f"{name}: {', '.join(map(str, sorted(rule[name].values())))}" for name in sorted(rule)
    )
    return "; ".join(groups) or "—"


def _lift_deadlines(assignment: Assignment, before: Assignment) -> None:
    """Where a deadline goes, or those with an extension would be the only ones left with one."""
    members = assignment.course.enrolments
    groups = set(members.values_list("section", flat=True))
    freed = members.filter(
        section__in=[g for g in groups if before.dates_of(g).due and not assignment.dates_of(g).due]
    )
    assignment.sittings.filter(enrolment__in=freed).update(due=None)
    assignment.refresh_from_db(fields=["extensions"])
    for who in assignment.extensions.keys() & set(map(str, freed.values_list("id", flat=True))):
        assignment.extensions[who][0] = None
    assignment.save(update_fields=["extensions"])


@transaction.atomic
def publish(assignment: Assignment, actor: User) -> None:
    """Fix its problems, show it to the class, and have a worker solve everybody's copy."""
    if not assignment.items.exists():
        raise Refused(_("Add a problem first."), "empty")
    drafts = Assignment.objects.filter(id=assignment.id, published=False)
    if drafts.update(published=True, preparation=None):
        assignment.published = True
        _audit(assignment, actor, "assignment_published")
        rules_changed.send(Assignment, assignment=assignment)
    request_preparation(assignment)


@transaction.atomic
def withdraw(assignment: Assignment, actor: User) -> None:
    """Back to a draft. Its copies are thrown away, so nobody may have work. Extensions stay."""
    changes = {"published": False, "seed": new_seed(), "drawn": 0, "preparation": None}
    Assignment.objects.filter(id=assignment.id).update(**changes, hidden=False, notices=[])
    list(assignment.sittings.select_for_update().values_list("id"))
    if has_work(assignment):
        message = _("It has been started, printed or given points, so it cannot be withdrawn.")
        raise Refused(message, "has_work")
    assignment.refresh_from_db()
    for sitting in assignment.sittings.exclude(enrolment=None):
        assignment.hold_extension(sitting.enrolment_id, sitting.due, sitting.extra_minutes)
    assignment.save(update_fields=["extensions"])
    Submission.objects.filter(attempt__sitting__assignment=assignment).delete()
    assignment.sittings.all().delete()
    _audit(assignment, actor, "assignment_withdrawn")


@transaction.atomic
def delete(assignment: Assignment, actor: User) -> None:
    if assignment.published:
        withdraw(assignment, actor)
    _audit(assignment, actor, "assignment_deleted")
    assignment.delete()


def _audit(assignment: Assignment, actor: User, action: str, **data: str) -> None:
    audit.record(assignment.course, actor, action, None, assignment=assignment.title, **data)
