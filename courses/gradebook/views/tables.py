"""The tables of scores, and the buttons under them that drop a problem or give its points."""

from functools import partial
from uuid import UUID

from django.contrib import messages
from django.db.models import Avg, Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from bank.access import signed_in
from bank.language import get_language
from courses.access import INSTRUCTORS, STAFF, assignment_for, membership
from courses.gradebook.rules import rows, sorting
from courses.gradebook.rules.book import Book
from courses.gradebook.rules.counting import set_counting
from courses.gradebook.views.listing import asked_for, listed
from courses.models import Item, Role

_SHOWN = {
    "flagged": (gettext_lazy("Flagged"), Q(flagged=True)),
    "working": (gettext_lazy("Under way"), Q(started__isnull=False, finished=None)),
    "graded": (gettext_lazy("With a grade"), Q(score__isnull=False)),
}


def gradebook(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, STAFF)
    book = Book(member.course)
    assignments, students = book.assignments, asked_for(request, member.course)
    context = listed(request, member, students, partial(sorting.in_book, book))
    context |= {
        "book": book,
        "categories": [(each, book.percent_of(each)) for each in book.categories],
        "assignments": assignments,
        "points": sum(each.points for each in assignments if rows.counts_in_total(each)),
        "has_practice": not all(map(rows.counts_in_total, assignments)),
        "rows": list(book.lines(context["page"])),
    }
    return render(request, "courses/gradebook/course.html", context)


def results(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, member = assignment_for(request, assignment_id, STAFF)
    students = asked_for(request, member.course)
    sittings = assignment.sittings.filter(enrolment__role=Role.STUDENT, enrolment__active=True)
    show = request.GET.get("show", "")
    if show in _SHOWN:
        students = students.filter(id__in=sittings.filter(_SHOWN[show][1]).values("enrolment"))
    elif show == "ungraded":
        students = students.exclude(id__in=sittings.exclude(score=None).values("enrolment"))
    counts = {f"{name}_count": Count("id", filter=rule) for name, (_l, rule) in _SHOWN.items()}
    columns = rows.result_columns(assignment)
    context = listed(request, member, students, partial(sorting.in_results, assignment, columns))
    context |= {
        "assignment": assignment,
        "items": [(i, i.title(get_language())) for i in dict.fromkeys(c.item for c in columns)],
        "summary": sittings.aggregate(mean=Avg("score"), **counts),
        "class_size": member.course.students().count(),
        "choices": {name: label for name, (label, _r) in _SHOWN.items()}
        | {"ungraded": _("No grade")},
        "columns": columns,
        "rows": list(rows.result_rows(assignment, columns, context["page"])),
    }
    return render(request, "courses/gradebook/results.html", context)


@require_POST
def counting(request: HttpRequest, assignment_id: UUID, item_id: int) -> HttpResponse:
    assignment = assignment_for(request, assignment_id, INSTRUCTORS)[0]
    item = get_object_or_404(assignment.items, id=item_id)
    if (wanted := request.POST.get("counting", "")) in Item.Counting.values:
        set_counting(item, wanted, signed_in(request))
        messages.success(request, _("The totals have been added up again."))
    return redirect("results", assignment.id)
