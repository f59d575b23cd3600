"""In Chromium: what an open page does as time is added, the connection fails or a part is right."""

import re

from playwright.sync_api import expect

from tests.support.exam import set_exam
from tests.support.pages import PHONE, assert_usable, signed_in, watched


def sitting(browser, server, **rules):
    """A student's page, their keys, and the id of the assignment."""
    exam = set_exam(server, started=True, **rules)
    (student,) = exam["students"]
    ((attempt, keys),) = student["keys"].items()
    page = watched(browser, server, viewport=PHONE)
    page.context.add_cookies(
        [{"name": "sessionid", "value": student["session"], "url": server.url}]
    )
    page.goto(f"/attempts/{attempt}/")
    return page, keys, exam["assignment"]


def change(server, assignment, rule):
    server.python(
        "from django.utils import timezone; from courses.models import Assignment;"
        "from courses.assignments.rules import save_assignment;"
        f"a = Assignment.objects.get(id='{assignment}'); a.{rule}; save_assignment(a, None)"
    )


def test_added_minutes_arrive_and_text_typed_offline_reaches_the_instructor(browser, server):
    page, keys, exam = sitting(browser, server, marks="withheld", solutions="withheld")
    page.evaluate("window.sameDocument = true")
    change(server, exam, "minutes = 600")
    expect(page.get_by_role("timer")).to_have_text(re.compile("^9:"))
    assert page.evaluate("window.sameDocument")

    page.context.set_offline(True)
    page.fill("[name=answer-y_A]", keys["y_A"])
    expect(page.locator("#saving")).to_contain_text("Not saved")
    change(server, exam, "due = timezone.now()")
    page.context.set_offline(False)
    expect(page.locator("#mark-y_A")).to_contain_text("will decide whether it counts")
    assert_usable(page)

    teacher = signed_in(browser, server, "teacher")
    (flagged,) = server.api(f"assignments/{exam}/sittings/?flagged=true")["results"]
    teacher.goto(f"/sittings/{flagged['id']}/")
    assert_usable(teacher)
    teacher.get_by_role("button", name="Accept this answer").click()
    expect(teacher.locator(".mark.correct")).to_have_count(1)

    change(server, exam, "due = None")
    expect(page.get_by_role("timer")).to_be_visible()


def test_a_right_answer_is_locked_until_it_is_chosen_for_change(browser, server):
    page, keys, _ = sitting(browser, server, kind="homework", minutes=None)
    field, mark = page.locator("[name=answer-y_A]"), page.locator("#mark-y_A")
    field.fill(keys["y_A"])
    field.press("Enter")
    expect(field).to_be_disabled()
    expect(page.get_by_role("link", name="Change my answer")).to_be_focused()
    assert_usable(page)

    page.fill("[name=answer-y_AB]", "5000")
    page.get_by_role("button", name="Check all").click()
    expect(page.locator("#mark-y_AB")).to_contain_text("Incorrect")
    expect(field).to_be_disabled()

    page.get_by_role("link", name="Change my answer").click()
    expect(mark.get_by_text("may lower your mark")).to_be_visible()
    field.fill("5000")
    field.press("Enter")
    expect(mark).to_contain_text("Incorrect")
    expect(field).to_be_enabled()
