"""Tells a template that is on its way to being published from a version that is already stored.

Checks grow stricter with each release, and a stored version must load in every later one. So a
check that refuses what can still be read and computed asks `publishing()` first.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_publishing = ContextVar("publishing", default=True)


def publishing() -> bool:
    """True, except while a stored version is being read."""
    return _publishing.get()


@contextmanager
def as_stored() -> Iterator[None]:
    token = _publishing.set(False)
    try:
        yield
    finally:
        _publishing.reset(token)
