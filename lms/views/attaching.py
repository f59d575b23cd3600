"""The pages that bring an existing account or course into an LMS."""

from typing import Any, cast
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from bank.access import signed_in
from courses.access import INSTRUCTORS, membership
from lms import attaching, framing, places
from lms.forms import CopyForm
from lms.models import Context, Person
from lms.views import anonymous_page
from lms.views.choosing import waiting_choice
from solver.errors import TorsorError


@never_cache
def account(request: HttpRequest) -> HttpResponse:
    """An account with a password gets a code here, and one that an LMS made takes it."""
    user = signed_in(request)
    person = Person.objects.filter(user=user).first()
    page: dict[str, Any] = {"person": person}
    if not user.has_usable_password():
        contexts = Context.objects.filter(course__enrolments__user=user)
        if person and (context := contexts.filter(platform=person.platform).first()):
            page["ticket"] = attaching.ticket_for(context, person.sub)
    elif "code" in request.POST:
        page["code"] = attaching.code_for(user)
    return render(request, "lms/account.html", page)


@never_cache
def start(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member, user = membership(request, course_id, INSTRUCTORS), signed_in(request)
    context = Context.objects.filter(course=course_id).first()
    person = context and context.platform.people.filter(user=user).first()
    if not (context and person and attaching.is_blank(context)):
        return redirect("course-lms", course_id)
    sources, origin = attaching.sources(user), request.GET.get("from", "")
    offered = next((course for course in sources if str(course.id) == origin), None)
    form = CopyForm(request.POST or None, initial={"source": offered})
    cast("forms.ModelChoiceField[Any]", form.fields["source"]).queryset = sources
    if form.is_valid():
        try:
            course = attaching.copy_into(context, user, **form.cleaned_data)
        except TorsorError as error:
            form.add_error(None, str(error))
        else:
            done = _("The assignments are copied as drafts. Check their dates, and publish them.")
            messages.success(request, done)
            return redirect("course", course.id)
    page = {
        "member": member,
        "form": form if sources else None,
        "offered": offered,
        "foreign": origin and not offered,
        "ticket": attaching.ticket_for(context, person.sub),
        "choice": waiting_choice(request, course_id),
    }
    return render(request, "lms/start.html", page)


@login_not_required
@csrf_exempt
@never_cache
@require_POST
def attach(request: HttpRequest) -> HttpResponse:
    """It goes by the ticket alone, and signs nobody in, so a forged request gains nothing."""
    try:
        context, sub = attaching.holder_of(request.POST.get("ticket", ""))
    except TorsorError as error:
        return anonymous_page("lms/refused.html", 400, reason=error)
    try:
        if "disown" in request.POST:
            attaching.disown(context, sub)
        else:
            attaching.attach(context, sub, request.POST.get("code", ""))
    except TorsorError as error:
        return proof_page(request, context, sub, 400, request.POST["ticket"], error=error)
    framing.allow_framing(request, context.platform.origins)
    return anonymous_page("lms/attached.html", 200)


def proof_page(
    request: HttpRequest, context: Context, sub: str, status: int, ticket: str = "", **more: object
) -> HttpResponse:
    """It names nobody, since whoever reads it may not be who they seem."""
    person = context.platform.people.filter(sub=sub).first()
    claimant = context.claimants.filter(sub=sub).first()
    page = {
        "ticket": ticket or attaching.ticket_for(context, sub),
        "lapsed": person and places.has_lapsed(person),
        "claimant": claimant,
        "free": claimant and places.may_disown(claimant),
    }
    framing.allow_framing(request, context.platform.origins)
    return anonymous_page("lms/proof.html", status, **page, **more)
