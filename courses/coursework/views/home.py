"""One's courses, and what is set in each."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from bank.access import signed_in
from courses.access import membership
from courses.coursework.rules import secrecy, timing
from courses.models import Assignment, Sitting


@dataclass(frozen=True)
class Standing:
    """Where a member stands with an assignment."""

    assignment: Assignment
    sitting: Sitting

    @property
    def deadline(self) -> datetime | None:
        return timing.deadline(self.sitting)

    @property
    def over(self) -> bool:
        return timing.is_over(self.sitting)

    @cached_property
    def score(self) -> float | None:
        score = self.sitting.score
        return score if score is not None and secrecy.released(self.sitting).marks else None


def home(request: HttpRequest) -> HttpResponse:
    members = signed_in(request).enrolments.filter(active=True).select_related("course")
    return render(
        request, "courses/coursework/home.html", {"members": members.order_by("-course__created")}
    )


def course(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id)
    assignments = member.course.assignments.prefetch_related("items")
    own = {sitting.assignment_id: sitting for sitting in member.sittings.all()}
    standings = []
    for assignment in assignments if member.is_staff else assignments.filter(published=True):
        sitting = own.get(assignment.id) or Sitting(enrolment=member)
        sitting.assignment = assignment
        standings.append(Standing(assignment, sitting))
    context = {"member": member, "standings": standings, "kinds": Assignment.Kind.choices}
    return render(request, "courses/coursework/course.html", context)
