"""The pages on which an instructor writes problems."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.safestring import mark_safe
from django.views.decorators.cache import never_cache

from bank import catalogue
from bank.access import instructors_only, signed_in, visible_problem
from bank.format.source import read_text
from bank.language import get_language
from bank.models import Draft, Problem
from courses.authoring import rules as drafting
from solver.errors import TorsorError


@instructors_only
def drafts(request: HttpRequest) -> HttpResponse:
    author = signed_in(request)
    if request.method == "POST":
        upload = request.FILES.get("file")
        try:
            decoded = read_text(upload) if upload else None
            if decoded and (warning := decoded.warning(get_language())):
                messages.warning(request, warning)
            return _opened(drafting.new_draft(author, decoded.text if decoded else None))
        except TorsorError as error:
            messages.error(request, str(error))
    own = Problem.objects.filter(owner=author).select_related("current")
    context = {
        "drafts": [(draft, drafting.id_of(draft)) for draft in Draft.objects.filter(owner=author)],
        "problems": [(p, catalogue.entry(p.version.template, get_language())) for p in own],
    }
    return render(request, "courses/authoring/drafts.html", context)


def _opened(new: Draft) -> HttpResponse:
    drafting.save(new, new.text, get_language())
    return redirect("draft", new.id)


@never_cache
@instructors_only
def draft(request: HttpRequest, draft_id: UUID) -> HttpResponse:
    own = get_object_or_404(Draft, id=draft_id, owner=signed_in(request))
    action = request.POST.get("action")
    if action == "delete":
        own.delete()
        return redirect("drafts")
    if "text" in request.POST:
        drafting.save(own, request.POST["text"], get_language(), action)
        if action == "download":
            return _download(own.text, drafting.id_of(own))
        return redirect("draft", own.id)
    return render(request, "courses/authoring/draft.html", _outcome(own))


@never_cache
@instructors_only
def result(request: HttpRequest, draft_id: UUID) -> HttpResponse:
    own = get_object_or_404(Draft, id=draft_id, owner=signed_in(request))
    return render(request, "courses/authoring/_result.html", _outcome(own))


def _outcome(own: Draft) -> dict[str, Any]:
    job = own.job
    return {
        "draft": own,
        "job": job,
        "preview": job and mark_safe(job.result.get("html", "")),  # rendered by our own template
    }


@instructors_only
def problem_source(request: HttpRequest, slug: str) -> HttpResponse:
    problem, author = visible_problem(request, slug), signed_in(request)
    match request.POST.get("action"):
        case "edit":
            return _opened(drafting.draft_from(problem, author))
        case "download":
            return _download(problem.version.source, slug)
        case "share" | "unshare" as action:
            Problem.objects.filter(id=problem.id, owner=author).update(shared=action == "share")
            return redirect("problem-source", slug)
    context = {
        "problem": problem,
        "entry": catalogue.entry(problem.version.template, get_language()),
    }
    return render(request, "courses/authoring/source.html", context)


def _download(text: str, slug: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slug or drafting.NAME}.yaml") or ""
    kind = "application/yaml; charset=utf-8"
    return HttpResponse(text, content_type=kind, headers={"Content-Disposition": disposition})
