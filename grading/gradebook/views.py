"""The tables of scores, and the audit trail."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.core.paginator import Page, Paginator
from django.db.models import Avg, Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from bank.templatetags.typeset import moment, number
from grading.access import STAFF, assignment_for, membership
from grading.audit import ACTIONS
from grading.gradebook import rows
from grading.models import Assignment, AuditEntry, Course, Enrolment, Role

PAGE = 50

_SHOWN = {
    "flagged": (gettext_lazy("Flagged"), Q(flagged=True)),
    "working": (gettext_lazy("Under way"), Q(started__isnull=False, finished=None)),
    "graded": (gettext_lazy("With a grade"), Q(score__isnull=False)),
}
_DETAILS = {
    "assignment": gettext_lazy("Assignment"),
    "problem": gettext_lazy("Problem"),
    "part": gettext_lazy("Part"),
    "before": gettext_lazy("Before"),
    "after": gettext_lazy("After"),
    "comment": gettext_lazy("Comment"),
    "due": gettext_lazy("Deadline"),
    "extra_minutes": gettext_lazy("Extra minutes"),
    "never_lower": gettext_lazy("Never lower a mark"),
    "user": gettext_lazy("Account"),
    "added": gettext_lazy("Added"),
    "updated": gettext_lazy("Updated"),
    "join_code": gettext_lazy("Join code"),
}
_FIELDS = {f.name: f.verbose_name for m in (Course, Enrolment, Assignment) for f in m._meta.fields}


def gradebook(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, STAFF)
    assignments = rows.graded_assignments(member.course)
    page = _page(request, rows.find_students(member.course, request.GET.get("q", "")))
    context = {
        "member": member,
        "assignments": assignments,
        "points": sum(each.points for each in assignments if rows.counts_in_total(each)),
        "has_practice": not all(map(rows.counts_in_total, assignments)),
        "page": page,
        "rows": list(rows.course_rows(assignments, page)),
    }
    return render(request, "grading/gradebook/course.html", context)


def results(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    students = rows.find_students(member.course, request.GET.get("q", ""))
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
    return render(request, "grading/gradebook/results.html", context)


def audit_trail(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, STAFF)
    entries = member.course.audit_trail.select_related("actor", "enrolment")
    if (action := request.GET.get("action", "")) in ACTIONS:
        entries = entries.filter(action=action)
    if text := request.GET.get("q", "").strip():
        entries = entries.filter(enrolment__in=rows.matching(member.course.enrolments.all(), text))
    page, actions = _page(request, entries), {name: _(label) for name, label in ACTIONS.items()}
    context = {
        "member": member,
        "actions": sorted(actions.items(), key=lambda each: each[1]),
        "page": page,
        "rows": [(e, actions.get(e.action, e.action), _details(e)) for e in page],
    }
    return render(request, "grading/gradebook/audit.html", context)


def _details(entry: AuditEntry) -> list[tuple[Any, str]]:
    """The known ones come first, and in order: PostgreSQL does not keep that of JSON."""
    names = dict.fromkeys([*(name for name in _DETAILS if name in entry.data), *entry.data])
    return [((_FIELDS | _DETAILS).get(name, name), _shown(entry, name)) for name in names]


def _shown(entry: AuditEntry, name: str) -> str:
    value = entry.data[name]
    if value is None:
        return "—"
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if (entry.action, name) == ("extension", "due"):
        return moment(datetime.fromisoformat(value))
    if entry.action == "override" and name in ("before", "after"):
        return f"{number(100 * value)}\xa0%"
    return number(value) if isinstance(value, float) else str(value)


def _page(request: HttpRequest, found: QuerySet[Any]) -> "Page[Any]":
    return Paginator(found, PAGE).get_page(request.GET.get("page"))
