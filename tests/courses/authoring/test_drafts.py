import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from bank.models import Draft, Problem
from tests.support.api import Api
from tests.support.courses import account, run_jobs
from tests.support.templates import BAR


@pytest.fixture
def client(teacher, as_user):
    return as_user(teacher)


def written(client, text, action="save"):
    """The editor's page, once a worker has dealt with this text."""
    path = client.post("/drafts/").url
    client.post(path, {"text": text.replace("\n", "\r\n"), "action": action})
    run_jobs()
    return client.get(path).text


def test_the_starter_previews_its_statement_figure_and_key(client):
    path = client.post("/drafts/").url
    assert "data-pending" in client.get(path + "result/").text
    run_jobs()
    page = client.get(path + "result/").text
    assert "<svg" in page
    assert "<mn>5.5</mn>" in page  # P(1 + 3a/2L)


def test_an_error_is_shown_at_its_line_and_the_text_is_kept(client):
    page = written(client, BAR.replace("N/A", "N/B") + "# </textarea><b>", "publish")
    assert 'data-line="13"' in page
    assert "Unknown name &#x27;B&#x27;" in page
    assert "&lt;/textarea&gt;&lt;b&gt;" in page
    assert not Problem.objects.exists()


def test_markup_in_a_template_stays_text(client):
    text = BAR.replace("title: Bar", "title: <i>x</i>").replace("carries", "<i>y</i>")
    assert "<i>" not in written(client, text) + written(client, text, "publish")
    assert "<i>" not in client.get("/problems/").text + client.get("/problems/bar/").text


def test_a_problem_is_private_until_shared_and_never_anothers_to_change(client, as_user, student):
    assert "published as version 1" in written(client, BAR, "publish")
    colleague, page = as_user(account("colleague", teaches=True)), "/problems/bar/template/"
    assert colleague.get(page).status_code == 404
    assert "is taken" in written(colleague, BAR + "# mine\n", "publish")
    client.post(page, {"action": "share"})
    colleague.post(page, {"action": "unshare"})
    assert colleague.post(page, {"action": "download"}).text == BAR
    assert as_user(student).get("/problems/bar/").status_code == 404


def test_a_built_in_problem_is_copied_under_a_new_id(client, version):
    client.post("/problems/bent-cantilever/template/", {"action": "edit"})
    text = Draft.objects.get().text
    assert text == version.source.replace("id: bent-cantilever", "id: bent-cantilever-copy")
    assert "published as version 1" in written(client, text, "publish")
    assert "is taken" in written(client, version.source + "# changed\n", "publish")


def test_an_upload_is_read_however_it_was_saved_or_refused_with_its_cause(client):
    client.post("/drafts/", {"file": SimpleUploadedFile("bar.yaml", BAR.encode("utf-16"))})
    assert Draft.objects.get().text == BAR
    assert (
        "not text" in client.post("/drafts/", {"file": SimpleUploadedFile("a", b"\x89PNG\0")}).text
    )


def test_an_upload_says_when_its_encoding_is_a_guess(client, teacher):
    saved = BAR.replace("title: Bar", "title: Tensión").encode("cp1252")
    page = client.post("/drafts/", {"file": SimpleUploadedFile("bar.yaml", saved)}, follow=True)
    assert "Windows-1252, which gives “Tensión” on line 3" in page.text
    api = Api(teacher)
    job = api("post", "problems/", saved, content_type="application/yaml")
    assert "“Tensión” on line 3" in api.done(job["id"])["result"]["warnings"][0]
