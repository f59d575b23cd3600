"""Asking for a regrade, seeing what it would do, and applying it."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from bank.access import signed_in
from bank.language import get_language
from courses.access import INSTRUCTORS, assignment_for
from courses.models import Assignment, Regrade
from courses.regrading.forms import RegradeForm
from courses.regrading.rules.plan import CREDIT_RULES, Plan
from courses.regrading.rules.regrades import apply_regrade, is_outdated, request_regrade
from solver.errors import TorsorError


def regrades(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, INSTRUCTORS)
    actor = signed_in(request)
    form = RegradeForm(assignment, actor, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            made = request_regrade(assignment, actor, form.item_changes(), form.credit())
            return redirect("regrade", assignment.id, made.id)
        except TorsorError as error:
            form.add_error(None, str(error))
    earlier = assignment.regrades.select_related("preview__owner", "application")
    page = Paginator(earlier.defer("preview__result"), 10).get_page(request.GET.get("page"))
    context = {"assignment": assignment, "member": member, "form": form, "page": page}
    return render(request, "courses/regrading/list.html", context)


def regrade(request: HttpRequest, assignment_id: UUID, regrade_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, INSTRUCTORS)
    own = assignment.regrades.select_related("preview", "application")
    found = get_object_or_404(own, id=regrade_id)
    if request.method == "POST":
        rules = {rule: rule in request.POST for rule in ("never_lower", "count_earlier")}
        try:
            apply_regrade(found, signed_in(request), **rules)
        except TorsorError as error:
            messages.error(request, str(error))
        return redirect("regrade", assignment.id, found.id)
    assert found.preview
    page = Paginator(found.preview.result.get("students", []), 50).get_page(request.GET.get("page"))
    names = member.course.enrolments.in_bulk([row["enrolment"] for row in page])
    context = {
        "assignment": assignment,
        "member": member,
        "tab": "regrades",
        "regrade": found,
        "job": found.application or found.preview,
        "result": found.preview.result,
        "outdated": is_outdated(found),
        "page": page,
        "rows": [_row(row, names.get(UUID(row["enrolment"]))) for row in page],
    }
    return render(request, "courses/regrading/regrade.html", context | _settings(found, assignment))


def _row(row: dict[str, Any], student: object) -> dict[str, Any]:
    return row | {
        "student": student,
        "change": round((row["after"] or 0) - (row["before"] or 0), 6),
    }


def _settings(regrade: Regrade, assignment: Assignment) -> dict[str, Any]:
    plan = Plan.from_json(regrade.changes)
    items = {item: plan.items[item.id] for item in assignment.items.all() if item.id in plan.items}
    return {
        "items": [
            (new.versions, item.recipe and item.title(get_language()), new.rtol and 100 * new.rtol)
            for item, new in items.items()
        ],
        "credit": [
            (Assignment._meta.get_field(rule).verbose_name, plan.percents[rule])  # type: ignore[union-attr]
            for rule in CREDIT_RULES
        ],
    }
