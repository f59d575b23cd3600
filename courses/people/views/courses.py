"""Making a course, and its settings."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from bank.access import instructors_only, signed_in
from bank.language import get_language
from courses.access import INSTRUCTORS, membership
from courses.models import Course
from courses.models.courses import new_join_code
from courses.people.forms import CourseForm
from courses.people.rules.enrolments import change_course, create_course


@instructors_only
def new_course(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    latest = Course.objects.filter(enrolments__user=user).first()
    initial = {"time_zone": latest.time_zone if latest else "", "locale": get_language()}
    form = CourseForm(request.POST or None, initial=initial)
    if form.is_valid():
        course = create_course(user, **form.cleaned_data)
        messages.success(request, _("The course is ready. Now add its people."))
        return redirect("people", course.id)
    return render(request, "courses/people/course_new.html", {"form": form})


def course_settings(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    if "new_code" in request.POST:
        change_course(member.course, signed_in(request), join_code=new_join_code())
        messages.success(request, _("The course has a new code. The old one no longer works."))
        return redirect("course-settings", course_id)
    form = CourseForm(request.POST or None, instance=Course.objects.get(id=course_id))
    if form.is_valid():
        change_course(member.course, signed_in(request), **form.cleaned_data)
        messages.success(request, _("Changes saved."))
        return redirect("course-settings", course_id)
    return render(request, "courses/people/settings.html", {"member": member, "form": form})
