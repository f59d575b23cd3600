"""A thousand students start a five-problem exam within a minute, and go on working.

Each opens the exam, starts it and gets the first problem. Then, about every fifteen seconds, they
type an answer (a preview and a saved draft) and submit it, or turn to the next problem. The
baseline sends a bare POST at each of the same moments.
"""

import asyncio
import random
import sys
from typing import Any

import numpy as np

from benchmarks.site.client import Client
from benchmarks.site.stacks import STACKS, running
from tests.support.exam import set_exam

ALLOWED_RATIO = 5
STUDENTS, ARRIVAL, DURATION, PACE = 1000, 60, 90, 15
PROBLEMS = [
    "bent-cantilever",
    "coaxial-shaft-twist",
    "l-frame-gap-prop",
    "shaft-propped-arm",
    "eccentric-bolt-row",
]

Log = list[tuple[str, float, int]]
Step = tuple[float, str, str, dict[str, str] | None]


def script(exam: dict[str, Any], student: dict[str, Any], chance: random.Random) -> list[Step]:
    """When each request is due, its kind, its path and its form."""
    now, problems = chance.uniform(0, ARRIVAL - 3), list(student["keys"].items())
    attempt, keys = problems.pop(0)
    steps: list[Step] = [
        (now, "summary", f"/assignments/{exam['assignment']}/sit/", None),
        (now + 2, "start", f"/assignments/{exam['assignment']}/start/", {}),
        (now + 2, "problem", f"/attempts/{attempt}/", None),
    ]
    while (now := now + 4 + chance.expovariate(1 / (PACE - 4))) < DURATION:
        if problems and chance.random() < 0.3:
            attempt, keys = problems.pop(0)
            steps.append((now, "problem", f"/attempts/{attempt}/", None))
            continue
        part = chance.choice([part for part, key in keys.items() if key[0].isdigit()])
        text = keys[part] if chance.random() < 0.7 else f"{chance.uniform(1, 99):.2f}"
        steps += [
            (now, "preview", f"/attempts/{attempt}/preview/", {"part": part, "text": text}),
            (now + 0.7, "draft", f"/attempts/{attempt}/drafts/", {f"answer-{part}": text}),
            (
                now + 2,
                "submit",
                f"/attempts/{attempt}/",
                {"part": part, "right": part, f"answer-{part}": text},
            ),
        ]
    return steps


async def play(url: str, exam: dict[str, Any], bare: bool) -> Log:
    log: Log = []
    chance, loop = random.Random(0), asyncio.get_running_loop()
    scripts = [script(exam, student, chance) for student in exam["students"]]
    start = loop.time()

    async def sit(student: dict[str, Any], steps: list[Step]) -> None:
        client = Client(url, student, log)
        for due, kind, path, form in steps:
            await asyncio.sleep(start + due - loop.time())
            await (client.api(kind, "/api/bare/", {}) if bare else client.page(kind, path, form))
            client.close()

    await asyncio.gather(*map(sit, exam["students"], scripts))
    return log


def percentile(log: Log, rank: int, kind: str = "") -> float:
    return 1000 * float(np.percentile([t for each, t, _ in log if kind in ("", each)], rank))


def holds(stack: str) -> bool:
    with running(stack) as server:
        exam = set_exam(server, STUDENTS, PROBLEMS, marks="closed", feedback="closed")
        bare, real = (asyncio.run(play(server.url, exam, bare)) for bare in (True, False))
    errors, ratio = (
        sum(status >= 400 for *_, status in real + bare),
        percentile(real, 99) / percentile(bare, 99),
    )
    print(f"{stack}: {len(real):,} requests, {errors} errors")
    print(
        f"  99th percentile {percentile(real, 99):.0f} ms, "
        f"bare {percentile(bare, 99):.0f} ms: {ratio:.1f} times"
    )
    for kind in dict.fromkeys(kind for kind, *_ in real):
        print(
            f"  {kind}: median {percentile(real, 50, kind):.1f} ms, "
            f"99th {percentile(real, 99, kind):.0f} ms"
        )
    return not errors and ratio <= ALLOWED_RATIO


if __name__ == "__main__" and not all([holds(stack) for stack in sys.argv[1:] or STACKS]):  # noqa: C419
    raise SystemExit(f"Expected no error, and {ALLOWED_RATIO} times the bare percentile at most.")
