"""What a browser opens."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from lms.protocol.registration import Tool


def tool(request: HttpRequest) -> Tool:
    return Tool(settings.TORSOR_URL or f"{request.scheme}://{request.get_host()}")


def anonymous_page(template: str, status: int, **context: object) -> HttpResponse:
    """Without the request, so that it has no CSRF token and nothing of whoever is signed in."""
    return HttpResponse(render_to_string(template, context), status=status)
