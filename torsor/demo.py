"""The demo: two accounts, and a course with sample work in it."""

import random
import secrets
from collections.abc import Callable
from typing import Any

import yaml
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db import transaction

from bank.curves import Curve, as_text, pieces_of
from bank.presentation.boards import Board
from bank.template import FIXTURES
from bank.variants.instance import Instance
from courses.assignments import rules as assignments
from courses.coursework.rules import sittings
from courses.coursework.rules.answering import submit
from courses.models import Assignment, Course, Enrolment, Role
from courses.people.rules.enrolments import let_teach
from courses.starter.rules import draft
from grading.marking.marks import Typed
from solver.errors import TorsorError
from solver.models import Job
from solver.notation import number_text

_DOMAIN = "demo.invalid"  # marks the accounts whose passwords the demo may replace


def accounts() -> dict[str, str]:
    """Creates `teacher` and `student`, and returns a new random password for each."""
    passwords = {}
    for name in ("teacher", "student"):
        user, _ = User.objects.get_or_create(username=name, defaults={"email": f"{name}@{_DOMAIN}"})
        if not user.email.endswith(f"@{_DOMAIN}"):
            raise TorsorError(
                f"A real account is named '{name}'. Use another TORSOR_HOME for a demo."
            )
        passwords[name] = secrets.token_hex(6)
        user.password = make_password(passwords[name])  # no reset, so its tokens outlive a restart
        user.save()
        if name == "teacher":
            let_teach(user)
    return passwords


def course(finish: Callable[[Job], None]) -> None:
    """Made once, from `demo.yaml`. `finish` waits for a job."""
    plan = yaml.safe_load((FIXTURES / "demo.yaml").read_text("utf-8"))
    if Course.objects.filter(id=plan["id"]).exists():
        return
    with transaction.atomic():
        teacher, student = (User.objects.get(username=name) for name in ("teacher", "student"))
        made = Course.objects.create(id=plan["id"], name=plan["name"], time_zone=plan["time_zone"])
        made.enrolments.create(user=teacher, role=Role.INSTRUCTOR, last_name="Demo teacher")
        made.enrolments.create(user=student, last_name="Demo student", student_id="00100")
        samples = [
            made.enrolments.create(
                last_name=f"Sample {n:02}", student_id=f"{n:05}", username=f"sample{n:02}"
            )
            for n in range(1, plan["sample_students"] + 1)
        ]
        work = [(_assignment(made, teacher, entry), entry) for entry in plan["assignments"]]
    for assignment, entry in work:
        assert assignment.preparation
        finish(assignment.preparation)
        for member in samples if entry.get("samples") else ():
            _sit(assignment, member)


def _assignment(made: Course, teacher: User, entry: dict[str, Any]) -> Assignment:
    assignment = draft(made, teacher, entry["problems"], **entry["rules"])
    assignments.publish(assignment, teacher)
    return assignment


@transaction.atomic
def _sit(assignment: Assignment, member: Enrolment) -> None:
    chance = random.Random(member.student_id)
    skill, sitting = chance.uniform(0.3, 1), sittings.start(assignment, member)
    for attempt in sittings.attempts_of(sitting):
        submit(attempt, _sample_answers(attempt.instance(), skill, chance))
    sittings.finish(sitting)


def _sample_answers(instance: Instance, skill: float, chance: random.Random) -> dict[str, Typed]:
    """The weaker the student, the likelier a typical mistake, a stray slip or a blank."""
    mistakes = list(instance.mistakes.values())[:2]  # a class tends to share its mistakes
    wrong = chance.choice(mistakes) if mistakes and chance.random() > skill else {}
    answers, parts = {}, instance.template.step_parts
    for name, text in instance.answers().items():
        value = wrong.get(name, instance.key(name)) if name in parts else text
        if not isinstance(value, str):
            slip = chance.choice([0.6, 0.8, 1.3, 1.7]) if chance.random() > skill**0.3 else 1
            value = number_text(slip * value / parts[name].key_unit.factor, "en")
        elif name in instance.solved and chance.random() > skill:
            value = _sample_drawing(Board(instance, name, "en").key, chance)
        if chance.random() < skill**0.3:
            answers[name] = Typed(value, "en")
    return answers


def _sample_drawing(key: Curve, chance: random.Random) -> str:
    """Upside down, with lines for curves, or with the last jump missed."""
    *pieces, last = right = pieces_of(key)
    shift = pieces[-1].end - last.start if pieces else 0
    slips = [
        [piece.times(-1) for piece in right],
        [piece._replace(degree=1, peak=None) for piece in right],
        [*pieces, last._replace(start=last.start + shift, end=last.end + shift)],
    ]
    return as_text(chance.choice([slip for slip in slips if slip != right]))
