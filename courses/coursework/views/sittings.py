"""A member's own copy of an assignment: starting it, seeing it whole, and handing it in."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from bank.language import get_language
from courses.access import assignment_for
from courses.coursework.rules import sittings, timing
from courses.coursework.rules.feedback import unreadable_drafts
from courses.models import Assignment, Attempt, Sitting
from courses.refusals import answer_refusal
from solver.errors import Refused


@never_cache
def sit(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id)
    own = sittings.sitting_of(assignment, member) if assignment.published else None
    sitting = own or Sitting(assignment=assignment, enrolment=member)
    allowance, early = (
        timing.allowance(sitting),
        assignment.opens and timezone.now() < assignment.opens,
    )
    attempts = sittings.attempts_of(sitting) if sitting.started else []
    over = timing.is_over(sitting)
    context = clock(sitting) | {
        "member": member,
        "deadline": timing.deadline(sitting),
        "minutes": allowance and allowance.total_seconds() / 60,
        "early": early and not member.is_staff,
        "released": timing.released(sitting),
        "problems": [_summary(attempt, over) for attempt in attempts],
    }
    return render(request, "courses/coursework/sit.html", context)


def clock(sitting: Sitting) -> dict[str, Any]:
    """What every page of a sitting needs."""
    over, ends = timing.is_over(sitting), timing.ending(sitting)
    timed = (
        ends and sitting.started and not over and sitting.assignment.kind == Assignment.Kind.EXAM
    )
    return {
        "assignment": sitting.assignment,
        "sitting": sitting,
        "over": over,
        "late": not over and timing.is_late(sitting, timezone.now()),
        "remaining": int((ends - timezone.now()).total_seconds() * 1000)
        if ends and timed
        else None,
    }


def _summary(attempt: Attempt, over: bool) -> dict[str, Any]:
    assert attempt.item
    instance = attempt.instance()
    spec = instance.template.spec
    drafts = {} if over else sittings.changed_drafts(attempt)
    unreadable = unreadable_drafts(attempt, instance).keys() & drafts if drafts else set()
    unsent = {part for part, marked in drafts.items() if not marked} - unreadable
    return {
        "attempt": attempt,
        "title": spec.title(get_language()),
        "answered": len((drafts.keys() - unreadable) | attempt.answers.keys()),
        "unreadable": [n for n, part in enumerate(spec.parts, 1) if part in unreadable],
        "unsent": [n for n, part in enumerate(spec.parts, 1) if part in unsent],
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
    first = sitting.attempts.order_by("item__position").values_list("id", flat=True)[0]
    return redirect("attempt", first)


@require_POST
def finish(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id)
    if sitting := assignment.sittings.filter(enrolment=member).first():
        sittings.finish(sitting)
    return redirect("sit", assignment.id)
