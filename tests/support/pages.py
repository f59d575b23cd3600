"""Driving the pages in Chromium."""

from axe_playwright_python.sync_playwright import Axe

from tests.support.needs import PATIENCE

PHONE = {"width": 360, "height": 740}

_WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}
_COLOURS = {"runOnly": ["color-contrast", "link-in-text-block"]}  # all that a theme can change


def new_page(browser, **context):
    """With cookies of its own."""
    opened = browser.new_context(**context)
    opened.set_default_timeout(PATIENCE * 1000)
    return opened.new_page()


def watched(browser, server, **context):
    """A page that records in `faults` every script error, policy breach and foreign request."""
    page = new_page(browser, base_url=server.url, **context)
    page.faults = []
    page.on("pageerror", lambda error: page.faults.append(error))
    page.on(
        "console", lambda line: "Security Policy" in line.text and page.faults.append(line.text)
    )
    page.on("request", lambda sent: sent.url.startswith(server.url) or page.faults.append(sent.url))
    return page


def signed_in(browser, server, name, **context):
    page = watched(browser, server, **context)
    page.goto("/")
    page.fill("[name=username]", name)
    page.fill("[name=password]", server.passwords[name])
    page.press("[name=password]", "Enter")
    page.wait_for_selector(".account")
    return page


def assert_usable(page):
    """It fits its window, has had no fault, and meets WCAG 2.1 AA in both themes, says axe."""
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.faults == []
    for theme, rules in (("dark", _COLOURS), ("light", _WCAG)):
        page.emulate_media(color_scheme=theme)
        results = Axe().run(page, options=rules)
        assert results.violations_count == 0, f"{theme}: {results.generate_report()}"
