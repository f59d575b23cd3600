"""The live page of an exam. Staff watch and send notices, and instructors add minutes."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache

from bank.access import signed_in
from courses.access import STAFF, assignment_for
from courses.coursework.rules.pulse import SECONDS
from courses.coursework.rules.reopening import WouldReopen
from courses.live import rules as live
from courses.live.forms import MinutesForm, NoticeForm
from courses.models import Assignment
from courses.refusals import reported_on
from courses.schedule.forms import choosing, filtered
from courses.schedule.rules import extensions


@never_cache
def page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    exam, member = assignment_for(request, assignment_id, STAFF)
    posted, actor = request.POST, signed_in(request)
    notice = NoticeForm(posted if "text" in posted else None)
    form = MinutesForm(posted if "minutes" in posted else None)
    context: dict[str, Any] = {"assignment": exam, "member": member, "form": form, "notice": notice}
    if "take-down" in posted:
        live.take_down(exam, posted["take-down"], actor)
        return redirect(request.get_full_path())
    if notice.is_valid():
        with reported_on(notice):
            live.send_notice(exam, notice.cleaned_data["text"], actor)
            return redirect(request.get_full_path())
    if form.is_bound and not member.is_instructor:
        raise PermissionDenied
    if form.is_valid():
        with reported_on(form):
            try:
                messages.success(request, _add_minutes(request, exam, **form.cleaned_data))
                return redirect(request.get_full_path())
            except WouldReopen as question:
                context["reopening"] = question
        exam.refresh_from_db()
    return render(request, "courses/live/live.html", context | _roll(request, exam))


def _add_minutes(request: HttpRequest, exam: Assignment, students: list[UUID], minutes: int) -> str:
    if "all" in request.POST:
        chosen = list(filtered(request, exam))
    else:
        chosen = extensions.chosen(exam.course, students)
    count = live.add_minutes(exam, chosen, minutes, signed_in(request), "reopen" in request.POST)[0]
    message = ngettext(
        "%(count)d student has %(minutes)d min more.",
        "%(count)d students have %(minutes)d min more.",
        count,
    )
    return message % {"count": count, "minutes": minutes}


def _roll(request: HttpRequest, exam: Assignment) -> dict[str, Any]:
    students = filtered(request, exam)
    taken, total = live.seats(exam, students), students.count()
    if (state := request.GET.get("state")) == live.State.NOT_STARTED:
        students = students.exclude(id__in=list(taken))
    elif state:
        students = students.filter(id__in=[id for id in taken if taken[id].state == state])
    context, names = choosing(request, exam, students), {s: str(n) for s, n in live.State.choices}
    seated = [
        (s, taken.get(s.enrolment_id, live.Seat()))
        for s in extensions.sittings_of(exam, context["page"])
        if s.enrolment_id
    ]
    return context | {
        "total": total,
        "seconds": SECONDS,
        "counts": [(state, names[state], n) for state, n in live.counts(taken, total).items()],
        "rows": [(sitting, seat, names[seat.state]) for sitting, seat in seated],
    }


@never_cache
def states(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    """What the open page asks for: a small part of the cost of making it again."""
    exam = assignment_for(request, assignment_id, STAFF)[0]
    students, zone = filtered(request, exam), exam.course.zone
    taken = live.seats(exam, students)
    seats = {
        str(id): [state, f"{ends.astimezone(zone):%H:%M}" if ends else ""]
        for id, (state, ends) in taken.items()
    }
    return JsonResponse({"counts": live.counts(taken, students.count()), "seats": seats})
