from typing import Any

from django.apps import AppConfig


class CoursesConfig(AppConfig):
    name = "courses"

    def ready(self) -> None:
        from courses.lifecycle.rules.signals import exporting

        exporting.connect(_scanned_pages)


def _scanned_pages(enrolment: Any, **_: object) -> object:
    """Imported only now, since most commands never need an image."""
    from courses.scans.rules.images import exported

    return exported(enrolment)
