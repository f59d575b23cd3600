"""What the front and a serving thread say to each other, in turns, over a pair of sockets.

The front sends a connection, what it has read from it, and whether the server is behind. The
thread replies with what it did not use, and whether the connection may stay open.
"""

import socket
import struct
from collections.abc import Sequence

_HEAD = struct.Struct("?I")


def send(channel: socket.socket, flag: bool, data: bytes, descriptors: Sequence[int] = ()) -> None:
    message = _HEAD.pack(flag, len(data)) + data
    sent = socket.send_fds(channel, [message], descriptors) if descriptors else 0
    if sent < len(message):
        channel.sendall(message[sent:])


def receive(channel: socket.socket) -> tuple[bool, bytes, list[int]]:
    """Raises ConnectionError if the other end has gone."""
    message, descriptors, *_ = socket.recv_fds(channel, 8192, 1)
    if not message:
        raise ConnectionError
    flag, length = _HEAD.unpack_from(message)
    data = message[_HEAD.size :]
    while len(data) < length:
        if not (more := channel.recv(length - len(data))):
            raise ConnectionError
        data += more
    return flag, data, descriptors
