"""The WSGI application."""

import io
import json
import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from solver.units import named_unit

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsor.settings")
_django = get_wsgi_application()

# Both take a while. Done before the server forks, no student waits for them.
get_resolver().check()
named_unit("m")


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Django reads no body without a length, and LMS clients send chunked ones."""
    limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    if "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
        body = environ["wsgi.input"].read(limit + 1)
        environ.update({"wsgi.input": io.BytesIO(body), "CONTENT_LENGTH": str(len(body))})
    length = environ.get("CONTENT_LENGTH", "")
    if length.isdecimal() and int(length) > limit:
        # A client that is still sending would see a broken connection instead of the reason.
        environ["wsgi.input"].read(20 * limit)
        start_response("413 Content Too Large", [("Content-Type", "application/json")])
        return [json.dumps({"error": f"A request may have {limit // 10**6} MB at most."}).encode()]
    return _django(environ, start_response)
