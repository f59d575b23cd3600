"""The page on which a student answers."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import mark_safe
from django.views.decorators.cache import never_cache

from bank.contexts import shown, worked
from bank.format.markup import Passage
from bank.language import get_language
from bank.presentation.question import Prompt
from bank.presentation.solution import key_passages
from courses.access import own_attempt
from courses.coursework.forms import Posted
from courses.coursework.rules import overdue, secrecy, sittings, timing
from courses.coursework.rules.answering import is_standing, is_superseded, submit, submitted_since
from courses.coursework.rules.feedback import Feedback, feedback, known_right, unreadable_drafts
from courses.coursework.rules.overdue import Overdue
from courses.coursework.views import drafts
from courses.coursework.views.sittings import clock
from courses.hints.rules import help_of
from courses.models import Attempt
from courses.models.attempts import whole_attempt
from grading.marking.marks import Mark, Typed
from solver.errors import Refused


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
    sitting, instance, released = own.sitting, own.instance(), secrecy.released_of(own)
    posted = Posted(request, instance)
    told, refusal, outdated = _take(own, posted, known_right(own, released))
    if sittings.close_if_over(sitting):
        whole_attempt.refresh(own)

    unreadable, over = unreadable_drafts(own, instance), bool(sitting and timing.is_over(sitting))
    if over:  # the page then shows the answers that count
        unreadable = {part: mark for part, mark in unreadable.items() if part not in own.answers}
    told = unreadable | told

    # The page's script asks for the marks alone: the figure is the costly part.
    partial, locale = "X-Marks-Only" in request.headers, get_language()
    context: dict[str, Any] = shown(instance, with_figure=not partial)
    context |= {"sitting": sitting, "over": over}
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
            latest = posted.texts.get(name, latest)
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
    context["since"] = str(timezone.now().timestamp())
    if partial:
        context["news"] = drafts.news(request, own, posted)
        status = 409 if refusal or outdated else 200
        return HttpResponse(
            render_to_string("courses/coursework/marks.html", context), status=status
        )
    if sitting:
        siblings = sittings.latest_attempts(sitting) | {own.item_id: own.id}
        context |= clock(sitting) | {"siblings": list(siblings.values())}
    context["help"] = help_of(own, locale)
    return render(
        request, "courses/coursework/attempt.html", context | (worked(instance) if keys else {})
    )


def _take(
    own: Attempt, posted: Posted, right: set[str]
) -> tuple[dict[str, Mark], Refused | None, bool]:
    """The marks of what was submitted, or its refusal; and whether the page is out of date.

    Text that the page had yet to save comes with the answers, and stays as drafts unless it stands.
    """
    # A right answer is replaced only from a page that showed it as right, and so locked it.
    withheld, told, refusal = right.difference(posted.fields.getlist("right")), {}, None
    answers, stale = posted.answers(), set[str]()
    if repetition := posted.repetition():
        since, pressed = repetition
        stale = {p for p, t in answers.items() if is_superseded(own, p, t.text, pressed)}
        withheld |= submitted_since(own, answers, since)
    missed = any(not is_standing(own, part, answers[part]) for part in stale)
    # Not even one that stands is submitted again, for that would clear the later draft.
    answers = {part: typed for part, typed in answers.items() if part not in stale}
    if sent := {p: t for p, t in answers.items() if p not in withheld or is_standing(own, p, t)}:
        try:
            with overdue.keeping(own, sent, posted.times):
                told = submit(own, sent)
        except Refused as error:
            refusal = error
    unsaved = {
        part: typed
        for part, typed in posted.texts.items()
        if part in posted.times and (part in own.drafts or not is_standing(own, part, typed))
    }
    saved = not unsaved or drafts.save(own, unsaved, posted)
    return told, refusal, missed or not saved
