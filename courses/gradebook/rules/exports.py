"""The gradebook as a file."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from bank.language import get_language
from courses.gradebook.rules import sheets
from courses.models import Assignment, Course
from courses.tables import write_csv, write_xlsx
from solver.errors import TorsorError

_FOR_PEOPLE = {"totals": sheets.totals, "parts": sheets.parts, "answers": sheets.answers}


_FOR_AN_LMS = {"moodle": sheets.moodle, "canvas": sheets.canvas}


FORMS = [f"{layout}.{kind}" for layout in _FOR_PEOPLE for kind in ("csv", "xlsx")]
FORMS += [f"{layout}.csv" for layout in _FOR_AN_LMS]


def export(course: Course, assignments: Sequence[Assignment], form: str) -> bytes:
    """In the active language and number convention, unless an LMS is to read it."""
    if form not in FORMS:
        raise TorsorError(_("Choose one of these forms: %(forms)s.") % {"forms": ", ".join(FORMS)})
    layout, kind = form.split(".")
    if layout in _FOR_AN_LMS:
        return write_csv(_FOR_AN_LMS[layout](course, assignments))
    rows = _FOR_PEOPLE[layout](course, assignments)
    return write_xlsx(rows, _("Gradebook")) if kind == "xlsx" else write_csv(rows, get_language())
