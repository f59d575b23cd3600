"""One's courses, and what is set in each."""

from uuid import UUID

from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from bank.access import signed_in
from courses.access import membership
from courses.appeals.rules import waiting_in
from courses.gradebook.rules import standing
from courses.models import Assignment


def home(request: HttpRequest) -> HttpResponse:
    own = signed_in(request).enrolments.filter(active=True).select_related("course")
    members, studying = own.order_by("-course__created"), []
    for member in members:
        if not (member.is_staff or member.course.archived):
            found = standing.standings(member)
            studying.append((member, standing.due(found), standing.topics(found)))
    taught = [each for each in members if each.is_staff and not each.course.archived]
    waiting = waiting_in([member.course_id for member in taught]) if taught else {}
    teaching = [(member, waiting.get(member.course_id)) for member in taught]
    context = {"members": members, "studying": studying, "teaching": teaching}
    return render(request, "courses/coursework/home.html", context)


def course(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id)
    assignments = member.course.assignments.all()
    shown = assignments if member.is_staff else assignments.filter(published=True, hidden=False)
    standings = standing.standings(member, shown)
    prefetch_related_objects([s.assignment for s in standings if s.score is not None], "items")
    context = {"member": member, "standings": standings, "kinds": Assignment.Kind.choices}
    return render(request, "courses/coursework/course.html", context)
