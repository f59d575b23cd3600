"""gunicorn's settings and processes. It forks and restarts them, and speaks HTTP."""

import os
import select
import socket
import struct
import threading
import time
from contextlib import suppress
from typing import Any

from django.core.signals import request_started
from gunicorn.http import message  # type: ignore[import-untyped]
from gunicorn.workers.gthread import TConn, ThreadWorker  # type: ignore[import-untyped]

from torsor import warming
from torsor.web import assets, channels, connections
from torsor.web.front import Front
from torsor.web.ranks import Lane

worker_class = f"{__name__}.Process"
preload_app = True
graceful_timeout = 5
loglevel = "warning"
control_socket_disable = True
# An LMS's login may carry two hints of 8,000 characters. gunicorn offers 8,190 bytes or no limit.
limit_request_line = message.MAX_REQUEST_LINE = 65_536

# A quick process has one thread, since one that holds a database lock also waits for the GIL.
_THREADS = {Lane.QUICK: 1, Lane.SLOW: 3}
_SLOW_NICENESS = 5
_STALL = struct.pack("ll", 60, 0)  # seconds for which a thread waits on a client that has stopped

_door, _knocker = socket.socketpair(type=socket.SOCK_DGRAM)


def _roles(workers: int) -> list[tuple[Lane | None, int]]:
    """The front, then a lane and a number for each. An odd one goes to the quick lane."""
    return [(None, 0), *((Lane(n % 2), n // 2) for n in range(workers - 1))]


def when_ready(server: Any) -> None:
    (listener,) = server.LISTENERS  # connections inherit its options
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVTIMEO, _STALL)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, _STALL)
    # With room for a whole response, a thread is free before a slow network has carried it.
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1_000_000)
    server.app.callable = assets.with_versions(server.app.callable)
    request_started.connect(connections.vouch)
    warming.load()


def pre_fork(server: Any, worker: "Process") -> None:
    """It takes the place of whichever is missing."""
    taken = [other.role for other in server.WORKERS.values()]
    vacant = (role for role in _roles(server.cfg.workers) if role not in taken)
    worker.role = next(vacant, (Lane.SLOW, 0))


class Process(ThreadWorker):  # type: ignore[misc]
    role: tuple[Lane | None, int]

    def run(self) -> None:
        lane, number = self.role
        lanes = [each for each, _ in _roles(self.cfg.workers)]
        if lane is None:
            self._lead({each: lanes.count(each) * _THREADS[each] for each in Lane})
        else:
            # Each process's first thread is used before any process's second.
            self._serve(lane, [number + n * lanes.count(lane) for n in range(_THREADS[lane])])

    def _lead(self, sizes: dict[Lane, int]) -> None:
        front = Front(self.sockets[0].sock, _door, sizes)
        front.watch(self.PIPE[0], lambda: os.read(self.PIPE[0], 64))  # a signal
        while (self.alive or front.unanswered) and self.is_parent_alive():
            front.open = self.alive
            self.notify()
            front.turn()

    def _serve(self, lane: Lane, seats: list[int]) -> None:
        from bank.memos.asking import never_linger  # once Django is set up

        if lane is Lane.SLOW:
            os.nice(_SLOW_NICENESS)
        else:
            warming.keep_warm()
            never_linger()
        site, self.current = self.wsgi, threading.local()  # type: ignore[has-type]
        self.wsgi = lambda environ, start: site(environ | vars(self.current), start)
        threads = [threading.Thread(target=self._sit, args=(lane, n), daemon=True) for n in seats]
        for thread in threads:
            thread.start()
        while self.alive and self.is_parent_alive() and all(t.is_alive() for t in threads):
            self.notify()
            if select.select([self.PIPE[0]], [], [], 10)[0]:
                os.read(self.PIPE[0], 64)
        for thread in threads if not self.alive else ():
            thread.join()  # the front still hands over what it has taken in

    def _sit(self, lane: Lane, number: int) -> None:
        """Offer this thread to the front, and to the next one if that dies."""
        while self.alive:
            ours, theirs = socket.socketpair()
            with theirs:
                socket.send_fds(_knocker, [bytes([lane, number])], [theirs.fileno()])
            with ours, suppress(OSError):
                while True:
                    behind, received, (descriptor,) = channels.receive(ours)
                    vars(self.current)["torsor.busy"] = behind
                    with socket.socket(fileno=descriptor) as client:
                        keep, unused = self._respond(client, received)
                    channels.send(ours, keep, unused)
            time.sleep(0.1)  # if the server is stopping, the signal is on its way

    def _respond(self, client: socket.socket, received: bytes) -> tuple[bool, bytes]:
        try:
            connection = TConn(self.cfg, client, client.getpeername(), client.getsockname())
        except OSError:
            return False, b""
        connection.init()
        connection.parser.unreader.unread(received)
        return bool(self.handle(connection)), connection.parser.unreader.take_buffered()
