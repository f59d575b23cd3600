from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django.views.static import serve

from bank.models import TEACH
from courses.access import STAFF
from torsor.manual import pages


@login_not_required
@require_safe
def page(request: HttpRequest, name: str = "guide") -> HttpResponse:
    if name not in pages.titles():
        raise Http404
    user = request.user
    staff = user.is_authenticated and (
        user.has_perm(TEACH) or user.enrolments.filter(role__in=STAFF, active=True).exists()
    )
    if refused := not pages.readable(name, staff):
        if not user.is_authenticated:
            return redirect_to_login(request.path)
        name = "guide"
    context = {
        "name": name,
        "refused": refused,
        "page": pages.page(name, staff),
        "title": pages.titles()[name],
        "contents": [each for each in pages.titles().items() if pages.readable(each[0], staff)],
    }
    return render(request, "manual/page.html", context, status=403 if refused else 200)


@login_not_required
@require_safe
def image(request: HttpRequest, file: str) -> HttpResponseBase:
    return serve(request, file, str(pages.FOLDER / "images"))
