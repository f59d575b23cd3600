"""What every table of students does: search, filter by group, sort and page."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

from courses.gradebook.rules.sorting import Students, by_details
from courses.models import Course, Enrolment
from courses.people.rules.search import find_students, groups
from solver.errors import TorsorError

PAGE = 50


def asked_for(request: HttpRequest, course: Course) -> QuerySet[Enrolment]:
    return find_students(course, request.GET.get("q", ""), request.GET.get("group", ""))


def listed(
    request: HttpRequest,
    member: Enrolment,
    students: QuerySet[Enrolment],
    order: Callable[[QuerySet[Enrolment], str], Students] = by_details,
) -> dict[str, Any]:
    sort = request.GET.get("sort", "name")
    try:
        ordered = order(students, sort)
    except TorsorError:  # a bookmark may name a column that has gone
        ordered, sort = students, "name"
    page = Paginator(ordered, PAGE).get_page(request.GET.get("page"))
    return {"member": member, "page": page, "sort": sort, "groups": groups(member.course)}
