from playwright.sync_api import expect

from tests.bank.test_derived import BEAM
from tests.support.needs import PATIENCE
from tests.support.pages import assert_usable, signed_in


def test_the_editors_button_puts_the_steps_in_the_text(browser, server):
    page = signed_in(browser, server, "teacher")
    page.goto("/drafts/")
    page.get_by_role("button", name="New problem").click()
    page.fill("[name=text]", BEAM)
    page.get_by_role("button", name="Derive the steps").click()
    expect(page.locator("#result")).to_contain_text("now in the template", timeout=PATIENCE * 1000)
    assert "equation: -R_A*L + P*(L - a) = 0" in page.input_value("[name=text]")
    assert_usable(page)
