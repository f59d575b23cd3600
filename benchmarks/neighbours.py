"""Whether a working student waits for somebody else.

One student of a seated class submits answer after answer, first on an idle server and then from
the start to the end of a disturbance. The slowest of those is set against the idle median.
"""

import argparse
import asyncio
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

from benchmarks.site import disturbances
from benchmarks.site.browser import Entry, Failed
from benchmarks.site.disturbances import Disturbance
from benchmarks.site.exams import OLD_HASHER, Exam, errors, summary, take_log
from benchmarks.site.stacks import STACKS, running
from benchmarks.site.students import Student

ALLOWED_RATIO = 30
PAUSE, IDLE = 0.03, 1.5  # seconds: between a reply and the next answer, and of the baseline
ALL = "all"


def scenes(exam: Exam, options: argparse.Namespace) -> dict[str, Callable[[], Disturbance]]:
    each = {
        "sign-ins": partial(disturbances.sign_ins, exam, options.sign_ins),
        "heavy": partial(disturbances.heavy_problem, exam, 6),
        "print": partial(disturbances.printing, exam, options.papers),
        "scan": partial(disturbances.scanning, exam, max(options.papers // 6, 1)),
        "regrade": partial(disturbances.regrade, exam),
        "minutes": partial(disturbances.added_minutes, exam),
    }
    return each | {
        "old-passwords": partial(disturbances.sign_ins, exam, options.sign_ins, OLD_HASHER),
        ALL: lambda: disturbances.all_of([scene() for scene in each.values()]),
    }


async def answer(student: Student) -> None:
    await student.submit(*student.think(), due=time.monotonic())


def answers_during(student: Student, disturbance: Disturbance) -> tuple[list[Entry], float]:
    """The answers that overlapped it, and its seconds."""

    def timed() -> tuple[float, float]:
        begin = time.monotonic()
        disturbance()
        return begin, time.monotonic()

    async def work() -> tuple[float, float]:
        with ThreadPoolExecutor(1) as pool:
            doing = pool.submit(timed)
            while not doing.done():
                with suppress(Failed):
                    await answer(student)
                await asyncio.sleep(PAUSE)
            return doing.result()

    begin, end = asyncio.run(work())
    log = take_log([student])
    if not (during := [each for each in log if begin - each.seconds < each.due < end]):
        raise SystemExit("No answer overlapped the disturbance.")
    return during, end - begin


async def begin_work(students: list[Student]) -> None:
    """Two answers each, so that a regrade has something to do."""
    for student in students:
        await answer(student)
        await answer(student)


def holds(stack: str, options: argparse.Namespace) -> bool:
    held = []
    with running(stack) as site:
        exam = Exam(site, options.students)
        exam.publish()
        exam.seat(exam.students)
        asyncio.run(begin_work(exam.students))
        take_log(exam.students)
        chosen = scenes(exam, options)
        for place, name in enumerate(options.only or chosen):
            student, disturbance = exam.students[place % options.students], chosen[name]()
            site.idle()
            calm = answers_during(student, partial(time.sleep, IDLE))[0]
            try:
                log, seconds = answers_during(student, disturbance)
            except Failed as failure:
                print(f"{stack}, {name}: it did not finish, since {failure}", flush=True)
                held.append(False)
                continue
            idle = statistics.median(entry.seconds for entry in calm)
            slowest, failed = max(entry.seconds for entry in log), errors(calm + log)
            held.append(slowest <= ALLOWED_RATIO * idle and not failed)
            print(
                f"{stack}, {name}: {len(log)} answers in {seconds:.1f} s, the slowest "
                f"{1000 * slowest:.0f} ms, idle {1000 * idle:.1f} ms: {slowest / idle:.1f} times; "
                f"errors: {summary(failed) or 'none'}",
                flush=True,
            )
        print(f"{stack}: {exam.check_stored():,} answers stored")
    return all(held)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stacks", nargs="+", choices=STACKS, default=STACKS)
    parser.add_argument("--students", type=int, default=300, help="in the exam being sat")
    parser.add_argument("--sign-ins", type=int, default=24)
    parser.add_argument("--papers", type=int, default=24, help="printed; a sixth are scanned")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="as the report names them")
    options = parser.parse_args()
    held = [holds(stack, options) for stack in options.stacks]
    if not all(held):
        raise SystemExit(
            f"Expected no answer to fail, or be slower than {ALLOWED_RATIO} times idle."
        )


if __name__ == "__main__":
    main()
