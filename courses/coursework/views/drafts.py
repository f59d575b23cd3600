"""What a page asks as its student types: to save the text, and to say how it reads."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from bank.variants.instance import Instance
from courses.access import own_attempt
from courses.coursework.forms import Posted
from courses.coursework.rules import overdue, pulse
from courses.coursework.rules.answering import is_superseded, save_drafts
from courses.models import Attempt
from grading.kinds import marker
from grading.marking.marks import Typed
from solver.errors import Refused


@require_POST
def drafts(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    """409 tells the page that it is out of date."""
    own = own_attempt(request, attempt_id)
    posted = Posted(request, own.instance())
    if not save(own, posted.texts, posted):
        return HttpResponse(status=409)
    if "previews" not in request.POST:
        return HttpResponse(status=204)
    return JsonResponse(news(request, own, posted))


def save(own: Attempt, texts: Mapping[str, Typed], posted: Posted) -> bool:
    """False if the work is over, or has gone on from another device."""
    times = posted.times
    fresh = {
        part: typed
        for part, typed in texts.items()
        if not (part in times and is_superseded(own, part, typed.text, times[part]))
    }
    try:
        with overdue.keeping(own, fresh, times):
            save_drafts(own, fresh)
    except Refused:
        return False
    return len(fresh) == len(texts)


def news(request: HttpRequest, own: Attempt, posted: Posted) -> dict[str, Any]:
    """What spares the page two requests. A server that is behind leaves the previews out."""
    wanted, busy = request.POST.get("previews", "").split(), request.META.get("torsor.busy")
    return {
        "previews": {
            part: None if busy else _preview(own.instance(), part, typed) or ""
            for part, typed in posted.texts.items()
            if part in wanted
        },
        "pulse": own.sitting and pulse.in_passing(own.sitting),
    }


@require_POST
def answer_preview(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    """For pages that an earlier release made, and that are still open."""
    instance = own_attempt(request, attempt_id).instance()
    part, text = request.POST.get("part", ""), request.POST.get("text", "")
    typed = Typed(text, Posted(request, instance).locale)
    html = _preview(instance, part, typed) if part in instance.template.spec.parts else None
    return HttpResponse(status=400) if html is None else HttpResponse(html)


def _preview(instance: Instance, part: str, typed: Typed) -> str | None:
    if (read := marker(instance, part).preview(*typed)) is None:
        return None
    text, (start, end) = typed.text, read.span or (0, 0)
    pieces = (text[max(start - 30, 0) : start], text[start:end][:60], text[end : end + 30])
    return render_to_string("courses/coursework/preview.html", {"read": read, "pieces": pieces})
