"""Times the gradebook, its exports and a regrade for a class, and for one ten times as large.

Each class is built in a process of its own, on SQLite, and everybody has answered every part.
The two do each task side by side, the smaller ten times over, so other load weighs on both alike.
"""

import argparse
import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import count

ALLOWED_RATIO = 12
ALLOWED_MEGABYTES = 300
PROBLEM = "bent-cantilever"

_tasks: dict[str, Callable[[], None]] = {}


def build(students: int, home: str) -> list[str]:
    """Make this process's class, and return the names of the tasks."""
    for name in [name for name in os.environ if name.startswith("TORSOR_")]:
        del os.environ[name]
    os.environ.update(TORSOR_HOME=home, DJANGO_SETTINGS_MODULE="torsor.settings")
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
    from courses.assignments import rules as assignments
    from courses.coursework.rules.answering import record
    from courses.models import Assignment, Attempt, Course, Enrolment, Role
    from courses.models.attempts import whole_attempt
    from courses.regrading.rules.regrades import apply_regrade, request_regrade
    from grading.marking.marks import Typed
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
        now, whole = timezone.now(), Attempt.objects.select_related(*whole_attempt.related)
        attempts = whole.exclude(sitting__enrolment=None)
        for n, attempt in enumerate(attempts.iterator(200)):
            # Each has one answer 4 % out, which the regrade's tolerance lets through.
            instance = attempt.instance()
            texts, numeric = instance.answers(), list(template.key_steps)
            slip = numeric[n % len(numeric)]
            if not isinstance(key := instance.key(slip), str):
                texts[slip] = f"{1.04 * key / template.step_parts[slip].key_unit.factor:.6e}"
            record(attempt, {part: Typed(text, "en") for part, text in texts.items()}, now)

    client = Client(HTTP_HOST="localhost")
    client.force_login(teacher)

    def get(name: str, of: object, **query: str) -> None:
        assert client.get(reverse(name, args=[of]), query).status_code == 200

    rounds = count(1)

    def regrade() -> None:
        """Each one brings every student new keys."""
        n = next(rounds)
        source = Source(f"{template.source.text}\n# Correction {n}\n", "corrected.yaml")
        add_version(Template(source, template.derivation))
        made = request_regrade(assignment, teacher, {item.id: {"current": True, "rtol": 0.05}})
        work()
        apply_regrade(made, teacher)
        work()

    _tasks["gradebook"] = partial(get, "gradebook", course.id)
    _tasks["results"] = partial(get, "results", assignment.id)
    _tasks["insight"] = partial(get, "insight", assignment.id)
    for form in ("parts.csv", "parts.xlsx", "answers.csv", "canvas.csv"):
        _tasks[form] = partial(get, "results-export", assignment.id, form=form)
    for warm_up in _tasks.values():
        warm_up()
    _tasks["regrade"] = regrade
    return list(_tasks)


def seconds(name: str, times: int) -> float:
    """Of the processor, for one run."""
    start = time.process_time()
    for _ in range(times):
        _tasks[name]()
    return (time.process_time() - start) / times


def megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500, help="in the smaller class")
    students = parser.parse_args().students
    with (
        tempfile.TemporaryDirectory() as home,
        ProcessPoolExecutor(1) as small,
        ProcessPoolExecutor(1) as large,
    ):
        built = small.submit(build, students, f"{home}/small")
        large.submit(build, 10 * students, f"{home}/large").result()
        print(f"{'seconds':12}{students:>9}{10 * students:>9}    ratio")
        ratios = []
        for name in built.result():
            times = 1 if name == "regrade" else 3
            running = small.submit(seconds, name, 10 * times), large.submit(seconds, name, times)
            few, many = (each.result() for each in running)
            ratios.append(many / few)
            print(f"{name:12}{few:9.2f}{many:9.2f}{ratios[-1]:9.1f}")
        peak = large.submit(megabytes).result()
    print(f"The larger class's process reached {peak:.0f} MB.")
    return int(max(ratios) > ALLOWED_RATIO or peak > ALLOWED_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
