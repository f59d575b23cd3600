"""The pages that print and export, and the page of each job."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy

from bank import catalogue
from bank.access import instructors_only, signed_in, visible_problem
from bank.language import get_language
from courses.access import STAFF, assignment_for
from courses.downloads import download
from courses.paper.forms import ExportForm, PrintForm
from courses.paper.rules import outputs
from courses.refusals import reported_on
from solver.models import Job

_CONTENTS = {
    "exams.pdf": gettext_lazy(
        "The papers. Each starts on a fresh sheet when printed on both sides."
    ),
    "keys.pdf": gettext_lazy("A marking table for each paper."),
    "solutions.pdf": gettext_lazy("The worked solution of each paper."),
    "keys.csv": gettext_lazy("The keys, for a spreadsheet."),
    "moodle.xml": gettext_lazy(
        "In Moodle, import it into the question bank, then add a random question from each "
        "category to a quiz."
    ),
    "qti.zip": gettext_lazy("In Canvas, import it as course content of the type QTI .zip file."),
}


def papers(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    subject, action = {"assignment": str(assignment.id)}, request.POST.get("do")
    last = outputs.listed(["print"], **subject).values_list("arguments", flat=True).first() or {}
    printing = PrintForm(request.POST if action == "print" else None, assignment, last)
    exporting = ExportForm(request.POST if action == "export" else None, assignment.course.locale)
    if printing.is_valid():
        with reported_on(printing):
            job = outputs.start_printing(assignment, signed_in(request), **printing.cleaned_data)
            return redirect("paper-job", job.id)
    if response := _export(request, exporting, outputs.count_problems(assignment), **subject):
        return response
    context = {
        "assignment": assignment,
        "member": member,
        "printing": printing,
        "exporting": exporting,
        "jobs": outputs.listed(["print", "export"], **subject)[: outputs.KEPT],
    }
    return render(request, "courses/paper/papers.html", context)


@instructors_only
def export_problem(request: HttpRequest, slug: str) -> HttpResponse:
    version = visible_problem(request, slug).version
    form = ExportForm(request.POST or None, get_language())
    if response := _export(request, form, 1, problem=slug, version=str(version.id)):
        return response
    context = {
        "entry": catalogue.entry(version.template, get_language()),
        "exporting": form,
        "jobs": outputs.listed(["export"], problem=slug).filter(owner=signed_in(request))[
            : outputs.KEPT
        ],
    }
    return render(request, "courses/paper/export.html", context)


def job_page(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job, context = _job_for(request, job_id)
    names = set(job.files.values_list("name", flat=True))
    files = [(name, contents) for name, contents in _CONTENTS.items() if name in names]
    return render(request, "courses/paper/job.html", context | {"job": job, "files": files})


def job_file(request: HttpRequest, job_id: UUID, name: str) -> HttpResponse:
    if name not in _CONTENTS:
        raise Http404
    found = get_object_or_404(_job_for(request, job_id)[0].files, name=name)
    return download(found.read(), name)


def _export(
    request: HttpRequest, form: ExportForm, problems: int, **subject: str
) -> HttpResponse | None:
    if form.is_valid():
        with reported_on(form):
            job = outputs.start_export(signed_in(request), problems, **subject, **form.cleaned_data)
            return redirect("paper-job", job.id)
    return None


def _job_for(request: HttpRequest, job_id: UUID) -> tuple[Job, dict[str, Any]]:
    """An assignment's are for its course's staff, and a problem's for whoever asked."""
    job = get_object_or_404(Job, id=job_id, kind__in=outputs.KINDS)
    if "assignment" in job.arguments:
        assignment, member = assignment_for(request, job.arguments["assignment"], STAFF)
        tab = {"mark_papers": "mark-papers", "sort_scans": "scans"}.get(job.kind, "papers")
        frame = "courses/assignment_base.html"
        return job, {"frame": frame, "tab": tab, "assignment": assignment, "member": member}
    if job.owner != request.user:
        raise Http404
    template = visible_problem(request, job.arguments["problem"]).version.template
    entry = catalogue.entry(template, get_language())
    return job, {"frame": "bank/problem_base.html", "tab": "export-problem", "entry": entry}
