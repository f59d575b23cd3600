"""The WSGI application."""

import json
import os
import re
from collections.abc import Iterable
from tempfile import SpooledTemporaryFile
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from courses.scans.pile.faults import MAX_BYTES

_UPLOAD = 10_000_000
_SCANS = re.compile(r"(/api/v1)?/assignments/[0-9a-f-]{36}/scans/")
_ENVELOPE = 600_000  # room for the rest of the form, so that the page can explain a near miss

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsor.settings")
_site = get_wsgi_application()

from courses.live.shortcut import with_polls  # noqa: E402 (it needs the models loaded)

_django = with_polls(_site)


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Refuses a body past its limit unread, and measures a chunked one, as Django will not."""
    upload = environ.get("CONTENT_TYPE", "").startswith("multipart/form-data")
    what, limit = (
        ("An upload", _UPLOAD) if upload else ("A request", settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    )
    if upload and _SCANS.fullmatch(environ.get("PATH_INFO", "")):
        limit = MAX_BYTES
    allowed, stream = limit + _ENVELOPE * upload, environ["wsgi.input"]
    if "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
        body = SpooledTemporaryFile(_UPLOAD)  # noqa: SIM115 (Django reads it)
        while piece := stream.read(min(allowed + 1 - body.tell(), 1_000_000)):
            body.write(piece)
        environ.update({"wsgi.input": body, "CONTENT_LENGTH": str(body.tell())})
        body.seek(0)
    length = environ.get("CONTENT_LENGTH", "")
    if not length.isdecimal() or int(length) <= allowed:
        return _django(environ, start_response)
    # A client that is still sending would see a broken connection instead of the reason.
    for _ in range(100):
        stream.read(1_000_000)
    message, kind = f"{what} may have {limit // 10**6} MB at most.", "text/plain"
    if environ.get("PATH_INFO", "").startswith("/api/"):
        message, kind = json.dumps({"error": message, "code": "too_large"}), "application/json"
    start_response("413 Content Too Large", [("Content-Type", kind)])
    return [message.encode()]
