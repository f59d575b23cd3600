"""Marking one part across the class."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from bank.access import signed_in
from courses.access import STAFF, assignment_for
from courses.models import Assignment, Crop, Scan
from courses.scans.forms import MarkForm
from courses.scans.rules import images, marking
from courses.scans.rules.access import crop_for
from courses.scans.views.pile import frame
from solver.errors import Refused, TorsorError

_HIDING = "hides_names"


def part(request: HttpRequest, assignment_id: UUID, label: str) -> HttpResponse:
    return _next(request, assignment_for(request, assignment_id, STAFF)[0], label.replace("\0", ""))


def _next(
    request: HttpRequest, assignment: Assignment, label: str, after: Crop | None = None
) -> HttpResponse:
    """At the end of a part it stops, so that a key pressed from habit marks nothing."""
    if "again" in request.GET:
        if crop := marking.following(assignment, label, after):
            return redirect(f"{reverse('crop', args=[crop.id])}?again")
    elif crop := marking.take_next(assignment, label, signed_in(request), after):
        return redirect("crop", crop.id)
    if marking.crops_of(assignment).filter(label=label, marked=None).exists():
        messages.info(request, _("Another marker has the rest of part %s in view.") % label)
    else:
        messages.success(request, _("No answer to part %s is left to mark.") % label)
    return redirect("scans", assignment.id)


def crop_page(request: HttpRequest, crop_id: UUID) -> HttpResponse:
    crop, member = crop_for(assignment_for, request, crop_id)
    assignment, marker, action = crop.scan.assignment, signed_in(request), request.POST.get("do")
    if crop.scan.state != Scan.State.PLACED:
        messages.error(request, _("This page is no longer on a paper."))
        return redirect("scan", crop.scan_id)
    if action == "skip":
        return _next(request, assignment, crop.label, crop)
    if action == "names":
        request.session[_HIDING] = not request.session.get(_HIDING)
        return redirect(request.get_full_path())
    task, queried = marking.task_of(crop), False
    by_hand = {"points": task.earned, "comment": task.comment} if task.comment else {}
    form = MarkForm(request.POST or None, revision=crop.revision, text=task.standing, **by_hand)
    if form.is_valid():
        try:
            marking.mark(crop, marker, **form.decision())
        except TorsorError as error:
            code = error.code if isinstance(error, Refused) else ""
            if code == "changed":
                messages.error(request, str(error))
                return redirect(request.get_full_path())
            form.add_error(None, str(error))
            queried = code == "unreadable"
        else:
            return _next(request, assignment, crop.label, crop)
    before = marking.marked_before(crop, marker)
    context = frame(assignment, member) | {
        "crop": crop,
        "task": task,
        "form": form,
        "queried": queried,
        "nameless": request.session.get(_HIDING),
        "count": next((p for p in marking.progress(assignment) if p["label"] == crop.label), None),
        "before": before and marking.task_of(before),
        "others": images.pages_of(task.sitting).exclude(id=crop.scan_id),
    }
    return render(request, "courses/scans/crop.html", context)
