"""Times the gradebook, its exports and a regrade for a class, and for one ten times as large.

Each class is built in a process of its own, on SQLite, and everybody has answered every part.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial

ALLOWED_RATIO = 12
ALLOWED_MEGABYTES = 300
PROBLEM = "bent-cantilever"


def measure(students: int) -> dict[str, float]:
    import django

    django.setup()
    from django.contrib.auth.models import User
    from django.core.management import call_command
    from django.db import transaction
    from django.test import Client
    from django.urls import reverse
    from django.utils import timezone

    from bank.format.source import Source
    from bank.template import Template, load_template
    from bank.versions import add_version
    from grading.coursework import assignments
    from grading.coursework.answering import record
    from grading.marking.marks import Typed
    from grading.models import Assignment, Attempt, Course, Enrolment, Role
    from grading.regrading.regrades import apply_regrade, request_regrade
    from solver import jobs
    from solver.models import Job

    def work() -> None:
        for job in Job.objects.filter(status="queued"):
            jobs.run(job.id, "benchmark")
        assert not Job.objects.exclude(status="done").exists()

    call_command("migrate", verbosity=0)
    teacher, course = User.objects.create(username="teacher"), Course.objects.create(name="Course")
    course.enrolments.create(user=teacher, role=Role.INSTRUCTOR)
    Enrolment.objects.bulk_create(
        Enrolment(course=course, last_name=f"Student {n}", student_id=f"{n:05}")
        for n in range(students)
    )
    assignment, template = Assignment(course=course, title="Exam"), load_template(PROBLEM)
    assignments.save_assignment(assignment, teacher)
    item = assignments.add_problem(assignment, add_version(template))
    assignments.publish(assignment, teacher)
    work()
    with transaction.atomic():
        now, attempts = timezone.now(), Attempt.objects.whole().exclude(sitting__enrolment=None)
        for n, attempt in enumerate(attempts.iterator(200)):
            # Each has one answer 4 % out, which the regrade's tolerance lets through.
            instance = attempt.instance()
            texts, numeric = instance.answers(), list(template.key_steps)
            slip = numeric[n % len(numeric)]
            if not isinstance(key := instance.key(slip), str):
                texts[slip] = f"{1.04 * key / template.spec.parts[slip].unit.factor:.6e}"
            record(attempt, {part: Typed(text, "en") for part, text in texts.items()}, now)
    add_version(Template(Source(template.source.text + "\n# Corrected\n", "corrected.yaml")))

    client = Client(HTTP_HOST="localhost")
    client.force_login(teacher)

    def get(name: str, of: object, **query: str) -> None:
        assert client.get(reverse(name, args=[of]), query).status_code == 200

    def regrade() -> None:
        made = request_regrade(assignment, teacher, {item.id: {"current": True, "rtol": 0.05}})
        work()
        apply_regrade(made, teacher)
        work()

    tasks: dict[str, Callable[[], None]] = {
        "gradebook": partial(get, "gradebook", course.id),
        "results": partial(get, "results", assignment.id),
        "insight": partial(get, "insight", assignment.id),
    }
    for form in ("parts.csv", "parts.xlsx", "answers.csv", "canvas.csv"):
        tasks[form] = partial(get, "results-export", assignment.id, form=form)
    figures = {name: min(map(seconds, [task] * 2)) for name, task in tasks.items()}
    figures["regrade"] = seconds(regrade)
    return figures | {"megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024}


def seconds(task: Callable[[], None]) -> float:
    """Of the processor, which other programs disturb less than they do the clock."""
    start = time.process_time()
    task()
    return time.process_time() - start


def apart(students: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as home:
        env = {name: value for name, value in os.environ.items() if not name.startswith("TORSOR_")}
        env |= {"TORSOR_HOME": home, "DJANGO_SETTINGS_MODULE": "torsor.settings"}
        command = [sys.executable, __file__, "--alone", "--students", str(students)]
        return dict(json.loads(subprocess.check_output(command, env=env)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500, help="in the smaller class")
    parser.add_argument("--alone", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.alone:
        print(json.dumps(measure(options.students)))
        return 0
    small, large = apart(options.students), apart(10 * options.students)
    print(f"{'students':12}{options.students:>9}{10 * options.students:>9}    ratio")
    for name in small:
        print(f"{name:12}{small[name]:9.2f}{large[name]:9.2f}{large[name] / small[name]:9.1f}")
    worst = max(large[name] / small[name] for name in small)
    return int(worst > ALLOWED_RATIO or large["megabytes"] > ALLOWED_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
