"""A course's LMS tab: whether the two gradebooks agree, and the class list."""

from collections import Counter
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from bank.access import signed_in
from courses.access import INSTRUCTORS, membership
from courses.people.rules.enrolments import time_zones
from lms import attaching, courses, places, roster
from lms.faults import explain
from lms.grades import comparing, outbox
from lms.grades.comparing import State
from lms.models import Context
from lms.views.choosing import waiting_choice
from solver.errors import TorsorError

_SETTLED = (State.SAME, State.SENT, State.HELD)


def course_lms(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    context = Context.objects.filter(course=course_id).first()
    if context and request.method == "POST":
        try:
            _act(request, context)
        except TorsorError as error:
            messages.error(request, str(error))
        return redirect("course-lms", course_id)
    choice = waiting_choice(request, course_id)
    page: dict[str, Any] = {"member": member, "context": context, "choice": choice}
    if context:
        page |= _grades(request, context) | _course(context)
    elif "code" in request.POST:
        page["code"] = attaching.code_for(signed_in(request), member.course)
    return render(request, "lms/course.html", page)


def _act(request: HttpRequest, context: Context) -> None:
    """Each button is named for what it does, and its value is the id of what it does it to."""
    pressed = request.POST
    if "roster" in pressed:
        roster.refresh(context, now=True)
    if "readmit" in pressed:
        places.readmit(context)
    if "time_zone" in pressed:
        courses.set_zone(context, signed_in(request), str(pressed["time_zone"]))
    for claimant in context.claimants.all():
        if str(claimant.id) in (pressed.get("same"), pressed.get("other")):
            places.settle(claimant, "same" in pressed, signed_in(request))
    for assignment in context.course.assignments.all():
        if pressed.get("connect") == str(assignment.id):
            outbox.connect(context, assignment)
    for column in context.columns.all():
        for action in (name for name in comparing.ACTIONS if pressed.get(name) == str(column.id)):
            comparing.act(column, action)
            if action.startswith("resend"):
                messages.success(request, _("The scores will be sent again in a moment."))


def _grades(request: HttpRequest, context: Context) -> dict[str, Any]:
    """The lines that need a look, or all those of one column."""
    compared = comparing.compare(context)
    chosen = next((c for c in compared if str(c.column.id) == request.GET.get("column")), None)
    unsettled = [line for each in compared for line in each.lines if line.state not in _SETTLED]
    lines = chosen.lines if chosen else sorted(unsettled, key=lambda x: State.values.index(x.state))
    columns = Counter(each.column.assignment_id for each in compared)
    return {
        "columns": [
            {
                "column": each.column,
                "unread": each.unread,
                "counts": dict(each.counts),
                "states": [(state, each.counts[state]) for state in State if each.counts[state]],
                "scores": sum(line.score is not None for line in each.lines),
                "sent": sum(line.sent is not None for line in each.lines),
                "there": sum(line.result is not None for line in each.lines),
                "twice": columns[each.column.assignment_id] > 1,
            }
            for each in compared
        ],
        "chosen": chosen,
        "page": Paginator(lines, 50).get_page(request.GET.get("page")),
        "unconnected": context.course.assignments.filter(lms_columns=None, published=True),
    }


def _course(context: Context) -> dict[str, Any]:
    result = context.roster_job.result if context.roster_job else {}
    return {
        "job": context.roster_job,
        "roster_fault": "fault" in result and explain(result["fault"], result["detail"]),
        "claimants": context.claimants.select_related("place").order_by("place"),
        "blank": attaching.is_blank(context),
        "zones": courses.needs_zone(context) and sorted(time_zones()),
    }
