"""The ways into a course, open to people who have no account yet."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from courses.access import adopt
from courses.models import Course
from courses.people.forms import IdentityForm, NewAccountForm, NewPasswordForm
from courses.people.rules import joining, links
from courses.rosters import Person
from solver.errors import Refused


@login_not_required
@never_cache
def join(request: HttpRequest) -> HttpResponse:
    code = request.GET.get("code", "")
    try:
        course = joining.course_with(code)
    except Refused as refusal:
        return render(
            request, "courses/people/code.html", {"code": code, "error": code and refusal}
        )
    adopt(course, request)
    user = request.user if isinstance(request.user, User) else None
    if user and course.enrolments.filter(user=user, active=True).exists():
        return redirect("course", course.id)
    known = {name: getattr(user, name, "") for name in ("first_name", "last_name", "email")}
    identity = IdentityForm(course, request.POST or None, initial=known)
    account = None if user else NewAccountForm(request.POST or None)
    context: dict[str, Any] = {"course": course, "identity": identity, "account": account}
    if identity.is_valid() and (user := user or _new_user(account, identity.cleaned_data["email"])):
        try:
            person, origin = Person(**identity.cleaned_data), links.public_url(request, "/")[:-1]
            return _welcome(
                request, course, user, joining.join_by_code(course, user, person, origin)
            )
        except Refused as refusal:
            context["error"] = refusal
    return render(request, "courses/people/join.html", context)


@login_not_required
@never_cache
def link(request: HttpRequest, token: str) -> HttpResponse:
    """Opening it changes nothing, since mail scanners open links too."""
    try:
        place = links.place_for(token)
        adopt(place.course, request)
        if place.user:
            return _reset(request, token, place.user)
    except Refused as refusal:
        return render(request, "courses/people/bad_link.html", {"error": refusal}, status=404)
    user = request.user if isinstance(request.user, User) else None
    account = None if user else NewAccountForm(request.POST or None)
    context: dict[str, Any] = {"course": place.course, "place": place, "account": account}
    if request.method == "POST" and (user := user or _new_user(account, place.email)):
        try:
            return _welcome(request, joining.join_by_link(token, user).course, user)
        except Refused as refusal:
            context["error"] = refusal
    return render(request, "courses/people/join.html", context)


def _reset(request: HttpRequest, token: str, user: User) -> HttpResponse:
    form = NewPasswordForm(user, request.POST or None)
    if form.is_valid():
        joining.reset_by_link(token, form.save(commit=False))
        login(request, user)
        messages.success(request, _("Your password has been changed."))
        return redirect("home")
    return render(request, "courses/people/new_password.html", {"form": form})


def _new_user(form: NewAccountForm | None, email: str) -> User | None:
    """Not yet saved. Its password is hashed here, which is slow, before anything is locked."""
    if form is None or not form.is_valid():
        return None
    form.instance.email = email
    return form.save(commit=False)


def _welcome(
    request: HttpRequest, course: Course, user: User, outcome: joining.Outcome = "joined"
) -> HttpResponse:
    if not request.user.is_authenticated:
        login(request, user)
    if outcome != "joined":
        context = {"course": course, "outcome": outcome}
        return render(request, "courses/people/waiting.html", context)
    messages.success(request, _("You have joined the course."))
    return redirect("course", course.id)
