"""The Celery app: on Redis if `TORSOR_BROKER_URL` is set, otherwise on a queue in files."""

import gc
import os
import ssl
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from celery import Celery
from django.conf import settings
from kombu.utils.url import parse_url

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "torsor.settings")

gc.set_threshold(50_000)  # a batch is many small objects and no cycles, so look for them seldom


def _address(url: str) -> dict[str, Any]:
    """Left to itself, Celery checks no certificate, and lets any `ssl_` option displace ours."""
    parts = urlsplit(url)
    if parts.scheme != "rediss":
        return {"broker_url": url}
    checks = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True}
    rest = [pair for pair in parse_qsl(parts.query) if not pair[0].startswith("ssl_")]
    return {
        "broker_url": parts._replace(query=urlencode(rest)).geturl(),
        "broker_use_ssl": checks | parse_url(url).get("ssl", {}),
    }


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
    worker_lost_wait=1,  # seconds; there is no result to wait for
    worker_max_memory_per_child=250_000,  # kB
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
)
if settings.TORSOR_BROKER_URL:
    app.conf.update(
        **_address(settings.TORSOR_BROKER_URL),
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
