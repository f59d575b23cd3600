"""An exam and its class, set in the same way on either release."""

import asyncio
import json
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from benchmarks.site.browser import Cached, Entry
from benchmarks.site.stacks import Site
from benchmarks.site.students import PASSWORD, Student
from tests.support.exam import CSRF

PROBLEMS = (
    "bent-cantilever",
    "coaxial-shaft-twist",
    "l-frame-gap-prop",
    "shaft-propped-arm",
    "eccentric-bolt-row",
)
OLD_HASHER = "pbkdf2_sha256"  # that of the first release
_RULES = {"title": "Exam", "kind": "exam", "minutes": 60, "marks": "closed", "feedback": "closed"}
_INSIDE = Path(__file__).with_name("inside.py").read_text()


class Exam:
    def __init__(self, site: Site, size: int, hasher: str = "default") -> None:
        """Enrols the class. They share one password, hashed once."""
        self.site, self.id = site, ""
        self.course = site.api("courses/", {"name": "Exam day"})["id"]
        names = self._inside("enrol", self.course, size, PASSWORD, hasher)
        self.students = [Student(site.url, name, seed) for seed, name in enumerate(names)]
        self._files: dict[str, Cached] = {}

    def publish(self, problems: Sequence[str] = PROBLEMS, rules: dict[str, Any] = _RULES) -> None:
        self.id = self.site.api(f"courses/{self.course}/assignments/", rules)["id"]
        for problem in problems:
            self.site.api(f"assignments/{self.id}/items/", {"problem": problem})
        self.site.done(self.site.api(f"assignments/{self.id}/publish/", {})["id"])

    def teach(self, students: Sequence[Student]) -> None:
        """Tells them their keys."""
        new = [student for student in students if not student.keys]
        keys = self._inside("keys", self.id, [student.name for student in new])
        for student in new:
            student.keys = keys[student.name]

    def admit(self, students: Sequence[Student]) -> None:
        """Signs them in with no password, in browsers that have the site's files already."""
        sessions = self._inside("sessions", [student.name for student in students])
        for student, session in zip(students, sessions, strict=True):
            student.cookies, student.cache = {"sessionid": session, "csrftoken": CSRF}, self._files

    def seat(self, students: Sequence[Student]) -> None:
        """Brings those who have not started to their first problem."""
        new = [student for student in students if not student.attempt]
        self.teach(new)
        self.admit(new)

        async def start(some: Sequence[Student]) -> None:
            for student in some:
                await student.start(self.id)

        async def start_all() -> None:
            await asyncio.gather(*(start(new[n::4]) for n in range(4)))

        asyncio.run(start_all())
        take_log(new)

    def check_stored(self) -> int:
        """How many answers were acknowledged. Each must have been read, marked and stored."""
        sent = Counter(each for student in self.students for each in student.acknowledged)
        if lost := sent - Counter(map(tuple, self._inside("marked", self.id))):
            raise SystemExit(f"{lost.total()} answers were not stored, such as {next(iter(lost))}.")
        return sent.total()

    def _inside(self, name: str, *arguments: object) -> Any:
        return json.loads(self.site.python(f"{_INSIDE}\ncall({name!r}, {json.dumps(arguments)!r})"))


def take_log(students: Iterable[Student]) -> list[Entry]:
    """Their requests since it was last taken."""
    log = []
    for student in students:
        log += student.log
        student.log = []
    return log


def take_shed(students: Iterable[Student]) -> int:
    """How many of their drafts were saved without a preview, since this was last taken."""
    count = 0
    for student in students:
        count, student.shed = count + student.shed, 0
    return count


def errors(log: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in log if entry.status >= 400]


def summary(log: Iterable[Entry]) -> str:
    counts = Counter(f"{entry.kind} {entry.status}" for entry in log)
    return ", ".join(f"{count} × {what}" for what, count in counts.most_common())
