"""What 300 open exam pages and the live view add to the web server's CPU time.

The baseline is half a minute of the same students at work, at the pace of `exam_day`, once all
have started. Every request is on a new connection.
"""

import asyncio
import os
import random
import sys
from pathlib import Path
from typing import Any

from benchmarks.exam_day import ARRIVAL, DURATION, PROBLEMS, Log, Step, script
from benchmarks.site.client import Client
from benchmarks.site.stacks import STACKS, running
from tests.support.exam import set_exam
from tests.support.server import Server

ALLOWED_SHARE = 0.1
STUDENTS, ROUNDS, WINDOW = 300, 3, DURATION - ARRIVAL

Plan = list[tuple[dict[str, Any], list[Step]]]

_WATCHING = """
from django.contrib.auth.models import User
from django.test import Client
from courses.coursework.rules.pulse import SECONDS, ticket_for
from courses.models import Sitting
client = Client()
client.force_login(User.objects.get(username="teacher"))
begun = Sitting.objects.filter(assignment={!r}).exclude(started=None)
print(SECONDS, client.session.session_key, *map(ticket_for, begun))
"""


def working(exam: dict[str, Any], seed: int) -> Plan:
    chance = random.Random(seed)
    scripts = [(student, script(exam, student, chance)) for student in exam["students"]]
    return [
        (student, [(due - ARRIVAL, *rest) for due, *rest in steps if due >= ARRIVAL])  # type: ignore[misc]
        for student, steps in scripts
    ]


def watching(server: Server, exam: dict[str, Any]) -> Plan:
    seconds, teacher, *tickets = server.python(_WATCHING.format(exam["assignment"])).split()
    paths = [f"/assignments/{exam['assignment']}/live/states/", *(f"/pulse/{t}/" for t in tickets)]
    people, every = [{"session": teacher}, *exam["students"]], int(seconds)
    return [
        (
            person,
            [(due + every * n / len(paths), "poll", path, None) for due in range(0, WINDOW, every)],
        )
        for n, (person, path) in enumerate(zip(people, paths, strict=True))
    ]


def cost(server: Server, plan: Plan) -> tuple[float, int]:
    """Seconds of CPU, and requests."""
    log: Log = []

    async def send(person: dict[str, Any], steps: list[Step], start: float) -> None:
        client = Client(server.url, person, log)
        for due, kind, path, form in steps:
            await asyncio.sleep(start + due - asyncio.get_running_loop().time())
            await client.page(kind, path, form)
            client.close()

    async def play() -> None:
        start = asyncio.get_running_loop().time()
        await asyncio.gather(*(send(person, steps, start) for person, steps in plan))

    before = _cpu(server)
    asyncio.run(play())
    if failed := [entry for entry in log if entry[2] not in (200, 204)]:
        raise SystemExit(f"{len(failed)} requests failed, such as {failed[0]}.")
    return _cpu(server) - before, len(log)


def _cpu(server: Server) -> float:
    stats = (Path(f"/proc/{pid}/stat").read_text() for pid in server.descendants("gunicorn"))
    ticks = sum(int(n) for stat in stats for n in stat.rpartition(")")[2].split()[11:13])
    return ticks / os.sysconf("SC_CLK_TCK")


def holds(stack: str) -> bool:
    shares = []
    with running(stack) as server:
        exam = set_exam(server, STUDENTS, PROBLEMS, True, marks="closed", feedback="closed")
        polls = watching(server, exam)
        cost(server, working(exam, ROUNDS)[:30])  # to warm it
        for seed in range(ROUNDS):
            (work, sent), (added, asked) = cost(server, working(exam, seed)), cost(server, polls)
            shares.append(added / work)
            print(
                f"{stack}: {sent:,} requests of work take {work:.2f} s, "
                f"and {asked:,} polls {added:.2f} s: {shares[-1]:.1%}",
                flush=True,
            )
    return max(shares) < ALLOWED_SHARE


if __name__ == "__main__" and not all([holds(stack) for stack in sys.argv[1:] or STACKS]):  # noqa: C419
    raise SystemExit(f"Expected the polls to add less than {ALLOWED_SHARE:.0%}.")
