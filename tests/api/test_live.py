"""The API on the real server: its walk-through, repeats that race, and its two pages."""

import doctest
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.support.exam import set_exam
from tests.support.pages import assert_usable, signed_in
from tests.support.server import ROOT


def test_the_walk_through_runs(server, monkeypatch):
    monkeypatch.setenv("TORSOR", server.url)
    monkeypatch.setenv("TOKEN", server.run("token", "teacher", "--days", "1").strip())
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.S)
    session = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "api.md", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session)
    assert result.attempted and not result.failed


def test_chunked_repeats_that_race_are_stored_once(either):
    exam = set_exam(either)
    student = exam["students"][0]
    headers = {"Authorization": f"Token {student['token']}", "Content-Type": "application/json"}
    start = f"{either.url}/api/v1/assignments/{exam['assignment']}/sittings/"
    (attempt,) = requests.post(start, headers=headers).json()["attempts"]
    path = f"attempts/{attempt}/submissions/"

    def send(_):
        # It cannot be read, so nothing but the key keeps it from being stored again.
        chunks = iter([b'{"answers": ', b'{"y_A": "3 +"}}'])
        keyed = headers | {"Idempotency-Key": "once"}
        return requests.post(f"{either.url}/api/v1/{path}", chunks, headers=keyed)

    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(send, range(8)))
    assert {(reply.status_code, reply.text) for reply in replies} == {(201, replies[0].text)}
    assert sum("Idempotent-Replayed" in reply.headers for reply in replies) == 7
    assert either.api(path)["count"] == 1


@pytest.mark.parametrize("width", [360, 1200])
def test_the_pages_are_usable(server, browser, width):
    page = signed_in(browser, server, "teacher", viewport={"width": width, "height": 800})
    page.goto("/account/tokens/")
    page.fill("[name=name]", f"Campus {width}")
    page.click("text=Make a token")
    token = {"Authorization": f"Token {page.inner_text('.secret')}"}
    assert server.request("/api/v1/courses/", **token)[0] == 200
    assert_usable(page)
    page.click(f"li:has-text('Campus {width}') >> text=Revoke")
    page.wait_for_selector("text=The token is revoked.")
    assert server.request("/api/v1/courses/", **token)[0] == 401

    page.click("main >> text=API reference")
    page.click("summary:has-text('Submit answers')")
    assert "Idempotency-Key" in page.inner_text("details[open]")
    assert_usable(page)
