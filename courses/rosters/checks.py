"""From one row to a person, or to the reason why it is none."""

import re

from courses.rosters.columns import Columns
from courses.rosters.people import Person, keys, student_number
from courses.tables import Row, plain
from solver.locales import gettext_noop

REASONS = {
    "points_possible": gettext_noop("It is a row of Canvas's settings, not a student."),
    "test_student": gettext_noop("It is the LMS's test student."),
    "staff": gettext_noop("The list gives a role other than student."),
    "inactive": gettext_noop("The list marks this student as dropped, suspended or inactive."),
    "not_a_person": gettext_noop("It does not name a student."),
    "shifted": gettext_noop(
        "Its cells do not line up with the headings. Is there a comma without quotation marks?"
    ),
    "bad_email": gettext_noop("The email address is not valid."),
    "rounded_id": gettext_noop(
        "A spreadsheet has rounded the student number. Format its column as text and type it again."
    ),
    "garbled": gettext_noop("Some letters were lost when the file was saved. Type them again."),
    "too_long": gettext_noop("A name or number is too long."),
    "repeated": gettext_noop("It repeats row %(row)s."),
    "conflict": gettext_noop(
        "Row %(row)s has the same number, email address or username, but other details."
    ),
}

# As an enrolment stores them.
LONGEST = {
    "first_name": 150,
    "last_name": 150,
    "email": 254,
    "username": 150,
    "student_id": 100,
    "lms_id": 100,
    "section": 200,
}
_BLANK = re.compile(r"[-–—.#]*|#?n/[ad]|null|#\S+[!?]", re.IGNORECASE)
_EMAIL = re.compile(r"[\w!#$%&'*+/=?^`{|}~.-]+@[\w-]+(\.[\w-]+)+")
_ADDRESSED = re.compile(r"mailto:|^[^<>@]*<(?=[^<>]+>$)|>$")
_TEST_NAMES = ({"test", "student"}, {"estudiante", "prueba"}, {"alumno", "prueba"})
_DEMO_NAMES = ({"zzdemo", "zzstudent"}, {"demo", "student"})  # Brightspace's
_TOTAL = re.compile(r"(total|totales|media|promedio|average|overall average)\b")


def person_in(row: Row, columns: Columns) -> Person:
    cells = {name: text for name, text in columns.read(row).items() if not _BLANK.fullmatch(text)}
    first = " ".join(cells[name] for name in ("first_name", "middle_name") if name in cells)
    last = " ".join(cells[name] for name in ("last_name", "second_last_name") if name in cells)
    if whole := cells.get("full_name"):
        # Without its comma there is no telling where the surnames end, so it is kept whole.
        last, first = whole.split(",") if whole.count(",") == 1 else (whole, "")
    username = cells.get("username", "").removeprefix("#")
    email = cells.get("email") or (username if _EMAIL.fullmatch(username) else "")
    return Person(
        first_name=first.strip().replace("’", "'"),
        last_name=last.strip().replace("’", "'"),
        email=_ADDRESSED.sub("", email.lower()),
        username=username,
        student_id=student_number(cells.get("student_id", "")),
        lms_id=cells.get("lms_id", "").removesuffix(".0"),
        section=cells.get("section", "")[: LONGEST["section"]],
    )


def fault_in(row: Row, columns: Columns, person: Person) -> str | None:
    """A key of REASONS."""
    return _nobody(row, columns, person) or _left_out(row, columns, person) or _spoilt(person)


def _nobody(row: Row, columns: Columns, person: Person) -> str | None:
    name = plain(f"{person.last_name} {person.first_name}")
    if "lms_id" in columns.positions and not keys(person) and name in ("", "points possible"):
        return "points_possible"
    if any(row.cells[len(columns.heading.cells) :]) or re.fullmatch(r"\D+", person.lms_id):
        return "shifted"
    if person.student_id.endswith(":"):  # a label, such as "Profesor:"
        return "not_a_person"
    if person.email or (person.username and name):
        return None
    if columns.has_names:
        # Titles and totals fall in the first columns, whichever those are.
        unlike_a_name = not re.search(r"[^\W\d]", name) or _TOTAL.match(name)
        lone = not keys(person) and (
            re.search(r"[\d:]", str(person)) or (not person.first_name and columns.telling > 1)
        )
        return "not_a_person" if unlike_a_name or lone else None
    return (
        None if person.username or re.fullmatch(r"\S*\d\S*", person.student_id) else "not_a_person"
    )


def _left_out(row: Row, columns: Columns, person: Person) -> str | None:
    words = set(plain(f"{person.last_name} {person.first_name}").split()) - {"de"}
    in_canvas = person.lms_id and not person.student_id
    if (
        person.username.endswith("_previewuser")
        or words in _DEMO_NAMES
        or (in_canvas and (words in _TEST_NAMES or re.fullmatch("[0-9a-f]{40}", person.username)))
    ):
        return "test_student"
    return next((sign.code for at, sign in columns.signs.items() if sign.shows(row.cell(at))), None)


def _spoilt(person: Person) -> str | None:
    if any(len(getattr(person, name)) > longest for name, longest in LONGEST.items()):
        return "too_long"
    if person.email and not _EMAIL.fullmatch(person.email):
        return "bad_email"
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+|\d{1,3}[.,]\d\d?", person.student_id, re.IGNORECASE):
        return "rounded_id"
    if re.search("\ufffd|Ã[\x80-\xbf]", str(person)):
        return "garbled"
    return None
