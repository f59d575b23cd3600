"""A course's LMS tab: its class list, and the scores on their way."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, OuterRef, Q, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from courses.access import INSTRUCTORS, membership
from courses.models import Sitting
from lms import roster
from lms.faults import explain
from lms.grades import outbox
from lms.models import Context, Delivery
from lms.views.choosing import waiting_choice

Status = Delivery.Status


def course_lms(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    context = Context.objects.filter(course=course_id).first()
    if context and request.method == "POST":
        _act(request, context)
        return redirect("course-lms", course_id)
    page = {"member": member, "context": context, "choice": waiting_choice(request, course_id)}
    return render(request, "lms/course.html", page | (_state(request, context) if context else {}))


def _act(request: HttpRequest, context: Context) -> None:
    """Each button is named for what it does, and its value is the id of what it does it to."""
    if "roster" in request.POST:
        roster.refresh(context, now=True)
    for assignment in context.course.assignments.all():
        if request.POST.get("connect") == str(assignment.id):
            outbox.connect(context, assignment)
    for column in context.columns.all():
        everything = request.POST.get("resend_all") == str(column.id)
        if everything or request.POST.get("resend") == str(column.id):
            outbox.resend(column, everything)
            messages.success(request, _("The scores will be sent again in a moment."))
        elif request.POST.get("disconnect") == str(column.id):
            column.delete()


def _state(request: HttpRequest, context: Context) -> dict[str, Any]:
    counts = {s: Count("deliveries", filter=Q(deliveries__status=s)) for s in Status.values}
    columns = context.columns.annotate(**counts).select_related("assignment")
    own = Sitting.objects.filter(
        assignment=OuterRef("column__assignment"), enrolment=OuterRef("enrolment")
    )
    unsent = (
        Delivery.objects.filter(
            column__context=context, status__in=[Status.REFUSED, Status.PENDING]
        )
        .annotate(score=Subquery(own.values("score")))
        .select_related("enrolment", "column__assignment")
        .order_by("-status", "column", "enrolment")
    )
    result = context.roster_job.result if context.roster_job else {}
    return {
        "columns": columns.order_by("assignment__created", "id"),
        "unconnected": context.course.assignments.filter(lms_columns=None, published=True),
        "page": Paginator(unsent, 50).get_page(request.GET.get("page")),
        "job": context.roster_job,
        "roster_fault": "fault" in result and explain(result["fault"], result["detail"]),
    }
