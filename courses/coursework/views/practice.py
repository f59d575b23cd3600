"""Practising a problem of the bank."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from bank import catalogue
from bank.access import signed_in, visible_problem
from bank.contexts import shown
from bank.forms import RecipeForm
from bank.language import get_language
from bank.memos import example
from courses.access import own_attempt
from courses.coursework.rules import secrecy
from courses.coursework.rules.practice import fresh_variant, start_practice
from courses.models import Attempt
from courses.refusals import answer_refusal
from solver.errors import Refused


def problem(request: HttpRequest, slug: str) -> HttpResponse:
    found = visible_problem(request, slug)
    attempts = Attempt.objects.filter(student=signed_in(request), variant__version__problem=found)
    latest = list(attempts.select_related("variant").order_by("-created")[:20])
    of_each_version = {attempt.variant.version_id: attempt for attempt in latest}.values()
    sealed = any(secrecy.released_of(attempt).sealed for attempt in of_each_version)
    context = shown(example(found.version.template)) | {"attempts": latest, "sealed": sealed}
    return render(request, "courses/coursework/problem.html", context)


@require_POST
def practise(request: HttpRequest, slug: str) -> HttpResponse:
    version = visible_problem(request, slug).version
    try:
        return redirect("attempt", start_practice(signed_in(request), version).id)
    except Refused as refusal:
        return answer_refusal(request, refusal, "problem", slug)


def families(request: HttpRequest) -> HttpResponse:
    """Practice on generated problems. No work that counts has their layouts, so none is sealed."""
    student, form = signed_in(request), RecipeForm(request.POST or None)
    if form.is_valid():
        try:
            return redirect("attempt", start_practice(student, form.recipe).id)
        except Refused as refusal:
            return answer_refusal(request, refusal, "families")
    attempts = Attempt.objects.filter(student=student).exclude(variant__version__layout="")
    context = catalogue.families(get_language()) | {"attempts": attempts.order_by("-created")[:20]}
    return render(request, "courses/coursework/families.html", context)


@require_POST
def fresh(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    try:
        return redirect("attempt", fresh_variant(own_attempt(request, attempt_id)).id)
    except Refused as refusal:
        return answer_refusal(request, refusal, "attempt", attempt_id)
