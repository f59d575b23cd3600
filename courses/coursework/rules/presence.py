"""Who has an exam's page open. Each process gathers its polls, and writes them together."""

import threading
from contextlib import suppress
from datetime import datetime, timedelta

from django.db import DatabaseError, connection

OFFLINE_AFTER = timedelta(seconds=45)
_BATCH = timedelta(seconds=10)
# In order, so that two processes never wait for each other. A sitting may have been deleted.
_WRITE = """
    INSERT INTO courses_presence (sitting_id, seen)
    SELECT id, %s FROM courses_sitting WHERE id IN ({}) ORDER BY id
    ON CONFLICT (sitting_id) DO UPDATE SET seen = excluded.seen
"""


class _Batch:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.polls: dict[str, datetime] = {}
        self.written: datetime | None = None
        self.last_size = 0

    def add(self, sitting: str, now: datetime) -> list[str]:
        """Returns the sittings to write, when it is time."""
        with self.lock:
            self.polls[sitting] = now
            if self.written and abs(now - self.written) < _BATCH:
                return []
            polls, self.polls, self.written = self.polls, {}, now
            self.last_size = len(polls)
        # In a quiet process some may have waited long, and say nothing of the present.
        return [sitting for sitting, when in polls.items() if now - when < 2 * _BATCH]


_batch = _Batch()


def crowd() -> int:
    """How many pages this process has lately heard from in ten seconds."""
    return max(len(_batch.polls), _batch.last_size)


def note(sitting: str, now: datetime) -> None:
    """`sitting` is the `hex` of its id."""
    if due := _batch.add(sitting, now):
        statement = _WRITE.format(", ".join(["%s"] * len(due)))
        # The clock must go on with a full disk.
        with suppress(DatabaseError), connection.cursor() as cursor:
            cursor.execute(statement, [connection.ops.adapt_datetimefield_value(now), *due])
