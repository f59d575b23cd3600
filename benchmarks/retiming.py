"""A student's slowest answer while the times of a whole class change, against their idle time."""

import argparse
import itertools
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from benchmarks.site.stacks import STACKS, Site, running
from tests.support.exam import Student, set_exam
from tests.support.needs import eventually

ALLOWED_RATIO = 30
_PAUSE = 0.02  # seconds between answers, so that one is nearly always on its way
_TEXTS = (f"{number} mm" for number in itertools.count(1))

_SITTINGS = """
from django.db.models import F; from django.utils import timezone; from datetime import timedelta
from courses.models import Assignment, Attempt
exam = Assignment.objects.get(id={!r}); sittings = exam.sittings.exclude(started=None)
"""
_CHANGE = """
from courses.assignments.rules import save_assignment
exam.minutes += 10; save_assignment(exam, None)
"""
_TYPE = """
draft = {"y_A": ["1 mm", "en", timezone.now().isoformat()]}
Attempt.objects.filter(sitting__in=sittings).update(drafts=draft)
"""
_RUN_OUT = """
sittings.update(started=F("started") - timedelta(days=1), ends=F("ends") - timedelta(days=1))
"""


def waits(student: Student, during: Callable[[], object]) -> list[float]:
    found: list[float] = []
    with ThreadPoolExecutor(1) as pool:
        event = pool.submit(during)
        while not (found and event.done()):
            start = time.perf_counter()
            if not student.submit(next(_TEXTS)):
                raise SystemExit("An answer was not acknowledged.")
            found.append(time.perf_counter() - start)
            time.sleep(_PAUSE)
        event.result()
    return found


def ratios(site: Site, stack: str, students: int) -> list[float]:
    """The one who answers sits another exam, which goes on when the class's ends."""
    student = Student(site, set_exam(site))
    exam = set_exam(site, students, started=True)["assignment"]

    def run(code: str) -> str:
        return str(site.python(_SITTINGS.format(exam) + code))

    def run_out() -> None:
        run(_RUN_OUT)
        eventually(lambda: run("print(sittings.filter(finished=None).exists())") == "False")

    run(_TYPE)
    site.api("problems/")  # which makes the instructor's token
    idle, found = statistics.median(waits(student, partial(time.sleep, 3))), []
    events: dict[str, Callable[[], object]] = {
        "minutes for all": partial(site.api, f"assignments/{exam}/minutes/", {"minutes": 10}),
        "a longer exam": partial(run, _CHANGE),
        "time is up": run_out,
    }
    for name, event in events.items():
        slowest = max(waits(student, event))
        found.append(slowest / idle)
        print(f"{stack}, {name}: {1000 * slowest:.0f} ms, {found[-1]:.0f} times idle", flush=True)
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stacks", nargs="+", choices=STACKS, default=STACKS)
    parser.add_argument("--students", type=int, default=300)
    options, found = parser.parse_args(), []
    for stack in options.stacks:
        with running(stack) as site:
            found += ratios(site, stack, options.students)
    if max(found) > ALLOWED_RATIO:
        raise SystemExit(f"Expected no answer to take over {ALLOWED_RATIO} times its idle time.")


if __name__ == "__main__":
    main()
