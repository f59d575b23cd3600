from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

Handler = Callable[[HttpRequest], HttpResponse]

_POLICY = "default-src 'self'; base-uri 'none'; object-src 'none'; form-action 'self'"


def content_security_policy(get_response: Handler) -> Handler:
    """Nothing from other hosts, and no inline script or style."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.setdefault("Content-Security-Policy", _POLICY)
        return response

    return middleware


def own_time_zone(get_response: Handler) -> Handler:
    """A view may take on a course's zone, and the thread's next request must not inherit it."""

    def middleware(request: HttpRequest) -> HttpResponse:
        with timezone.override(None):
            return get_response(request)

    return middleware
