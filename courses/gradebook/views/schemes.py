"""The page that says how the final grade is made."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from bank.access import signed_in
from courses.access import INSTRUCTORS, membership
from courses.gradebook.forms import CategoryForm, SchemeForm
from courses.gradebook.rules import schemes
from courses.gradebook.rules.book import Book, Work
from courses.models import Category
from courses.refusals import reported_on


def grading(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    course, actor, action = member.course, signed_in(request), request.POST.get("action")
    book, named = Book(course), request.POST.get("category", "")
    works: list[Work] = [*schemes.placeable(course), *book.columns]
    scheme = SchemeForm(schemes.scheme_of(course), request.POST if action == "scheme" else None)
    categories = {str(each.id): each for each in course.categories.all()}
    forms = {
        key: CategoryForm(each, works, request.POST if (action, named) == ("save", key) else None)
        for key, each in (categories | {"": Category(course=course)}).items()
    }
    if named not in forms:
        raise Http404
    if scheme.is_valid():
        with reported_on(scheme):
            schemes.save_scheme(course, actor, **scheme.cleaned_data)
    elif (form := forms[named]).is_valid():
        with reported_on(form):
            schemes.save_category(form.instance, actor, [*map(UUID, form.cleaned_data["work"])])
    elif action == "delete" and named:
        schemes.delete_category(categories[named], actor)
    elif action == "remove":
        schemes.remove_scheme(course, actor)
    if action and not (scheme.errors or forms[named].errors):
        messages.success(request, _("The final grade's rules are saved."))
        return redirect(request.path)
    context = {"member": member, "tab": "gradebook", "book": book, "form": scheme, "forms": forms}
    return render(request, "courses/gradebook/grading.html", context)
