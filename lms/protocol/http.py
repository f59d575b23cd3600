"""Every call to an LMS: with time and size limits, and only to its registered addresses."""

import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from http.client import responses
from typing import Any

import requests
import urllib3
from pylti1p3.exception import LtiException
from requests.adapters import HTTPAdapter

from lms.addresses import origin_of
from lms.faults import Fault

TIMEOUT = 10.0  # seconds to connect, and of silence; a whole reply may take twice that
MAX_BYTES = 20_000_000
USER_AGENT = "Torsor (LTI 1.3)"


class Rejection(Fault):
    """The LMS answered, with an error."""

    def __init__(self, reply: requests.Response) -> None:
        self.status = reply.status_code
        body = reply.content[:1000].decode(errors="replace").strip()
        if self.status == 403 and "rate limit exceeded" in body.lower():  # Canvas's 429
            code = "throttled"
        elif self.status in (401, 403):
            code = "unauthorised"
        elif self.status in (408, 409, 423, 425, 429) or not 400 <= self.status < 500:
            code = "unavailable"
        else:
            code = "refused"
        is_page = "html" in reply.headers.get("Content-Type", "")
        words = "" if is_page or body in ("[]", "{}", "null") else body
        # Moodle gives its reason in the status line.
        reason = "" if words and reply.reason == responses.get(self.status) else reply.reason
        super().__init__(code, f"HTTP {self.status} {reason or ''} {words}")


class _Fence(HTTPAdapter):
    """An adapter sees each hop of a redirect too."""

    def __init__(self, origins: Collection[str]) -> None:
        super().__init__()
        self.origins = origins

    def send(self, request: requests.PreparedRequest, *_: Any, **options: Any) -> requests.Response:
        url = request.url or ""
        if not (origin := origin_of(url)) or origin not in self.origins:
            raise Fault("foreign", origin or url)
        options["timeout"] = TIMEOUT
        deadline, body = time.monotonic() + 2 * TIMEOUT, bytearray()
        try:
            with super().send(request, **options) as reply:
                while chunk := reply.raw.read1(65536, decode_content=True):
                    body += chunk
                    if len(body) > MAX_BYTES:
                        raise Fault("unreadable", f"> {MAX_BYTES} bytes")
                    if time.monotonic() > deadline:
                        raise requests.Timeout
        except (OSError, urllib3.exceptions.HTTPError) as error:
            raise Fault("unreachable", f"{origin}: {type(error).__name__}") from error
        reply._content = bytes(body)
        # A redirected POST would go on as a GET, and its success would prove nothing.
        if reply.status_code >= 300 and not (reply.is_redirect and request.method == "GET"):
            raise Rejection(reply)
        return reply


def session(origins: Collection[str]) -> requests.Session:
    """It raises a Fault for every reply but a success."""
    made = requests.Session()
    made.headers["User-Agent"] = USER_AGENT
    made.max_redirects = 3
    made.adapters.clear()
    made.mount("", _Fence(origins))
    return made


@contextmanager
def reading() -> Iterator[None]:
    """Around code that trusts a reply to have the standard's shape, as pylti1p3 does."""
    try:
        yield
    except Fault:
        raise
    except (
        LtiException,
        requests.RequestException,
        AssertionError,
        AttributeError,
        LookupError,
        TypeError,
        ValueError,
    ) as error:
        raise Fault("unreadable", f"{type(error).__name__}: {error}") from error
