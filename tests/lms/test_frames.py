"""Chromium, with third-party cookies blocked, and Torsor in a frame of another site."""

from urllib.parse import urlencode

import pytest
import requests

from tests.lms import live
from tests.support.needs import chromium, eventually
from tests.support.pages import assert_usable, new_page


@pytest.fixture
def page():
    with chromium("--test-third-party-cookie-phaseout") as browser:
        yield new_page(browser)


@pytest.fixture
def platform(server, lms):
    lms.tool_url, lms.client_id = server.url, f"torsor-{lms.server.server_port}"
    return live.register(server, lms.registration)


def sign_in(page, server):
    page.goto(server.url)
    page.fill("[name=username]", "student")
    page.fill("[name=password]", server.passwords["student"])
    page.press("[name=password]", "Enter")
    page.wait_for_selector(".account")


def test_a_whole_assignment_in_a_cross_site_frame(server, lms, platform, page):
    sign_in(page, server)
    frame = live.embedded(page, lms.url, "teacher", "picker", "no assignments yet")
    frame.evaluate("document.cookie = 'third=party; SameSite=None; Secure'")
    assert "third" not in frame.evaluate("document.cookie")
    live.set_work(server, platform)
    frame.goto(frame.url)
    frame.get_by_role("button", name="Choose").click()
    frame.get_by_text("Activity saved").wait_for()

    frame = live.embedded(page, lms.url, "ana", "chosen", "Ana Ruiz")
    live.start(frame)
    key, share = live.key_of(server, frame, "y_A")
    assert "incorrect" not in live.submit(frame, "y_A", key)
    column = lms.columns[1]
    assert eventually(lambda: column.grades) == {"ana": pytest.approx(share * column.maximum)}

    outside = page.context.new_page()
    assert outside.goto(server.url).headers["x-frame-options"] == "DENY"
    assert "student" in outside.inner_text(".account").lower()
    frame.click("[name=language][value=es]")
    frame.wait_for_selector("html[lang=es]")
    frame.click(".account button")
    frame.get_by_text("Se ha cerrado tu sesión").wait_for()


def test_a_browser_that_keeps_no_cookie_in_a_frame_is_offered_a_window(lms, platform, page):
    def without_the_cookie(route):
        headers = {"Sec-Fetch-Dest": "iframe"}
        reply = requests.get(route.request.url, headers=headers, allow_redirects=False)
        route.fulfill(status=302, headers={"Location": reply.headers["Location"]})

    page.route("**/lti/login/?iss=*", without_the_cookie)
    frame = live.embedded(page, lms.url, "ana", "menu", "a window of its own")
    with page.context.expect_page() as opened:
        frame.get_by_role("link", name="Open in a new window").click()
    opened.value.get_by_role("heading", name="Mechanics of solids").wait_for()


def test_a_refusal_can_be_read_in_the_frame(lms, platform, page):
    lms.people["ana"] = []
    live.embedded(page, lms.url, "ana", "menu", "does not list you")


def test_the_instructors_pages_are_usable_on_a_phone(server, lms, platform, page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.faults = []
    page.goto(f"{server.url}/lti/login/?{urlencode(lms.login_parameters('teacher', 'picker'))}")
    page.wait_for_url("**/choose/")
    live.set_work(server, platform)
    for url in (page.url, page.url.removesuffix("choose/")):
        page.goto(url)
        assert_usable(page)


def test_under_an_lms_of_the_same_site_a_launch_replaces_the_session(server, lms, platform, page):
    sign_in(page, server)
    near = lms.url.replace("localhost", "127.0.0.1")
    sites = f"Platform.objects.filter(id={platform!r}).update(sites={near!r})"
    server.python(f"from lms.models import Platform; {sites}")
    frame = live.embedded(page, near, "ana", "menu", "Ana Ruiz")
    frame.click("[name=language][value=es]")
    frame.wait_for_selector("html[lang=es] .account:has-text('Ana Ruiz')")
    names = [cookie["name"] for cookie in page.context.cookies()]
    assert (names.count("sessionid"), names.count("csrftoken")) == (1, 1)


def test_the_server_takes_a_login_with_long_hints(server, lms, platform):
    hints = lms.login_parameters("a" * 8000, "") | {"lti_message_hint": "é" * 5000}
    sent = requests.get(f"{server.url}/lti/login/", hints, allow_redirects=False)
    assert sent.status_code == 302 and "a" * 8000 in sent.headers["Location"]
