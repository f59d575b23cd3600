from types import SimpleNamespace

import pytest

from tests.support.api import Api
from tests.support.piles import print_pages, upload
from tests.support.scanner import saved
from tests.support.templates import template


@pytest.fixture
def hall(cast, as_user):
    """An exam of two parts, printed for two students with one to spare, and an assistant."""
    exam = cast.set(template(), kind="paper", marks="withheld")
    user = cast.members["assistant"].user
    client, api, path = as_user(user), Api(user), f"/assignments/{exam.id}/scans/"
    papers = print_pages(client, exam, unnamed=1)

    def scan(*images, kind="TIFF"):
        """The rows that they became."""
        before = set(exam.scans.all())
        job = upload(client, exam, pile=saved(images, kind))
        assert job.status == "done", job.error
        return [row for row in exam.scans.order_by("file_page", "created") if row not in before]

    def box(paper, label):
        return next(a["box"] for a in paper.printouts.get().areas if a["label"] == label)

    return SimpleNamespace(**locals())
