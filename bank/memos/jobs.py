"""What workers and the sweeper call."""

from contextlib import suppress
from datetime import timedelta

from django.core.exceptions import ObjectDoesNotExist
from django.utils import timezone

from bank.memos import making, store
from bank.memos.asking import memo_jobs
from solver.models import Job


def make(job: Job) -> None:
    with suppress(ObjectDoesNotExist):  # its variant has been deleted
        making.make(making.Wanted(**job.arguments))


def sweep() -> None:
    ended = memo_jobs().exclude(status__in=Job.ACTIVE)
    old = ended.filter(touched__lt=timezone.now() - timedelta(minutes=1))
    if ids := list(old.values_list("id", flat=True)[:500]):
        Job.objects.filter(id__in=ids).delete()
    store.forget_old()
