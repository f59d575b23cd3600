"""In Chromium: diagrams drawn by mouse, by touch and by keyboard."""

import json
from dataclasses import dataclass

import pytest
from playwright.sync_api import expect

from courses.coursework.rules import sittings
from tests.support.beams import OVERHANG
from tests.support.needs import chromium
from tests.support.pages import PHONE, assert_usable, watched
from tests.support.templates import template

FIXED = template(
    OVERHANG,
    ("from: 4, to: 40, step: 1,", "values: [8],"),
    ("from: 2, to: 6, step: 1,", "values: [4],"),
    ("  L: {", "  b: {unit: cm, from: 10, to: 90, step: 1, example: 20}\n  L: {"),
)


@pytest.fixture
def setting(cast, as_user, live_server, monkeypatch):
    """Sets a problem, and gives the student's attempt and their page."""
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright's loop is in this thread
    with chromium() as browser:

        def opened(problem, rules=None, **context):
            (attempt,) = cast.start(cast.set(problem, **rules or {}))
            session = as_user(cast.members["student"].user).cookies["sessionid"].value
            page = watched(browser, live_server, **context)
            page.context.add_cookies(
                [{"name": "sessionid", "value": session, "url": live_server.url}]
            )
            page.goto(f"/attempts/{attempt.id}/")
            return attempt, page

        yield opened


@dataclass
class Pad:
    page: object
    part: str

    def __call__(self, selector):
        return self.page.locator(f"#part-{self.part} {selector}")

    def button(self, name):
        return self.page.locator(f"#part-{self.part}").get_by_role("button", name=name, exact=True)

    def pixels(self, length, *points):
        """Found as a student finds them: from the ends of the axis and the numbers beside it."""
        self(".graph").scroll_into_view_if_needed()
        left, right, rules = self(".graph").evaluate("""(svg) => {
            const box = svg.getBoundingClientRect(), rules = [...svg.querySelectorAll(".rule")];
            const at = (line, name) => Number(line.getAttribute(name));
            const value = (line) => Number(line.nextSibling.textContent.replace("−", "-"));
            return [box.x + at(rules[0], "x1"), box.x + at(rules[0], "x2"),
                    rules.map((line) => [value(line), box.y + at(line, "y1")])];
        }""")
        (low, y0), *_, (high, y1) = rules
        return [
            (left + (right - left) * x / length, y0 + (y1 - y0) * (value - low) / (high - low))
            for x, value in points
        ]

    def pieces(self):
        return json.loads(self(".field input").input_value() or "[]")

    def assert_right(self):
        expect(self(".mark.correct")).to_be_visible()


def by_mouse(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def by_touch(page, start, end):
    device = page.context.new_cdp_session(page)
    middle = [(a + b) / 2 for a, b in zip(start, end, strict=True)]
    for kind, point in (("Start", start), ("Move", middle), ("Move", end), ("End", None)):
        touches = [{"x": point[0], "y": point[1]}] if point else []
        device.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})


@pytest.mark.parametrize(
    ("drag", "device"),
    [(by_mouse, {}), (by_touch, {"viewport": PHONE, "has_touch": True, "is_mobile": True})],
    ids=["mouse", "touch"],
)
def test_dragging_alone_draws_both_diagrams(setting, drag, device):
    _, page = setting(FIXED, **device)
    shear, moment = Pad(page, "V"), Pad(page, "M")
    for pad, *ends in [
        (shear, (0, 6), (4, -10)),
        (shear, (4, 8), (5, 8)),
        (moment, (0, 0), (4, -8)),
        (moment, (4, -8), (5, 0)),
        (moment, (2, -4), (1.5, 4.5)),
    ]:
        drag(page, *pad.pixels(5, *ends))
    drawn = moment.pieces()
    expect(moment(".graph .value")).to_contain_text(["4.5", "−8"])
    moment.button("Undo").click()
    assert "peak" in drawn[0] and "peak" not in moment.pieces()[0]
    moment.button("Redo").click()
    assert_usable(page)

    page.reload()
    expect(moment("tbody tr")).to_have_count(2)
    assert moment.pieces() == drawn
    page.get_by_role("button", name="Check all").click()
    shear.assert_right()
    moment.assert_right()
    expect(moment(".tools")).to_be_hidden()
    drag(page, *moment.pixels(5, (1, -8), (3, -8)))
    assert moment.pieces() == drawn


def test_the_keyboard_alone_draws_is_told_the_place_and_sees_the_key_at_the_end(setting):
    attempt, page = setting(FIXED, {"solutions": "handed_in"})
    moment = Pad(page, "M")

    def tab_to(target):
        for _ in range(40):
            if target.evaluate("(element) => element === document.activeElement"):
                return
            page.keyboard.press("Tab")
        pytest.fail("Tab does not reach it.")

    def fill(label, text):
        tab_to(moment("tbody").get_by_label(label))
        page.keyboard.type(text)

    fill("Piece 1: To x", "B\n")
    fill("Piece 1: M at its end", "-8 kN\n")
    expect(moment(".told")).to_contain_text("Type a number")
    page.keyboard.press("Control+a")
    page.keyboard.type("-16/2\n")
    tab_to(moment.button("Check"))
    page.keyboard.press("Enter")
    expect(moment(".fault").first).to_contain_text("Between A and B: under a distributed load")
    expect(moment(".flag").first).to_be_visible()
    assert "key" not in json.loads(moment(".sketchpad").get_attribute("data-axes"))
    assert_usable(page)

    for _ in range(12):
        page.keyboard.press("Shift+Tab")
    fill("Piece 1: Shape", "V")
    fill("Piece 1: x of the peak", "1.5\n4.5\n")
    expect(moment(".flagged")).to_have_count(0)
    page.keyboard.press("Control+z")
    assert "peak" not in moment.pieces()[0]
    page.keyboard.press("Control+y")
    tab_to(moment.button("Check"))
    page.keyboard.press("Enter")
    moment.assert_right()

    sittings.finish(attempt.sitting)
    page.reload()
    expect(page.locator(".graph .right")).to_have_count(2)
    assert_usable(page)


def test_a_two_span_beam_takes_under_thirty_actions(setting):
    """A click, a choice from a list, and a number with its Enter are one action each."""
    attempt, page = setting("two-span-beam-diagrams")
    actions = []

    def act(action, *arguments):
        actions.append(action(*arguments))

    for part in "VM":
        pad, key = Pad(page, part), json.loads(attempt.instance().answers()[part])
        for piece in key[1:]:
            (place,) = pad.pixels(key[-1]["to"], (piece["from"], 0))
            act(page.mouse.click, *place)
        if part == "M":
            act(pad("select").first.select_option, "2 -1")
        act(pad("[data-cell=start]").first.click)
        for piece in key:
            for value in (piece["start"], piece["end"], *piece.get("peak", {}).values()):
                act(page.keyboard.type, f"{value:.4g}\n")
    act(page.get_by_role("button", name="Check all").click)
    for part in "VM":
        Pad(page, part).assert_right()
    assert len(actions) < 30
