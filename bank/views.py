"""The bank's pages. Those that show a key are for instructors."""

from uuid import UUID

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.cache import patch_cache_control

from bank import catalogue, memos
from bank.access import instructors_only, signed_in, visible_problem, visible_variant
from bank.batches import request_variants
from bank.contexts import solved
from bank.forms import BatchForm, RecipeForm
from bank.language import get_language
from bank.models import Problem
from bank.presentation.wording import Wording
from bank.recipes import USUAL_LEVEL, sample
from bank.template import Template
from solver.models import Job


def problem_list(request: HttpRequest) -> HttpResponse:
    context = catalogue.browse(signed_in(request), request.GET, get_language())
    return render(request, "bank/problem_list.html", context)


def thumbnail(request: HttpRequest, slug: str) -> HttpResponse:
    return _figure(visible_problem(request, slug).version.template)


def family_figure(request: HttpRequest, family: str) -> HttpResponse:
    form = RecipeForm({"family": family, "difficulty": request.GET.get("difficulty", USUAL_LEVEL)})
    if not form.is_valid():
        raise Http404
    return _figure(sample(form.recipe))


def _figure(template: Template) -> HttpResponse:
    svg = memos.thumbnail(template, get_language())
    if svg is None:
        raise Http404
    response = HttpResponse(svg, content_type="image/svg+xml")
    patch_cache_control(response, private=True, max_age=600)
    return response


@instructors_only
def example_solution(request: HttpRequest, slug: str) -> HttpResponse:
    template = visible_problem(request, slug).version.template
    return render(request, "bank/solution.html", solved(memos.example(template)))


@instructors_only
def variant_solution(request: HttpRequest, variant_id: UUID) -> HttpResponse:
    context = solved(visible_variant(request, variant_id).instance())
    return render(request, "bank/solution.html", context | {"tab": "batches"})


@instructors_only
def batches(request: HttpRequest, slug: str) -> HttpResponse:
    problem, user = visible_problem(request, slug), signed_in(request)
    form = BatchForm(request.POST if request.method == "POST" else None, label_suffix="")
    if form.is_valid():
        return redirect(
            "batch", request_variants(problem.version, **form.cleaned_data, owner=user).id
        )
    versions = list(map(str, problem.versions.values_list("id", flat=True)))
    context = {
        "entry": catalogue.entry(problem.version.template, get_language()),
        "form": form,
        "jobs": Job.objects.filter(
            kind="variants", owner=user, arguments__version__in=versions
        ).order_by("-created"),
    }
    return render(request, "bank/batches.html", context)


@instructors_only
def batch(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = get_object_or_404(Job, id=job_id, kind="variants", owner=signed_in(request))
    problem, locale = Problem.objects.get(versions=job.arguments["version"]), get_language()
    variants = job.variants.select_related("solution").order_by("position")
    page = Paginator(variants, 50).get_page(request.GET.get("page"))
    wordings = [(variant, Wording(variant.instance(), locale)) for variant in page]
    context = {
        "entry": catalogue.entry(problem.version.template, locale),
        "tab": "batches",
        "job": job,
        "page": page,
        "columns": [
            w.symbol(name).latex() for _, w in wordings[:1] for name in w.instance.parameters_json()
        ],
        "rows": [
            (v, [w.value(name).plain for name in w.instance.parameters_json()]) for v, w in wordings
        ],
    }
    return render(request, "bank/batch.html", context)
