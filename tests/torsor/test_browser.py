from playwright.sync_api import expect

from tests.support.pages import PHONE, assert_usable, signed_in


def variant_of(server, page):
    """The id of the attempt's variant, and the worker that solved it."""
    attempt = page.url.rstrip("/").rpartition("/")[2]
    return server.python(
        f"from courses.models import Attempt; v = Attempt.objects.get(id='{attempt}').variant;"
        "print(v.id, v.job.worker)"
    ).split()


def answer(page, part, text):
    page.fill(f"[name=answer-{part}]", text)
    page.press(f"[name=answer-{part}]", "Enter")
    return page.locator(f"#mark-{part}")


def test_a_student_answers_a_variant_that_a_worker_solved(browser, server):
    page = signed_in(browser, server, "student")
    page.goto("/problems/")
    assert_usable(page)
    page.get_by_role("link", name="Deflection of a bent cantilever").click()
    page.get_by_role("button", name="Answer a variant").click()
    page.wait_for_url("**/attempts/*/")
    variant, worker = variant_of(server, page)
    key = server.api(f"variants/{variant}/key/")["answers"]
    assert worker.startswith("worker-")

    expect(answer(page, "phi_B", key["phi_B"])).to_contain_text("Correct")
    expect(answer(page, "y_A", "5000 mm")).to_contain_text("Incorrect")
    expect(answer(page, "y_AB", "<b>3</b>")).to_contain_text("Not marked")
    expect(page.locator("#score")).to_have_text("Score: 2 of 10")
    assert_usable(page)

    page.reload()
    expect(page.locator("[name=answer-y_A]")).to_have_value("5000 mm")
    expect(page.locator(".mark.correct")).to_have_count(1)
    expect(page.locator(".mark.incorrect")).to_have_count(1)


def test_in_spanish_on_a_phone_the_preview_offers_both_readings(browser, server):
    page = signed_in(browser, server, "student", locale="es-ES", viewport=PHONE)
    page.goto("/problems/coaxial-shaft-twist/")
    page.get_by_role("button", name="Resolver una variante").click()
    part = page.locator("#part-T_tube")
    part.locator("input").fill("1.300")
    expect(part.locator("[data-reading]")).to_have_count(2)
    assert_usable(page)
    part.locator("[data-reading]", has_text="1300").click()
    expect(part.locator(".preview")).to_contain_text("Se lee como")
    expect(part.locator(".preview math")).to_contain_text("1300")
    page.reload()
    expect(part.locator("input")).to_have_value("1300")
    expect(page.locator(".mark:visible")).to_have_count(0)

    page.goto(page.get_by_role("link", name="Cómo escribir las respuestas").get_attribute("href"))
    expect(page.get_by_role("heading", name="Unidades")).to_be_visible()
    assert_usable(page)


def test_an_answer_that_could_not_be_sent_stays_and_says_so(browser, server):
    page = signed_in(browser, server, "student")
    page.goto("/problems/eccentric-bolt-row/")
    page.get_by_role("button", name="Answer a variant").click()
    page.wait_for_url("**/attempts/*/")
    page.context.set_offline(True)
    answer(page, "M", "1 N m")
    expect(page.get_by_role("alert")).to_contain_text("not been confirmed")
    page.context.set_offline(False)
    expect(page.locator("#mark-M")).to_contain_text("Incorrect")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_an_instructor_filters_the_bank_makes_variants_and_reads_a_solution(browser, server):
    page = signed_in(browser, server, "teacher", viewport=PHONE)
    page.goto("/problems/?q=BRASS+tube&topic=indeterminate&difficulty=1")
    page.locator(".gallery a").click()
    page.get_by_role("link", name="Variants").click()
    page.get_by_role("button", name="Make variants").click()
    page.get_by_role("link", name="Variant 10").click()
    expect(page.get_by_role("heading", name="Worked solution")).to_be_visible()
    assert_usable(page)


def practising(browser, server, problem):
    page = signed_in(browser, server, "student")
    page.goto(f"/problems/{problem}/")
    page.get_by_role("button", name="Answer a variant").click()
    page.wait_for_url("**/attempts/*/")
    return page


def test_an_older_tab_does_not_send_its_older_answer(browser, server):
    page = practising(browser, server, "bent-cantilever")
    expect(answer(page, "y_A", "5000")).to_contain_text("Incorrect")
    newer = page.context.new_page()
    newer.goto(page.url)
    with newer.expect_response(page.url):
        answer(newer, "y_A", "6000")
    with page.expect_response(page.url):
        page.get_by_role("button", name="Check all").click()
    page.reload()
    expect(page.locator("[name=answer-y_A]")).to_have_value("6000")


def test_what_is_typed_while_an_answer_is_on_its_way_is_kept(browser, server):
    page, held = practising(browser, server, "bent-cantilever"), []
    page.route(page.url, lambda route: held.append(route), times=1)
    with page.expect_request(page.url):
        answer(page, "y_A", "5000")
    with page.expect_response("**/drafts/"):
        page.fill("[name=answer-y_A]", "6000")
    with page.expect_response("**/drafts/"):
        held[0].continue_()
    page.reload()
    expect(page.locator("[name=answer-y_A]")).to_have_value("6000")
    expect(page.get_by_text("(your earlier answer)").locator("visible=true")).to_have_count(1)


def test_what_is_typed_before_the_scripts_arrive_is_saved(browser, server):
    page, held = practising(browser, server, "bent-cantilever"), []
    page.route("**/post*.js", lambda route: held.append(route), times=1)
    with page.expect_request("**/post*.js"):
        page.reload(wait_until="commit")
    page.fill("[name=answer-y_A]", "7000")
    with page.expect_response("**/drafts/"):
        held[0].continue_()
    page.reload()
    expect(page.locator("[name=answer-y_A]")).to_have_value("7000")


def test_a_draft_is_deleted_only_after_asking(browser, server):
    page = signed_in(browser, server, "teacher")
    page.goto("/drafts/")
    page.get_by_role("button", name="New problem").click()
    delete = page.get_by_role("button", name="Delete the draft")
    delete.click()  # Playwright answers no
    assert page.reload().ok
    page.on("dialog", lambda dialog: dialog.accept())
    delete.click()
    page.wait_for_url("**/drafts/")
