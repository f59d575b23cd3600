from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from solver.errors import Refused


def answer_refusal(
    request: HttpRequest, refusal: Refused, back: str, *args: object
) -> HttpResponse:
    """Wait, if a worker will soon be done; otherwise go back and say why."""
    if refusal.code == "preparing":
        return render(request, "grading/preparing.html", {"back": reverse(back, args=args)})
    messages.error(request, str(refusal))
    return redirect(back, *args)
