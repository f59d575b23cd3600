"""The pages of an assignment's times, and the buttons of the course's list. Instructors only."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from bank.access import signed_in
from courses.access import INSTRUCTORS, assignment_for
from courses.coursework.rules import timing
from courses.coursework.rules.reopening import WouldReopen
from courses.models import Assignment
from courses.refusals import answer_refusal, reported_on
from courses.schedule import forms
from courses.schedule.rules import extensions, groups, listing
from solver.errors import Refused


@require_POST
def arrange(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, INSTRUCTORS)
    action = request.POST.get("action")
    if action in ("up", "down"):
        place = list(member.course.assignments.only("course")).index(assignment) + 1
        listing.move(assignment, place + (1 if action == "down" else -1))
    elif action in ("hide", "show"):
        try:
            listing.set_hidden(assignment, action == "hide", signed_in(request))
        except Refused as refusal:
            return answer_refusal(request, refusal, "course", member.course_id)
    return redirect(f"{reverse('course', args=[member.course_id])}#set-{assignment.id}")


def dates(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, INSTRUCTORS)
    by_group = "by-group" in request.POST
    group_form = forms.GroupDatesForm(assignment, request.POST if by_group else None)
    form = forms.ExtensionsForm(assignment, None if by_group else request.POST or None)
    context: dict[str, Any] = {"assignment": assignment, "member": member}
    context |= {"group_form": group_form, "form": form, "by_group": by_group}
    if (sent := group_form if by_group else form).is_valid():
        with reported_on(sent):
            try:
                if by_group:
                    reopen = "reopen" in request.POST
                    groups.set_group_dates(
                        assignment, group_form.dates(), signed_in(request), reopen
                    )
                    messages.success(request, _("Saved."))
                else:
                    messages.success(request, _extend(request, assignment, form.cleaned_data))
                return redirect(request.get_full_path())
            except WouldReopen as question:
                context["reopening"] = question
        assignment.refresh_from_db()
    context |= forms.choosing(request, assignment, forms.filtered(request, assignment))
    context["rows"] = [
        (sitting, timing.deadline(sitting))
        for sitting in extensions.sittings_of(assignment, context["page"])
    ]
    return render(request, "courses/schedule/dates.html", context)


def _extend(request: HttpRequest, assignment: Assignment, given: dict[str, Any]) -> str:
    students, actor = extensions.chosen(assignment.course, given["students"]), signed_in(request)
    if "remove" in request.POST:
        extensions.remove(assignment, students, actor)
        return _("Saved.")
    minutes, reopen = given.get("extra_minutes") or 0, "reopen" in request.POST
    extensions.extend(assignment, students, given["due"], minutes, actor, reopen)
    message = ngettext(
        "%(count)d student has the extension.",
        "%(count)d students have the extension.",
        len(students),
    )
    return message % {"count": len(students)}
