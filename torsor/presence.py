"""Every process that uses the database holds a shared lock on it, and a restore needs it alone.

The lock ends with its process, so a server that was killed leaves nothing to clear away.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import IO, Any

from django.core.files import locks
from django.db import connection
from django.db.backends.base.base import BaseDatabaseWrapper

from solver.errors import TorsorError

_KEY = 0x746F7275  # of PostgreSQL's advisory lock, which reaches other machines too
_PATIENCE = 3  # seconds: a process that has just been stopped may take a moment to let go


def announce(connection: BaseDatabaseWrapper, **_: Any) -> None:
    """For each new connection. During a restore, it waits."""
    if connection.vendor == "postgresql":
        connection.cursor().execute("SELECT pg_advisory_lock_shared(%s)", [_KEY])
    elif database_file():
        _hold_file()


def database_file() -> Path | None:
    """SQLite's, unless it is in memory."""
    on_disk = connection.vendor == "sqlite" and not connection.is_in_memory_db()  # type: ignore[attr-defined]
    return Path(connection.settings_dict["NAME"]).resolve() if on_disk else None


@cache
def _hold_file() -> IO[str]:
    """Open until the process ends."""
    try:
        file = Path(f"{database_file()}.lock").open("a")  # noqa: SIM115
    except OSError as error:
        raise TorsorError(f"Cannot use the database: {error}") from None
    locks.lock(file, locks.LOCK_SH)
    return file


@contextmanager
def alone() -> Iterator[None]:
    deadline = time.monotonic() + _PATIENCE
    while not _take():
        if time.monotonic() > deadline:
            raise TorsorError(
                "Torsor is running on this database, and what it stores meanwhile would be lost. "
                "Stop every server, worker and command, on every machine. Nothing was changed."
            )
        time.sleep(0.1)
    try:
        yield
    finally:
        if database_file():
            locks.lock(_hold_file(), locks.LOCK_SH)
        else:
            connection.close()


def _take() -> bool:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_try_advisory_lock(%s)", [_KEY])
            return bool(cursor.fetchone()[0])
    return not database_file() or locks.lock(_hold_file(), locks.LOCK_EX | locks.LOCK_NB)
