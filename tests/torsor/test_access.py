"""Every route has a stated rule, and a student reaches no key and nobody else's work."""

import pkgutil
import re
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver

from bank.batches import request_variants
from solver.notation import number_text
from tests import rules
from tests.support.courses import answer, run_jobs
from torsor.api.tokens import issue_token

AREAS = {
    m.name: import_module(f"tests.rules.{m.name}") for m in pkgutil.iter_modules(rules.__path__)
}
every_area = pytest.mark.parametrize("area", AREAS.values(), ids=AREAS)


def routes(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield prefix + str(pattern.pattern)


@pytest.fixture
def world(cast, version):
    assignment = cast.set()
    (attempt,) = cast.start(assignment)
    answer(attempt, y_A=1.7)
    job = request_variants(version, 1, owner=cast.teacher)
    run_jobs()
    ids = {
        "problems": "bent-cantilever",
        "batches": job.id,
        "jobs": job.id,
        "variants": attempt.variant_id,
        "courses": cast.course.id,
        "assignments": assignment.id,
        "items": attempt.item_id,
        "sittings": attempt.sitting_id,
        "attempts": attempt.id,
        "enrolment_id": cast.members["student"].id,
    }
    return SimpleNamespace(cast=cast, assignment=assignment, attempt=attempt, ids=ids)


def ids_for(area, world):
    return world.ids | (area.objects(world) if hasattr(area, "objects") else {})


@transaction.atomic
def visit(name, route, ids):
    """The response, with whatever it changed undone."""

    def filled(match):
        return f"{match[1] or ''}{ids.get(match[2]) or ids[match[1].rstrip('/')]}"

    path = "/" + re.sub(r"([\w-]+/)?<(?:\w+:)?(\w+)>", filled, route)
    client = Client()
    if name != "stranger":
        user = User.objects.get(username=name)
        client = Client(headers={"Authorization": f"Token {issue_token(user)}"})
        client.force_login(user)
    kind = {"content_type": "application/json"} if route.startswith("api/") else {}
    for send in (client.get, client.post, client.put, client.delete):
        if (response := send(path, {}, **kind)).status_code != 405:
            break
    transaction.set_rollback(True)
    return response


def admitted(response):
    assert response.status_code < 500
    turned_away = response.status_code in (401, 403, 404)
    return not turned_away and "/login/?next=" not in response.get("Location", "")


def test_every_route_has_a_rule():
    stated = [route for area in AREAS.values() for route in area.RULES]
    assert sorted(routes(get_resolver().url_patterns)) == sorted(stated)


@every_area
def test_the_rules_hold(world, area):
    ids = ids_for(area, world)
    found = {r: {n for n in rules.EVERYONE if admitted(visit(n, r, ids))} for r in area.RULES}
    assert found == area.RULES


def leaks(world, name, route, ids):
    instance = world.attempt.instance()
    parts = instance.template.step_parts
    keys = [part.shown(instance, name)[0].magnitude for name, part in parts.items()]
    spellings = {text for key in keys for text in (number_text(key, "en"), f"{key:.10g}"[:7])}
    page = visit(name, route, ids).getvalue().decode(errors="replace")
    # A figure's coordinates, and the seconds of a time, may match a key by chance.
    page = re.sub(r"<svg.*?</svg>|:\d\d\.\d+", "", page, flags=re.S)
    return [text for text in spellings if text in page and len(text) > 4]


@every_area
def test_nothing_that_a_student_can_open_holds_a_key(world, area):
    ids = ids_for(area, world)
    assert leaks(world, "teacher", "variants/<uuid:variant_id>/", world.ids)
    assert leaks(world, "teacher", "api/v1/variants/<uuid:id>/key/", world.ids)
    assert [route for route in area.RULES if leaks(world, "student", route, ids)] == []


def test_a_classmate_cannot_answer_for_a_student(world, as_user):
    client = as_user(User.objects.get(username="classmate"))
    assert client.post(f"/attempts/{world.attempt.id}/", {"answer-y_AB": "1"}).status_code == 404
    assert world.attempt.submissions.count() == 1
