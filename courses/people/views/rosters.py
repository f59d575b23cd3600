"""Uploading a class list: a preview, and then the import."""

from dataclasses import astuple
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from bank.access import signed_in
from bank.language import get_language
from courses.access import INSTRUCTORS, membership
from courses.models import Course, Enrolment
from courses.people.rules.importing import import_people, plan_import
from courses.rosters import Person, read_roster
from courses.tables import MAX_BYTES
from solver.errors import TorsorError

_SHOWN = 500


def import_roster(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    context: dict[str, Any] = {"member": member, "tab": "people", "shown": _SHOWN}
    try:
        if sealed := request.POST.get("people"):
            people, renumber = _unseal(member.course, sealed), "renumber" in request.POST
            plan = import_people(member.course, signed_in(request), people, renumber)
            message = _("Added: %(added)s. Updated: %(updated)s. Unchanged: %(unchanged)s.")
            messages.success(request, message % plan.counts)
            for row in plan.skipped[:5]:
                messages.warning(request, f"{row.text}: {row.reason}")
            return redirect("people", course_id)
        if upload := request.FILES.get("file"):
            context |= _preview(member.course, upload.read(MAX_BYTES + 1), upload.name or "")
    except TorsorError as error:
        context["error"] = str(error)
    return render(request, "courses/people/roster.html", context)


def _preview(course: Course, data: bytes, name: str) -> dict[str, Any]:
    roster = read_roster(data, name, get_language() or course.locale)
    plan = plan_import(course, roster.people)
    clashing = {row.row for row in plan.skipped}
    updated = [
        (place, [(_label(field), getattr(place, field), new) for field, new in changes.items()])
        for place, changes in plan.updated.items()
    ]
    return {
        "name": name,
        "roster": roster,
        "plan": plan,
        "updated": updated,
        "skipped": sorted(roster.skipped + plan.skipped, key=lambda row: row.row),
        "sealed": _seal(course, {n: p for n, p in roster.people.items() if n not in clashing}),
    }


def _label(field: str) -> str:
    return "ID" if field == "lms_id" else str(getattr(Enrolment, field).field.verbose_name)


def _seal(course: Course, people: dict[int, Person]) -> str:
    """The page carries what it showed, so nothing is stored and two tabs cannot be mixed up."""
    columns = list(zip(*((row, *astuple(person)) for row, person in people.items()), strict=True))
    sealed = signing.dumps(columns, salt=f"roster/{course.id}", compress=True)
    if len(sealed) > 0.99 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
        raise TorsorError(_("The list is too large to import at once. Split it."))
    return sealed


def _unseal(course: Course, sealed: str) -> dict[int, Person]:
    try:
        columns = signing.loads(sealed, salt=f"roster/{course.id}", max_age=24 * 3600)
    except signing.BadSignature:
        raise TorsorError(_("This preview has expired. Upload the file again.")) from None
    return {row: Person(*details) for row, *details in zip(*columns, strict=True)}
