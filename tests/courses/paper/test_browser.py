import csv

from playwright.sync_api import expect

from tests.support.pages import assert_usable, signed_in


def test_an_exam_is_printed_and_then_marked_with_the_keyboard_alone(browser, server):
    page = signed_in(browser, server, "teacher", viewport={"width": 360, "height": 740})
    exam = server.python(
        "from courses.models import Assignment as A; print(A.objects.filter(kind='paper')[0].id)"
    )
    page.goto(f"/assignments/{exam}/papers/")
    assert_usable(page)
    page.click("text=Make the PDFs")
    page.wait_for_selector("a:text('keys.csv')")
    assert_usable(page)
    with page.expect_download() as download:
        page.click("a:text('keys.csv')")
    with download.value.path().open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    rows = [row for row in rows if row["code"] == rows[0]["code"]]

    page.click("text=Mark papers")
    expect(page.locator("[name=code]")).to_be_focused()
    page.keyboard.type(f"{rows[0]['code'].lower()}\n")
    expect(page.locator("[name='1a']")).to_be_focused()
    assert_usable(page)
    for row in rows:
        field = page.locator(f"[name='{row['question']}']")
        options = [text.partition(". ")[2] for text in field.locator("option").all_inner_texts()]
        page.keyboard.type(f"{options.index(row['key']) if options else row['key']}\n")
    expect(page.locator("[role=status]")).to_contain_text("10 / 10")
    expect(page.locator("[name=code]")).to_be_focused()
    assert_usable(page)
