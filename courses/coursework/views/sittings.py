"""A member's own copy of an assignment: starting it, seeing it whole, and handing it in."""

from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from bank.format.instructions import instructions
from bank.language import get_language
from courses.access import assignment_for
from courses.coursework.rules import pulse, secrecy, sittings, timing
from courses.coursework.rules.feedback import unreadable_drafts
from courses.models import Attempt, Sitting
from courses.refusals import answer_refusal
from solver.errors import Refused


@never_cache
def sit(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id)
    own = sittings.sitting_of(assignment, member) if assignment.published else None
    sitting = own or Sitting(assignment=assignment, enrolment=member)
    opens = timing.dates(sitting).opens
    early = opens and timezone.now() < opens
    attempts = sittings.attempts_of(sitting) if sitting.started else []
    over = timing.is_over(sitting)
    context = (
        clock(sitting)
        | facts(sitting)
        | {
            "member": member,
            "preparing": own is None and assignment.has_generated_items,
            "early": early and not member.is_staff,
            "released": secrecy.released(sitting),
            "problems": [_summary(attempt, over) for attempt in attempts],
        }
    )
    return render(request, "courses/coursework/sit.html", context)


def facts(sitting: Sitting) -> dict[str, Any]:
    """What `assignments/_facts.html` tells a student before they start."""
    text, deadline = sitting.assignment.instructions, timing.deadline(sitting)
    return _minutes(sitting) | {
        "instructions": text and instructions(text),
        "opens": timing.dates(sitting).opens,
        "deadline": deadline,
        "late_until": closing if (closing := timing.closing(sitting)) != deadline else None,
    }


def _minutes(sitting: Sitting) -> dict[str, Any]:
    allowed, given = timing.allowance(sitting), timing.time_given(sitting)
    if allowed is None or given is None:
        return {}
    if given == allowed or (timing.is_over(sitting) and not sitting.started):
        return {"minutes": allowed.total_seconds() / 60}
    minutes = given.total_seconds() / 60
    return {"minutes": round(minutes, 1 if minutes < 1 else None), "cut_short": True}


def clock(sitting: Sitting) -> dict[str, Any]:
    """What every page of a sitting needs."""
    now = pulse.pulse(sitting)
    return {
        **now,
        "assignment": sitting.assignment,
        "sitting": sitting,
        "late": not now["over"] and timing.is_late(sitting, timezone.now()),
        "ticket": now["again"] and pulse.ticket_for(sitting),
    }


@login_not_required
@never_cache
def beat(request: HttpRequest, ticket: str) -> HttpResponse:
    """`courses.live.shortcut` answers most of these before they come here."""
    if (news := pulse.poll(ticket)) is None:
        raise Http404
    return JsonResponse(news)


def _summary(attempt: Attempt, over: bool) -> dict[str, Any]:
    assert attempt.item
    instance = attempt.instance()
    spec = instance.template.spec
    drafts = {} if over else sittings.changed_drafts(attempt)
    unreadable = unreadable_drafts(attempt, instance).keys() & drafts if drafts else set()
    unsent = {part for part, marked in drafts.items() if not marked} - unreadable
    waiting = {part for part, kept in attempt.overdue.items() if not kept["declined"]}
    return {
        "attempt": attempt,
        "title": spec.title(get_language()),
        "answered": len((drafts.keys() - unreadable) | attempt.answers.keys()),
        "unreadable": [n for n, part in enumerate(spec.parts, 1) if part in unreadable],
        "unsent": [n for n, part in enumerate(spec.parts, 1) if part in unsent],
        "overdue": [n for n, part in enumerate(spec.parts, 1) if part in waiting],
        "parts": len(spec.parts),
        "earned": (attempt.score or 0) * attempt.item.points,
    }


@require_POST
def start(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id)
    try:
        sitting = sittings.start(assignment, member)
    except Refused as refusal:
        return answer_refusal(request, refusal, "sit", assignment.id)
    return redirect("attempt", next(iter(sittings.latest_attempts(sitting).values())))


@require_POST
def finish(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id)
    if sitting := assignment.sittings.filter(enrolment=member).first():
        sittings.finish(sitting)
    return redirect("sit", assignment.id)
