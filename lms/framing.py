"""Lets a registered LMS show Torsor in a frame, even with third-party cookies blocked.

A launch in a frame leaves a cookie that names its platform. That cookie is partitioned, so the
browser sends it only under the same LMS, and every other visit keeps X-Frame-Options.
"""

from collections.abc import Callable, Collection
from http.cookies import Morsel
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from lms.models import Platform

_COOKIE = "lti-frame"
_ANCESTORS, _FORM_TARGETS = "lms.frame_ancestors", "lms.form_targets"
_POLICY = "Content-Security-Policy"


def allow_framing(request: HttpRequest, origins: Collection[str]) -> None:
    """For the response to this request."""
    if not in_own_window(request):
        request.META[_ANCESTORS] = origins


def allow_form_to(request: HttpRequest, origins: Collection[str]) -> None:
    """The page that answers this request may post to the LMS."""
    request.META[_FORM_TARGETS] = origins


def keep_framing(request: HttpRequest, response: HttpResponse, platform: Platform) -> None:
    """For the pages that follow it in the same frame."""
    if not in_own_window(request):
        response.set_cookie(_COOKIE, str(platform.id), max_age=30 * 24 * 3600, httponly=True)


def in_own_window(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") == "document"


class _Partitioned(Morsel[str]):
    """Python learns of this attribute only in 3.14."""

    def OutputString(self, attrs: Any = None) -> str:
        return super().OutputString(attrs) + "; Partitioned"


def partition(response: HttpResponse, name: str) -> None:
    plain, cookie = response.cookies.pop(name), _Partitioned()
    cookie.set(name, plain.value, plain.coded_value)
    cookie.update({**plain, "samesite": "None", "secure": True})
    response.cookies[name] = cookie


def _expire_twin(response: HttpResponse, name: str) -> None:
    """Under an LMS of the same site, an ordinary cookie of this name would be sent as well.

    Under any other, the browser ignores this, since it is a Lax cookie.
    """
    twin: Morsel[str] = Morsel()
    twin.set(name, "", '""')
    twin.update({"path": response.cookies[name]["path"], "max-age": "0", "samesite": "Lax"})
    response.cookies[f"{name} twin"] = twin


class FramingMiddleware:
    """It goes above every middleware that sets a cookie or the content security policy."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        origins = request.META.get(_ANCESTORS)
        if origins is None and _COOKIE in request.COOKIES and not in_own_window(request):
            origins = _origins(request.COOKIES[_COOKIE])
        if origins:
            del response["X-Frame-Options"]
            response[_POLICY] += f"; frame-ancestors {' '.join(origins)}"
        if targets := " ".join(request.META.get(_FORM_TARGETS, ())):
            response[_POLICY] = response[_POLICY].replace("form-action", f"form-action {targets}")
        if _COOKIE in request.COOKIES or _COOKIE in response.cookies:
            for name, cookie in list(response.cookies.items()):
                if not isinstance(cookie, _Partitioned):
                    _expire_twin(response, name)
                    partition(response, name)  # last, for browsers that keep no partitions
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
