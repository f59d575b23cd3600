"""The response to a request that is turned away. It reads no session and no database."""

import json
from functools import cache

from django.http import HttpRequest, parse_cookie
from django.template.loader import render_to_string
from django.utils import translation

from torsor.web.clients import Client

_SECONDS = 3
_JSON = json.dumps({"error": "The server is busy. Try again.", "code": "busy"}).encode()


def refusal(client: Client) -> bytes:
    kind, body = "application/json", _JSON
    if "text/html" in client.header("Accept") and not client.request_line()[1].startswith("/api/"):
        request = HttpRequest()
        request.COOKIES = parse_cookie(client.header("Cookie"))
        request.META["HTTP_ACCEPT_LANGUAGE"] = client.header("Accept-Language")
        kind, body = "text/html", _page(translation.get_language_from_request(request))
    head = [
        "HTTP/1.1 503 Service Unavailable",
        f"Content-Type: {kind}; charset=utf-8",
        f"Content-Length: {len(body)}",
        f"Retry-After: {_SECONDS}",
        "Cache-Control: no-store",
        "Connection: close",
    ]
    return "\r\n".join([*head, "", ""]).encode() + body * (client.request_line()[0] != "HEAD")


@cache
def _page(language: str) -> bytes:
    with translation.override(language):
        return render_to_string("busy.html", {"language": language, "seconds": _SECONDS}).encode()
