"""Archiving a course, and deleting it."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from courses import audit
from courses.lifecycle.rules import leftovers
from courses.lifecycle.rules.holdings import destroy, held_by
from courses.lifecycle.rules.signals import deleting
from courses.models import Assignment, Course, Enrolment, Role, Sitting, Submission
from courses.people.rules.enrolments import lock
from courses.tables import plain
from solver.errors import Refused, TorsorError


def at_stake(root: Course | Enrolment) -> dict[str, int]:
    """How much would be lost with it."""
    held = held_by(root)
    counts = {
        "grades": held[Sitting].exclude(score=None).count(),
        "answers": held[Submission].count(),
    }
    if isinstance(root, Enrolment):
        return counts
    students = held[Enrolment].filter(role=Role.STUDENT).count()
    return {"students": students, "assignments": held[Assignment].count(), **counts}


@transaction.atomic
def set_archived(course: Course, actor: User, archived: bool) -> None:
    if archived:
        _require_no_exam(course)
    if Course.objects.filter(id=course.id).exclude(archived=archived).update(archived=archived):
        audit.record(course, actor, "course_archived" if archived else "course_reopened")
    course.archived = archived


@transaction.atomic
def delete_course(course: Course, name: str) -> dict[str, int]:
    """`name` must be the course's. Accounts and problems stay. Returns how much went."""
    if plain(name) != plain(course.name):
        raise TorsorError(_("To delete the course, type its name."))
    lock(course)
    _require_no_exam(course)
    lost, jobs = at_stake(course), leftovers.jobs_of(course)
    leftovers.require_idle(jobs)
    deleting.send(Course, course=course)
    destroy(course)
    leftovers.discard(jobs)
    return lost


def _require_no_exam(course: Course) -> None:
    exams = course.assignments.filter(kind=Assignment.Kind.EXAM)
    sittings = Sitting.objects.filter(assignment__in=exams, enrolment__in=course.students())
    if sittings.filter(finished=None, ends__gt=timezone.now()).exists():
        raise Refused(_("A student is sitting an exam. Wait until it ends."), "exam_running")
