"""Archiving a course, and deleting it or one of its assignments."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from courses import audit
from courses.assignments.rules import has_work
from courses.lifecycle.rules import leftovers
from courses.lifecycle.rules.holdings import destroy, held_by
from courses.lifecycle.rules.signals import deleting
from courses.models import Assignment, Course, Enrolment, Role, Sitting, Submission
from courses.people.rules.enrolments import lock
from courses.schedule.rules.listing import require_no_exam
from courses.tables import plain
from solver.errors import TorsorError


def at_stake(root: Course | Assignment | Enrolment) -> dict[str, int]:
    """How much would be lost with it."""
    held = held_by(root)
    counts = {
        "grades": held[Sitting].exclude(score=None).count(),
        "answers": held[Submission].count(),
    }
    if isinstance(root, Enrolment):
        return counts
    if isinstance(root, Assignment):
        sittings = held[Sitting].filter(enrolment__role=Role.STUDENT)
        papers = held[Sitting].exclude(code="").count()
        return {"started": sittings.exclude(started=None).count(), "papers": papers, **counts}
    students = held[Enrolment].filter(role=Role.STUDENT).count()
    return {"students": students, "assignments": held[Assignment].count(), **counts}


@transaction.atomic
def set_archived(course: Course, actor: User, archived: bool) -> None:
    if archived:
        require_no_exam(course.assignments.all())
    if Course.objects.filter(id=course.id).exclude(archived=archived).update(archived=archived):
        audit.record(course, actor, "course_archived" if archived else "course_reopened")
    course.archived = archived


@transaction.atomic
def delete_course(course: Course, name: str) -> dict[str, int]:
    """`name` must be the course's. Accounts and problems stay. Returns how much went."""
    if plain(name) != plain(course.name):
        raise TorsorError(_("To delete the course, type its name."))
    lock(course)
    require_no_exam(course.assignments.all())
    lost, jobs = at_stake(course), leftovers.jobs_of(course)
    leftovers.require_idle(jobs)
    deleting.send(Course, course=course)
    destroy(course)
    leftovers.discard(jobs)
    return lost


@transaction.atomic
def delete_assignment(assignment: Assignment, actor: User, title: str) -> dict[str, int]:
    """If students have work in it, `title` must be its own. Returns how much went."""
    own = Assignment.objects.filter(id=assignment.id)
    own.select_for_update().get()
    list(assignment.sittings.select_for_update().values_list("id"))
    if has_work(assignment) and plain(title) != plain(assignment.title):
        raise TorsorError(_("To delete it with the students' work, type its title."))
    require_no_exam(own)
    lost, jobs = at_stake(assignment), leftovers.jobs_of(assignment)
    leftovers.require_idle(jobs)
    counts = {name: lost[name] for name in ("grades", "answers")}
    audit.record(
        assignment.course, actor, "assignment_deleted", None, assignment=assignment.title, **counts
    )
    destroy(assignment)
    leftovers.discard(jobs)
    return lost
