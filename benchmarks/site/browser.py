"""What a browser does by itself: cookies, redirects, and fetching and caching a page's files."""

import re
import time
from typing import NamedTuple
from urllib.parse import urlencode, urljoin

from benchmarks.site.client import Connection, Reply

_IN_PAGE = re.compile(r'<(?:link|script|img)\b[^>]*?\b(?:href|src)="(/[^"]+)"')
_IN_FILE = re.compile(r'^import\b[^"]*"([^"]+)"|url\("(?!data:)([^"]+)"\)', re.MULTILINE)
_MAX_AGE = re.compile(r"max-age=(\d+)")


class Entry(NamedTuple):
    kind: str
    due: float
    seconds: float
    """From when it was due, so that waiting to be sent is counted."""
    status: int


class Cached(NamedTuple):
    until: float
    etag: str
    needs: list[str]


class Failed(Exception):
    """A request failed, as the log says, and what depended on it cannot be done."""


class Browser:
    def __init__(self, url: str) -> None:
        self.url = url
        self.log: list[Entry] = []
        self.cookies: dict[str, str] = {}
        self.cache: dict[str, Cached] = {}

    async def visit(
        self, kind: str, path: str, form: dict[str, str] | None = None, then: str = ""
    ) -> tuple[str, str]:
        """The address and text of the page where it ends. Redirects are logged as `then`."""
        with Connection(self.url) as connection:
            reply = await self._send(connection, kind, path, form)
            while reply.status == 302:
                path = reply.headers["location"]
                reply = await self._send(connection, then or kind, path)
            page = reply.text
            await self._load(connection, _IN_PAGE.findall(page))
        return path, page

    async def fetch(
        self,
        kind: str,
        path: str,
        form: dict[str, str] | None = None,
        headers: dict[str, str] | None = None,
        due: float | None = None,
    ) -> Reply:
        """A script's request. They come seconds apart, so each has a new connection."""
        with Connection(self.url) as connection:
            reply = await self._send(connection, kind, path, form, headers, due)
        if reply.status == 302:
            raise SystemExit(f"{path} led to {reply.headers['location']}.")
        return reply

    async def _load(self, connection: Connection, paths: list[str]) -> None:
        for path in paths:
            known = self.cache.get(path)
            if not known or known.until < time.monotonic():
                asking = {"If-None-Match": known.etag} if known and known.etag else {}
                reply = await self._send(connection, "file", path, headers=asking)
                age = _MAX_AGE.search(reply.headers.get("cache-control", ""))
                until = time.monotonic() + (int(age[1]) if age else 0)
                needs = known.needs if known else _needs(path, reply)
                known = self.cache[path] = Cached(until, reply.headers.get("etag", ""), needs)
            paths += [need for need in known.needs if need not in paths]

    async def _send(
        self,
        connection: Connection,
        kind: str,
        path: str,
        form: dict[str, str] | None = None,
        headers: dict[str, str] | None = None,
        due: float | None = None,
    ) -> Reply:
        due, body = due or time.monotonic(), None
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        headers = {"Cookie": cookies, "Accept-Encoding": "gzip", **(headers or {})}
        if form is not None:
            headers["Content-Type"] = "application/x-www-form-urlencoded"
            body = urlencode(form | {"csrfmiddlewaretoken": self.cookies["csrftoken"]})
        reply = await connection.send(path, headers, body)
        self.log.append(Entry(kind, due, time.monotonic() - due, reply.status))
        self.cookies |= reply.cookies
        if reply.status >= 400:
            raise Failed(f"{path} was answered with {reply.status}.")
        return reply


def _needs(path: str, reply: Reply) -> list[str]:
    """A script's imports, or a style sheet's fonts."""
    if not path.partition("?")[0].endswith((".js", ".css")):
        return []
    return [urljoin(path, module or font) for module, font in _IN_FILE.findall(reply.text)]
