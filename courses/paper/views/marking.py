"""The pages on which papers are marked: one at a time, or from a spreadsheet."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import groupby
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from bank.access import signed_in
from bank.language import get_language
from courses.access import STAFF, assignment_for
from courses.downloads import download
from courses.models import Assignment, Enrolment, Sitting
from courses.paper.forms import EntryForm
from courses.paper.rules import outputs, sheets
from courses.paper.rules.marking import Box, boxes_of, enter_paper, find_paper
from courses.tables import MAX_BYTES
from solver.errors import Refused, TorsorError


def mark_papers(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    """Asks for a code, and shows how the paper just `saved` was marked."""
    assignment, member = _paper_exam(request, assignment_id)
    context: dict[str, Any] = {"assignment": assignment, "member": member}
    if "code" in request.GET:
        try:
            sitting = find_paper(assignment, request.GET["code"])
        except TorsorError as error:
            context["error"] = str(error)
        else:
            return _entry(request, sitting, context)
    with suppress(TorsorError):
        saved = find_paper(assignment, request.GET.get("saved", ""))
        context |= {"saved": saved, "marks": list(map(_outcome, boxes_of(saved).values()))}
    context |= {
        "printed": assignment.sittings.exclude(code="").count(),
        "marked": assignment.sittings.exclude(finished=None).count(),
        "jobs": outputs.listed(["mark_papers"], assignment=str(assignment.id))[: outputs.KEPT],
    }
    return render(request, "courses/paper/marking.html", context)


def sheet(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    """A blank spreadsheet to fill in, and the place to send it back."""
    assignment, _member = _paper_exam(request, assignment_id)
    if request.method != "POST":
        return download(sheets.blank_sheet(assignment), "answers.csv")
    upload = request.FILES.get("file")
    data, name = (upload.read(MAX_BYTES + 1), upload.name or "") if upload else (b"", "")
    try:
        job = sheets.start_marking(assignment, signed_in(request), data, name)
    except TorsorError as error:
        messages.error(request, str(error))
        return redirect("mark-papers", assignment.id)
    return redirect("paper-job", job.id)


def _paper_exam(request: HttpRequest, assignment_id: UUID) -> tuple[Assignment, Enrolment]:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    if assignment.kind != Assignment.Kind.PAPER:
        raise Http404
    return assignment, member


def _entry(request: HttpRequest, sitting: Sitting, context: Mapping[str, Any]) -> HttpResponse:
    boxes, taken = boxes_of(sitting), False
    form = EntryForm(request.POST or None, sitting, boxes)
    if form.is_valid():
        student, move = form.cleaned_data["student"], form.cleaned_data["move"]
        try:
            enter_paper(sitting, student, form.changes(), signed_in(request), move)
        except Refused as error:
            form.add_error("student", str(error))
            taken = error.code == "paper_taken"
        else:
            return redirect(
                f"{reverse('mark-papers', args=[sitting.assignment_id])}?saved={sitting.code}"
            )
    problems = [
        (instance.template.spec.title(get_language()), [(box, form[box.label]) for box in own])
        for (_attempt, instance), own in groupby(boxes.values(), lambda b: (b.attempt, b.instance))
    ]
    more = {"sitting": sitting, "form": form, "problems": problems, "taken": taken}
    return render(request, "courses/paper/entry.html", {**context, **more})


def _outcome(box: Box) -> dict[str, Any]:
    attempt, part = box.attempt, box.prompt.id
    found = attempt.standing_marks().get(part)
    unmarked = _("Marked on paper.") if box.entered else _("Not answered.")
    option = box.prompt.options.get(found.read_as) if found else None
    return {
        "box": box,
        "text": option.plain() if option else box.entered,
        "mark": found,
        "earned": box.points * attempt.credits.get(part, 0),
        "message": found.message(box.instance, get_language()) if found else unmarked,
    }
