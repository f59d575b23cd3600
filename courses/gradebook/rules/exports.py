"""The gradebook as a file."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from bank.language import get_language
from courses.gradebook.rules import sheets
from courses.gradebook.rules.book import Book
from courses.gradebook.rules.closing import Closing
from courses.models import Assignment, Course
from courses.tables import write_csv, write_xlsx
from solver.errors import TorsorError

_FOR_PEOPLE = {"totals": sheets.totals, "parts": sheets.parts, "answers": sheets.answers}


_FOR_AN_LMS = {"moodle": sheets.moodle, "canvas": sheets.canvas}


FORMS = [f"{layout}.{kind}" for layout in _FOR_PEOPLE for kind in ("csv", "xlsx")]
FORMS += [f"{layout}.csv" for layout in _FOR_AN_LMS]


def export(course: Course, assignments: Sequence[Assignment] | None, form: str) -> bytes:
    """Of these assignments, or with None of the whole course with its final grades.

    In the active language and number convention, unless an LMS is to read it.
    """
    if form not in FORMS:
        raise TorsorError(_("Choose one of these forms: %(forms)s.") % {"forms": ", ".join(FORMS)})
    layout, kind = form.split(".")
    book = Book(course) if assignments is None else None
    assignments = book.assignments if book else assignments or []
    closing = Closing(book, layout in _FOR_AN_LMS)
    if layout in _FOR_AN_LMS:
        return write_csv(_FOR_AN_LMS[layout](course, assignments, closing))
    rows = _FOR_PEOPLE[layout](course, assignments, closing)
    return write_xlsx(rows, _("Gradebook")) if kind == "xlsx" else write_csv(rows, get_language())
