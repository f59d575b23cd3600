"""The Celery app: on Redis if `TORSOR_BROKER_URL` is set, otherwise on a queue in files."""

import gc
import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsor.settings")

gc.set_threshold(50_000)  # a batch is many small objects and no cycles, so look for them seldom

app = Celery("torsor", include=["solver.tasks"])
app.set_default()
app.conf.update(
    # The database row holds each job's state and result; the sweeper makes up for lost messages.
    task_ignore_result=True,
    task_default_queue="torsor",
    task_soft_time_limit=900,
    task_time_limit=930,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_max_memory_per_child=250_000,  # kB
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
)
if settings.TORSOR_BROKER_URL:
    app.conf.update(
        broker_url=settings.TORSOR_BROKER_URL,
        worker_prefetch_multiplier=1,
        # With these a request that finds the broker down or silent loses a second at most.
        broker_transport_options={
            "max_retries": 0,
            "socket_timeout": 1,
            "socket_connect_timeout": 1,
        },
    )
else:
    app.conf.update(
        broker_url="filesystem://localhost",
        broker_transport="torsor.file_queue:Transport",
        broker_transport_options={
            "folder": settings.TORSOR_HOME / "queue",
            "polling_interval": 0.05,
        },
        # A worker on this transport that reaches its prefetch limit idles for two seconds.
        worker_prefetch_multiplier=0,
    )
