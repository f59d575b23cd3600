"""Lets a registered LMS show Torsor in a frame, even with third-party cookies blocked.

A launch in a frame leaves a cookie that names its platform. That cookie is partitioned, so the
browser sends it only under the same LMS, and every other visit keeps X-Frame-Options.
"""

from collections.abc import Callable, Collection
from http.cookies import Morsel
from typing import Any
from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from lms.models import Platform

_COOKIE = "lti-frame"
_ANCESTORS, _FORM_TARGETS = "lms.frame_ancestors", "lms.form_targets"
_POLICY = "Content-Security-Policy"


def allow_framing(request: HttpRequest, origins: Collection[str]) -> None:
    """For the response to this request."""
    if not _in_own_window(request):
        request.META[_ANCESTORS] = origins


def allow_form_to(request: HttpRequest, origins: Collection[str]) -> None:
    """The page that answers this request may post to the LMS."""
    request.META[_FORM_TARGETS] = origins


def keep_framing(request: HttpRequest, platform: Platform) -> None:
    """For this response, and the pages that follow it in the same frame."""
    if not _in_own_window(request):
        request.COOKIES[_COOKIE] = str(platform.id)


def _in_own_window(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") == "document"


class _Partitioned(Morsel[str]):
    """Python learns of this attribute only in 3.14."""

    def OutputString(self, attrs: Any = None) -> str:
        return super().OutputString(attrs) + "; Partitioned"


def partition(response: HttpResponse, name: str) -> None:
    plain, cookie = response.cookies.pop(name), _Partitioned()
    cookie.set(name, plain.value, plain.coded_value)
    cookie.update(plain)
    cookie["samesite"], cookie["secure"] = "None", True
    response.cookies[name] = cookie


def _partition_all(request: HttpRequest, response: HttpResponse, platform_id: str) -> None:
    """Under an LMS of Torsor's own site, ordinary cookies of the same names would be sent too.

    So they are expired. Under any other LMS the browser ignores that, as they are Lax cookies.
    """
    names = [name for name, new in response.cookies.items() if not isinstance(new, _Partitioned)]
    header = f"; {request.headers.get('Cookie', '')}"
    ours = settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME, settings.LANGUAGE_COOKIE_NAME
    for name in {*names, *(name for name in ours if header.count(f"; {name}=") > 1)}:
        twin: Morsel[str] = Morsel()
        twin.set(name, "", '""')
        twin.update({"path": "/", "max-age": "0", "samesite": "Lax"})
        response.cookies[f"{name} twin"] = twin
    if response.cookies:  # the platform's cookie must outlive those that it accounts for
        response.set_cookie(_COOKIE, platform_id, max_age=400 * 24 * 3600, httponly=True)
        for name in [*names, _COOKIE]:
            partition(response, name)  # after its twin, for browsers that keep no partitions


class FramingMiddleware:
    """It goes above every middleware that sets a cookie or the content security policy."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        origins = request.META.get(_ANCESTORS)
        platform_id = request.COOKIES.get(_COOKIE)
        if origins is None and platform_id and not _in_own_window(request):
            origins = _origins(platform_id)
        if origins:
            del response["X-Frame-Options"]
            response[_POLICY] += f"; frame-ancestors {' '.join(origins)}"
        if targets := " ".join(request.META.get(_FORM_TARGETS, ())):
            response[_POLICY] = response[_POLICY].replace("form-action", f"form-action {targets}")
        if platform_id:
            _partition_all(request, response, platform_id)
        return response

    def process_view(self, request: HttpRequest, *arguments: Any) -> HttpResponse | None:
        """People who come from an LMS have no password, and nobody should type one in a frame."""
        framed = _COOKIE in request.COOKIES and request.headers.get("Sec-Fetch-Dest") == "iframe"
        if framed and request.resolver_match and request.resolver_match.url_name == "login":
            return HttpResponse(render_to_string("lms/signed_out.html"))
        return None


def _origins(platform_id: str) -> list[str]:
    try:
        platform = Platform.objects.defer("key_set").get(id=UUID(platform_id), active=True)
    except (ValueError, Platform.DoesNotExist):
        return []
    return platform.origins
