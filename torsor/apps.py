from django.apps import AppConfig
from django.db.backends.signals import connection_created

from torsor import presence


class TorsorConfig(AppConfig):
    name = "torsor"

    def ready(self) -> None:
        # Jobs are published through Celery's current app, so ours must exist first.
        import torsor.celery  # noqa: F401

        connection_created.connect(presence.announce)
