"""In Chromium: from an empty course, through a timed exam, to a regrade and its export."""

import csv
import io

from playwright.sync_api import expect

from tests.support.pages import PHONE, assert_usable, signed_in, watched
from tests.support.templates import BAR

ROSTER = "Nombre;Apellido(s);Número de ID\r\n<i>Muestra</i>;=Uno;00417\r\nMuestra;Dos;00982\r\n"
RIGHT = BAR.replace("id: bar", "id: tie-rod").replace("title: Bar", "title: Tie rod")
WRONG = RIGHT.replace("sigma*L/E", "sigma*L/(3*E)")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()
    page.wait_for_load_state()


def publish_template(page, text, version):
    page.fill("[name=text]", text)
    press(page, "Verify and publish")
    expect(page.locator("#result")).to_contain_text(f"published as version {version}")


def make_course(teacher):
    """Returns the link with which the first student of the list joins."""
    follow(teacher, "New course")
    teacher.fill("[name=name]", "Materials <b>II</b>")
    teacher.select_option("[name=time_zone]", "Europe/Madrid")
    press(teacher, "Create the course")
    follow(teacher, "People")
    follow(teacher, "Import a class list")
    file = {"name": "lista.csv", "mimeType": "text/csv", "buffer": ROSTER.encode("cp1252")}
    teacher.set_input_files("[name=file]", file)
    press(teacher, "Show the preview")
    press(teacher, "Import the list")
    follow(teacher, "=Uno, <i>Muestra</i>")
    press(teacher, "Make a link to join")
    return teacher.get_by_label("Link", exact=True).input_value()


def write_problem(teacher):
    follow(teacher, "Write")
    press(teacher, "New problem")
    expect(teacher.locator("#result svg").first).to_be_visible()
    assert_usable(teacher)
    teacher.fill("[name=text]", WRONG.replace("N/A", "N/B"))
    expect(teacher.locator(".cm-lintRange-error").first).to_be_visible()
    publish_template(teacher, WRONG, version=1)
    return teacher.url


def set_exam(teacher):
    follow(teacher, "Courses")
    follow(teacher, "Materials <b>II</b>")
    follow(teacher, "Timed exam")
    teacher.fill("[name=title]", "Midterm")
    teacher.fill("[name=tries]", "2")
    teacher.select_option("[name=marks]", "handed_in")
    assert_usable(teacher)
    press(teacher, "Save")
    teacher.check("[name=problem][value=tie-rod]")
    press(teacher, "Add the chosen problems")
    follow(teacher, "Points and parts")
    teacher.fill("[name=points]", "10")
    assert_usable(teacher)
    press(teacher, "Save")
    press(teacher, "Publish")
    expect(teacher.locator(".status.done")).to_be_visible()
    assert_usable(teacher)
    return teacher.url


def by_keyboard(page, name, key="Enter"):
    """Tab to the control with this text, and work it."""
    label = "document.activeElement.labels?.[0]?.innerText ?? document.activeElement.innerText"
    page.wait_for_load_state()
    for _ in range(40):
        page.keyboard.press("Tab")
        if (
            page.evaluate(label).strip().startswith(name)
            and page.locator("body:focus").count() == 0
        ):
            return page.keyboard.press(key)
    raise AssertionError(f"The keyboard does not reach '{name}'")


def sit_exam(student, server, link):
    student.goto(link)
    student.fill("[name=username]", "muestra1")
    for field in ("password1", "password2"):
        student.fill(f"[name={field}]", "torque-and-twist")
    press(student, "Join the course")
    student.wait_for_url("**/courses/*/")
    assert_usable(student)
    by_keyboard(student, "Midterm")
    student.wait_for_url("**/sit/")
    by_keyboard(student, "Start")
    student.wait_for_url("**/attempts/*/")
    expect(student.get_by_role("timer")).to_contain_text("1:29:")
    attempt = server.api(student.url.removeprefix(server.url + "/"))
    N, L, A, E = (float(text.split()[0]) for text in attempt["parameters"].values())

    # One answer is submitted twice at once.
    student.fill("[name=answer-sigma]", f"{1000 * N / A:.2f}")
    student.locator("#part-sigma button[name=part]").dblclick()
    expect(student.locator("#mark-sigma")).to_have_text(
        "Submitted 1 attempt left", use_inner_text=True
    )

    # The other is only typed, with no connection, and the session then ends.
    student.context.set_offline(True)
    student.locator("[name=answer-delta]").press_sequentially(
        delta := f"{1e6 * N * L / (A * E):.4f}"
    )
    expect(student.locator("#saving")).to_contain_text("Not saved")
    student.context.clear_cookies()
    student.context.set_offline(False)
    expect(student.locator("#saving")).to_contain_text("sign in again")
    student.reload()
    student.fill("[name=username]", "muestra1")
    student.fill("[name=password]", "torque-and-twist")
    student.keyboard.press("Enter")
    expect(student.locator("#saving")).to_have_text("All saved")
    student.reload()
    expect(student.locator("[name=answer-delta]")).to_have_value(delta)
    assert_usable(student)

    by_keyboard(student, "Review and hand in")
    student.wait_for_url("**/sit/")
    assert_usable(student)
    by_keyboard(student, "I have finished", "Space")
    by_keyboard(student, "Hand in")


def test_a_course_from_start_to_finish(browser, server):
    teacher, student = (
        signed_in(browser, server, "teacher"),
        watched(browser, server, viewport=PHONE),
    )
    link, draft = make_course(teacher), write_problem(teacher)
    exam = set_exam(teacher)
    sit_exam(student, server, link)
    expect(student.locator("#total")).to_have_text("5 / 10")

    teacher.goto(draft)
    publish_template(teacher, RIGHT, version=2)
    teacher.goto(exam)
    follow(teacher, "Regrade")
    assert_usable(teacher)
    press(teacher, "See who gains and loses")
    expect(teacher.get_by_role("row", name="=Uno")).to_contain_text("+5")
    assert_usable(teacher)
    student.reload()
    expect(student.locator("#total")).to_have_text("5 / 10")
    press(teacher, "Apply the regrade")
    follow(teacher, "See the results")
    student.reload()
    expect(student.locator("#total")).to_have_text("10 / 10")

    with teacher.expect_download() as download:
        follow(teacher, "CSV")
    rows = list(csv.reader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    (row,) = [row for row in rows if "00417" in row]
    assert {"'=Uno", "10"} <= set(row)

    for name in ("=Uno, <i>Muestra</i>", "Insight", "Materials <b>II</b>", "Gradebook", "History"):
        assert_usable(teacher)
        follow(teacher, name)
    assert_usable(teacher)
