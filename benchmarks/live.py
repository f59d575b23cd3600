"""What 300 open exam pages and the live view add to the web server's CPU time.

The baseline is half a minute of the same students at work, at the pace of `exam_day`, once all
have started.
"""

import argparse
import asyncio
import time
from collections.abc import Awaitable, Callable

from benchmarks.site.exams import Exam, errors, summary, take_log
from benchmarks.site.stacks import STACKS, running
from benchmarks.site.students import PACE, Student, until

ALLOWED_SHARE = 0.1
WINDOW, REFRESH = 30, 15  # seconds: of a round, and between the live view's requests


async def working(exam: Exam, begin: float) -> None:
    await asyncio.gather(*(each.work(begin, begin + WINDOW, 20 * PACE) for each in exam.students))


async def watching(exam: Exam, begin: float) -> None:
    async def watch() -> None:
        for due in range(0, WINDOW, REFRESH):
            await until(begin + due)
            await teacher.fetch("live view", f"/assignments/{exam.id}/live/states/")

    teacher = Student(exam.site.url, "teacher", 0)
    exam.admit([teacher])
    for place, student in enumerate(exam.students):
        student.next_poll = begin + student.again * place / len(exam.students)
    await asyncio.gather(watch(), *(student.poll(begin + WINDOW) for student in exam.students))


def cost(exam: Exam, play: Callable[[Exam, float], Awaitable[None]]) -> tuple[float, int]:
    """Seconds of CPU, and the students' requests."""
    before = exam.site.cpu()["web"]
    asyncio.run(play(exam, time.monotonic() + 2))
    log = take_log(exam.students)
    if failed := errors(log):
        raise SystemExit(f"Errors: {summary(failed)}")
    return exam.site.cpu()["web"] - before, len(log)


def holds(stack: str, students: int, rounds: int) -> bool:
    shares = []
    with running(stack) as site:
        exam = Exam(site, students)
        exam.publish()
        exam.seat(exam.students)
        cost(exam, working)  # to warm it
        for _ in range(rounds):
            (work, sent), (added, asked) = cost(exam, working), cost(exam, watching)
            shares.append(added / work)
            print(
                f"{stack}: {sent:,} requests of work take {work:.2f} s, "
                f"and {asked:,} polls {added:.2f} s: {shares[-1]:.1%}",
                flush=True,
            )
    return max(shares) < ALLOWED_SHARE


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stacks", nargs="+", choices=STACKS, default=STACKS)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    held = [holds(stack, options.students, options.rounds) for stack in options.stacks]
    if not all(held):
        raise SystemExit(f"Expected the polls to add less than {ALLOWED_SHARE:.0%}.")


if __name__ == "__main__":
    main()
