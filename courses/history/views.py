"""The page of a course's audit trail."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from bank.templatetags.typeset import moment, number
from courses.access import STAFF, membership
from courses.audit import ACTIONS
from courses.models import Assignment, AuditEntry, Course, Enrolment
from courses.people.rules.search import matching

_PAGE = 50
_DETAILS = {
    "assignment": gettext_lazy("Assignment"),
    "problem": gettext_lazy("Problem"),
    "part": gettext_lazy("Part"),
    "answer": gettext_lazy("Answer"),
    "before": gettext_lazy("Before"),
    "after": gettext_lazy("After"),
    "comment": gettext_lazy("Comment"),
    "due": gettext_lazy("Deadline"),
    "extra_minutes": gettext_lazy("Extra minutes"),
    "never_lower": gettext_lazy("Never lower a mark"),
    "count_earlier": gettext_lazy("Count right answers that were called wrong"),
    "reopened": gettext_lazy("Reopened after keys or marks were released"),
    "code": gettext_lazy("Variant code"),
    "user": gettext_lazy("Account"),
    "added": gettext_lazy("Added"),
    "updated": gettext_lazy("Updated"),
    "join_code": gettext_lazy("Join code"),
    "scale": gettext_lazy("Scale"),
    "letters": gettext_lazy("Letters"),
    "missing": gettext_lazy("Work with no grade"),
    "weight": gettext_lazy("Weight"),
    "drop_lowest": gettext_lazy("Lowest grades to drop"),
    "work": gettext_lazy("What it holds"),
    "points": gettext_lazy("Points"),
    "shown": gettext_lazy("Shown to students"),
    "lost": gettext_lazy("Marks lost"),
    "lms": "LMS",
    "category": gettext_lazy("Category"),
}
_FIELDS = {f.name: f for model in (Assignment, Course, Enrolment) for f in model._meta.fields}
_LABELS: dict[str, Any] = {name: field.verbose_name for name, field in _FIELDS.items()} | _DETAILS
_CHOICES = {name: dict(field.flatchoices) for name, field in _FIELDS.items()}
_INSTANT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d")


def audit_trail(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, STAFF)
    entries = member.course.audit_trail.select_related("actor", "enrolment")
    if (action := request.GET.get("action", "")) in ACTIONS:
        entries = entries.filter(action=action)
    if text := request.GET.get("q", "").strip():
        entries = entries.filter(enrolment__in=matching(member.course.enrolments.all(), text))
    page = Paginator(entries, _PAGE).get_page(request.GET.get("page"))
    actions = {name: _(label) for name, label in ACTIONS.items()}
    context = {
        "member": member,
        "actions": sorted(actions.items(), key=lambda each: each[1]),
        "page": page,
        "rows": [(e, actions.get(e.action, e.action), _details(e)) for e in page],
    }
    return render(request, "courses/history/history.html", context)


def _details(entry: AuditEntry) -> list[tuple[Any, str]]:
    """The known ones come first, and in order: PostgreSQL does not keep that of JSON."""
    names = dict.fromkeys([*(name for name in _DETAILS if name in entry.data), *entry.data])
    return [(capfirst(_LABELS.get(name, name)), _shown(entry, name)) for name in names]


def _shown(entry: AuditEntry, name: str) -> str:
    value = entry.data[name]
    if entry.action == "override" and name in ("before", "after") and value is not None:
        return f"{number(100 * value)}\xa0%"
    return _worded(value, _CHOICES.get(name, {}))


def _worded(value: Any, choices: Mapping[Any, Any]) -> str:
    match value:
        case None | "" | []:
            return "—"
        case bool():
            return _("Yes") if value else _("No")
        case float():
            return number(value)
        case list():
            return ", ".join(_worded(each, choices) for each in value)
        case dict():
            return "; ".join(f"{_LABELS.get(k, k)}: {_worded(v, {})}" for k, v in value.items())
        case str() if _INSTANT.fullmatch(value):
            with suppress(ValueError, OverflowError):  # somebody may have typed it
                return moment(datetime.fromisoformat(value))
    return str(choices.get(value, value))
