"""A student's page of their grades."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from courses.access import membership
from courses.gradebook.rules import standing


@never_cache
def grades(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id)
    if member.is_staff:
        return redirect("gradebook", course_id)
    report = standing.report(member)
    context = {"member": member, "report": report, "topics": standing.topics(report.standings)}
    return render(request, "courses/gradebook/own.html", context)
