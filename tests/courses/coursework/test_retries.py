"""In Chromium: the requests that a page makes, and what it does when they fail."""

import json

from playwright.sync_api import expect

from tests.courses.coursework.test_open_page import sitting

BUSY = {"status": 503, "headers": {"Retry-After": "1"}, "json": {"code": "busy"}}


def stored(server, page):
    """The texts of the submissions, the tries and the drafts."""
    code = (
        "import json; from courses.models import Attempt;"
        f"a = Attempt.objects.get(id='{page.url.split('/')[4]}');"
        "print(json.dumps([[s.text for s in a.submissions.all()], a.tries,"
        " {part: draft[0] for part, draft in a.drafts.items()}]))"
    )
    return json.loads(server.python(code))


def test_typing_is_one_request_and_a_prompt_answer_is_one_too(browser, server):
    page, _, _ = sitting(browser, server, marks="withheld", solutions="withheld")
    posts = []
    page.on("request", lambda sent: sent.method == "POST" and posts.append(sent.url))
    page.fill("[name=answer-y_A]", "12 mm")
    expect(page.locator("#part-y_A .preview")).to_contain_text("Read as")
    assert posts == [page.url + "drafts/"]

    page.evaluate("""() => {
        const field = document.querySelector("[name=answer-y_AB]");
        field.value = "3 +";
        field.dispatchEvent(new Event("input", { bubbles: true }));
        document.querySelector("[name=part][value=y_AB]").click();
    }""")
    expect(page.locator("#mark-y_AB")).to_contain_text("Not marked")
    expect(page.locator("#saving")).to_have_text("All saved")
    assert posts == [page.url + "drafts/", page.url]
    assert stored(server, page) == [["3 +"], {}, {"y_A": "12 mm", "y_AB": "3 +"}]
    assert not page.faults


def test_a_busy_server_is_asked_again_and_an_answer_counts_once(browser, server):
    page, _, _ = sitting(browser, server, tries=3)
    page.route("**/drafts/", lambda route: route.fulfill(**BUSY), times=1)
    page.fill("[name=answer-y_A]", "5000")
    expect(page.locator("#saving")).to_contain_text("the server is busy")
    expect(page.locator("#saving")).to_have_text("All saved")
    assert stored(server, page) == [[], {}, {"y_A": "5000"}]

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    page.route(page.url, lose_the_reply, times=1)
    page.press("[name=answer-y_A]", "Enter")
    notice = page.locator("#part-y_A .unsent")
    expect(notice).to_contain_text("has not been confirmed")
    page.fill("[name=answer-y_A]", "6000")
    expect(page.locator("#mark-y_A")).to_contain_text("2 attempts left")
    expect(notice).to_have_count(0)
    expect(page.locator("#saving")).to_have_text("All saved")
    assert stored(server, page) == [["5000"], {"y_A": 1}, {"y_A": "6000"}]
    assert not page.faults


def test_a_draft_that_overtook_an_answer_outlives_that_answers_lost_reply(browser, server):
    page, _, _ = sitting(browser, server, tries=3)
    held = []
    page.route(page.url, lambda route: held.append(route))
    page.fill("[name=answer-y_A]", "5000")
    page.press("[name=answer-y_A]", "Enter")
    with page.expect_response(lambda reply: "6000" in (reply.request.post_data or "")):
        page.fill("[name=answer-y_A]", "6000")
    page.wait_for_function("() => !localStorage.length")
    held[0].fetch()  # the answer lands, and clears the draft
    held[0].abort()
    expect(page.locator("#part-y_A .unsent")).to_be_visible()
    assert "6000" in page.evaluate("JSON.stringify(localStorage)")
