"""The list of a course's people, and the page of each."""

from copy import copy
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from bank.access import signed_in
from courses.access import INSTRUCTORS, STAFF, membership
from courses.downloads import download
from courses.gradebook.views.listing import listed
from courses.models import Role
from courses.people.forms import PersonForm
from courses.people.rules import enrolments, joining, links
from courses.people.rules.search import matching
from courses.refusals import reported_on
from courses.tables import write_csv
from solver.errors import TorsorError

_PAGE = 100
_BUTTONS: dict[str, dict[str, Any]] = {
    "remove": {"active": False},
    "restore": {"active": True},
    "disconnect": {"user": None},
}


def people(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, STAFF)
    course, everyone = member.course, member.course.enrolments.select_related("user")
    removed = everyone.filter(active=False)
    places = removed if "removed" in request.GET else course.students().select_related("user")
    found = matching(places, request.GET.get("q", ""), request.GET.get("group", ""))
    context = listed(request, member, found) | {
        "staff": everyone.filter(active=True).exclude(role=Role.STUDENT),
        "students": course.students().count(),
        "waiting": course.students().filter(user=None).count(),
        "removed": removed.count(),
        "asking": joining.waiting(course)[:_PAGE] if member.is_instructor else [],
        "unchecked": not (settings.TORSOR_EMAIL_URL or course.approve_joins),
        "join_url": links.public_url(request, f"{reverse('join')}?code={course.join_code}"),
    }
    return render(request, "courses/people/people.html", context)


def new_person(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    form = PersonForm(request.POST or None, initial={"role": request.GET.get("role", Role.STUDENT)})
    if form.is_valid():
        with reported_on(form):
            place = enrolments.enrol(member.course, signed_in(request), **form.cleaned_data)
            messages.success(request, _("Added. To let them in, give them a link."))
            return redirect("person", course_id, place.id)
    context = {"member": member, "tab": "people", "form": form}
    return render(request, "courses/people/person.html", context)


@never_cache
def person(request: HttpRequest, course_id: UUID, enrolment_id: UUID) -> HttpResponse:
    member, actor = membership(request, course_id, INSTRUCTORS), signed_in(request)
    place = get_object_or_404(member.course.enrolments, id=enrolment_id)
    action, link = request.POST.get("action", ""), ""
    form = PersonForm(None if action else request.POST or None, instance=copy(place))
    try:
        if action == "link":
            link = links.url_of(request, *links.issue([place], actor))
        elif details := _BUTTONS.get(action) or (form.is_valid() and form.cleaned_data):
            for note in enrolments.change(copy(place), actor, **details):
                messages.warning(request, note)
            messages.success(request, _("Changes saved."))
            if place == member:  # they may have given up the right to see these pages
                return redirect("home")
            return redirect(request.path if action else reverse("people", args=[course_id]))
    except TorsorError as error:
        messages.error(request, str(error))
    context = {
        "member": member,
        "tab": "people",
        "form": form,
        "place": place,
        "link": link,
        "days": links.days_for(place),
        "may_reset": place.user and links.may_reset(place.user, actor),
    }
    return render(request, "courses/people/person.html", context)


@require_POST
def all_links(request: HttpRequest, course_id: UUID) -> HttpResponse:
    """For a mail merge: a link for each student who has no account yet."""
    course = membership(request, course_id, INSTRUCTORS).course
    rows = [[_("Last name"), _("First name"), _("Student number"), _("Email address"), _("Link")]]
    for p, token in links.for_newcomers(course, signed_in(request)):
        url = links.url_of(request, token)
        rows.append([p.last_name, p.first_name, p.student_id, p.email, url])
    return download(write_csv(rows, course.locale), "links.csv")


@require_POST
def decide(request: HttpRequest, course_id: UUID) -> HttpResponse:
    """On those who ask to join. Another instructor may have decided already."""
    course, actor = membership(request, course_id, INSTRUCTORS).course, signed_in(request)
    if "all" in request.POST:
        joining.approve_all(course, actor, request.POST.getlist("shown"))
    for asking in course.join_requests.all():
        if str(asking.id) == request.POST.get("decline"):
            joining.decline(asking)
        elif str(asking.id) == request.POST.get("approve"):
            try:
                joining.approve(asking, actor)
            except TorsorError as error:
                messages.error(request, str(error))
    return redirect("people", course_id)
