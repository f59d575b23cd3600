"""Takes the files of a pile, and hands them to a worker."""

from collections.abc import Sequence
from contextlib import closing
from typing import IO, cast

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from bank.language import get_language
from courses.models import Assignment
from courses.paper.rules import outputs
from courses.paper.rules.marking import require_paper
from courses.scans.pile.faults import MAX_BYTES, MAX_FILES, MAX_PAGES, Unusable, explain
from courses.scans.pile.files import Pages
from solver.errors import Refused, TorsorError
from solver.files import storing
from solver.models import Job, JobFile
from solver.storable import storable

KIND = "sort_scans"


def latest(assignment: Assignment) -> QuerySet[Job]:
    return outputs.listed([KIND], assignment=str(assignment.id))


def start_sorting(
    assignment: Assignment, owner: User, uploads: Sequence["UploadedFile[bytes]"]
) -> Job:
    """A file that cannot be opened is noted, and the others go ahead."""
    require_paper(assignment)
    if not assignment.sittings.exclude(code="").exists():
        raise Refused(_("No paper of this exam has been printed."), "not_printed")
    _require(1 <= len(uploads) <= MAX_FILES, "files")
    _require(sum(upload.size or 0 for upload in uploads) <= MAX_BYTES, "bytes")
    opened, notes, total = list[tuple[str, IO[bytes]]](), list[str](), 0
    for upload in uploads:
        name, file = storable(upload.name or "")[-200:], cast(IO[bytes], upload.file)
        try:
            with closing(Pages(file)) as pages:
                total += pages.count
        except Unusable as fault:
            notes.append(f"{name}: {explain(fault.reason, get_language())}")
        else:
            opened.append((name, file))
        _require(total <= MAX_PAGES, "pages")
    if not opened:
        raise TorsorError(" ".join(notes[:5]))
    with storing() as rows:
        for number, (_name, file) in enumerate(opened):
            rows.append(JobFile(name=f"{number:03}.upload"))
            file.seek(0)
            rows[-1].keep(file)
        with transaction.atomic():
            about = {"names": [name for name, _file in opened], "notes": notes}
            job = outputs.start(KIND, owner, total, assignment=str(assignment.id), **about)
            job.files.add(*cast(list[JobFile], rows), bulk=False)
    return job


def _require(within_limit: bool, reason: str) -> None:
    if not within_limit:
        raise TorsorError(explain(reason, get_language()))
