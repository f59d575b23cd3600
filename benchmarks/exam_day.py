"""What a student's exam costs the server, and the largest class, beside the first release.

A class arrives at the sign-in page within a minute, starts a five-problem exam and goes on working.
Both releases hold it at the same time, so whatever slows the machine slows both.
"""

import argparse
import asyncio
import os
import random
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack

from benchmarks.site.capacity import largest_class
from benchmarks.site.exams import OLD_HASHER, Exam, errors, summary, take_log, take_shed
from benchmarks.site.releases import NOW, Release, first_release
from benchmarks.site.stacks import STACKS, Site, postgres_cpu, running
from benchmarks.site.students import ARRIVAL

ALLOWED_SHARE = 1 / 3
_SIGN_INS = 12


def used(sites: Sequence[Site]) -> list[Counter[str]]:
    """Seconds so far. What PostgreSQL does for no open connection is shared equally."""
    own = [site.cpu() for site in sites]
    if sites[0].database:
        rest = postgres_cpu() - sum(each["database"] for each in own)
        for each in own:
            each["database"] += rest / len(own)
    return own


async def sit(exams: Sequence[Exam], arrival: float) -> None:
    begin, chance = time.monotonic(), random.Random(0)
    moments = [begin + chance.uniform(0, arrival) for _ in exams[0].students]
    await asyncio.gather(
        *(
            student.sit(exam.course, exam.id, moment, begin + 1.5 * arrival)
            for exam in exams
            for student, moment in zip(exam.students, moments, strict=True)
        )
    )


def signing_in(site: Site, hasher: str = "default") -> float:
    """Seconds of CPU for one student to get from the sign-in page to the home page."""
    students = Exam(site, _SIGN_INS, hasher).students
    before = site.cpu()
    for student in students:
        asyncio.run(student.sign_in())
    return (site.cpu() - before).total() / _SIGN_INS


def costs(sites: Sequence[Site], size: int, arrival: float) -> list[float]:
    """Seconds of CPU a student, from before the exam is set until its last request."""
    exams = [Exam(site, size) for site in sites]
    for site in sites:
        site.idle()
    before = used(sites)
    for exam in exams:
        exam.publish()
    for exam in exams:
        exam.teach(exam.students)
    asyncio.run(sit(exams, arrival))
    for site in sites:
        site.idle()
    spent = [after - start for after, start in zip(used(sites), before, strict=True)]
    for exam, seconds in zip(exams, spent, strict=True):
        log = take_log(exam.students)
        if failed := errors(log):
            raise SystemExit(f"Errors in {exam.site.release.name}: {summary(failed)}")
        print(f"  {exam.site.release.name}: {seconds.total() / size:.3f} s of CPU a student")
        print("   ", ", ".join(f"{role} {each / size:.3f}" for role, each in seconds.items()))
        kinds = Counter(entry.kind for entry in log)
        print("    requests:", ", ".join(f"{kind} {n / size:.1f}" for kind, n in kinds.items()))
        print(f"    {exam.check_stored()} answers stored, {take_shed(exam.students)} previews shed")
    return [seconds.total() / size for seconds in spent]


def holds(stack: str, releases: Sequence[Release], options: argparse.Namespace) -> bool:
    with ExitStack() as held:
        sites = [held.enter_context(running(stack, release)) for release in releases]
        print(f"{stack}, {options.students} students:", flush=True)
        then, now = costs(sites, options.students, options.arrival)
        print(f"  now it is {now / then:.2f} of what it was", flush=True)
        was, new, old = *map(signing_in, sites), signing_in(sites[1], OLD_HASHER)
        print(
            f"  signing in, timed apart, took {was:.3f} s and takes {new:.3f} s; "
            f"all the rest took {then - was:.3f} s and takes {now - new:.3f} s\n"
            f"  while every password is an old one, it takes {old:.3f} s, "
            f"and a student {now - new + old:.3f} s: {(now - new + old) / then:.2f}",
            flush=True,
        )
        for site, cost in zip(sites, (then, now), strict=True) if options.trial else ():
            most = options.most or int(len(os.sched_getaffinity(0)) * ARRIVAL / cost)
            found = largest_class(site, most, options.trial)
            print(f"{stack}, {site.release.name}: the largest class is {found}", flush=True)
    return now / then <= ALLOWED_SHARE


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stacks", nargs="+", choices=STACKS, default=STACKS)
    parser.add_argument("--students", type=int, default=150, help="for the CPU time")
    parser.add_argument("--arrival", type=float, default=ARRIVAL, help="seconds, likewise")
    parser.add_argument("--trial", type=float, default=10, help="seconds; 0 seeks no largest class")
    parser.add_argument("--most", type=int, help="seek the largest class below this")
    options = parser.parse_args()
    with first_release() as first:
        held = [holds(stack, (first, NOW), options) for stack in options.stacks]
    if not all(held):
        raise SystemExit(f"Expected at most a third of the CPU time of {first.name}.")


if __name__ == "__main__":
    main()
