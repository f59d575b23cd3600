"""The addresses that an LMS knows: the key set, the login, the launch and registration."""

from urllib.parse import urlencode

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.encoding import iri_to_uri
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from courses.models import Role
from lms import attaching, courses, framing, places
from lms.models import Login, Platform
from lms.protocol import keys, launches, registration
from lms.protocol.claims import Launch, course_role
from lms.views import anonymous_page, tool
from lms.views.attaching import proof_page
from lms.views.choosing import offer_choice
from solver.errors import Refused, TorsorError


@login_not_required
@require_GET
def key_set(request: HttpRequest) -> JsonResponse:
    return JsonResponse(keys.key_set())


@login_not_required
@csrf_exempt
@never_cache
@require_http_methods(["GET", "POST"])
def login(request: HttpRequest) -> HttpResponse:
    """In a frame it comes here twice, to learn in time whether the browser keeps our cookie."""
    try:
        if state := request.GET.get("check"):
            begun = launches.waiting(state)
            kept = _cookie(begun) in request.COOKIES
            return _to_platform(request, begun) if kept else _new_window(request, begun)
        begun = launches.begin(request.POST or request.GET)
    except Refused as refusal:
        return _refused(request, refusal)
    if request.headers.get("Sec-Fetch-Dest") == "iframe":
        response: HttpResponse = HttpResponseRedirect(f"{request.path}?check={begun.state}")
    else:
        response = _to_platform(request, begun)
    response.set_cookie(_cookie(begun), "1", max_age=launches.LOGIN_LIFE, httponly=True)
    framing.partition(response, _cookie(begun))
    return response


def _to_platform(request: HttpRequest, begun: Login) -> HttpResponse:
    """Django's own redirect is too short for the longest hints."""
    url = launches.authentication_url(begun, tool(request).launch)
    return HttpResponse(status=302, headers={"Location": iri_to_uri(url)})


@login_not_required
@csrf_exempt
@never_cache
@require_POST
def launch(request: HttpRequest) -> HttpResponse:
    try:
        begun = launches.waiting(request.POST.get("state", ""))
    except Refused as refusal:
        return _refused(request, refusal)
    if _cookie(begun) not in request.COOKIES:
        return _new_window(request, begun, status=400)
    try:
        if error := request.POST.get("error"):
            said = request.POST.get("error_description") or error
            raise Refused(_("The LMS did not sign you in (%(why)s).") % {"why": said[:300]}, "lms")
        message = launches.accept(begun, request.POST.get("id_token", ""))
        arrival = courses.arrive(begun.platform, message)
        if message.deep_linking and not arrival.member.is_instructor:
            raise Refused(_("Only an instructor may choose an assignment."), "no_role")
    except places.Unproven as doubt:
        return proof_page(request, doubt.context, doubt.sub, status=403)
    except TorsorError as refusal:
        return _refused(request, refusal, begun.platform)
    if request.user != arrival.member.user:
        auth.login(request, arrival.member.user, settings.AUTHENTICATION_BACKENDS[-1])
    response = _landing(request, message, arrival)
    framing.keep_framing(request, begun.platform)
    response.delete_cookie(_cookie(begun))
    framing.partition(response, _cookie(begun))
    return response


def _advise(request: HttpRequest, message: Launch, arrival: courses.Arrival) -> None:
    member, context = arrival.member, arrival.context
    if member.is_staff and course_role(message.roles) == Role.STUDENT:
        kept = _("The LMS lists you as a teacher, so you stay on the staff with a switched role.")
        messages.info(request, kept)
    if not member.is_instructor:
        return
    if context.columns.filter(assignment=arrival.assignment, deliveries__stale=True).exists():
        stale = _("This activity still has another assignment's grades. Clear them on the LMS tab.")
        messages.warning(request, stale)
    if courses.needs_zone(context):
        utc = _("The LMS gave no time zone, so times are in UTC. Choose yours on the LMS tab.")
        messages.warning(request, utc)


def _landing(request: HttpRequest, message: Launch, arrival: courses.Arrival) -> HttpResponse:
    member, assignment, context = arrival.member, arrival.assignment, arrival.context
    if member.is_instructor and attaching.is_blank(context):
        if earlier := courses.origin(context, message):
            if message.deep_linking:
                offer_choice(request, member, message)
            return redirect(f"{reverse('lms-start', args=[member.course_id])}?from={earlier.id}")
        new = _("This course is new. On its LMS tab you can start from one that you have.")
        messages.info(request, new)
    _advise(request, message, arrival)
    if assignment and (assignment.visible or member.is_staff):
        return redirect("assignment" if member.is_staff else "sit", assignment.id)
    if message.deep_linking or message.custom.assignment or message.grades.lineitem or assignment:
        if member.is_instructor:
            return offer_choice(request, member, message)
        messages.info(request, _("Your instructor has not published this assignment yet."))
    return redirect("course", member.course_id)


@login_not_required
@never_cache
@require_GET
def register(request: HttpRequest, secret: str) -> HttpResponse:
    if (invitation := registration.invitation_for(secret)) is None:
        raise Http404
    framing.allow_framing(request, invitation.origins)
    url, token = (request.GET.get(n, "") for n in ("openid_configuration", "registration_token"))
    try:
        registration.register(invitation, tool(request), url, token)
    except TorsorError as error:
        return anonymous_page("lms/registered.html", 400, reason=error)
    response = anonymous_page("lms/registered.html", 200)
    response["Cross-Origin-Opener-Policy"] = "unsafe-none"  # it must tell its opener
    return response


def _cookie(begun: Login) -> str:
    """One for each login, since a page of the LMS may launch several at once."""
    return f"lti-{begun.state}"


def _new_window(request: HttpRequest, begun: Login, status: int = 200) -> HttpResponse:
    framing.allow_framing(request, begun.platform.origins)
    again = f"{reverse('lti-login')}?{urlencode(begun.hints)}"
    return anonymous_page("lms/new_window.html", status, again=again)


def _refused(
    request: HttpRequest, error: TorsorError, platform: Platform | None = None
) -> HttpResponse:
    platforms = [platform] if platform else Platform.objects.filter(active=True).defer("key_set")
    framing.allow_framing(request, sorted({site for each in platforms for site in each.origins}))
    forbidden = isinstance(error, Refused) and error.code == "no_role"
    return anonymous_page("lms/refused.html", 403 if forbidden else 400, reason=error)
