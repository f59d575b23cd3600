"""Uploading a pile, and settling whatever did not sort itself."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from bank.access import signed_in
from bank.language import get_language
from courses.access import STAFF, assignment_for
from courses.models import Assignment, Enrolment, Scan
from courses.paper.rules.marking import find_paper
from courses.paper.rules.outputs import KEPT
from courses.refusals import reported_on
from courses.scans.forms import NameForm, PlaceForm, class_list
from courses.scans.pile import faults
from courses.scans.rules import marking, papers, placing, uploads
from courses.scans.rules.access import scan_for
from solver.errors import Refused, TorsorError

_A_PAGE = 24


def frame(assignment: Assignment, member: Enrolment) -> dict[str, Any]:
    if assignment.kind != Assignment.Kind.PAPER:
        raise Http404
    return {"assignment": assignment, "member": member, "tab": "scans"}


def overview(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    context = frame(assignment, member)
    if request.method == "POST":
        try:
            job = uploads.start_sorting(
                assignment, signed_in(request), request.FILES.getlist("files")
            )
        except TorsorError as error:
            messages.error(request, str(error))
            return redirect("scans", assignment.id)
        return redirect("paper-job", job.id)
    printed = papers.returned(assignment)
    back = [paper for paper in printed if paper.scans]
    context |= {
        "limits": faults.LIMITS,
        "too_much": faults.explain("bytes", get_language()),
        "too_many": faults.explain("files", get_language()),
        "jobs": uploads.latest(assignment)[:KEPT],
        "parts": marking.progress(assignment),
        "printed": printed,
        "back": back,
        "incomplete": [paper for paper in back if paper.missing],
        "absent": [paper for paper in printed if paper.sitting.enrolment and not paper.scans],
        "unnamed": sum(not paper.sitting.enrolment for paper in back),
        "waiting": assignment.scans.filter(state=Scan.State.WAITING).count(),
        "aside": assignment.scans.filter(state=Scan.State.ASIDE).count(),
    }
    return render(request, "courses/scans/overview.html", context)


def unplaced(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    """The pages that wait for a decision, or those set aside."""
    assignment, member = assignment_for(request, assignment_id, STAFF)
    aside = "aside" in request.GET
    scans = assignment.scans.filter(state=Scan.State.ASIDE if aside else Scan.State.WAITING)
    page = Paginator(scans, _A_PAGE).get_page(request.GET.get("page"))
    context = frame(assignment, member) | {"page": page, "aside": aside}
    return render(request, "courses/scans/unplaced.html", context)


def scan_page(request: HttpRequest, scan_id: UUID) -> HttpResponse:
    scan, member = scan_for(assignment_for, request, scan_id)
    assignment, actor, action = scan.assignment, signed_in(request), request.POST.get("do")
    form = PlaceForm(request.POST if action == "place" else None, scan)
    try:
        if action == "aside":
            placing.set_aside(scan, actor)
            return _next_waiting(assignment)
        if action == "delete":
            placing.delete(scan)
            return _next_waiting(assignment)
    except Refused as refusal:
        messages.error(request, str(refusal))
    if form.is_valid():
        with reported_on(form):
            given = form.cleaned_data
            sitting = find_paper(assignment, given["paper"])
            placing.place(scan, sitting, given["page"], given["turn"], actor)
            messages.success(request, _("The page is now on paper %s.") % sitting.code)
            return _next_waiting(assignment)
        scan.refresh_from_db()
    context = frame(assignment, member) | {
        "scan": scan,
        "form": form,
        "rivals": placing.rivals(scan) if scan.sitting and scan.printout else [],
        "papers": assignment.sittings.exclude(code="").select_related("enrolment"),
    }
    return render(request, "courses/scans/scan.html", context)


def _next_waiting(assignment: Assignment) -> HttpResponse:
    scan = assignment.scans.filter(state=Scan.State.WAITING).first()
    return redirect("scan", scan.id) if scan else redirect("scans", assignment.id)


def names(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    """The name lines of the unnamed papers, or of `all`."""
    assignment, member = assignment_for(request, assignment_id, STAFF)
    form, context = NameForm(request.POST or None, member.course), frame(assignment, member)
    if form.is_valid():
        printed = assignment.sittings.exclude(code="")
        sitting = get_object_or_404(printed, code=request.POST.get("code", "").replace("\0", ""))
        student = form.cleaned_data["student"]
        try:
            papers.name(sitting, student, signed_in(request), form.cleaned_data["move"])
        except Refused as refusal:
            form.add_error("student", str(refusal))
            context["taken"] = refusal.code == "paper_taken"
        else:
            said = _("Paper %(code)s is that of %(student)s.")
            messages.success(request, said % {"code": sitting.code, "student": student})
            return redirect(request.get_full_path())
    back = [paper for paper in papers.returned(assignment) if paper.scans]
    shown = [paper for paper in back if "all" in request.GET or not paper.sitting.enrolment]
    context |= {
        "page": Paginator(shown, _A_PAGE).get_page(request.GET.get("page")),
        "students": class_list(member.course),
        "form": form,
    }
    return render(request, "courses/scans/names.html", context)
