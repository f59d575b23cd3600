"""What others may ask of the server while a student works.

Each function sets its scene and returns the disturbance itself, which does not return until its
work is finished and checked.
"""

import asyncio
import itertools
from collections.abc import Awaitable, Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from io import BytesIO

import requests
import yaml
from pypdf import PdfReader

from benchmarks.site.exams import PROBLEMS, Exam
from benchmarks.site.students import Student
from tests.support import scanner

Disturbance = Callable[[], None]

_fresh = itertools.count(1)  # so that nothing is found done from an earlier round


def sign_ins(exam: Exam, count: int, hasher: str = "default") -> Disturbance:
    students = Exam(exam.site, count, hasher).students
    return lambda: _together(student.sign_in() for student in students)


def heavy_problem(exam: Exam, students: int) -> Disturbance:
    """Published, set and opened, so that it counts wherever the figures are drawn."""
    site, template = exam.site, _stair(next(_fresh))
    other = Exam(site, students)
    other.admit(other.students)

    async def open_it(student: Student) -> None:
        if "<svg" not in await student.start(other.id):
            raise SystemExit("The heavy problem was shown without its figure.")

    def disturb() -> None:
        site.done(site.api("problems/", {"template": yaml.safe_dump(template)})["id"])
        other.publish([template["id"]])
        _together(map(open_it, other.students))

    return disturb


def printing(exam: Exam, papers: int) -> Disturbance:
    other = _on_paper(exam, papers)

    def disturb() -> None:
        if len(PdfReader(BytesIO(_print(other))).pages) < papers:
            raise SystemExit("Some papers were not printed.")

    return disturb


def scanning(exam: Exam, papers: int) -> Disturbance:
    site, other = exam.site, _on_paper(exam, papers)
    pages = scanner.printed(_print(other), 200)
    pile, path = scanner.saved(pages, dpi=200, quality=60), f"assignments/{other.id}/scans/"

    def disturb() -> None:
        token = {"Authorization": f"Token {site.tokens['teacher']}"}
        files = {"files": ("pile.pdf", pile)}
        reply = requests.post(f"{site.url}/api/v1/{path}", files=files, headers=token, timeout=60)
        site.done(reply.json()["id"])
        if [scan["state"] for scan in site.api(path)["results"]] != ["placed"] * len(pages):
            raise SystemExit("Some scanned pages were not placed.")

    return disturb


def regrade(exam: Exam) -> Disturbance:
    """Of the exam being sat, previewed and applied."""
    site, path, rtol = exam.site, f"assignments/{exam.id}/", 0.02 + next(_fresh) / 1000
    items = [{"id": item["id"], "rtol": rtol} for item in site.api(path + "items/")["results"]]

    def disturb() -> None:
        made = site.api(path + "regrades/", {"items": items})
        site.done(made["preview"])
        site.done(site.api(f"regrades/{made['id']}/apply/", {"never_lower": True})["id"])
        if {item["rtol"] for item in site.api(path + "items/")["results"]} != {rtol}:
            raise SystemExit("The regrade changed nothing.")

    return disturb


def added_minutes(exam: Exam) -> Disturbance:
    """Ten, for everybody in the exam being sat."""
    site, path = exam.site, f"assignments/{exam.id}/"

    def ends() -> list[datetime]:
        seats = site.api(path + "live/?page_size=1000")["results"]
        return [datetime.fromisoformat(seat["ends"]) for seat in seats]

    expected = [end + timedelta(minutes=10) for end in ends()]

    def disturb() -> None:
        site.api(path + "minutes/", {"minutes": 10})
        if ends() != expected:
            raise SystemExit("Not everybody got the ten minutes.")

    return disturb


def all_of(disturbances: list[Disturbance]) -> Disturbance:
    def disturb() -> None:
        with ThreadPoolExecutor(len(disturbances)) as pool:
            for future in [pool.submit(each) for each in disturbances]:
                future.result()

    return disturb


def _together(coroutines: Iterable[Awaitable[object]]) -> None:
    async def gathered() -> None:
        await asyncio.gather(*coroutines)

    asyncio.run(gathered())


def _on_paper(exam: Exam, papers: int) -> Exam:
    other = Exam(exam.site, papers)
    other.publish(PROBLEMS, {"title": "On paper", "kind": "paper"})
    return other


def _print(exam: Exam) -> bytes:
    job = exam.site.api(f"assignments/{exam.id}/papers/", {"unnamed": 0})
    return exam.site.request(exam.site.done(job["id"])["files"]["exams.pdf"], user="teacher")[1]


def _stair(number: int) -> dict[str, object]:
    """A stepped bar over eight stops: the solver must find which of 256 sets of them it touches."""
    joints = [f"J{n}" for n in range(19)]
    return {
        "format": 1,
        "id": f"stair-{number}",
        "title": f"Stepped bar {number}",
        "statement": "A bar runs in steps between two walls, a little above eight stops.",
        "parameters": {
            f"F{number}": {"unit": "kN", "from": 2, "to": 8, "step": 0.1},
            "s": {"unit": "m", "from": 0.6, "to": 0.9, "step": 0.05},
            "t": {"unit": "m", "from": 0.2, "to": 0.5, "step": 0.05},
            "d": {"unit": "mm", "from": 70, "to": 110, "step": 1},
            "c": {"unit": "mm", "from": 2, "to": 6, "step": 0.5},
            "E": {"unit": "GPa", "values": 210},
            "G": {"unit": "GPa", "values": 81},
        },
        "structure": {
            "nodes": {at: [f"{(n + 1) // 2}*s", 0, f"{n // 2}*t"] for n, at in enumerate(joints)},
            "members": {a + b: {"from": a, "to": b} for a, b in itertools.pairwise(joints)},
            "section": {"round": "d"},
            "E": "E",
            "G": "G",
            "supports": {joints[0]: "clamp", joints[-1]: "clamp"},
            "stops": {f"under{at}": {"at": at, "side": "-y", "gap": "c"} for at in joints[2:-1:2]},
            "loads": [{"at": at, "Fy": f"-F{number}"} for at in joints[3:-1:3]],
        },
        "parts": {"v": {"unit": "mm", "sign": "ignore", "model": "J5.uy", "ask": "Sag at J5."}},
    }
