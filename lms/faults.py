"""What can go wrong between Torsor and an LMS.

A worker stores the code and the detail, and a page words them in its reader's language.
"""

from django.utils.translation import gettext as _

from solver.errors import TorsorError
from solver.locales import gettext_noop

REASONS = {
    "unreachable": gettext_noop("The LMS did not answer."),
    "unavailable": gettext_noop("The LMS could not take the request just now."),
    "throttled": gettext_noop("The LMS has asked Torsor to slow down."),
    "unreadable": gettext_noop("The reply of the LMS could not be read."),
    "unauthorised": gettext_noop("The LMS did not give Torsor access. Check its settings there."),
    "foreign": gettext_noop("The LMS named an address that is not registered for it."),
    "refused": gettext_noop("The LMS refused it."),
    "no_scores": gettext_noop("The LMS does not let Torsor send scores to this course."),
    "no_column": gettext_noop("The LMS has no column for this, and does not let Torsor add one."),
    "no_activity": gettext_noop(
        "Its activity has no column in the LMS yet. Save the activity there, and open it once."
    ),
    "no_results": gettext_noop("The LMS does not let Torsor read its grades."),
    "no_roster": gettext_noop("The LMS does not share the class list of this course."),
    "stranger": gettext_noop("This student did not come from the LMS."),
    "withdrawn": gettext_noop(
        "Torsor has no score for the grade in the LMS. Clear it, here or by hand."
    ),
}


def explain(code: str, detail: str) -> str:
    return f"{_(REASONS[code])} ({detail})" if detail else _(REASONS[code])


class Fault(TorsorError):
    def __init__(self, code: str, detail: str = "") -> None:
        self.code = code
        self.detail = " ".join("".join(c if c.isprintable() else " " for c in detail).split())[:300]
        super().__init__(explain(code, self.detail))
