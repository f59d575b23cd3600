"""HTTP on loopback with next to no overhead, since the client shares the server's cores."""

import asyncio
import json
import time
from urllib.parse import urlencode

from tests.support.exam import CSRF


class Client:
    """One person's connection. Each request's duration and status go into `log`."""

    def __init__(self, url: str, person: dict[str, str], log: list[tuple[str, float, int]]) -> None:
        self.port, self.person, self.log = int(url.rpartition(":")[2]), person, log
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def api(self, kind: str, path: str, body: object) -> None:
        headers = f"Authorization: Token {self.person['token']}\r\nContent-Type: application/json"
        await self._send(kind, f"POST {path}", headers, json.dumps(body))

    async def page(self, kind: str, path: str, form: dict[str, str] | None = None) -> None:
        headers = f"Cookie: sessionid={self.person['session']}; csrftoken={CSRF}"
        if form is not None:
            headers += "\r\nContent-Type: application/x-www-form-urlencoded\r\nX-Marks-Only: 1"
            form = form | {"csrfmiddlewaretoken": CSRF}
        await self._send(
            kind, f"{'POST' if form else 'GET'} {path}", headers, urlencode(form or {})
        )

    def close(self) -> None:
        if self.streams:
            self.streams[1].close()
        self.streams = None

    async def _send(self, kind: str, line: str, headers: str, body: str) -> None:
        start, data = time.perf_counter(), body.encode()
        head = f"{line} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n"
        head += f"Content-Length: {len(data)}\r\n\r\n"
        try:
            self.streams = self.streams or await asyncio.open_connection("127.0.0.1", self.port)
            reader, writer = self.streams
            writer.write(head.encode() + data)
            reply = (await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), 60)).lower()
            await reader.readexactly(
                int(reply.partition(b"content-length:")[2].split(b"\r")[0] or 0)
            )
            status = int(reply.split()[1])
            if b"connection: close" in reply:
                self.close()
        except (OSError, asyncio.IncompleteReadError):
            status = 599
            self.close()
        self.log.append((kind, time.perf_counter() - start, status))
