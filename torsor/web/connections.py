"""Spares a request the round trip with which Django checks a kept connection to PostgreSQL."""

import select
import time
from typing import Any

from django.db import connection

_TRUSTED = 5  # seconds; after a longer pause a firewall may have dropped it without a word


def vouch(**_: Any) -> None:
    """As a request starts. A server that ends a connection says so, which makes it readable."""
    held: Any = connection.connection
    if connection.vendor != "postgresql" or held is None or held.closed:
        return
    now, news = time.monotonic(), select.poll()
    news.register(held.fileno(), select.POLLIN)
    if now - getattr(held, "last_request", 0) < _TRUSTED and not news.poll(0):
        connection.health_check_done = True
    held.last_request = now
