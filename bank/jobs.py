"""The job that draws, solves and stores a batch of variants."""

from contextlib import suppress

from django.db import transaction

from bank.batches import store_variants
from bank.models import Version
from bank.variants.draw import Shortage, draw_chunks
from solver import jobs
from solver.models import Job


def make_variants(job: Job) -> None:
    """A second attempt draws the same variants, and stores only those that are missing."""
    version, drawn = Version.objects.get(id=job.arguments["version"]), 0
    seed, regime = job.arguments["seed"], job.arguments.get("regime")
    # For practice, a small template's few variants will do.
    with suppress(*[Shortage] if job.arguments["practice"] else []):
        for chunk in draw_chunks(version.template, job.total, seed, regime):
            if missing := chunk[max(job.done - drawn, 0) :]:
                with transaction.atomic():
                    store_variants(job, version, missing, job.done, job.arguments["practice"])
                    jobs.advance(job, job.done + len(missing))
            drawn += len(chunk)
