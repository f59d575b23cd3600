"""The plain twin of each shortcut, and a stopwatch for both. Runs on an empty installation."""

import json
import random
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any
from unittest.mock import patch
from urllib.parse import urlencode
from uuid import UUID, uuid4

from django.contrib.auth.models import User
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import call_command
from django.db import connection
from django.db.models import Q
from django.test import Client, RequestFactory
from django.utils import timezone

from bank import batches
from bank import jobs as bank_jobs
from bank.models import Variant, Version
from bank.template import load_template
from bank.variants.instance import Instance
from bank.versions import add_version
from courses.assignments import rules as assignments
from courses.coursework.rules import scores, secrecy, sittings
from courses.models import Assignment, Attempt, Course, Role
from lms.grades import outbox
from lms.models import Column
from solver import jobs, sql
from solver.models import Job, ReferenceSolution
from tests.support.exam import CSRF
from torsor.api.tokens import issue_token

PROBLEMS = ["bent-cantilever", "coaxial-shaft-twist", "shaft-on-clamped-beam"]
ROUNDS, ANSWERS, VARIANTS = 5, 8, 1000

Call = Callable[..., Any]

_application, _chance = WSGIHandler(), random.Random(0)


def lookup(self: sql.Lookup[Any], *values: Any) -> Any:
    keys = {key.attname: value for key, value in zip(self.keys, values, strict=True)}
    return self.model.objects.select_related(*self.related).filter(**keys).first()


def refresh(self: sql.Lookup[Any], row: Any) -> None:
    row.refresh_from_db(from_queryset=self.model.objects.select_related(*self.related))


def lock(row: Any) -> None:
    if connection.features.has_select_for_update:
        type(row).objects.select_for_update().filter(pk=row.pk).exists()


def save(row: Any, names: str) -> None:
    row.save(update_fields=names.split())


def add(row: Any) -> None:
    type(row).objects.bulk_create([row])


def scores_of(_: str, sitting: Any) -> list[Any]:
    fields = ("item", "item__points", "item__counting", "score")
    return list(Attempt.objects.filter(sitting=sitting).values_list(*fields))


def siblings(_: str, sitting: Any) -> list[Any]:
    rows = Attempt.objects.filter(sitting=sitting).order_by("item__position", "created")
    return list(rows.values_list("item", "id"))


def guarded(_: str, user: int, enrolment: str, besides: str, now: Any) -> list[Any]:
    rows = Attempt.objects.filter(
        Q(sitting__enrolment__user=user) | Q(sitting__enrolment=enrolment),
        Q(sitting__ends=None) | Q(sitting__ends__gte=timezone.now()),
        Q(sitting__assignment__kind="exam") | ~Q(sitting__assignment__marks="at_once"),
        sitting__enrolment__active=True,
        sitting__enrolment__role=Role.STUDENT,
        sitting__started__isnull=False,
        sitting__finished=None,
    )
    return list(rows.exclude(sitting=besides).values_list("variant__version"))


def has_column(assignment: UUID) -> bool:
    return Column.objects.filter(assignment=assignment).exists()


def store_variants(
    job: Job, version: Version, instances: Sequence[Instance], first: int, practice: bool
) -> None:
    rows = list(zip(sorted(uuid4() for _ in instances), instances, strict=True))
    ReferenceSolution.objects.bulk_create(
        ReferenceSolution(id=id, data=instance.solution_json()) for id, instance in rows
    )
    common = {"version_id": version.id, "job_id": job.id, "practice": practice}
    Variant.objects.bulk_create(
        Variant(
            id=id,
            solution_id=id,
            position=n,
            seed=i.seed or 0,
            parameters=i.parameters_json(),
            **common,
        )
        for n, (id, i) in enumerate(rows, first)
    )


def with_json_dumps(*arguments: Any) -> None:
    with patch.object(batches, "json_text", json.dumps):
        batches.store_variants(*arguments)


def sit_exam() -> tuple[RequestFactory, list[Attempt]]:
    """A student's requests, signed in for both the pages and the API, and their attempts."""
    call_command("migrate", verbosity=0)
    teacher, student = (User.objects.create(username=name) for name in ("teacher", "student"))
    course = Course.objects.create(name="Course")
    course.enrolments.create(user=teacher, role=Role.INSTRUCTOR)
    enrolment = course.enrolments.create(user=student, last_name="Student")
    exam = Assignment(course=course, title="Exam", kind="exam", minutes=60)
    assignments.save_assignment(exam, teacher)
    for problem in PROBLEMS:
        assignments.add_problem(exam, add_version(load_template(problem)))
    assignments.publish(exam, teacher)
    for job in Job.objects.filter(status="queued"):
        jobs.run(job.id, "benchmark")
    sittings.start(Assignment.objects.get(), enrolment)
    client = Client()
    client.force_login(student)
    factory = RequestFactory(
        SERVER_NAME="localhost",
        HTTP_COOKIE=f"sessionid={client.session.session_key}; csrftoken={CSRF}",
        HTTP_X_CSRFTOKEN=CSRF,
        HTTP_X_MARKS_ONLY="1",
        HTTP_AUTHORIZATION=f"Token {issue_token(student)}",
    )
    return factory, list(Attempt.objects.filter(sitting__enrolment=enrolment))


