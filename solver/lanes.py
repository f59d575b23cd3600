"""Which job goes next, and on which of a worker's processes.

Each lane has a process kept for it, and all lanes share the rest. So a job waits only for others
of its own lane, and no lane starves.
"""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from tempfile import TemporaryFile

from django.db.models import Case, Min, Q, QuerySet, When
from django.utils import timezone

from solver.models import Job

SMALL_BATCH = 50


class Lane(IntEnum):
    """The most pressing first."""

    PROMPT = 0
    PUBLISHING = 1
    PREVIEWS = 2
    LONG = 3


_LANE = Case(
    When(Q(hurried=True) | Q(kind__in=["memo", "prepare"], pauses=0), then=Lane.PROMPT.value),
    When(kind="variants", total__lte=SMALL_BATCH, owner__isnull=False, then=Lane.PROMPT.value),
    When(kind="publish", then=Lane.PUBLISHING.value),
    When(kind__in=["preview_draft", "sync_roster"], then=Lane.PREVIEWS.value),
    default=Lane.LONG.value,
)


def waiting(lane: Lane | None = None) -> QuerySet[Job]:
    """The queued jobs, or those of one lane, in their turn."""
    queued = Job.objects.filter(status=Job.Status.QUEUED).order_by("turn", "created")
    return queued if lane is None else queued.alias(lane=_LANE).filter(lane=lane.value)


def busy_lanes() -> list[Lane]:
    """Those in which a job waits, the most pressing first."""
    return sorted(map(Lane, waiting().order_by().values_list(_LANE, flat=True).distinct()))


def send_back(lane: Lane, owner: int | None) -> None:
    """After each of somebody's jobs, their others go behind everybody else's."""
    if (others := waiting(lane).filter(owner=owner)).exists():
        others.update(turn=timezone.now())


def queue_age() -> int:
    """The seconds that the oldest job has waited to start or, if it gave way, to go on."""
    since = Case(When(pauses=0, then="created"), default="turn")
    oldest = Job.objects.filter(status=Job.Status.QUEUED).aggregate(at=Min(since))["at"]
    return round((timezone.now() - oldest).total_seconds()) if oldest else 0


class Seats:
    """One for each process of a worker, made before it forks.

    A seat is a lock on one byte of a file, so a process that is killed gives its seat up.
    """

    def __init__(self, processes: int) -> None:
        """`processes` is how many jobs of one lane may run at once."""
        self.count = len(Lane) + processes - 1
        self.file = TemporaryFile()  # noqa: SIM115

    @contextmanager
    def take(self, lane: Lane) -> Iterator[bool]:
        """The lane's own or else a shared one. False if they are all taken."""
        try:
            yield any(map(self._lock, [lane, *range(len(Lane), self.count)]))
        finally:
            fcntl.lockf(self.file, fcntl.LOCK_UN)

    def _lock(self, seat: int) -> bool:
        try:
            fcntl.lockf(self.file, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, seat)
        except (BlockingIOError, PermissionError):
            return False
        return True
