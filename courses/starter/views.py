"""One click, from the list of courses or from an empty one. Instructors only."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from bank.access import instructors_only, signed_in
from bank.language import get_language
from courses.access import INSTRUCTORS, membership
from courses.refusals import reported_on
from courses.starter import rules
from courses.starter.forms import StarterForm


@require_POST
@instructors_only
def new(request: HttpRequest) -> HttpResponse:
    form, zone = StarterForm(request.POST), request.POST.get("time_zone", "")
    if form.is_valid():
        with reported_on(form):
            course = rules.create_starter(
                signed_in(request), get_language(), zone, **form.cleaned_data
            )
            _tell(request, form)
            return redirect("course", course.id)
    _tell(request, form)
    return redirect("home")


@require_POST
def fill(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course, form = membership(request, course_id, INSTRUCTORS).course, StarterForm(request.POST)
    if form.is_valid():
        with reported_on(form):
            rules.fill(course, signed_in(request), **form.cleaned_data)
    _tell(request, form)
    return redirect("course", course_id)


def _tell(request: HttpRequest, form: StarterForm) -> None:
    for faults in form.errors.values():
        messages.error(request, str(faults[0]))
    if not form.errors:
        message = _("Here is a term of drafts. Change what you like, and publish each when ready.")
        messages.success(request, message)
