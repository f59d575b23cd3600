"""One student's work as their instructor sees it, with the changes that can be made to it."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from bank.access import signed_in
from bank.language import get_language
from bank.memos import figure
from bank.presentation.question import question
from bank.presentation.solution import key_passages
from courses.access import sitting_for
from courses.coursework.rules import overdue, sittings, timing
from courses.coursework.rules.reopening import WouldReopen
from courses.gradebook.rules.rows import part_points
from courses.models import Assignment, Attempt, Sitting, Submission
from courses.refusals import reported_on
from courses.review.forms import DecisionForm, ExtensionForm, OverrideForm
from grading.marking.marks import Typed, mark
from solver.errors import Refused

_ATTEMPTS_A_PAGE = 10


def sitting_page(request: HttpRequest, sitting_id: UUID) -> HttpResponse:
    sitting, member = sitting_for(request, sitting_id)
    assignment, actor, action = sitting.assignment, signed_in(request), request.POST.get("action")
    assignment.course, attempts = member.course, sittings.attempts_of(sitting)
    may_extend = member.is_instructor and assignment.kind != Assignment.Kind.PAPER
    extension = ExtensionForm(sitting, request.POST if action == "extend" else None)
    here, rejected, reopening = request.get_full_path(), {}, None
    if action == "extend":
        if not (may_extend and sitting.enrolment):
            raise PermissionDenied
        if extension.is_valid():
            due, minutes = (
                extension.cleaned_data["due"],
                extension.cleaned_data.get("extra_minutes"),
            )
            with reported_on(extension):
                try:
                    sittings.extend(sitting, due, minutes or 0, actor, "reopen" in request.POST)
                except WouldReopen as asked:
                    reopening = asked
                    sitting.refresh_from_db()
                else:
                    messages.success(request, _("The extension is saved."))
                    if timing.is_over(sitting):
                        messages.warning(request, _("It leaves no time, so the work stays closed."))
                    return redirect(here)
    elif action in ("accept", "decline"):
        attempt, part, _worth = _named_part(request, attempts)
        if not (decision := DecisionForm(request.POST)).is_valid():
            raise Http404
        try:
            overdue.decide(
                attempt, part, action == "accept", decision.cleaned_data["arrived"], actor
            )
        except Refused as refusal:
            messages.error(request, str(refusal))
            return redirect(here)
        return redirect(f"{here}#part-{attempt.id}-{part}")
    elif action == "clear-flag":
        sittings.clear_flag(sitting, actor)
        return redirect(here)
    elif action in ("override", "restore"):
        attempt, part, worth = _named_part(request, attempts)
        form = OverrideForm(worth, request.POST, auto_id=f"{attempt.id}-{part}-%s")
        if action == "restore" or form.is_valid():
            credit, comment = (None, "") if action == "restore" else form.given()
            sittings.override(attempt, part, credit, comment, actor)
            return redirect(f"{here}#part-{attempt.id}-{part}")
        messages.error(request, _("The override was not saved. See its form below."))
        rejected[attempt.id, part] = form

    page = Paginator(attempts, _ATTEMPTS_A_PAGE).get_page(request.GET.get("page"))
    sent = defaultdict(list)
    for each in Submission.objects.filter(attempt__in=list(page)):
        sent[each.attempt_id].append(each)
    items = list(dict.fromkeys(attempt.item_id for attempt in attempts))
    context = {
        "assignment": assignment,
        "member": member,
        "tab": "results",
        "sitting": sitting,
        "deadline": timing.deadline(sitting),
        "extension": extension if may_extend and sitting.enrolment else None,
        "reopening": reopening,
        "waiting": any(not kept["declined"] for a in attempts for kept in a.overdue.values()),
        "page": page,
        "problems": [
            {"number": items.index(a.item_id) + 1} | problem_shown(a, sent[a.id], rejected)
            for a in page
        ],
    }
    return render(request, "courses/review/sitting.html", context)


def _named_part(request: HttpRequest, attempts: list[Attempt]) -> tuple[Attempt, str, float]:
    part = request.POST.get("part", "")
    for attempt in attempts:
        if str(attempt.id) == request.POST.get("attempt") and attempt.item:
            worth = part_points(attempt.item, attempt.instance().template)
            if part in worth:
                return attempt, part, worth[part]
    raise Http404


def problem_shown(
    attempt: Attempt, sent: list[Submission], rejected: dict[tuple[UUID, str], OverrideForm]
) -> dict[str, Any]:
    assert attempt.item and attempt.sitting
    instance, locale = attempt.instance(), get_language()
    shown, keys = question(instance, locale), key_passages(instance, locale)
    worth, marks = part_points(attempt.item, instance.template), attempt.standing_marks()
    parts, kept = [], overdue.overdue_of(attempt)
    for prompt in shown.prompts:
        name, found = prompt.id, marks.get(prompt.id)
        history = [each for each in sent if each.part == name]
        answer, credit = attempt.answers.get(name, [None])[0], attempt.credits.get(name)
        override, earned = attempt.overrides.get(name), credit and round(credit * worth[name], 6)
        initial = override and {"points": earned, "comment": override["comment"]}
        floor = attempt.floors.get(name, 0)
        last = history[-1] if history and history[-1].verdict == "invalid" else None
        parts.append(
            {
                "prompt": prompt,
                "key": keys[name],
                "worth": worth[name],
                "earned": earned,
                "answer": answer,
                "option": prompt.options.get(found.read_as) if found else None,
                "mark": found,
                "message": found and mark_safe(found.message(instance, locale, markup=True)),
                "late": _is_late(attempt.sitting, history, answer),
                "floored": found and floor > found.credit,
                "unreadable": last if last and last.text != answer else None,
                "why": last and _why_unreadable(attempt, last),
                "draft": _unsent(attempt, name, history),
                "overdue": kept.get(name),
                "history": history,
                "override": override,
                "form": rejected.get((attempt.id, name))
                or OverrideForm(worth[name], initial=initial, auto_id=f"{attempt.id}-{name}-%s"),
            }
        )
    return {
        "attempt": attempt,
        "question": shown,
        "figure": figure(instance, locale),
        "earned": attempt.score and attempt.score * attempt.item.points,
        "parts": parts,
    }


def _is_late(sitting: Sitting, history: list[Submission], answer: str | None) -> bool:
    standing = [each.created for each in history if each.text == answer]
    return bool(standing) and timing.is_late(sitting, standing[-1])


def _why_unreadable(attempt: Attempt, submission: Submission) -> str:
    """A submission keeps the reason's code only, so its wording is found by reading it again."""
    instance, part = attempt.instance(), submission.part
    found = mark(instance, {part: Typed(submission.text, submission.locale)})[part]
    return found.message(instance, get_language()) if found.verdict == "invalid" else ""


def _unsent(attempt: Attempt, part: str, history: list[Submission]) -> str:
    text: str = attempt.drafts.get(part, [""])[0].strip()
    return "" if history and history[-1].text.strip() == text else text
