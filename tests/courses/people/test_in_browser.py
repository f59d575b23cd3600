from pathlib import Path

from tests.support.pages import assert_usable, signed_in

CANVAS = Path(__file__).parent.parent / "rosters" / "lists" / "canvas.csv"
PHONE = {"width": 360, "height": 700}


def test_from_a_new_course_to_a_student_in_it(browser, server):
    server.passwords["founder"] = server.run("instructor", "founder").split()[2]
    page = signed_in(browser, server, "founder", timezone_id="America/Lima", viewport=PHONE)

    def press(name, role="button"):
        page.get_by_role(role, name=name, exact=True).click()
        page.wait_for_load_state()
        assert_usable(page)

    press("New course", "link")
    assert page.input_value("[name=time_zone]") == "America/Lima"
    page.fill("[name=name]", "<i>Torsion</i>")
    press("Create the course")
    press("Import a class list", "link")
    page.set_input_files("[name=file]", CANVAS)
    press("Show the preview")
    press("Import the list")
    door = page.get_by_label("Link").input_value()
    press("O'Sample, Zoë", "link")
    press("Make a link to join")
    press("Settings", "link")
    press("founder", "link")
    press("Sign out")
    press("Forgotten your password?", "link")

    page.goto(door)
    assert_usable(page)
    page.focus("[name=first_name]")
    password = "a twisted shaft"
    for text in ("Inigo", "Munoz", "", "imunoz@example.edu", "inigo", password, password):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_url("**/courses/**")
    assert page.inner_text("h1") == "<i>Torsion</i>"
    assert page.inner_text(".account a") == "Íñigo Muñoz Ejemplo"
