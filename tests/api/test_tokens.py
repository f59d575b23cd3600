"""Tokens, their limits, rate limits and errors."""

import re
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.db import OperationalError, transaction
from django.test import Client
from django.utils import timezone

from courses.people.api import courses
from courses.people.rules.enrolments import create_course
from solver.models import Job
from tests.rules import api as rules
from tests.support.api import Api
from torsor.api import rates
from torsor.api.models import ApiToken

METHODS = ("get", "post", "put", "patch", "delete")


@pytest.fixture
def paths(cast, learner, attempt):
    """Every route to something of the course."""
    assignment = attempt.sitting.assignment
    ids = rules.objects(SimpleNamespace(cast=cast, assignment=assignment)) | {
        "courses": cast.course.id,
        "assignments": assignment.id,
        "items": attempt.item_id,
        "sittings": attempt.sitting_id,
        "attempts": attempt.id,
        "variants": attempt.variant_id,
    }
    routes = [r for r in rules.V1 if "<" in r and not r.startswith("problems/")]
    found = [
        re.sub(r"<\w+:(\w+)>", lambda m, r=r: str(ids.get(m[1]) or ids[r.split("/")[0]]), r)
        for r in routes
    ]
    return found + [f"jobs/{job.id}/" for job in Job.objects.all()]


@transaction.atomic
def status(api, method, path):
    code = api.send(method, path, {}).status_code
    transaction.set_rollback(True)
    return code


def test_a_limited_token_reaches_nothing_of_another_course(cast, paths):
    other = create_course(cast.teacher, name="Other")
    here, there = (Api(cast.teacher, course=course) for course in (cast.course, other))
    for path in paths:
        asked = [(method, path + who) for method in METHODS for who in ("", "?student=s1")]
        assert {status(there, method, path) for method in METHODS} <= {404, 405}, path
        assert {status(there, *each) for each in asked} <= {403, 404, 405}, path
        assert {status(here, *each) for each in asked} - {403, 404, 405}, path
    assert [course["name"] for course in there("get", "courses/")["results"]] == ["Other"]
    for path in ("courses/", "problems/", "problems/bar/attempts/"):
        assert there.refusal("post", path, {}) == (403, "token_limited")


def test_a_students_limited_token_cannot_answer_elsewhere(cast, attempt):
    student, other = cast.members["student"].user, create_course(cast.teacher, name="Other")
    other.enrolments.create(user=student)
    path = f"attempts/{attempt.id}/submissions/"
    assert Api(student, course=other).refusal("post", path, {"answers": {"sigma": 1}})[0] == 404


def test_a_reading_token_writes_nothing(cast, paths):
    reader = Api(cast.teacher, read_only=True)
    for path in [*paths, "courses/", "problems/"]:
        assert status(reader, "get", path) in (200, 405), path
        for method in METHODS[1:]:
            assert reader.refusal(method, path, {}) == (403, "token_read_only")


def test_a_token_ends_with_its_time_or_its_account(teacher):
    api = Api(teacher, days=1)
    api("get", "courses/")
    ApiToken.objects.update(expires=timezone.now())
    assert api.refusal("get", "courses/") == (401, "token_expired")
    teacher.is_active = False
    teacher.save()
    assert api.refusal("get", "courses/") == (401, "token_invalid")


def test_a_token_is_made_and_revoked_on_its_page(cast, as_user):
    page, url = as_user(cast.teacher), "/account/tokens/"
    form = {"name": "Campus", "course": cast.course.id, "days": 30, "read_only": "on"}
    secret, token = page.post(url, form).context["secret"], ApiToken.objects.get()
    assert (token.course, token.read_only) == (cast.course, True)
    assert round((token.expires - timezone.now()) / timedelta(days=1)) == 30
    assert secret not in str(vars(token)) + page.get(url).text
    assert as_user(cast.enrol("rival").user).post(url, {"revoke": token.id}).status_code == 302
    program = Client(headers={"Authorization": f"Token {secret}"})
    assert program.get("/api/v1/courses/").status_code == 200
    page.post(url, {"revoke": token.id})
    assert program.get("/api/v1/courses/").status_code == 401


def test_rates_count_each_student_apart(cast, instructor, attempt, monkeypatch):
    clock, limits = SimpleNamespace(monotonic=lambda: 15), {"work": 2, "other": 2}
    monkeypatch.setattr(rates, "time", clock)
    monkeypatch.setattr(rates, "RATES", limits)
    start = f"assignments/{attempt.sitting.assignment_id}/sittings/?student="
    for student in [*range(5)] * 2:
        instructor("post", f"{start}{student}", {"enrol": {}})
    refused = instructor.send("post", f"{start}0")
    assert (refused.status_code, refused.json()["code"]) == (429, "throttled")
    assert refused["Retry-After"] == "45"
    assert [status(instructor, "get", f"courses/?student={n}") for n in "abc"] == [403, 403, 429]
    clock.monotonic = lambda: 60
    instructor("post", f"{start}0")


def test_every_error_has_one_shape(instructor, client):
    json, text = {"content_type": "application/json"}, {"content_type": "text/plain"}
    assert instructor.refusal("post", "nothing/") == (404, "not_found")
    assert instructor.refusal("get", "courses/7/") == (404, "not_found")
    assert instructor.refusal("get", "courses/?page=9") == (404, "not_found")
    assert instructor.refusal("put", "courses/") == (405, "method_not_allowed")
    assert instructor.refusal("post", "courses/", "{", **json) == (400, "parse_error")
    assert instructor.refusal("post", "courses/", "[" * 9999, **json) == (400, "parse_error")
    assert instructor.refusal("post", "courses/", r'{"\ud800": 1}', **json) == (400, "invalid")
    assert instructor.refusal("post", "courses/", "x", **text) == (415, "unsupported_media_type")
    assert client.get("/api/v1/courses/").json()["code"] == "not_authenticated"
    assert client.get("/api/").json()["code"] == "not_found"
    assert client.get("/api/v1/problems?q=a")["Location"] == "/api/v1/problems/?q=a"


@pytest.mark.parametrize(
    ("fault", "expected"),
    [(KeyError, (500, "server_error")), (OperationalError, (503, "unavailable"))],
)
def test_so_has_a_fault_of_the_server(instructor, monkeypatch, caplog, fault, expected):
    def fail(request):
        raise fault("the cause")

    monkeypatch.setattr(courses, "own_enrolments", fail)
    instructor.client.raise_request_exception = False
    assert instructor.refusal("get", "courses/") == expected
    assert "the cause" in caplog.text
