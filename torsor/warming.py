"""Does beforehand what a class starting an exam would otherwise wait for."""

import gc
import logging
import threading
import time

_EVERY = 15  # seconds
_EXAMS = 5
_COURSEWORK = ["sit", "attempt", "preview", "_answers", "_part", "_clock"]
_PAGES = ["base", "bank/_statement", "bank/_worked"]
_PAGES += [f"courses/coursework/{name}" for name in _COURSEWORK]


def load() -> None:
    """Once, before the server forks."""
    from django.template.loader import get_template
    from django.urls import reverse

    from solver.expressions.parse import parse_expression

    for page in _PAGES:
        get_template(f"{page}.html")
    reverse("home")  # which imports every view
    parse_expression("1")
    gc.freeze()  # a collection of all that is loaded stops a process for a tenth of a second
    gc.set_threshold(10_000)


def keep_warm() -> None:
    threading.Thread(target=_keep_warm, daemon=True).start()


def _keep_warm() -> None:
    from django.db import connection

    while True:
        time.sleep(_EVERY)
        try:
            prepare_coming_exams()
        except Exception as error:  # the requests will do it
            logging.getLogger(__name__).warning("Could not prepare the exams: %s", error)
        connection.close()


def prepare_coming_exams() -> None:
    """Load the problems of the newest exams that are open or nearly, ready for marking."""
    from bank.models import Version
    from courses.assignments.rules.figures import coming_exams
    from grading.marking.explaining import prepare

    for exam in coming_exams().order_by("-created")[:_EXAMS]:
        for version in Version.objects.filter(id__in=exam.items.values("versions")).only("id"):
            prepare(version.template)
            time.sleep(0.05)  # requests come first
