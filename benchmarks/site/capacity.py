"""The largest class whose answers stay near a bare POST, found by short trials.

A trial is the busiest moment of a class of N: N students at work, while others arrive at N a
minute. Its baseline sends a bare POST at each moment when one of its requests was due.
"""

import asyncio
import math
import random
import time
from collections.abc import Sequence

import numpy as np

from benchmarks.site.client import BARE, Connection
from benchmarks.site.exams import Exam, errors, summary, take_log, take_shed
from benchmarks.site.stacks import Site
from benchmarks.site.students import ARRIVAL, Student, until

ALLOWED_RATIO = 5
_TRIALS = 4  # which narrow a range of 16 to 1 down to a fifth
_LEAD_IN = 4  # seconds until the first to arrive have started; answers are not counted in it
_HOPELESS, _HOPELESS_ANSWERS = 1.0, 5  # so many answers slower than these seconds end a trial


def largest_class(site: Site, most: int, seconds: float) -> str:
    """`most` is a class that would fill the cores."""
    arriving = math.ceil(most * (_LEAD_IN + seconds) / ARRIVAL)
    exam = Exam(site, most + _TRIALS * arriving)
    exam.publish()
    site.idle()
    seated, waiting = exam.students[:most], exam.students[most:]

    def holds(size: int) -> bool:
        count = round(size * (_LEAD_IN + seconds) / ARRIVAL)
        return _holds(exam, seated[:size], [waiting.pop() for _ in range(count)], seconds)

    low, high, held, lost = most / 2**_TRIALS, float(most), 0, 0
    for _ in range(_TRIALS):
        size = max(round(math.sqrt(low * high)), 1)
        if holds(size):
            low = held = size
        else:
            high = lost = size
    exam.check_stored()
    if not held:
        return f"none of those tried, down to {lost}"
    return f"{held} students" + (f", and not {lost}" if lost else ", the most that were tried")


def _holds(exam: Exam, working: list[Student], arriving: list[Student], seconds: float) -> bool:
    exam.seat(working)
    exam.teach(arriving)
    begin, finished = asyncio.run(_play(exam, working, arriving, seconds))
    log, counted = take_log(working + arriving), begin + _LEAD_IN
    shed = take_shed(working + arriving)
    answers = [entry.seconds for entry in log if entry.kind == "answer" and entry.due >= counted]
    heading = f"  a class of {len(working)}:"
    if failed := errors(log):
        print(heading, "errors:", summary(failed), flush=True)
    elif not finished:
        print(heading, f"stopped, with answers over {_HOPELESS:g} s", flush=True)
    elif not answers:
        print(heading, "no answer fell in so short a trial", flush=True)
    else:
        moments = [each.due - counted for each in log if each.kind != "file"]
        bare = asyncio.run(_bare(exam.site, [each for each in moments if 0 <= each < seconds]))
        ours, baseline = (1000 * float(np.percentile(each, 99)) for each in (answers, bare))
        print(
            heading,
            f"{len(answers)} answers, median {1000 * np.median(answers):.0f} ms, 99th percentile "
            f"{ours:.0f} ms, bare {baseline:.1f} ms: {ours / baseline:.1f} times; "
            f"{shed} previews shed",
            flush=True,
        )
        return ours <= ALLOWED_RATIO * baseline
    _drain(exam.site)
    return False


async def _play(
    exam: Exam, working: list[Student], arriving: list[Student], seconds: float
) -> tuple[float, bool]:
    """When it began, and whether it ran to its end."""
    begin, chance = time.monotonic(), random.Random(len(working))
    end = begin + _LEAD_IN + seconds
    plays = [student.resume(begin + 2, end) for student in working]
    plays += [each.sit(exam.course, exam.id, chance.uniform(begin, end), end) for each in arriving]
    tasks = [asyncio.create_task(play) for play in plays]
    while time.monotonic() < end or any(each.answer_due for each in working + arriving):
        await asyncio.sleep(0.5)
        if sum(map(_hopeless_answers, working)) >= _HOPELESS_ANSWERS:
            return begin, False
    for task in tasks:
        if task.done():
            task.result()
    return begin, True


def _hopeless_answers(student: Student) -> int:
    waits = [entry.seconds for entry in student.log if entry.kind == "answer"]
    waits += [time.monotonic() - student.answer_due] if student.answer_due else []
    return sum(wait > _HOPELESS for wait in waits)


async def _bare(site: Site, moments: Sequence[float]) -> list[float]:
    _drain(site)

    async def post(due: float) -> float:
        await until(due)
        with Connection(site.url) as connection:
            reply = await connection.api(BARE, site.tokens["teacher"], {})
        if reply.status != 201:
            raise SystemExit(f"A bare POST was answered with {reply.status}.")
        return time.monotonic() - due

    begin = time.monotonic() + 0.2
    return await asyncio.gather(*(post(begin + moment) for moment in moments))


def _drain(site: Site) -> None:
    """Waits until the web server has done what a trial left it."""
    while True:
        before = site.cpu()["web"]
        time.sleep(0.5)
        if site.cpu()["web"] - before < 0.1:
            return