def answer(factory: RequestFactory, keys: dict[UUID, dict[str, str]], route: str) -> int:
    """Right and wrong in turn, so that each answer changes the score, as a first one does."""
    for attempt, parts in keys.items():
        part, key = next((part, key) for part, key in parts.items() if key[0].isdigit())
        for turn in range(ANSWERS):
            path, text = (
                route.format(attempt),
                f"{_chance.randrange(99, 999)}{key}" if turn % 2 else key,
            )
            if path.startswith("/api/"):
                request = factory.post(path, {"answers": {part: text}}, "application/json")
            else:
                form = urlencode({"part": part, "right": part, f"answer-{part}": text})
                request = factory.post(path, form, "application/x-www-form-urlencoded")
            response = _application(request.environ, lambda *_: None)  # type: ignore[arg-type]
            response.close()
            assert response.status_code < 300, response
    return len(keys) * ANSWERS


def read(factory: RequestFactory, attempts: list[Attempt]) -> int:
    for attempt in attempts * ANSWERS:
        request = factory.get(f"/attempts/{attempt.id}/")
        del request.environ["HTTP_X_MARKS_ONLY"]
        _application(request.environ, lambda *_: None).close()  # type: ignore[arg-type]
    return len(attempts) * ANSWERS


def batch() -> int:
    version = Version.objects.get(problem__slug=PROBLEMS[-1])
    arguments = {"version": str(version.id), "seed": 0, "practice": False}
    job = Job.objects.create(kind="variants", arguments=arguments, total=VARIANTS, status="running")
    bank_jobs.make_variants(job)
    return 1


def cpu() -> float:
    """Seconds of this process, and of the PostgreSQL process that serves it."""
    if connection.vendor != "postgresql":
        return time.process_time()
    stats = Path(f"/proc/{connection.connection.info.backend_pid}/schedstat").read_text()
    return time.process_time() + int(stats.split()[0]) / 1e9


def timed(
    task: Callable[[], int], owner: Any, name: str, function: Call, only: str = ""
) -> tuple[float, float]:
    """With `function` as `owner.name`: the seconds inside it and in all, for a request or job.

    Given `only`, it stands in for just the calls that run that statement.
    """
    inside = 0.0
    real = getattr(owner, name)

    def watched(*arguments: Any) -> Any:
        nonlocal inside
        if only and arguments[0] != only:
            return real(*arguments)
        start = cpu()
        result = function(*arguments)
        inside += cpu() - start
        return result

    with patch.object(owner, name, watched):
        start = cpu()
        count = task()
        return inside / count, (cpu() - start) / count


def compare() -> None:
    """Prints, for each round, the seconds of a shortcut, of its twin and of the whole."""
    factory, started = sit_exam()
    keys = {attempt.id: attempt.instance().answers() for attempt in started}
    api = partial(answer, factory, keys, "/api/v1/attempts/{}/submissions/")
    draft = partial(answer, factory, keys, "/attempts/{}/drafts/")
    page = partial(read, factory, started)
    cases: dict[str, Any] = {
        "Lookup (API answer)": (api, sql.Lookup, "__call__", lookup),
        "refresh (API answer)": (api, sql.Lookup, "refresh", refresh),
        "save (API answer)": (api, sql, "save", save),
        "add (API answer)": (api, sql, "add", add),
        "scores (API answer)": (api, sql, "run", scores_of, scores._SCORES),
        "guarded (API answer)": (api, sql, "run", guarded, secrecy._GUARDED),
        "column (API answer)": (api, outbox, "_has_column", has_column),
        "siblings (page)": (page, sql, "run", siblings, sittings._SIBLINGS),
        "lock (draft)": (draft, sql, "lock", lock),
        "insert (batch)": (batch, bank_jobs, "store_variants", store_variants),
        "json_text (batch)": (batch, bank_jobs, "store_variants", with_json_dumps),
    }
    for task in api, page, draft, batch:  # to warm up
        task()
    results: dict[str, list[tuple[float, float, float]]] = {case: [] for case in cases}
    for _ in range(ROUNDS):
        for case, (task, owner, name, twin, *only) in cases.items():
            ours, whole = timed(task, owner, name, getattr(owner, name), *only)
            results[case].append((ours, timed(task, owner, name, twin, *only)[0], whole))
    print(json.dumps(results))
