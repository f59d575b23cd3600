"""An instructor chooses which assignment an activity of the LMS opens."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from courses.access import INSTRUCTORS, membership
from courses.models import Assignment, Enrolment
from lms import courses
from lms.framing import allow_form_to
from lms.grades.sending import line_item
from lms.models import Column, Context, new_secret
from lms.protocol.claims import Launch
from lms.protocol.deep_linking import reply
from lms.views import tool

_SESSION_KEY = "lms_choice"


def offer_choice(request: HttpRequest, member: Enrolment, launch: Launch) -> HttpResponse:
    """It waits in the session, so the instructor may go and make the assignment first."""
    request.session[_SESSION_KEY] = {
        "id": new_secret(),
        "course": str(member.course_id),
        "deep_linking": launch.deep_linking,
        "link": launch.link and launch.link.id,
        "line_item": launch.grades.lineitem,
    }
    return redirect("lms-choose", member.course_id)


def waiting_choice(request: HttpRequest, course_id: UUID) -> dict[str, Any] | None:
    choice = request.session.get(_SESSION_KEY)
    return choice if choice and choice["course"] == str(course_id) else None


@never_cache
def choose(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    choice = waiting_choice(request, course_id)
    if choice is None or (request.method == "POST" and request.POST.get("id") != choice["id"]):
        messages.warning(request, _("To choose an assignment, start again from the LMS."))
        return redirect("course-lms", course_id)
    assignments = list(member.course.assignments.prefetch_related("items"))
    chosen = next((a for a in assignments if str(a.id) == request.POST.get("assignment")), None)
    if chosen is None:
        page = {"assignments": assignments, "choice": choice, "kinds": Assignment.Kind.choices}
        columns = Column.objects.filter(context__course=course_id).exclude(url="")
        page["with_column"] = set(columns.values_list("assignment", flat=True))
        return render(request, "lms/choose.html", {"member": member, **page})
    context = get_object_or_404(Context, course=course_id)
    del request.session[_SESSION_KEY]
    if choice["deep_linking"]:
        return _answer(request, context, chosen, choice["deep_linking"])
    courses.bind(context, choice["link"], chosen, choice["line_item"])
    return redirect("assignment", chosen.id)


def _answer(
    request: HttpRequest, context: Context, chosen: Assignment, asked: dict[str, Any]
) -> HttpResponse:
    graded = courses.is_graded(chosen) and asked.get("accept_lineitem") not in (False, "false")
    if graded:
        courses.expect_column(context, chosen)
    token = reply(
        context, asked, chosen, tool(request).launch, line_item(chosen) if graded else None
    )
    page = {"action": asked["deep_link_return_url"], "token": token, "assignment": chosen}
    allow_form_to(request, context.platform.origins)
    return render(request, "lms/chosen.html", page)
