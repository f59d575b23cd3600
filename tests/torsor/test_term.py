"""In Chromium and in Spanish: a term, from an empty course to final grades and next year's copy."""

import csv
import io
from datetime import timedelta
from types import SimpleNamespace

from django.utils import timezone
from playwright.sync_api import expect

from bank.versions import add_version
from courses.models import Assignment, Attempt, Course
from tests.support import pages
from tests.support.courses import account, run_jobs
from tests.support.needs import chromium
from tests.support.templates import BAR, template

ROSTER = "Nombre;Apellido(s);Número de ID;Grupo\n" + "".join(
    f"Muestra;Número {n:02};{1000 + n};{'AB'[n % 2]}\n" for n in range(12)
)
BARS = ("Tirante", "Pilar", "Cable")


class Person:
    """Counts every click. A field takes one too, unless it has the focus."""

    def __init__(self, page):
        self.page, self.clicks = page, 0

    def click(self, control):
        self.clicks += 1
        control.click()

    def go(self, name, role="link"):
        with self.page.expect_navigation():
            self.click(self.page.get_by_role(role, name=name, exact=True).last)

    def press(self, name):
        self.go(name, "button")

    def tick(self, label):
        self.click(self.page.get_by_role("checkbox", name=label))

    def type(self, name, text):
        field = self.page.locator(f'[name="{name}"]')
        self.clicks += not field.evaluate("field => field === document.activeElement")
        field.fill(text)

    def look(self):
        pages.assert_usable(self.page)


def in_days(days):
    return f"{timezone.now() + timedelta(days):%Y-%m-%d}T23:59"


def open_course(teacher, student):
    teacher.go("Nuevo curso")
    teacher.type("name", "Resistencia")
    teacher.page.select_option("[name=time_zone]", "Europe/Madrid")
    teacher.page.select_option("[name=locale]", "es")
    teacher.press("Crear el curso")
    teacher.go("Participantes")
    teacher.go("Importar una lista de clase")
    file = {"name": "lista.csv", "mimeType": "text/csv", "buffer": ROSTER.encode()}
    teacher.page.set_input_files("[name=file]", file)
    teacher.press("Ver la vista previa")
    teacher.press("Importar la lista")
    teacher.go("Número 00, Muestra")
    teacher.press("Crear un enlace para unirse")
    student.page.goto(teacher.page.get_by_label("Enlace", exact=True).input_value())
    student.type("username", "muestra")
    for field in ("password1", "password2"):
        student.type(field, "par-y-giro-27")
    student.press("Unirme al curso")
    return f"/courses/{Course.objects.get().id}/"


def publish(teacher):
    teacher.press("Publicar")
    run_jobs()
    expect(teacher.page.locator(".status.done")).to_be_visible()  # it stops reloading itself


def set_homework(teacher):
    teacher.clicks = 0
    teacher.go("Tarea")
    teacher.type("title", "Barras")
    teacher.press("Guardar")
    for title in BARS:
        teacher.tick(title)
    teacher.look()
    teacher.press("Añadir los problemas elegidos")
    publish(teacher)
    assert teacher.clicks <= 8
    assert Assignment.objects.get(published=True).items.count() == 3


def set_dates(teacher):
    teacher.go("Reglas")
    teacher.type("due", in_days(3))
    teacher.press("Guardar")
    teacher.clicks = 0
    teacher.go("Fechas")
    for number in range(10):
        teacher.tick(f"Número {number:02}")
    teacher.type("due", in_days(7))
    teacher.press("Conceder la prórroga")
    assert teacher.clicks <= 15
    assert Assignment.objects.get().sittings.exclude(due=None).count() == 10
    teacher.type("due:B", in_days(5))
    teacher.press("Guardar las fechas")
    teacher.look()


def answer(student, **factors):
    instance = Attempt.objects.get(id=student.page.url.split("/")[-2]).instance()
    for part, factor in factors.items():
        value = factor * instance.key(part) / instance.template.spec.parts[part].unit.factor
        student.type(f"answer-{part}", f"{value:.5f}".replace(".", ","))


