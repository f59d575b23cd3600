"""Marked and stored submissions a second through the real server, against a bare POST."""

import asyncio
import random
import time
from typing import Any

from benchmarks.site.client import BARE, Connection
from benchmarks.site.stacks import STACKS, running
from solver.units import parse_quantity
from tests.support.exam import set_exam

REQUIRED_SHARE = 0.6
PROBLEMS = ["bent-cantilever", "coaxial-shaft-twist", "biaxial-bending-torsion"]
STUDENTS, CONNECTIONS, ROUNDS, REQUESTS = 200, 16, 3, 1000

Work = tuple[dict[str, Any], str, dict[str, Any]]


def answers(students: list[dict[str, Any]]) -> list[Work]:
    """One part at a time, each once, and three in ten wrong."""
    chance, work = random.Random(0), []
    for student in students:
        for attempt, keys in student["keys"].items():
            for part, text in keys.items():
                if not part.endswith("formula") and chance.random() < 0.3:
                    key = parse_quantity(text)
                    text = f"{key.magnitude * chance.uniform(1.05, 2):.4g} {key.unit}"
                work.append(
                    (student, f"/api/v1/attempts/{attempt}/submissions/", {"answers": {part: text}})
                )
    chance.shuffle(work)
    return work


async def seconds_for(url: str, work: list[Work]) -> float:
    statuses: list[int] = []
    queue, start = iter(work), time.perf_counter()

    async def connection() -> None:
        with Connection(url) as kept:
            for student, path, body in queue:
                statuses.append((await kept.api(path, student["token"], body)).status)

    await asyncio.gather(*(connection() for _ in range(CONNECTIONS)))
    if failed := [status for status in statuses if status >= 400]:
        raise SystemExit(f"{len(failed)} requests failed, the first with {failed[0]}.")
    return time.perf_counter() - start


def share(stack: str) -> float:
    with running(stack) as server:
        exam = set_exam(server, STUDENTS, PROBLEMS, started=True)
        work = answers(exam["students"])
        marked = bare = 0.0
        asyncio.run(seconds_for(server.url, work[ROUNDS * REQUESTS :][:200]))  # to warm up
        for first in range(0, ROUNDS * REQUESTS, REQUESTS):  # in turn, so that drift hits both
            some = work[first : first + REQUESTS]
            bare += asyncio.run(seconds_for(server.url, [(who, BARE, b) for who, _, b in some]))
            marked += asyncio.run(seconds_for(server.url, some))
        count = ROUNDS * REQUESTS
        print(
            f"{stack}: {count / marked:.0f} submissions/s, "
            f"{count / bare:.0f} bare/s: {bare / marked:.0%}"
        )
    return bare / marked


if __name__ == "__main__" and min(map(share, STACKS)) < REQUIRED_SHARE:
    raise SystemExit(f"Expected {REQUIRED_SHARE:.0%} of the bare rate.")
