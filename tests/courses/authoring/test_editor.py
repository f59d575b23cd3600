"""The editor in a browser."""

from playwright.sync_api import expect

from tests.support.pages import PHONE, assert_usable, signed_in
from tests.support.templates import BAR


def new_draft(browser, server, **context):
    page = signed_in(browser, server, "teacher", **context)
    page.goto("/drafts/")
    page.locator("main .primary").click()
    page.wait_for_url("**/drafts/*/")
    return page


def write(page, text):
    page.locator(".cm-content").click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)


def test_a_key_is_completed_and_an_error_stands_at_its_line_in_spanish(browser, server):
    page = new_draft(browser, server, locale="es-ES", viewport=PHONE)
    write(page, BAR.replace("N/A", "N/AA"))
    page.keyboard.type("cred")
    expect(page.get_by_role("option")).to_have_text(["credit"])
    page.get_by_role("option").click()
    page.keyboard.press("Enter")
    page.keyboard.insert_text("sign_slip: 0.5")
    expect(page.get_by_role("alert")).to_contain_text("No existe el nombre 'AA'")
    page.get_by_role("button", name="Línea 13").click()
    expect(page.locator(".cm-line:has(.cm-lintRange-error)")).to_have_text("- let: sigma = N/AA")
    assert_usable(page)

    page.keyboard.press("Backspace")
    expect(page.locator("#result .keys")).to_be_visible()
    expect(page.locator(".cm-lintRange-error")).to_have_count(0)
    page.reload()
    expect(page.locator("[name=text]")).to_have_value(BAR + "credit: \n  sign_slip: 0.5")


# What stands before the cursor, some of what is offered there, and some of what is not.
PLACES = [
    ("format: 1\n", ["title", "structure"], ["format", "unit"]),
    ("parameters:\n  P: {unit: kN, ", ["from", "values", "profiles"], ["unit", "ask"]),
    ("parameters:\n  P: {values: [1, 2]}\n  constructor:\n    ", ["unit"], ["title"]),
    ("parts:\n  R: {ask: 'a, {b',\n      ", ["model", "formula"], ["ask"]),
    ("parts:\n  R: {sign: ", ["ignore"], ["unit"]),
    ("parts:\n  R:\n    kind: ", ["numeric", "choice"], []),
    ("structure:\n  supports: {A: ", ["clamp"], []),
    ("structure:\n  loads: [{at: C}, {", ["at", "Fy"], ["nodes"]),
    ("structure:\n  loads:\n  - at: C\n    ", ["Fy"], ["at", "nodes"]),
    ("structure:\n  loads:\n  - at: C\n  - ", ["at"], ["nodes"]),
    ("structure:\n  loads:\n  - at: C\n  ", ["nodes"], ["loads", "Fy"]),
    ("structure:\n  cases:\n    one:\n      ", ["without"], ["when"]),
    ("steps:\n  - cases:\n      - ", ["when", "let"], ["without"]),
    ("statement: >\n  It's {{L}: long\n\n", ["parameters"], ["statement"]),
    ("statement:\n  ", ["en", "es"], []),
    ("statement: >\n  Some words, ", [], ["en", "title"]),
    ("title: Bars, ", [], ["en", "id"]),
    ("# a comment, ", [], ["title"]),
]


def test_what_is_offered_follows_the_schema(browser, server):
    found = new_draft(browser, server).evaluate(
        """async (texts) => {
            const { offered } = await import("/static/courses/completion.js");
            const outline = JSON.parse(document.getElementById("outline").textContent);
            return texts.map((text) => offered(outline, text).map((option) => option.label));
        }""",
        [text for text, *_ in PLACES],
    )
    for (text, fitting, unfitting), offered in zip(PLACES, found, strict=True):
        assert {*offered} & {*fitting, *unfitting} == {*fitting}, text


def test_what_is_typed_before_the_editor_arrives_or_offline_is_kept(browser, server):
    page, held = new_draft(browser, server), []
    page.route("**/post*.js", lambda route: held.append(route), times=1)
    with page.expect_request("**/post*.js"):
        page.reload(wait_until="commit")
    page.fill("[name=text]", "early")
    with page.expect_response(page.url):
        held[0].continue_()
    expect(page.locator(".cm-content")).to_be_focused()
    page.context.set_offline(True)
    page.keyboard.type(" and late")
    expect(page.locator("#unsaved")).to_be_visible()
    page.context.set_offline(False)
    expect(page.locator("#unsaved")).to_be_hidden()
    page.reload()
    expect(page.locator(".cm-content")).to_have_text("early and late")


def test_derived_steps_appear_in_the_editor(browser, server):
    page = new_draft(browser, server)
    page.get_by_role("button", name="Derive the steps").click()
    expect(page.locator("#result")).to_contain_text("The steps are now in the template")
    page.locator(".cm-content").click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("# mine")
    assert "\nsteps:" in page.input_value("[name=text]")


def test_it_works_without_scripts(browser, server):
    page = new_draft(browser, server, java_script_enabled=False)
    page.get_by_role("textbox", name="Template").fill(BAR)
    with page.expect_navigation():
        page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("textbox", name="Template")).to_have_value(BAR)
