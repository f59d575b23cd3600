"""A column of marks from elsewhere: its settings, and its marks typed or from a sheet."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from bank.access import signed_in
from bank.language import get_language
from courses.access import INSTRUCTORS, STAFF, Roles, membership
from courses.gradebook.forms import ColumnForm, MarkSheetForm
from courses.gradebook.rules import outside
from courses.gradebook.rules.mark_sheets import read_marks
from courses.gradebook.views.listing import asked_for, listed
from courses.models import Enrolment, OutsideColumn
from courses.refusals import reported_on
from courses.tables import MAX_BYTES
from solver.errors import Refused, TorsorError
from solver.locales import decimal_mark


def new(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    return _settings(request, OutsideColumn(course=member.course, points=10), member)


def settings(request: HttpRequest, column_id: UUID) -> HttpResponse:
    column, member = _column_for(request, column_id, INSTRUCTORS)
    if "delete" not in request.POST:
        return _settings(request, column, member, stored=True)
    try:
        outside.delete_column(column, signed_in(request), "sure" in request.POST)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(request.path)
    return redirect("gradebook", member.course_id)


def _settings(
    request: HttpRequest, column: OutsideColumn, member: Enrolment, stored: bool = False
) -> HttpResponse:
    form = ColumnForm(column, request.POST or None)
    if form.is_valid():
        with reported_on(form):
            outside.save_column(column, signed_in(request))
            return redirect("column", column.id)
    context = {"member": member, "tab": "gradebook", "form": form, "stored": stored}
    context["count"] = column.marks.count()
    return render(request, "courses/gradebook/column_settings.html", context)


def marks(request: HttpRequest, column_id: UUID) -> HttpResponse:
    column, member = _column_for(request, column_id, STAFF)
    action, actor = request.POST.get("action"), signed_in(request)
    form = MarkSheetForm(*(request.POST, request.FILES) if action == "import" else ())
    faults: dict[UUID, str] = {}
    if form.is_valid():
        upload = form.cleaned_data.pop("file")
        with reported_on(form):
            sheet = read_marks(upload.read(MAX_BYTES + 1), upload.name, column, **form.cleaned_data)
            changed = outside.enter_marks(column, sheet.marks, actor)
            read = _("Marks read from “%(heading)s”: %(read)d. Rows left out: %(unknown)d.")
            counts = {"read": len(sheet.marks), "unknown": len(sheet.unknown)}
            messages.success(request, read % {"heading": sheet.heading, **counts})
            return _saved(request, changed)
    elif action == "type":
        typed, faults = _typed(request, column)
        if not faults:
            return _saved(request, outside.enter_marks(column, typed, actor))
        messages.error(request, _("Nothing was saved. Correct the marks below."))
    context = listed(request, member, asked_for(request, member.course))
    own = column.marks.filter(enrolment__in=list(context["page"]))
    stored = dict(own.values_list("enrolment", "points"))
    context |= {"tab": "gradebook", "column": column, "form": form}
    context["rows"] = [_row(request, s, stored.get(s.id), faults) for s in context["page"]]
    return render(request, "courses/gradebook/column.html", context)


def _typed(
    request: HttpRequest, column: OutsideColumn
) -> tuple[dict[UUID, float | None], dict[UUID, str]]:
    """Only what was changed on the page, so that two who type at once undo nothing."""
    typed, faults = {}, {}
    for student in column.course.students().order_by().values_list("id", flat=True):
        text = request.POST.get(f"mark-{student}")
        if text is not None and text != request.POST.get(f"was-{student}"):
            try:
                typed[student] = outside.read_mark(text, column.points)
            except TorsorError as error:
                faults[student] = str(error)
    return typed, faults


def _row(
    request: HttpRequest, student: Enrolment, mark: float | None, faults: dict[UUID, str]
) -> dict[str, Any]:
    stored = "" if mark is None else f"{mark:.15g}".replace(".", decimal_mark(get_language()))
    sent = {name: request.POST.get(f"{name}-{student.id}", stored) for name in ("mark", "was")}
    return {"student": student, "fault": faults.get(student.id), **sent}


def _saved(request: HttpRequest, changed: int) -> HttpResponse:
    messages.success(request, _("Marks changed: %(count)d.") % {"count": changed})
    return redirect(request.get_full_path())


def _column_for(request: HttpRequest, id: UUID, roles: Roles) -> tuple[OutsideColumn, Enrolment]:
    column = get_object_or_404(OutsideColumn, id=id)
    return column, membership(request, column.course_id, roles)
