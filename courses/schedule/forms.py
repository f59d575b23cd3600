"""Dates by group, and choosing students from a list. Times are typed in the course's zone."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django import forms
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from courses.models import Assignment, Enrolment
from courses.people.rules.search import find_students
from courses.schedule.rules.groups import date_names, groups_of

_PAGE = 300


def _moment(**options: Any) -> forms.DateTimeField:
    widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")
    return forms.DateTimeField(required=False, widget=widget, **options)


class GroupDatesForm(forms.Form):
    """Fields go by the group's name, since the groups may change while the page is open."""

    def __init__(self, assignment: Assignment, data: Any) -> None:
        super().__init__(data)
        self.groups, self.names = groups_of(assignment), date_names(assignment)
        for number, group in enumerate(self.groups):
            for name in self.names:
                field = self.fields[f"{name}:{group}"] = _moment(
                    label=getattr(Assignment, name).field.verbose_name,
                    initial=assignment.group_dates.get(group, {}).get(name),
                )
                field.widget.attrs["id"] = f"{name}-{number}"

    def rows(self) -> list[tuple[str, int, list[forms.BoundField]]]:
        return [
            (group, size, [self[f"{name}:{group}"] for name in self.names])
            for group, size in self.groups.items()
        ]

    def dates(self) -> dict[str, dict[str, datetime | None]]:
        return {g: {n: self.cleaned_data[f"{n}:{g}"] for n in self.names} for g in self.groups}


class _Ticks(forms.Field):
    """Enrolments' ids. Their boxes are in a table."""

    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[UUID]:
        return [forms.UUIDField().clean(each) for each in value or ()]


class ChoosingForm(forms.Form):
    students = _Ticks(required=False)


class ExtensionsForm(ChoosingForm):
    due = _moment(label=_("New deadline"))
    extra_minutes = forms.IntegerField(
        label=_("Extra minutes"), required=False, min_value=0, max_value=10_000
    )

    def __init__(self, assignment: Assignment, data: Any) -> None:
        super().__init__(data)
        if assignment.kind != Assignment.Kind.EXAM:
            del self.fields["extra_minutes"]


def filtered(request: HttpRequest, assignment: Assignment) -> QuerySet[Enrolment]:
    """The students whom `_filters.html` asks for."""
    text, group = (request.GET.get(name, "").replace("\0", "") for name in ("q", "group"))
    return find_students(assignment.course, text, group)


def choosing(
    request: HttpRequest, assignment: Assignment, students: QuerySet[Enrolment]
) -> dict[str, Any]:
    """What a page needs to list them with a box each."""
    return {
        "page": Paginator(students, _PAGE).get_page(request.GET.get("page")),
        "groups": groups_of(assignment),
        "ticked": set(request.POST.getlist("students")),
    }