def set_exam(teacher):
    teacher.go("Examen cronometrado")
    teacher.type("title", "Parcial")
    teacher.type("instructions", "**Sin apuntes.** Toma $g = 10$.")
    teacher.page.select_option("[name=marks]", "handed_in")
    teacher.press("Guardar")
    teacher.type("q", "pilar")
    teacher.press("Filtrar")
    teacher.tick("Pilar")
    teacher.press("Añadir los problemas elegidos")
    teacher.go("Verla como estudiante")
    teacher.look()
    teacher.go("Volver a la actividad")
    publish(teacher)


def sit_exam(teacher, student):
    teacher.go("En directo")
    student.go("Parcial")
    expect(student.page.locator(".prose math")).to_be_visible()
    student.press("Empezar")
    expect(teacher.page.locator("#count-working")).to_have_text("1")
    teacher.press("Añadir a todos (12)")
    teacher.type("text", "Tenéis diez minutos más.")
    teacher.press("Enviar el aviso")
    teacher.look()
    expect(student.page.locator("#notices")).to_contain_text("diez minutos más")
    expect(student.page.get_by_role("timer")).to_contain_text("1:3")
    student.look()
    answer(student, sigma=1, delta=1)
    expect(student.page.locator("#saving")).to_have_text("Todo guardado")
    student.go("Revisar y entregar")
    student.tick("He terminado")
    student.press("Entregar")


def give_final_grades(teacher, student):
    teacher.go("Calificaciones")
    teacher.go("Nota final")
    teacher.press("Guardar")
    teacher.go("Calificaciones")
    with teacher.page.expect_download() as download:
        teacher.page.get_by_role("link", name="CSV", exact=True).first.click()
    text = download.value.path().read_text("utf-8-sig")
    (row,) = [r for r in csv.reader(io.StringIO(text), delimiter=";") if "1000" in r]
    student.go("Tus notas")
    # One point of the homework's six, and both of the exam's two.
    grade = student.page.inner_text(".final-grade").partition(" /")[0]
    assert grade == "3,8" and grade in row


def test_a_term(live_server, monkeypatch):
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright's loop is in this thread
    user = account("teacher", teaches=True)
    user.set_password("secret")
    user.save()
    for name in BARS:
        add_version(
            template(BAR, ("id: bar", f"id: {name.lower()}"), ("title: Bar", f"title: {name}"))
        )
    server = SimpleNamespace(url=live_server.url, passwords={"teacher": "secret"})

    with chromium() as browser:
        teacher = Person(pages.signed_in(browser, server, "teacher", locale="es"))
        student = Person(pages.watched(browser, server, viewport=pages.PHONE, locale="es"))
        course = open_course(teacher, student)

        def back():
            teacher.page.goto(course)
            student.page.goto(course)

        back()
        set_homework(teacher)
        set_dates(teacher)
        back()
        student.go("Barras")
        student.press("Empezar")
        answer(student, sigma=1)
        student.page.press("[name=answer-sigma]", "Enter")
        expect(student.page.locator("#mark-sigma")).to_contain_text("Correcto")

        set_exam(teacher)
        student.page.goto(course)
        sit_exam(teacher, student)
        back()
        teacher.look()
        give_final_grades(teacher, student)

        teacher.go("Ajustes")
        teacher.go("Copiar el curso")
        teacher.type("name", "Resistencia, otro año")
        teacher.press("Copiar el curso")
        expect(teacher.page.get_by_text("Borrador", exact=True)).to_have_count(2)
        teacher.go("Barras")
        teacher.go("Fechas")
        expect(teacher.page.locator('[name="due:B"]')).to_have_value(in_days(5 + 364))
        teacher.go("Problemas")
        teacher.go("Eliminar…")
        teacher.look()
        teacher.press("Eliminar la actividad")
    assert [a.title for a in Course.objects.first().assignments.all()] == ["Parcial"]
