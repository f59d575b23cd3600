"""What the API cannot arrange or tell. It runs in the shell of either release.

So it imports nothing from the benchmarks, and finds models by name, whichever app has them.
"""

import json
import secrets
from typing import Any

from django.apps import apps
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client


def _rows(name: str) -> Any:
    return next(model for model in apps.get_models() if model.__name__ == name).objects


@transaction.atomic
def enrol(course: str, count: int, password: str, hasher: str) -> list[str]:
    hashed = make_password(password, hasher=hasher)
    names = [secrets.token_hex(8) for _ in range(count)]
    for user in User.objects.bulk_create(User(username=name, password=hashed) for name in names):
        _rows("Enrolment").create(course_id=course, user=user, last_name=user.username)
    return names


@transaction.atomic
def sessions(names: list[str]) -> list[str]:
    found = []
    for name in names:
        client = Client()
        client.force_login(User.objects.get(username=name))
        found.append(client.session.session_key)
    return found


def keys(exam: str, names: list[str]) -> dict[str, dict[str, dict[str, str]]]:
    """By student, attempt and part, for the parts that are typed."""
    found: dict[str, dict[str, dict[str, str]]] = {name: {} for name in names}
    attempts = _rows("Attempt").filter(
        sitting__assignment=exam, sitting__enrolment__user__username__in=names
    )
    attempts = attempts.select_related("sitting__enrolment__user", "variant__solution")
    for attempt in attempts.prefetch_related("variant__version").order_by("item__position"):
        instance = attempt.instance()
        found[attempt.sitting.enrolment.user.username][str(attempt.id)] = {
            part: key
            for part, key in instance.answers().items()
            if instance.template.spec.parts[part].kind in ("numeric", "symbolic")
        }
    return found


def marked(exam: str) -> list[list[str]]:
    rows = _rows("Submission").filter(attempt__sitting__assignment=exam).exclude(verdict="invalid")
    return [[str(id), part, text] for id, part, text in rows.values_list("attempt", "part", "text")]


def call(name: str, arguments: str) -> None:
    print(json.dumps(globals()[name](*json.loads(arguments))))
