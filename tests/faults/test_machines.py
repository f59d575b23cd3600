"""Two web servers and two workers that share only PostgreSQL, Redis and their settings."""

import io
import signal
import subprocess
from contextlib import ExitStack

import pypdf
import pytest

from tests.support.exam import Student, set_exam
from tests.support.needs import Redis, postgres_database
from tests.support.server import Server

pytestmark = pytest.mark.xdist_group("installations")  # a group starts early, and these are long


@pytest.fixture
def webs(tmp_path):
    with ExitStack() as held:
        settings = {
            "TORSOR_DATABASE_URL": held.enter_context(postgres_database()),
            "TORSOR_BROKER_URL": held.enter_context(Redis()).url,
            "TORSOR_SECRET_KEY": "shared by every machine " * 3,
        }
        machines = []
        for name in ("web1", "web2", "worker1", "worker2"):
            (tmp_path / name).mkdir()
            machines.append(Server(tmp_path / name, **settings))
        for machine in machines[2:]:
            worker = subprocess.Popen(
                [*machine.command, "worker", "--processes=1"], env=machine.env
            )
            held.callback(worker.wait, 60)
            held.callback(worker.send_signal, signal.SIGTERM)
        for machine, flags in zip(machines, (["--demo"], []), strict=False):
            held.callback(machine.start("--no-worker", "--host", "127.0.0.1", *flags).stop)
        yield machines[:2]


def test_they_serve_one_exam(webs):
    one, other = webs
    exam = set_exam(one, students=2, tries=1)
    student = Student(one, exam)
    assert student.submit(student.keys["y_A"], server=other)
    assert student.submit("1 mm", server=one)  # its only attempt was used on the other machine
    assert student.submit(student.keys["phi_B"], "phi_B", server=one)
    assert student.post(f"/assignments/{exam['assignment']}/finish/", other).status_code == 302
    assert [web.api(f"attempts/{student.attempt}/")["earned"] for web in webs] == [4, 4]

    job = other.finished(one.api(f"assignments/{exam['assignment']}/papers/", {}))
    status, pdf = other.request(f"/api/v1/jobs/{job['id']}/files/exams.pdf", user="teacher")
    assert status == 200
    assert "Student 1" in "".join(
        page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages
    )

    (first, second) = (web.request("/lti/jwks/")[1]["keys"] for web in webs)
    assert first == second != []

    batches = [one.api("problems/bent-cantilever/variants/", {"count": 3000}) for _ in range(6)]
    ids = [other.finished(job)["id"] for job in batches]
    workers = f"print(len({{job.worker for job in Job.objects.filter(id__in={ids})}}))"
    assert one.python(f"from solver.models import Job; {workers}") == "2"
