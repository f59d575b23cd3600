"""The dark theme, and the statement that stays in view. `assert_usable` checks the contrast."""

import re

import pytest
from playwright.sync_api import expect

from bank.figures.drafting import palette
from tests.support.pages import PHONE, assert_usable, signed_in
from tests.support.server import ROOT


def test_every_colour_of_pages_and_figures_has_a_dark_one():
    light, dark = (
        (ROOT / f"torsor/static/torsor/{name}.css").read_text() for name in ("torsor", "dark")
    )
    variables = re.compile(r"(--[\w-]+): #")
    assert variables.findall(dark) == variables.findall(light)
    colours = {value for name, value in vars(palette).items() if name.isupper()}
    for attribute in ("fill", "stroke"):
        assert {*re.findall(rf'\[{attribute}="(.*?)"\]', dark)} == colours


@pytest.mark.parametrize("viewport", [PHONE, {"width": 1100, "height": 560}], ids=["phone", "wide"])
def test_the_statement_and_figure_stay_in_view_while_a_student_answers(browser, server, viewport):
    page = signed_in(browser, server, "student", viewport=viewport, color_scheme="dark")
    page.goto("/problems/bent-cantilever/")
    page.get_by_role("button", name="Answer a variant").click()
    page.wait_for_url("**/attempts/*/")
    figure = page.locator(".statement figure svg")
    expect(figure.locator("> path").first).to_have_css("fill", "rgb(27, 34, 41)")
    fields = page.locator(".field input").all()
    for field in (fields[-2], fields[-3]):
        field.focus()
        expect(figure).to_be_in_viewport(ratio=0.99)
        expect(page.locator(".statement .prose")).to_be_in_viewport(ratio=0.5)
        assert field.evaluate(
            """field => { const { x, y } = field.getBoundingClientRect();
                          return document.elementFromPoint(x + 9, y + 9) === field }"""
        )
    assert_usable(page)
