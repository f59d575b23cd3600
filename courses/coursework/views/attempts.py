"""The page on which a student answers, and the requests that it makes as they type."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.safestring import mark_safe
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from bank.contexts import shown, worked
from bank.format.markup import Passage
from bank.language import get_language
from bank.presentation.question import Prompt
from bank.presentation.solution import key_passages
from bank.variants.instance import Instance
from courses.access import own_attempt
from courses.coursework.rules import overdue, secrecy, sittings, timing
from courses.coursework.rules.answering import is_standing, is_superseded, save_drafts, submit
from courses.coursework.rules.feedback import Feedback, feedback, known_right, unreadable_drafts
from courses.coursework.rules.overdue import Overdue
from courses.coursework.views.sittings import clock
from courses.hints.rules import help_of
from courses.models import Attempt
from courses.models.attempts import whole_attempt
from grading.kinds import marker
from grading.marking.marks import Typed
from solver import sql
from solver.errors import Refused

_FIELD = "answer-"
_OLDEST = 365 * 24 * 3600 * 1000
# A queryset takes 3-16 times as long, which would add 6-14 % to an answer on the page.
_SIBLINGS = """
    SELECT item.id, attempt.id
    FROM courses_attempt attempt JOIN courses_item item ON item.id = attempt.item_id
    WHERE attempt.sitting_id = %s ORDER BY item.position, attempt.created
"""


@dataclass(frozen=True)
class Row:
    """One part of the answer form."""

    prompt: Prompt
    feedback: Feedback
    message: str
    text: str
    edited: bool
    """The text is a draft, and the mark is that of an earlier answer."""
    key: Passage | None
    right: bool
    locked: bool
    """It is right, and the student has not chosen to change it."""
    uncounted: str
    """Once the work is over, a draft that did not replace the answer."""
    overdue: Overdue | None


@never_cache
def attempt(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    own = own_attempt(request, attempt_id)
    sitting, instance, told, refusal = own.sitting, own.instance(), {}, None
    typed, released = _typed(request, instance), secrecy.released_of(own)
    if sent := _sent(request, own, typed, known_right(own, released)):
        try:
            with overdue.keeping(own, sent):
                told = submit(own, sent)
        except Refused as error:
            refusal = error
    if sittings.close_if_over(sitting):
        whole_attempt.refresh(own)

    unreadable, over = unreadable_drafts(own, instance), bool(sitting and timing.is_over(sitting))
    if over:  # the page then shows the answers that count
        unreadable = {part: mark for part, mark in unreadable.items() if part not in own.answers}
    told = unreadable | told

    # The page's script asks for the marks alone: the figure is the costly part.
    partial, locale = "X-Marks-Only" in request.headers, get_language()
    context = shown(instance, with_figure=not partial) | (_in_sitting(own) if sitting else {})
    keys = key_passages(instance, locale) if released.solutions else {}
    if keys:
        secrecy.note_keys_shown(sitting)
    found, rows = feedback(own, instance, released, told), []
    right, kept = known_right(own, released), overdue.overdue_of(own)
    for prompt in context["question"].prompts:
        name, mark = prompt.id, found[prompt.id].mark
        answer = own.answers.get(name, ["", locale])
        latest = Typed(*own.drafts.get(name, answer)[:2])
        if not over:
            latest = typed.get(name, latest)
        changed = latest.text != answer[0] and not is_standing(own, name, latest)
        settled = over and name in own.answers
        rows.append(
            Row(
                prompt,
                found[name],
                message=mark_safe(mark.message(instance, locale, markup=True)) if mark else "",
                text=answer[0] if settled else latest.text,
                edited=changed and not settled and name not in told,
                key=keys.get(name),
                right=name in right,
                locked=name in right and not changed and request.GET.get("change") != name,
                uncounted=latest.text.strip() if changed and settled else "",
                overdue=kept.get(name),
            )
        )
    points = sum(row.feedback.points for row in rows)
    context |= {"attempt": own, "rows": rows, "released": released, "refusal": refusal}
    context |= {"points": points, "earned": (own.score or 0) * points}
    if partial:
        return render(
            request, "courses/coursework/_answers.html", context, status=409 if refusal else 200
        )
    context["help"] = help_of(own, locale)
    return render(
        request, "courses/coursework/attempt.html", context | (worked(instance) if keys else {})
    )


def _sent(
    request: HttpRequest, own: Attempt, typed: dict[str, Typed], right: set[str]
) -> dict[str, Typed]:
    """A right answer is replaced only from a page that showed it as right, and so locked it."""
    if only := request.POST.get("part"):
        known = only in own.instance().template.spec.parts
        sent = {only: typed.get(only, Typed("", "en"))} if known else {}
    else:
        sent = {part: answer for part, answer in typed.items() if answer.text.strip()}
    unaware = right.difference(request.POST.getlist("right"))
    return {p: t for p, t in sent.items() if p not in unaware or is_standing(own, p, t)}


def _in_sitting(own: Attempt) -> dict[str, Any]:
    assert own.sitting
    rows = sql.run(_SIBLINGS, own.sitting.id.hex)
    latest = {item: UUID(str(id)) for item, id in rows} | {own.item_id: own.id}
    return clock(own.sitting) | {"siblings": list(latest.values())}


@require_POST
def drafts(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    """409 tells the page that it is out of date."""
    own = own_attempt(request, attempt_id)
    typed = _typed(request, own.instance())
    times = _typing_times(request, typed)
    stale = {part for part, when in times.items() if is_superseded(own, part, when)}
    typed = {part: text for part, text in typed.items() if part not in stale}
    try:
        with overdue.keeping(own, typed, times):
            save_drafts(own, typed)
    except Refused:
        return HttpResponse(status=409)
    return HttpResponse(status=409 if stale else 204)


def _typing_times(request: HttpRequest, typed: dict[str, Typed]) -> dict[str, datetime]:
    """From how long ago the browser says that each was typed: its clock may be set wrong."""
    times = {}
    for part in typed:
        with suppress(KeyError, ValueError):
            age = int(request.POST["now"]) - int(request.POST[f"typed-{_FIELD}{part}"])
            times[part] = timezone.now() - timedelta(milliseconds=min(max(age, 0), _OLDEST))
    return times


@require_POST
def answer_preview(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    instance = own_attempt(request, attempt_id).instance()
    name, text = request.POST.get("part", ""), request.POST.get("text", "")
    known = name in instance.template.spec.parts
    read = marker(instance, name).preview(text, _locale(request)) if known else None
    if read is None:
        return HttpResponse(status=400)
    start, end = read.span or (0, 0)
    pieces = (text[max(start - 30, 0) : start], text[start:end][:60], text[end : end + 30])
    return render(request, "courses/coursework/preview.html", {"read": read, "pieces": pieces})


def _typed(request: HttpRequest, instance: Instance) -> dict[str, Typed]:
    fields = {part: request.POST.get(_FIELD + part) for part in instance.template.spec.parts}
    return {
        part: Typed(text, _locale(request)) for part, text in fields.items() if text is not None
    }


def _locale(request: HttpRequest) -> str:
    """That of the page on which the answer was typed, even if another tab has changed it since."""
    locale = request.POST.get("locale", "")
    return locale if locale in dict(settings.LANGUAGES) else get_language()
