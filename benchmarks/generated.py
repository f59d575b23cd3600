"""Publishes a generated problem for a class, against a fixed one, on the real server and worker.

It follows the job as a client would, and meanwhile times a small job that has to get between.
"""

import argparse
import time
from itertools import pairwise
from typing import Any, NamedTuple

from benchmarks.site.stacks import STACKS, running
from tests.support.server import Server

FIXED = "two-span-beam-diagrams"
LONGEST_SILENCE = 30  # seconds without progress, or that another job waits

_ENROL = """
from courses.models import Course
course = Course.objects.get(id="{course}")
for number in range({students}):
    course.enrolments.create(last_name=f"Student {{number}}", student_id=str(number))
"""
_COUNT = """
from courses.models import Attempt
own = Attempt.objects.filter(sitting__assignment="{assignment}").exclude(sitting__enrolment=None)
print(own.count(), own.values("variant__version__layout").distinct().count())
"""


class Published(NamedTuple):
    assignment: str
    seconds: float
    steps: list[float]
    """When its progress was seen to advance, with its start and its end."""
    other_job: float | None


def post(server: Server, path: str, body: dict[str, Any]) -> Any:
    status, reply = server.request(f"/api/v1/{path}", body, user="teacher")
    assert status < 300, reply
    return reply


def publish(server: Server, course: str, item: dict[str, Any]) -> Published:
    assignment = post(server, f"courses/{course}/assignments/", {"title": "Beams"})["id"]
    post(server, f"assignments/{assignment}/items/", item)
    start, other, asked, other_job = time.perf_counter(), None, 0.0, None
    job, steps = post(server, f"assignments/{assignment}/publish/", {}), [start]
    while job["status"] != "done":
        time.sleep(min((time.perf_counter() - start) / 10, 1))  # asking costs the server too
        before, job = job["done"], server.api(f"jobs/{job['id']}/")
        if job["status"] == "failed" or job["done"] < before:
            raise SystemExit(f"Expected the job to go forward from {before}: {job}")
        if job["done"] > before or job["status"] == "done":
            steps.append(time.perf_counter())
        if not other and 1 / 3 < job["progress"] < 2 / 3:
            asked, other = time.perf_counter(), post(server, f"problems/{FIXED}/variants/", {})
        elif other and not other_job and server.api(f"jobs/{other['id']}/")["status"] == "done":
            other_job = time.perf_counter() - asked
    return Published(assignment, steps[-1] - start, steps, other_job)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--family", default="beam")
    parser.add_argument("--difficulty", type=int, default=2)
    parser.add_argument("--stack", choices=STACKS, default=STACKS[0])
    options = parser.parse_args()
    with running(options.stack) as server:
        server.idle()
        course = post(server, "courses/", {"name": "Benchmark"})["id"]
        server.python(_ENROL.format(course=course, students=options.students))
        fixed = [publish(server, course, {"problem": FIXED}).seconds for _ in range(3)]
        made = publish(server, course, {"family": options.family, "difficulty": options.difficulty})
        copies, layouts = server.python(_COUNT.format(assignment=made.assignment)).split()
    silence = max(later - earlier for earlier, later in pairwise(made.steps))
    print(f"{options.students} students, a fixed problem: {min(fixed):.1f}-{max(fixed):.1f} s")
    print(
        f"{options.family}:{options.difficulty}: {made.seconds:.0f} s, which is "
        f"{made.seconds / max(fixed):.0f}-{made.seconds / min(fixed):.0f} times as long; "
        f"{copies} students have {layouts} different layouts"
    )
    print(f"Progress advanced {len(made.steps) - 1} times, at most {silence:.1f} s apart")
    if made.other_job is not None:
        print(f"A small job that was asked for meanwhile took {made.other_job:.1f} s")
    if int(copies) != options.students or len(made.steps) < 4 or silence > LONGEST_SILENCE:
        raise SystemExit(f"Expected a copy each, and progress at least every {LONGEST_SILENCE} s.")


if __name__ == "__main__":
    main()
