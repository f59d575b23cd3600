"""The pages that copy, archive, delete, export and erase. Instructors only."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from bank.access import signed_in
from courses import archive
from courses.access import INSTRUCTORS, assignment_for, membership
from courses.assignments.rules import has_work
from courses.downloads import download
from courses.lifecycle import forms
from courses.lifecycle.rules import copying, ending, personal
from courses.models import Enrolment
from courses.refusals import answer_refusal, reported_on
from solver.errors import Refused


def _instructor(request: HttpRequest, course_id: UUID) -> Enrolment:
    archive.exempt(request)
    return membership(request, course_id, INSTRUCTORS)


def _copied(request: HttpRequest) -> None:
    message = _("Copied. Before you publish, check the dates and when marks and keys are shown.")
    messages.success(request, message)


def copy_course(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = _instructor(request, course_id)
    initial = {"name": member.course.name, "shift_days": copying.YEAR}
    form = forms.CourseCopyForm(request.POST or None, initial=initial)
    if form.is_valid():
        with reported_on(form):
            new = copying.copy_course(member.course, signed_in(request), **form.cleaned_data)
            _copied(request)
            return redirect("course", new.id)
    context = {"member": member, "tab": "course-settings", "form": form}
    return render(request, "courses/lifecycle/copy_course.html", context)


def copy_assignment(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    archive.exempt(request)
    assignment, member = assignment_for(request, assignment_id, INSTRUCTORS)
    user = signed_in(request)
    initial = {"course": assignment.course_id, "shift_days": 0}
    form = forms.AssignmentCopyForm(user, request.POST or None, initial=initial)
    if form.is_valid():
        with reported_on(form):
            new = copying.copy_assignment(assignment, user, **form.cleaned_data)
            _copied(request)
            return redirect("assignment", new.id)
    context = {"member": member, "assignment": assignment, "form": form}
    return render(request, "courses/lifecycle/copy_assignment.html", context)


def delete_assignment(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, INSTRUCTORS)
    form = forms.AssignmentDeletionForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with reported_on(form):
            ending.delete_assignment(assignment, signed_in(request), form.cleaned_data["confirm"])
            messages.success(request, _("The assignment has been deleted."))
            return redirect("course", member.course_id)
    context = {"member": member, "assignment": assignment, "tab": "assignment", "form": form}
    context |= {"lost": ending.at_stake(assignment), "has_work": has_work(assignment)}
    return render(request, "courses/lifecycle/delete_assignment.html", context)


@require_POST
def archive_course(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = _instructor(request, course_id).course
    try:
        ending.set_archived(course, signed_in(request), "reopen" not in request.POST)
    except Refused as refusal:
        return answer_refusal(request, refusal, "course-settings", course_id)
    return redirect("course-settings", course_id)


def delete_course(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = _instructor(request, course_id)
    form = forms.DeletionForm(request.POST or None)
    if form.is_valid():
        with reported_on(form):
            ending.delete_course(member.course, form.cleaned_data["name"])
            messages.success(request, _("The course has been deleted."))
            return redirect("home")
    lost = ending.at_stake(member.course)
    context = {"member": member, "tab": "course-settings", "form": form, "lost": lost}
    return render(request, "courses/lifecycle/delete.html", context)


def export_person(request: HttpRequest, course_id: UUID, enrolment_id: UUID) -> HttpResponse:
    place = get_object_or_404(_instructor(request, course_id).course.enrolments, id=enrolment_id)
    return download(personal.export(place, signed_in(request)), personal.FILE)


def erase_person(request: HttpRequest, course_id: UUID, enrolment_id: UUID) -> HttpResponse:
    member = _instructor(request, course_id)
    place = get_object_or_404(member.course.enrolments, id=enrolment_id)
    form = forms.ErasureForm(request.POST or None)
    if form.is_valid():
        with reported_on(form):
            personal.erase(place, signed_in(request))
            messages.success(request, _("Their details and work have been erased."))
            return redirect("people", course_id)
    lost = personal.erasable(place)
    context = {"member": member, "tab": "people", "form": form, "place": place, "lost": lost}
    return render(request, "courses/lifecycle/erase.html", context)
