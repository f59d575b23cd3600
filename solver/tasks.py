"""The Celery task."""

from typing import Any

from celery import shared_task

from solver import jobs


@shared_task(name="solver.run_job", bind=True)  # type: ignore[untyped-decorator]
def run_job(task: Any, job_id: str) -> None:
    jobs.run(job_id, worker=task.request.hostname)
