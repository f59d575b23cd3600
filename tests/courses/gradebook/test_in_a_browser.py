"""From a dropped problem to an appeal and a final grade, in Spanish, on a phone."""

from datetime import timedelta
from types import SimpleNamespace

from django.utils import timezone

from tests.support import pages
from tests.support.courses import Class, answer
from tests.support.needs import chromium
from tests.support.templates import template

SHEET = "Alumno;Nota\nÍñigo Muñoz;7,5\n".encode()


def test_the_end_of_a_term(live_server):
    cast = Class.create(locale="es", time_zone="Europe/Madrid")
    cast.course.enrolments.filter(last_name="student").update(
        last_name="Muñoz", first_name="Íñigo", student_id="100417", section="B"
    )
    quiz = cast.set("bent-cantilever", template(), title="Torsión")
    first, second = cast.start(quiz)
    answer(first, y_A=1.7)
    answer(second, sigma=1)
    cast.set(template(), title="Barras", due=timezone.now() + timedelta(5))
    for member in cast.members.values():
        member.user.set_password("secret")
        member.user.save()
    server = SimpleNamespace(url=live_server.url, passwords=dict.fromkeys(cast.members, "secret"))

    def press(page, name, role="link"):
        with page.expect_navigation():
            page.get_by_role(role, name=name, exact=True).last.click()
        pages.assert_usable(page)

    with chromium() as browser:
        teacher, student = (
            pages.signed_in(browser, server, name, viewport=pages.PHONE, locale="es")
            for name in ("teacher", "student")
        )
        pages.assert_usable(student)
        student.goto(f"/attempts/{first.id}/")
        press(student, "Reclamar esta nota")
        student.fill("[name=reason]", "Solo me equivoqué al copiar el resultado.")
        press(student, "Enviar la reclamación", "button")

        teacher.goto(f"/courses/{cast.course.id}/appeals/")
        press(teacher, "Muñoz, Íñigo")
        teacher.fill("[name=points]", "1")
        teacher.fill("[name=comment]", "Tienes razón.")
        press(teacher, "Enviar la respuesta", "button")
        teacher.goto(f"/assignments/{quiz.id}/results/")
        press(teacher, "Anularlo", "button")

        gradebook = f"/courses/{cast.course.id}/gradebook/"
        teacher.goto(gradebook)
        press(teacher, "Añadir notas externas")
        teacher.fill("[name=title]", "Laboratorio")
        teacher.check("[name=shown]")
        press(teacher, "Guardar", "button")
        teacher.get_by_text("Leer las notas de una hoja").click()
        sheet = {"name": "lab.csv", "mimeType": "text/csv", "buffer": SHEET}
        teacher.set_input_files("[name=file]", sheet)
        press(teacher, "Importar las notas", "button")
        teacher.goto(gradebook + "grading/")
        for name, weight, work in (("Tareas", "60", "Torsión"), ("Prácticas", "40", "Laboratorio")):
            new = teacher.locator("details").last
            new.evaluate("drawer => drawer.open = true")
            new.locator("[name=name]").fill(name)
            new.locator("[name=weight]").fill(weight)
            new.get_by_label(work).check()
            press(teacher, "Añadir la categoría", "button")
        teacher.goto(gradebook)
        press(teacher, "Ordenar por Nota final")
        # 0.6 × 1/10 + 0.4 × 7.5/10
        assert teacher.locator("tbody td").first.inner_text() == "3,6"
        teacher.goto(f"/courses/{cast.course.id}/people/")
        press(teacher, "Ordenar por Grupo")
        press(student, "Tus notas")
        assert student.inner_text(".final-grade") == "3,6 / 10"
