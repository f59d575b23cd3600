"""The job that sorts an upload. Each page is saved with its progress, so it can be resumed."""

from contextlib import closing
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from courses.models import Assignment, Scan
from courses.scans.pile import handwriting
from courses.scans.pile.files import Pages
from courses.scans.pile.sorting import Sighting, sightings
from courses.scans.rules import placing
from solver import jobs
from solver.errors import TorsorError
from solver.files import storing
from solver.models import Job


def sort_scans(job: Job) -> dict[str, Any]:
    with translation.override(job.arguments["reader"]):
        assignment = Assignment.objects.get(id=job.arguments["assignment"])
        (reader, notes), before = _reader(), 0
        # If workers keep dying, the page that they died on is listed and not opened again.
        fatal = job.done if job.attempts == jobs.MAX_ATTEMPTS else None
        for name, upload in zip(job.arguments["names"], job.files.order_by("name"), strict=False):
            with upload.open() as file, closing(Pages(file)) as pages:
                for index in range(max(job.done - before, 0), pages.count):
                    passed = job.done == fatal
                    found = [Sighting(None, "damaged")] if passed else sightings(pages, index)
                    source = {"assignment": assignment, "file_name": name, "file_page": index + 1}
                    _save(job, [(Scan(**source), seen) for seen in found], reader)
                before += pages.count
        job.files.all().delete()  # they hold the whole class, and each page is now kept apart
        return {"notes": job.arguments["notes"] + notes}


def _save(job: Job, found: list[tuple[Scan, Sighting]], reader: handwriting.Reader | None) -> None:
    with storing() as rows:
        rows.extend(scan for scan, _seen in found)
        examined = [(scan, placing.examine(scan, seen, reader)) for scan, seen in found]
        with transaction.atomic():
            jobs.advance(job, job.done + 1)
            for scan, crops in examined:
                placing.admit(scan, crops)


def _reader() -> tuple[handwriting.Reader | None, list[str]]:
    """Sorting does not wait on a model that will not load."""
    source = settings.TORSOR_HANDWRITING_MODEL
    try:
        return handwriting.load(source) if source else None, []
    except TorsorError as error:
        return None, [_("The handwriting was not read. Check TORSOR_HANDWRITING_MODEL: %s") % error]
