from django.apps import AppConfig


class TorsorConfig(AppConfig):
    name = "torsor"

    def ready(self) -> None:
        # Jobs are published through Celery's current app, so ours must exist first.
        import torsor.celery  # noqa: F401
