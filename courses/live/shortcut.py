"""Answers an exam page's poll ahead of Django, whose middleware would be most of its cost."""

import json
from collections.abc import Iterable
from contextlib import suppress
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.db import Error

from courses.coursework.rules.pulse import poll

_ROUTE = "/pulse/"
_HEADERS = [
    ("Content-Type", "application/json"),
    ("Cache-Control", "no-store"),
    ("X-Content-Type-Options", "nosniff"),
]


def with_polls(site: WSGIApplication) -> WSGIApplication:
    """The site gets any that is not plain sailing, and so renews a connection that was lost."""

    def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path, news = environ.get("PATH_INFO", ""), None
        if path.startswith(_ROUTE) and environ["REQUEST_METHOD"] == "GET":
            with suppress(Error):
                news = poll(path[len(_ROUTE) : -1])
        if news is None:
            return site(environ, start_response)
        body = json.dumps(news).encode()
        start_response("200 OK", [*_HEADERS, ("Content-Length", str(len(body)))])
        return [body]

    return application
