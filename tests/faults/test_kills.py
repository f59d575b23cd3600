"""Real processes are killed in the middle of work, and nothing acknowledged is lost."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import psycopg

from tests.support.exam import Student, set_exam, students_answering
from tests.support.needs import POSTGRES, eventually
from tests.support.templates import BAR

BATCH = "problems/coaxial-shaft-twist/variants/"


def test_the_web_server_is_killed(either):
    with students_answering(either):
        either.kill("gunicorn")


def test_the_database_drops_every_connection(production):
    name = production.env["TORSOR_DATABASE_URL"].rpartition("/")[2]
    drop = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s"
    with (
        students_answering(production) as progress,
        psycopg.connect(POSTGRES, autocommit=True) as admin,
    ):
        job = production.api(BATCH, {"count": 10_000})
        for _ in range(2):
            assert admin.execute(drop, [name]).rowcount
            progress()
    assert len(set(production.finished(job)["variants"])) == 10_000


def test_redis_is_killed_and_students_go_on(production):
    with students_answering(production) as progress:
        production.redis.kill()
        try:
            job = production.api(BATCH, {"count": 3})
            progress()
            status, health = production.request("/healthz")
            assert (status, health["status"], health["broker"]) == (200, "degraded", "down")
            assert production.api(f"jobs/{job['id']}/")["status"] == "queued"
        finally:
            production.redis.start()
    assert production.finished(job)["status"] == "done"
    assert production.request("/healthz")[1]["status"] == "ok"


def test_the_worker_is_killed(production):
    jobs = [production.api(BATCH, {"count": 10_000}) for _ in range(4)]
    eventually(lambda: production.api(f"jobs/{jobs[-1]['id']}/")["status"] == "running")
    production.kill("celery")
    assert [len(set(production.finished(job)["variants"])) for job in jobs] == [10_000] * 4
    attempts = f"print(Job.objects.get(id='{jobs[-1]['id']}').attempts)"
    assert production.python(f"from solver.models import Job; {attempts}") == "2"


def test_a_task_is_delivered_many_times(either):
    job = either.api(BATCH, {"count": 2000})
    either.python(f"from solver import jobs; [jobs.publish('{job['id']}') for _ in range(5)]")
    assert len(either.finished(job)["variants"]) == 2000


def test_of_many_answers_racing_for_the_last_attempt_one_wins(either):
    student = Student(either, set_exam(either, tries=1))
    with ThreadPoolExecutor(8) as pool:
        assert Counter(pool.map(student.submit, [f"{n} mm" for n in range(1, 9)])) == {True: 8}
    assert len(student.stored()) == 1


def test_at_time_up_drafts_are_marked_with_no_browser_and_no_broker(production):
    student = Student(production, set_exam(production))
    draft = {"answer-y_A": student.keys["y_A"]}
    assert student.post(f"/attempts/{student.attempt}/drafts/", **draft).status_code == 204
    sitting = "from courses.models import Sitting;"
    sitting += f"s = Sitting.objects.filter(attempts='{student.attempt}');"
    production.redis.kill()
    try:
        production.python(
            sitting + "from django.db.models import F; from datetime import timedelta as t;"
            "s.update(started=F('started') - t(hours=1), ends=F('ends') - t(hours=1))"
        )
        eventually(lambda: production.python(sitting + "print(s.get().score)") == "2.0")
    finally:
        production.redis.start()


def test_a_template_that_hangs_sympy_fails_alone(server):
    equations = "[x**9 + y**7*N/A/E = x*y + 2, y**9 + x**5*L/delta = x + 3]"
    text = BAR.replace("parts:", f"  - {{solve: [x, y], equations: {equations}}}\nparts:")
    hanging = {
        "id": server.python(
            "from courses.authoring.rules import *; from django.contrib.auth.models import User;"
            "owner = User.objects.get(username='teacher');"
            f"print(request_publication(Source({text!r}, 'hang.yaml'), owner).id)"
        )
    }
    assert server.finished(server.api(BATCH, {"count": 3}))["status"] == "done"
    assert "hang.yaml:15: The equations were not solved within" in server.finished(hanging)["error"]
