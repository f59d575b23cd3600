"""An exam on a real server, and students who sit it over HTTP."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import requests

from tests.support.needs import eventually

CSRF = "c" * 32


def set_exam(server, students=1, problems=("bent-cantilever",), started=False, **rules):
    """Returns the ids of course and assignment, and what `_arrange` says of each student."""
    rules = {"kind": "exam", "minutes": 60, **rules}
    call = f"_arrange({students}, {list(problems)}, {started}, {rules})"
    return json.loads(server.python(f"from tests.support.exam import _arrange; {call}"))


def _arrange(students, problems, started, rules):
    """Runs on the server's own installation."""
    import secrets

    from django.contrib.auth.models import User
    from django.db import transaction
    from django.test import Client

    from bank.models import Problem
    from courses.assignments import rules as assignments
    from courses.coursework.rules import sittings
    from courses.models import Assignment, Course, Role
    from solver.models import Job
    from torsor.api.tokens import issue_token

    with transaction.atomic():
        teacher, course = (
            User.objects.get(username="teacher"),
            Course.objects.create(name="Exam day"),
        )
        course.enrolments.create(user=teacher, role=Role.INSTRUCTOR)
        for number in range(students):
            user = User.objects.create(username=secrets.token_hex(8))
            course.enrolments.create(user=user, last_name=f"Student {number}")
        exam = Assignment(course=course, title="Exam", **rules)
        assignments.save_assignment(exam, teacher)
        for slug in problems:
            assignments.add_problem(exam, Problem.objects.get(slug=slug).version)
        assignments.publish(exam, teacher)
    eventually(lambda: Job.objects.get(id=exam.preparation_id).finished)

    people = []
    with transaction.atomic():
        for sitting in exam.sittings.exclude(enrolment=None).select_related("enrolment__user"):
            client, user = Client(), sitting.enrolment.user
            client.force_login(user)
            if started:
                sittings.start(exam, sitting.enrolment)
            attempts = {str(a.id): a.instance().answers() for a in sittings.attempts_of(sitting)}
            people.append(
                {
                    "session": client.session.session_key,
                    "token": issue_token(user),
                    "keys": attempts,
                }
            )
    print(json.dumps({"course": str(course.id), "assignment": str(exam.id), "students": people}))


class Student:
    """Signed in and started, at the first problem."""

    def __init__(self, server, exam, number=0):
        self.server, details = server, exam["students"][number]
        self.cookies = {"sessionid": details["session"], "csrftoken": CSRF}
        self.attempt, self.keys = next(iter(details["keys"].items()))
        assert self.post(f"/assignments/{exam['assignment']}/start/").status_code == 302

    def post(self, path, server=None, **fields):
        return requests.post(
            (server or self.server).url + path,
            {"csrfmiddlewaretoken": CSRF, **fields},
            cookies=self.cookies,
            headers={"X-Marks-Only": "1"},
            allow_redirects=False,
            timeout=60,
        )

    def submit(self, text, part="y_A", server=None):
        """Whether the answer was acknowledged."""
        fields = {f"answer-{part}": text, "right": part}  # even if a guess was right
        try:
            reply = self.post(f"/attempts/{self.attempt}/", server, **fields)
        except requests.RequestException:
            return False
        return reply.status_code == 200

    def stored(self):
        """The text of every stored submission, in order."""
        code = (
            "import json; from courses.models import Submission;"
            f"rows = Submission.objects.filter(attempt='{self.attempt}');"
            "print(json.dumps([row.text for row in rows]))"
        )
        return json.loads(self.server.python(code))


@contextmanager
def students_answering(server, count=4):
    """Each sends answer after answer, and as a browser does, sends again until acknowledged."""
    exam = set_exam(server, count)
    acknowledged = {Student(server, exam, number): [] for number in range(count)}
    stop = threading.Event()

    def work(student):
        for number in range(1, 5000):
            eventually(lambda text=f"{number} mm": student.submit(text))
            acknowledged[student].append(f"{number} mm")
            if stop.is_set():
                return

    def progress():
        before = [len(texts) for texts in acknowledged.values()]
        eventually(
            lambda: all(len(t) > n + 3 for t, n in zip(acknowledged.values(), before, strict=True))
        )

    with ThreadPoolExecutor(count) as pool:
        futures = [pool.submit(work, student) for student in acknowledged]
        try:
            progress()
            yield progress
            progress()
        finally:
            stop.set()
    assert [future.result() for future in futures] == [None] * count
    assert {student: student.stored() for student in acknowledged} == acknowledged
