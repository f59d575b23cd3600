"""The two buttons of an attempt's page. That page shows what they give."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from bank.language import get_language
from courses.access import own_attempt
from courses.hints.rules import give_up, take_hint
from courses.refusals import answer_refusal
from solver.errors import Refused


@require_POST
def hint(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    attempt, number = own_attempt(request, attempt_id), request.POST.get("number", "")
    try:
        take_hint(attempt, get_language(), int(number[:5]) if number.isdecimal() else None)
    except Refused as refusal:
        return answer_refusal(request, refusal, "attempt", attempt_id)
    return redirect(f"{reverse('attempt', args=[attempt_id])}#hint-{attempt.hints}")


@require_POST
def solution(request: HttpRequest, attempt_id: UUID) -> HttpResponse:
    try:
        give_up(own_attempt(request, attempt_id), get_language())
    except Refused as refusal:
        return answer_refusal(request, refusal, "attempt", attempt_id)
    return redirect(f"{reverse('attempt', args=[attempt_id])}#hints")
