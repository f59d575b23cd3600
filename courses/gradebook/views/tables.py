"""The tables of scores."""

from typing import Any
from uuid import UUID

from django.core.paginator import Page, Paginator
from django.db.models import Avg, Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from courses.access import STAFF, assignment_for, membership
from courses.gradebook.rules import rows
from courses.models import Role
from courses.people.rules.search import find_students

PAGE = 50

_SHOWN = {
    "flagged": (gettext_lazy("Flagged"), Q(flagged=True)),
    "working": (gettext_lazy("Under way"), Q(started__isnull=False, finished=None)),
    "graded": (gettext_lazy("With a grade"), Q(score__isnull=False)),
}


def gradebook(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, STAFF)
    assignments = rows.graded_assignments(member.course)
    page = _page(request, find_students(member.course, request.GET.get("q", "")))
    context = {
        "member": member,
        "assignments": assignments,
        "points": sum(each.points for each in assignments if rows.counts_in_total(each)),
        "has_practice": not all(map(rows.counts_in_total, assignments)),
        "page": page,
        "rows": list(rows.course_rows(assignments, page)),
    }
    return render(request, "courses/gradebook/course.html", context)


def results(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    students = find_students(member.course, request.GET.get("q", ""))
    sittings = assignment.sittings.filter(enrolment__role=Role.STUDENT, enrolment__active=True)
    show = request.GET.get("show", "")
    if show in _SHOWN:
        students = students.filter(id__in=sittings.filter(_SHOWN[show][1]).values("enrolment"))
    elif show == "ungraded":
        students = students.exclude(id__in=sittings.exclude(score=None).values("enrolment"))
    counts = {f"{name}_count": Count("id", filter=rule) for name, (_l, rule) in _SHOWN.items()}
    page, columns = _page(request, students), rows.result_columns(assignment)
    context = {
        "assignment": assignment,
        "member": member,
        "summary": sittings.aggregate(mean=Avg("score"), **counts),
        "class_size": member.course.students().count(),
        "choices": {name: label for name, (label, _r) in _SHOWN.items()}
        | {"ungraded": _("No grade")},
        "columns": columns,
        "page": page,
        "rows": list(rows.result_rows(assignment, columns, page)),
    }
    return render(request, "courses/gradebook/results.html", context)


def _page(request: HttpRequest, found: QuerySet[Any]) -> "Page[Any]":
    return Paginator(found, PAGE).get_page(request.GET.get("page"))
