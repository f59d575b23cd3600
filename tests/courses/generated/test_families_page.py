from playwright.sync_api import expect

from tests.support.needs import PATIENCE
from tests.support.pages import assert_usable, signed_in


def test_an_instructor_gives_each_student_a_structure_of_their_own(browser, server):
    _, course = server.request("/api/v1/courses/", {"name": "Layouts"}, user="teacher")
    path = f"/api/v1/courses/{course['id']}/assignments/"
    _, assignment = server.request(path, {"title": "Beams"}, user="teacher")
    page = signed_in(browser, server, "teacher")
    page.goto(f"/assignments/{assignment['id']}/")
    card = page.locator("form", has_text="A new structure for each student")
    card.scroll_into_view_if_needed()
    with page.expect_response("**/families/beam/figure.svg?difficulty=1*") as sample:
        card.get_by_label("Difficulty").select_option("1")
    assert "<svg" in sample.value.text()
    assert_usable(page)
    card.get_by_role("button", name="Add this family").click()
    expect(page.locator(".listing")).to_contain_text("Basic")

    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("copies are ready")).to_be_visible(timeout=PATIENCE * 1000)
    page.get_by_role("link", name="Try it as a student").click()
    page.get_by_role("button", name="Start").click()
    page.fill("[name=answer-R_A]", "1234")
    page.press("[name=answer-R_A]", "Enter")
    expect(page.locator("#mark-R_A")).to_contain_text("Incorrect")
    assert_usable(page)
    server.idle()
