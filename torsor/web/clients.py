"""A connection, and as much of its next request as the front needs to rank it.

What is read here only decides when and where the request is served. gunicorn parses all of it.
"""

import re
import socket
from contextlib import suppress
from dataclasses import dataclass

from torsor.web.ranks import UPLOAD, Rank, rank_of

_HELD = 100_000  # bytes: room for the longest request line, and for any answer
_FRAMING = re.compile(rb"\r\n(content-length|transfer-encoding):[ \t]*(\d{0,18})", re.I)
_LAST_CHUNK = re.compile(rb"(^|\r\n)0+[; \t\r]")


@dataclass(eq=False)
class Client:
    socket: socket.socket
    received: bytes = b""
    since: float = 0
    """When it last sent something or was answered."""
    leaving: bool = False
    """It has had its last response."""

    def read(self) -> bool:
        """False once it has hung up."""
        try:
            data = self.socket.recv(_HELD - len(self.received), socket.MSG_DONTWAIT)
        except OSError as error:
            return isinstance(error, BlockingIOError)
        if not self.leaving:
            self.received += data
        if data.endswith(b"\r\n\r\n") and self.header("Expect") and not self.rank():
            with suppress(OSError):  # it will not send its body unasked
                self.socket.send(b"HTTP/1.1 100 Continue\r\n\r\n", socket.MSG_DONTWAIT)
        return bool(data)

    def rank(self) -> Rank | None:
        """None until the request has come whole, so that a slow network holds up no thread."""
        head, ended, body = self.received.partition(b"\r\n\r\n")
        framing = {name.lower(): number for name, number in _FRAMING.findall(head)}
        length = int(framing.get(b"content-length") or 0)
        if b"transfer-encoding" in framing:
            whole = (last := _LAST_CHUNK.search(body)) and b"\r\n\r\n" in body[last.end() - 1 :]
        else:
            whole = len(body) >= length
        if ended and whole:
            return rank_of(*self.request_line())
        return UPLOAD if (ended and length > _HELD) or len(self.received) >= _HELD else None

    def request_line(self) -> tuple[str, str]:
        """The method and the target."""
        method, _, rest = self.received.partition(b"\r\n")[0].decode("latin-1").partition(" ")
        return method, rest.partition(" ")[0]

    def header(self, name: str) -> str:
        head = self.received.partition(b"\r\n\r\n")[0].decode("latin-1")
        found = re.search(rf"\r\n{name}:([^\r]*)", head, re.I)
        return found[1].strip() if found else ""
