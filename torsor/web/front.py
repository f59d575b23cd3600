"""The one process that holds every connection, and so the one queue of requests.

It hands each whole request, with its socket, to a free thread, which responds to the client
directly. A request thus never waits in one process while another is idle.
"""

import resource
import selectors
import socket
import time
from bisect import insort
from collections import Counter, defaultdict, deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from torsor.web import busy, channels
from torsor.web.clients import Client
from torsor.web.ranks import Lane, Rank

_BEHIND = 0.2  # seconds of waiting, after which a view is told to leave out what it can
_SILENCE = 30  # seconds, after which a connection is closed; a page's polls come sooner
_CONNECTIONS = 4000


@dataclass(eq=False)
class Seat:
    """A thread of another process."""

    channel: socket.socket
    lane: Lane
    number: int
    serving: tuple[Client, Rank] | None = None


class Front:
    def __init__(self, listener: socket.socket, door: socket.socket, sizes: dict[Lane, int]):
        """Threads come in by the `door`, and `sizes` says how many each lane should have."""
        self.listener, self.door, self.sizes = listener, door, sizes
        self.selector = selectors.DefaultSelector()
        self.reading: dict[Client, None] = {}  # the longest silent comes first
        self.waiting: dict[Rank, deque[Client]] = defaultdict(deque)
        self.served: Counter[Rank] = Counter()
        self.free: dict[Lane, list[Seat]] = {lane: [] for lane in Lane}
        self.room, self.open, self.accepting = _room(), True, False
        self.now = time.monotonic()
        self.watch(door, self._admit)

    def watch(self, file: socket.socket | int, ready: Callable[[], object]) -> None:
        self.selector.register(file, selectors.EVENT_READ, ready)

    @property
    def unanswered(self) -> int:
        return self.served.total() + sum(map(len, self.waiting.values()))

    def turn(self) -> None:
        """Wait for something to happen, and deal with it."""
        self._listen(self.open and self.unanswered < self.room)
        events = self.selector.select(0.1 if any(self.waiting.values()) else 5)
        self.now = time.monotonic()
        for key, _ in events:
            key.data()
        self._shed()
        for lane, seats in self.free.items():
            while seats and (rank := self._next(lane)):
                self._hand_over(rank, seats.pop(0))
        # Here, and not among the events, where a later one might be for the connection closed.
        while self.reading and (
            next(iter(self.reading)).since < self.now - _SILENCE
            or len(self.reading) + self.unanswered > self.room
        ):
            self._stop_reading(next(iter(self.reading))).socket.close()

    def _listen(self, wanted: bool) -> None:
        if wanted and not self.accepting:
            self.watch(self.listener, self._accept)
        elif self.accepting and not wanted:
            self.selector.unregister(self.listener)
        self.accepting = wanted

    def _accept(self) -> None:
        with suppress(OSError):  # it has hung up already
            self._expect(Client(self.listener.accept()[0]))

    def _expect(self, client: Client) -> None:
        client.since = self.now
        if client.received and (rank := client.rank()):
            self.waiting[rank].append(client)
        else:
            self.reading[client] = None
            self.watch(client.socket, partial(self._read, client))

    def _read(self, client: Client) -> None:
        if self._stop_reading(client).read():
            self._expect(client)
        else:
            client.socket.close()

    def _stop_reading(self, client: Client) -> Client:
        del self.reading[client]
        self.selector.unregister(client.socket)
        return client

    def _see_off(self, client: Client) -> None:
        """Closing on bytes that are unread would reset the connection, and lose the response."""
        with suppress(OSError):
            client.socket.shutdown(socket.SHUT_WR)
        client.received, client.leaving = b"", True
        self._expect(client)

    def _shed(self) -> None:
        for rank, clients in self.waiting.items():
            while clients and self.now - clients[0].since > rank.patience:
                client = clients.popleft()
                with suppress(OSError):
                    client.socket.send(busy.refusal(client), socket.MSG_DONTWAIT)
                self._see_off(client)

    def _next(self, lane: Lane) -> Rank | None:
        ready = [
            rank
            for rank, clients in self.waiting.items()
            if clients and rank.lane is lane and self.served[rank] < rank.share * self.sizes[lane]
        ]
        return min(ready, key=lambda rank: self.waiting[rank][0].since + rank.lag, default=None)

    def _hand_over(self, rank: Rank, seat: Seat) -> None:
        client = self.waiting[rank][0]
        behind = self.now - client.since > _BEHIND
        with suppress(OSError):  # its process has died, and the request waits for another
            channels.send(seat.channel, behind, client.received, [client.socket.fileno()])
            seat.serving = self.waiting[rank].popleft(), rank
            self.served[rank] += 1

    def _admit(self) -> None:
        (lane, number), (descriptor,), *_ = socket.recv_fds(self.door, 2, 1)
        seat = Seat(socket.socket(fileno=descriptor), Lane(lane), number)
        self.watch(seat.channel, partial(self._hear, seat))
        self._offer(seat)

    def _offer(self, seat: Seat) -> None:
        """The lowest numbers work most, which keeps their caches warm."""
        insort(self.free[seat.lane], seat, key=lambda each: each.number)

    def _hear(self, seat: Seat) -> None:
        try:
            keep, unused, _ = channels.receive(seat.channel)
        except OSError:
            keep, unused = False, b""
            self.selector.unregister(seat.channel)
            seat.channel.close()
            with suppress(ValueError):
                self.free[seat.lane].remove(seat)
        else:
            self._offer(seat)
        if seat.serving:
            (client, rank), seat.serving = seat.serving, None
            self.served[rank] -= 1
            client.received = unused
            (self._expect if keep else self._see_off)(client)


def _room() -> int:
    """How many connections to hold. The usual limit on open files is too low for a large class."""
    spare, (_, most) = 400, resource.getrlimit(resource.RLIMIT_NOFILE)
    files = _CONNECTIONS + spare
    files = files if most == resource.RLIM_INFINITY else min(files, most)
    resource.setrlimit(resource.RLIMIT_NOFILE, (files, most))
    return max(files - spare, files // 2)
