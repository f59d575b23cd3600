"""How a page shows that a rule refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.forms import BaseForm, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from solver.errors import Refused, TorsorError


def answer_refusal(
    request: HttpRequest, refusal: Refused, back: str, *args: object
) -> HttpResponse:
    """Wait, if a worker will soon be done; otherwise go back and say why."""
    if refusal.code == "preparing":
        sent = {name: text for name, text in request.POST.items() if name != "csrfmiddlewaretoken"}
        context = {"back": reverse(back, args=args), "sent": sent}
        return render(request, "courses/coursework/preparing.html", context)
    messages.error(request, str(refusal))
    return redirect(back, *args)


@contextmanager
def reported_on(form: BaseForm) -> Iterator[None]:
    """What a rule raises becomes the form's error, beside its field if the form has it."""
    try:
        yield
    except TorsorError as error:
        form.add_error(None, str(error))
    except ValidationError as error:
        for name, faults in error.update_error_dict({}).items():
            form.add_error(name if name in form.fields else None, faults)
