"""Downloads of the gradebook."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import render
from django.utils.text import slugify
from django.utils.translation import gettext as _

from courses.access import STAFF, assignment_for, membership
from courses.downloads import download
from courses.gradebook.forms import FillInForm
from courses.gradebook.rules.exports import FORMS, export
from courses.gradebook.rules.fill_in import fill_in_file
from courses.models import Assignment, Course
from courses.tables import MAX_BYTES
from solver.errors import TorsorError


def course_export(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = membership(request, course_id, STAFF).course
    return _export(request, course, None, course.name)


def assignment_export(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    return _export(request, member.course, [assignment], assignment.title)


def fill_in_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    context = {"assignment": assignment, "member": member, "tab": "results"}
    return _fill_in(request, assignment, assignment.title, context)


def fill_in_final(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, STAFF)
    context = {"member": member, "tab": "gradebook"}
    return _fill_in(request, member.course, _("Final grade"), context)


def _fill_in(
    request: HttpRequest, source: Assignment | Course, title: str, context: dict[str, Any]
) -> HttpResponse:
    form = FillInForm(request.POST or None, request.FILES or None, initial={"column": title})
    if form.is_valid():
        upload, column = form.cleaned_data["file"], form.cleaned_data["column"]
        try:
            data, skip = upload.read(MAX_BYTES + 1), form.cleaned_data["skip_missing"]
            filled = fill_in_file(data, upload.name, source, column, skip)
            return _download(filled, title, "lms.csv")
        except TorsorError as error:
            form.add_error(None, str(error))
    base = "assignment" if isinstance(source, Assignment) else "course"
    context |= {"form": form, "base": f"courses/{base}_base.html"}
    return render(request, "courses/gradebook/fill_in.html", context)


def _export(
    request: HttpRequest, course: Course, assignments: list[Assignment] | None, title: str
) -> HttpResponse:
    form = request.GET.get("form", FORMS[0])
    try:
        return _download(export(course, assignments, form), title, form)
    except TorsorError as error:
        return HttpResponseBadRequest(str(error), content_type="text/plain; charset=utf-8")


def _download(content: bytes, title: str, ending: str) -> HttpResponse:
    return download(content, f"{slugify(title)[:60] or 'torsor'}-{ending}")
