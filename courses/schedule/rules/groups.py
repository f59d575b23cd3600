"""Dates that a group has in place of the class's."""

from collections import Counter
from collections.abc import Mapping
from datetime import UTC, datetime

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from courses.assignments.rules import rules_of, save_assignment
from courses.models import Assignment, Enrolment
from courses.models.assignments import Dates
from solver.errors import Refused, TorsorError


def groups_of(assignment: Assignment) -> dict[str, int]:
    """Each with its students. One that has dates stays when it is empty, as in a copied course."""
    sizes = Counter(assignment.course.students().values_list("section", flat=True))
    return {group: sizes[group] for group in sorted({*sizes, *assignment.group_dates} - {""})}


def date_names(assignment: Assignment) -> list[str]:
    return [name for name in Dates._fields if name in rules_of(assignment)]


def set_group_dates(
    assignment: Assignment,
    dates: Mapping[str, Mapping[str, datetime | None]],
    actor: User,
    reopen: bool = True,
) -> list[Enrolment]:
    """For all groups at once: a date left out is the class's. Returns as `save_assignment`."""
    require_online(assignment)
    known, assignment.group_dates = groups_of(assignment), {}
    for group, given in dates.items():
        own = {name: date for name, date in given.items() if date}
        if group not in known:
            raise TorsorError(_("The course has no group “%(group)s”.") % {"group": group})
        if own.keys() - date_names(assignment):
            raise TorsorError(_("Only homework takes late work."))
        if not all(2000 <= date.year < 3000 for date in own.values()):
            raise TorsorError(_("Check the year."))
        if own:
            assignment.group_dates[group] = {n: date.astimezone(UTC) for n, date in own.items()}
    return save_assignment(assignment, actor, reopen)


def require_online(assignment: Assignment) -> None:
    if assignment.kind == Assignment.Kind.PAPER:
        raise Refused(_("This exam is sat on paper."), "on_paper")
