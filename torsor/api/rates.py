"""Rate limits. Each process counts in its own memory, so a request costs no query."""

import time
from collections import Counter
from typing import Any

from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from torsor.api.settings import RATES

_WINDOW = 60  # seconds


class Throttle(BaseThrottle):
    counts: Counter[tuple[Any, ...]] = Counter()
    window = 0

    def allow_request(self, request: Request, view: Any) -> bool:
        if (window := int(time.monotonic() // _WINDOW)) != Throttle.window:
            Throttle.window, Throttle.counts = window, Counter()
        rate = getattr(view, "rate", "other")
        key: tuple[Any, ...] = (request.user.pk, rate)
        if rate == "work":  # counted apart for each student, however many a token acts for
            key += (view.kwargs["id"], request.query_params.get("student", "")[:255])
        Throttle.counts[key] += 1
        return not RATES[rate] or Throttle.counts[key] <= RATES[rate]

    def wait(self) -> float:
        return _WINDOW - time.monotonic() % _WINDOW
