"""A course's list of assignments: their order, and which of them students see."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from courses import audit
from courses.models import Assignment, Role, Sitting
from solver.errors import Refused


@transaction.atomic
def move(assignment: Assignment, position: int) -> None:
    """To this place in the list, counted from 1."""
    order = list(assignment.course.assignments.exclude(id=assignment.id).only("course"))
    order.insert(max(position - 1, 0), assignment)
    for place, each in enumerate(order, 1):
        each.position = place
    Assignment.objects.bulk_update(order, ["position"])


@transaction.atomic
def set_hidden(assignment: Assignment, hidden: bool, actor: User) -> None:
    """Students can neither find nor open it. Its work stays, and its grades still count."""
    own = Assignment.objects.filter(id=assignment.id)
    if hidden:
        require_no_exam(own)
    if own.exclude(hidden=hidden).update(hidden=hidden):
        data = {"assignment": assignment.title, "hidden": hidden}
        audit.record(assignment.course, actor, "assignment_changed", None, **data)
    assignment.hidden = hidden


def require_no_exam(assignments: QuerySet[Assignment]) -> None:
    running = Sitting.objects.filter(
        assignment__in=assignments.filter(kind=Assignment.Kind.EXAM),
        enrolment__role=Role.STUDENT,
        enrolment__active=True,
        finished=None,
        ends__gt=timezone.now(),
    )
    if running.exists():
        raise Refused(_("A student is sitting an exam. Wait until it ends."), "exam_running")
