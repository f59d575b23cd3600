"""Against a platform that is not ours: lti-consumer-xblock, in a process of its own."""

import subprocess
from pathlib import Path

import pytest
import requests

from tests.lms import live
from tests.support.needs import absent, eventually, free_port, listening
from tests.support.pages import new_page
from tests.support.server import ROOT


@pytest.fixture
def edx(request, tmp_path):
    if not (ROOT / ".venv/edx/installed").exists():
        absent("Open edX's platform is not installed: run tests/lms/edx/install")
    port, torsor = free_port(), request.getfixturevalue("server").url
    host = [ROOT / ".venv/edx/bin/python", "-I", Path(__file__).parent / "edx/host.py"]
    with subprocess.Popen([*host, str(port), torsor, tmp_path / "edx.sqlite3"]) as process:
        try:
            eventually(lambda: listening(port) or process.poll() is not None)
            yield f"http://localhost:{port}"
        finally:
            process.terminate()


def test_from_deep_linking_to_a_regraded_score(edx, server, browser):
    def grades():
        return requests.get(f"{edx}/grades").json()

    platform = live.register(server, requests.get(f"{edx}/registration").json())
    teacher, ana = new_page(browser), new_page(browser)
    frame = live.embedded(teacher, edx, "teacher", "picker", "no assignments yet")
    assignment = live.set_work(server, platform)
    frame.goto(frame.url)
    frame.get_by_role("button", name="Choose").click()
    frame.get_by_text("successfully").wait_for()

    frame = live.embedded(ana, edx, "ana", "chosen", "Torsion")
    live.start(frame)
    key, share = live.key_of(server, frame, "y_A")
    assert "incorrect" in live.submit(frame, "y_A", 1.2 * key)
    assert eventually(grades) == {"ana": 0}
    live.regrade(server, assignment, rtol=0.3)
    assert eventually(lambda: grades()["ana"]) == pytest.approx(share)

    students = f"course__lms_context__platform={platform!r}, role='student'"
    listed = f"from courses.models import *; print(Enrolment.objects.filter({students}).count())"
    assert server.python(listed) == "2"  # Ben never launched
