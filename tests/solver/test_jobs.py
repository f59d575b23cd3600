from datetime import timedelta

import pytest
from django.utils import timezone

from bank import batches
from bank.jobs import make_variants
from bank.variants import draw
from solver import jobs
from solver.models import Job


def stale(job, **changes):
    Job.objects.filter(id=job.id).update(touched=timezone.now() - timedelta(hours=1), **changes)


def ran(job):
    jobs.run(job.id, worker="test")
    job.refresh_from_db()
    return job


def test_a_message_delivered_twice_does_the_work_once(version):
    job = ran(ran(batches.request_variants(version, 5, seed=1)))
    assert (job.status, job.done, job.attempts, job.variants.count()) == ("done", 5, 1, 5)


def test_a_second_attempt_stores_only_what_is_missing(version, monkeypatch):
    def dying(*arguments):
        yield next(draw.draw_chunks(*arguments))
        raise SystemExit

    job = batches.request_variants(version, 1500, seed=1)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr("bank.jobs.draw_chunks", dying)
        ran(job)
    assert 0 < job.variants.count() < 1500
    stale(job)
    jobs.sweep()
    seeds = list(ran(job).variants.order_by("position").values_list("seed", flat=True))
    assert seeds == [instance.seed for instance in draw.draw(version.template, 1500, 1)]


def test_a_worker_that_was_given_up_for_lost_stores_nothing(version):
    job = batches.request_variants(version, 5, seed=1)
    stale(job, status="running", attempts=1)
    job.refresh_from_db()
    jobs.sweep()
    with pytest.raises(jobs.Superseded):
        make_variants(job)
    assert not job.variants.exists()


def test_a_job_that_keeps_killing_its_worker_ends(version):
    job = batches.request_variants(version, 5)
    stale(job, status="running", attempts=jobs.MAX_ATTEMPTS)
    jobs.sweep()
    job.refresh_from_db()
    assert (job.status, job.error) == ("failed", "The worker stopped in each of 3 attempts.")


def test_a_live_job_is_not_swept(version):
    job = batches.request_variants(version, 5)
    Job.objects.filter(id=job.id).update(status="running", attempts=1)
    jobs.sweep()
    assert Job.objects.get(id=job.id).status == "running"


def test_an_internal_error_fails_the_job_without_its_details(db):
    job = ran(jobs.enqueue("variants", {}))
    assert job.status == "failed"
    assert job.error.startswith("Internal error (KeyError)")
