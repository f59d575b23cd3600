"""HTTP on loopback with next to no overhead, since the client shares the server's cores."""

import asyncio
import gzip
import json
from dataclasses import dataclass, field
from typing import Self

from torsor.web.ranks import ANSWER, rank_of

BARE = "/api/v1/attempts/bare/submissions/"
PATIENCE = 60  # seconds
NO_REPLY = 599

assert rank_of("POST", BARE) is ANSWER, "A baseline that waits behind answers would flatter them."


@dataclass
class Reply:
    status: int
    headers: dict[str, str] = field(default_factory=dict)
    cookies: dict[str, str] = field(default_factory=dict)
    body: bytes = b""

    @property
    def text(self) -> str:
        packed = self.headers.get("content-encoding") == "gzip"
        return (gzip.decompress(self.body) if packed else self.body).decode()


class Connection:
    """Opened by its first request, and kept alive until the `with` block ends."""

    def __init__(self, url: str) -> None:
        self.port = int(url.rpartition(":")[2])
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self.streams:
            self.streams[1].close()
        self.streams = None

    async def api(self, path: str, token: str, body: object) -> Reply:
        headers = {"Authorization": f"Token {token}", "Content-Type": "application/json"}
        return await self.send(path, headers, json.dumps(body))

    async def send(self, path: str, headers: dict[str, str], body: str | None = None) -> Reply:
        """A POST if there is a body."""
        data = (body or "").encode()
        lines = [f"{'GET' if body is None else 'POST'} {path} HTTP/1.1", "Host: localhost"]
        lines += [f"{name}: {value}" for name, value in headers.items()]
        lines += [] if body is None else [f"Content-Length: {len(data)}"]
        try:
            async with asyncio.timeout(PATIENCE):
                self.streams = self.streams or await asyncio.open_connection("127.0.0.1", self.port)
                self.streams[1].write("\r\n".join([*lines, "", ""]).encode() + data)
                reply = await _read(self.streams[0])
        except (OSError, asyncio.IncompleteReadError):
            reply = Reply(NO_REPLY, {"connection": "close"})
        if reply.headers.get("connection") == "close":
            self.__exit__()
        return reply


async def _read(reader: asyncio.StreamReader) -> Reply:
    first, *lines = (await reader.readuntil(b"\r\n\r\n")).decode("latin-1").strip().split("\r\n")
    reply = Reply(int(first.split()[1]))
    for line in lines:
        name, _, value = line.partition(": ")
        if (name := name.lower()) == "set-cookie":
            cookie, _, value = value.partition(";")[0].partition("=")
            reply.cookies[cookie] = value
        else:
            reply.headers[name] = value
    if reply.headers.get("transfer-encoding") == "chunked":
        while size := int(await reader.readline(), 16):
            reply.body += (await reader.readexactly(size + 2))[:-2]
        await reader.readline()
    elif reply.status not in (204, 304):
        reply.body = await reader.readexactly(int(reply.headers.get("content-length", 0)))
    return reply
