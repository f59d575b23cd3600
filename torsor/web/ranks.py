"""Which requests go first when there are too many, and which may be turned away."""

import re
from dataclasses import dataclass
from enum import IntEnum
from math import inf
from urllib.parse import unquote


class Lane(IntEnum):
    """Each has processes of its own, so nothing slow can stand in the way of an answer."""

    QUICK = 0
    SLOW = 1


@dataclass(frozen=True, eq=False)
class Rank:
    lane: Lane
    lag: float = 0
    """It queues as if it had come this many seconds later."""
    patience: float = inf
    """After waiting this many seconds it is turned away."""
    share: float = 1
    """Of its lane's threads, the most that it may hold."""


ANSWER = Rank(Lane.QUICK)
ASSET = Rank(Lane.QUICK, lag=0.5)  # a page cannot ask again for a script, nor an LMS for keys
STUDENT_PAGE = Rank(Lane.QUICK, lag=0.5, patience=15, share=1 / 2)
POLL = Rank(Lane.QUICK, lag=2, patience=5)
PREVIEW = Rank(Lane.QUICK, lag=3, patience=0.5)
# A browser cannot send a form again by itself, so none is turned away.
FORM = Rank(Lane.SLOW)
PASSWORD = Rank(Lane.SLOW, share=1 / 3)
UPLOAD = Rank(Lane.SLOW, share=1 / 3)  # whatever is still arriving, at its sender's pace
PICTURE = Rank(Lane.SLOW, lag=0.5, patience=15, share=1 / 3)  # a page come back for what it lacked
OTHER = Rank(Lane.SLOW, lag=0.5, patience=15)

_ROUTES = {
    r"POST (/api/v1)?/attempts/[^/]+/(drafts/|submissions/)?": ANSWER,
    r"POST (/api/v1)?/(assignments|sittings)/[^/]+/(start|finish)/": ANSWER,
    r"POST /attempts/[^/]+/preview/": PREVIEW,
    r"GET /pulse/.*": POLL,
    r"GET /(login/|attempts/[^/]+/|assignments/[^/]+/sit/)?": STUDENT_PAGE,
    r"GET /(static/.*|lti/jwks/)": ASSET,
    r"(POST|PUT) /(login|account|join|link/.+|password/.+)/": PASSWORD,
    r"POST /(?!api/).*": FORM,
    r"POST /api/v1/assignments/[^/]+/sittings/": FORM,  # a student's start
    r"(GET|HEAD) /healthz": FORM,  # a busy server must not be taken for a dead one
}
_PATTERNS = [(re.compile(route), rank) for route, rank in _ROUTES.items()]


def rank_of(method: str, target: str) -> Rank:
    path, _, query = target.partition("?")
    if method == "GET" and "awaited=1" in query:
        return PICTURE
    request = f"{method} {unquote(path)}"
    return next((rank for pattern, rank in _PATTERNS if pattern.fullmatch(request)), OTHER)
