import pytest
from django.core.management import call_command
from rest_framework.test import APIClient

from bank.models import Variant
from bank.versions import add_version
from grading.models import Submission
from solver import jobs
from tests.support.templates import template


@pytest.fixture
def api(teacher, version):
    client = APIClient()
    client.force_authenticate(teacher)
    return client


@pytest.fixture
def variant(version):
    return f"/api/v1/variants/{Variant.objects.first().id}/"


def test_the_bank_is_paged_and_localised(api):
    listing = api.get("/api/v1/problems/?lang=es").json()
    assert listing["count"] == 1
    assert listing["results"][0]["id"] == "bent-cantilever"
    assert listing["results"][0]["title"] == "Flecha de una ménsula acodada"


def test_a_variant_has_what_it_takes_to_ask_it(api, variant):
    shown = api.get(variant).json()
    assert shown["figure"].startswith("<svg")
    assert "<math" in shown["statement"]
    assert list(shown["parameters"]) == ["P", "L1", "L2", "d", "E", "G"]
    assert [part["id"] for part in shown["parts"]] == list(
        api.get(variant + "key/").json()["answers"]
    )


def test_grading_records_nothing(api, variant):
    assert api.post(variant + "grade/", api.get(variant + "key/").json()).json()["score"] == 1
    assert not Submission.objects.exists()


def test_a_failed_job_says_why(api):
    add_version(template())
    job = api.post("/api/v1/problems/bar/variants/", {"count": 500, "seed": 1}).json()
    assert job["status"] == "queued"
    jobs.run(job["id"], worker="test")
    job = api.get(f"/api/v1/jobs/{job['id']}/").json()
    assert (job["status"], job["variants"]) == ("failed", [])
    assert "only 340 distinct ones exist" in job["error"]


@pytest.mark.parametrize(
    ("route", "body", "message"),
    [
        ("batch", {"count": 10_001}, "count: Ensure this value is less than or equal to 10000."),
        ("batch", {"seed": "x"}, "seed: A valid integer is required."),
        ("batch", [], "Expected a dictionary"),
        ("grade", {}, "answers: This field is required."),
        ("grade", {"answers": {"y": "1"}}, "has no part 'y'"),
        ("grade", {"answers": {"y_A": [1]}}, "answers.y_A: Not a valid string."),
        ("grade", {"answers": {}, "locale": "xx"}, "Unknown locale"),
    ],
)
def test_bad_requests_name_the_cause(api, variant, route, body, message):
    paths = {"batch": "/api/v1/problems/bent-cantilever/variants/", "grade": variant + "grade/"}
    response = api.post(paths[route], body)
    assert response.status_code == 400
    assert message in response.json()["error"]


def test_the_schema_is_valid(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/variants/{id}/grade/" in (tmp_path / "schema.yaml").read_text()
