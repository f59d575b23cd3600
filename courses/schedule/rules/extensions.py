"""Extensions for many students at once, whether or not they have a sitting yet."""

from collections.abc import Collection, Iterable
from datetime import datetime
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from courses.coursework.rules import sittings
from courses.coursework.rules.reopening import reopening
from courses.coursework.rules.retiming import retime
from courses.models import Assignment, Course, Enrolment, Sitting
from solver import sql
from solver.errors import TorsorError


def chosen(course: Course, ids: Collection[UUID]) -> list[Enrolment]:
    students = list(course.students().filter(id__in=ids))
    if not ids:
        raise TorsorError(_("Choose at least one student."))
    if len(students) < len(set(ids)):
        raise TorsorError(_("Somebody whom you chose is not a student of this course."))
    return students


def extended(assignment: Assignment) -> QuerySet[Enrolment]:
    taken = assignment.sittings.exclude(enrolment=None)
    given = Q(id__in=taken.exclude(due=None, extra_minutes=0).values("enrolment"))
    waiting = Q(id__in=list(assignment.extensions)) & ~Q(id__in=taken.values("enrolment"))
    return assignment.course.students().filter(given | waiting)


def sittings_of(
    assignment: Assignment, students: Iterable[Enrolment], among: QuerySet[Sitting] | None = None
) -> list[Sitting]:
    """One for each. For a student who has none yet, it is not stored."""
    students, among = list(students), assignment.sittings.all() if among is None else among
    stored = {s.enrolment_id: s for s in among.filter(enrolment__in=students)}
    found = []
    for student in students:
        sitting = stored.get(student.id) or Sitting(**assignment.extension_of(student.id))
        sitting.assignment, sitting.enrolment = assignment, student
        found.append(sitting)
    return found


def locked_sittings(assignment: Assignment, students: Collection[Enrolment]) -> list[Sitting]:
    """The same, fresh and ours until the transaction ends."""
    assignment.refresh_from_db(from_queryset=Assignment.objects.select_for_update())
    return sittings_of(assignment, students, assignment.sittings.select_for_update().order_by("id"))


def store(assignment: Assignment, changed: Collection[Sitting], *more_fields: str) -> None:
    """Save the extensions of `locked_sittings`."""
    for sitting in (sitting for sitting in changed if sitting._state.adding):
        assignment.hold_extension(sitting.enrolment_id, sitting.due, sitting.extra_minutes)
    assignment.save(update_fields=["extensions"])
    for sitting in (sitting for sitting in changed if not sitting._state.adding):
        sql.save(sitting, " ".join(["due", "extra_minutes", *more_fields]))


def extend(
    assignment: Assignment,
    students: Collection[Enrolment],
    due: datetime | None,
    extra_minutes: int,
    actor: User,
    reopen: bool = True,
) -> list[Enrolment]:
    """As `sittings.extend` for each, but whoever already has more keeps it.

    Returns those who know their results and may now work again. Without `reopen`, that is refused.
    """
    if not (due or extra_minutes):
        raise TorsorError(_("Give a deadline or extra minutes."))
    with reopening(assignment.id, reopen) as reopened:
        waiting = []
        for sitting in locked_sittings(assignment, students):
            sittings.check_extension(sitting, due, extra_minutes)
            latest = max(filter(None, (due, sitting.due)), default=None)
            minutes = max(extra_minutes, sitting.extra_minutes)
            if sitting.started:
                sittings.give_extension(sitting, latest, minutes, actor)
            else:
                sitting.due, sitting.extra_minutes = latest, minutes
                waiting.append(sitting)
                sittings.record_extension(sitting, actor)
        store(assignment, waiting)
    return reopened


@transaction.atomic
def remove(assignment: Assignment, students: Collection[Enrolment], actor: User) -> None:
    """They have their group's times again, so work that was in time may now be late."""
    given = [s for s in locked_sittings(assignment, students) if s.due or s.extra_minutes]
    for sitting in given:
        sitting.due, sitting.extra_minutes = None, 0
        sittings.record_extension(sitting, actor)
    store(assignment, given)
    retime(given, reopen=False)
