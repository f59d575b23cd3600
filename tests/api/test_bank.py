import pytest
from rest_framework.test import APIClient

from bank.models import Variant
from bank.versions import add_version
from courses.models import Submission
from solver import jobs
from tests.support.api import Api
from tests.support.courses import account, run_jobs
from tests.support.templates import BAR, template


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


def test_the_bank_is_filtered(api):
    add_version(template())

    def found(query):
        return [each["id"] for each in api.get(f"/api/v1/problems/?{query}").json()["results"]]

    assert found("q=area+carries") == ["bar"]
    assert found("topic=torsion") == ["bent-cantilever"]
    assert found("page_size=1&page=2") == ["bent-cantilever"]


def test_a_template_is_published_from_a_file_and_then_shared(teacher):
    author, other = Api(teacher), Api(account("colleague", teaches=True))
    saved = BAR.replace("\n", "\r\n").encode("utf-16")
    job = author("post", "problems/", saved, content_type="application/yaml")
    assert author.done(job["id"])["result"]["version"] == 1
    assert other.refusal("get", f"jobs/{job['id']}/") == (404, "not_found")
    assert other.refusal("get", "problems/bar/template/") == (404, "not_found")
    assert author("patch", "problems/bar/", {"shared": True})["shared"]
    assert other("get", "problems/bar/template/") == {"template": BAR}
    assert other.refusal("patch", "problems/bar/", {"shared": False}) == (403, "permission_denied")
    job = author("post", "problems/", {"template": BAR.replace("title: Bar", "title: Rod")})
    assert author.done(job["id"])["result"]["version"] == 2


def test_a_faulty_template_is_not_published(teacher, student):
    api = Api(teacher)
    assert "template:1" in api.send("post", "problems/", {"template": "a: b: c"}).json()["error"]
    job = api("post", "problems/", {"template": BAR.replace("N/A", "N/B")})
    run_jobs()
    assert "'B'" in api("get", f"jobs/{job['id']}/")["error"]
    assert Api(student).refusal("post", "problems/", {"template": BAR})[0] == 403


def test_a_problem_is_exported(teacher):
    add_version(template())
    api = Api(teacher)
    job = api.done(api("post", "problems/bar/exports/", {"format": "qti", "count": 2})["id"])
    download = api.client.get(job["files"]["qti.zip"], headers={"Accept": "application/zip"})
    assert download.getvalue().startswith(b"PK")


def test_an_export_goes_when_its_problem_is_no_longer_shared(teacher):
    add_version(template(), teacher)
    author, colleague = Api(teacher), Api(account("colleague", teaches=True))
    author("patch", "problems/bar/", {"shared": True})
    job = colleague("post", "problems/bar/exports/", {"format": "moodle", "count": 1})
    path = colleague.done(job["id"])["files"]["moodle.xml"]
    assert colleague.client.get(path)["Cache-Control"] == "private, no-store"
    author("patch", "problems/bar/", {"shared": False})
    assert colleague.client.get(path).status_code == 404


def test_a_student_practises_from_the_bank(student, version):
    api = Api(student)
    first = api("post", "problems/bent-cantilever/attempts/")
    marks = api("post", f"attempts/{first['id']}/submissions/", {"answers": {"y_A": "1e9"}})
    assert (marks["marks"]["y_A"]["verdict"], first["key"]) == ("incorrect", None)
    assert api("post", f"attempts/{first['id']}/fresh/")["parameters"] != first["parameters"]
