"""An exam on paper, printed through its page."""

from io import BytesIO

from solver.models import Job
from tests.support.courses import run_jobs

PRINT = {"names": "on", "unnamed": 0, "locale": "en", "page_size": "a4"}


def send(client, path, action, **fields):
    data = {f"{action}-{name}": value for name, value in fields.items()}
    return client.post(path, data | {"do": action})


def finished(response):
    """The job that a response leads to, once it has run."""
    run_jobs()
    return Job.objects.get(id=response["Location"].split("/")[-2])


def print_exam(client, exam, **fields):
    return finished(send(client, f"/assignments/{exam.id}/papers/", "print", **PRINT | fields))


def download(client, job, name):
    return BytesIO(client.get(f"/outputs/{job.id}/{name}").getvalue())
