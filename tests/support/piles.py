"""An exam that has been printed, and its pages as images."""

from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.papers import download, finished, print_exam
from tests.support.pdf import by_code
from tests.support.scanner import printed


def print_pages(client, exam, **fields):
    """Each paper's sitting and pages, by its student's name or as the `spare`."""
    pdf = download(client, print_exam(client, exam, **fields), "exams.pdf").getvalue()
    images, papers = iter(printed(pdf, 100)), {}
    for code, texts in by_code(BytesIO(pdf)).items():
        sitting = exam.sittings.get(code=code)
        sitting.pages = [next(images) for _ in texts]
        papers[str(sitting.enrolment or "spare")] = sitting
    return papers


def upload(client, exam, **files):
    """The job that sorted them. A name's last underscore stands for its dot."""
    named = [
        SimpleUploadedFile(".".join(name.rsplit("_", 1)), data) for name, data in files.items()
    ]
    response = client.post(f"/assignments/{exam.id}/scans/", {"files": named})
    return finished(response) if "outputs" in response["Location"] else client.get(response.url)
