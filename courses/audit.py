"""The audit trail of a course."""

from typing import Any

from django.contrib.auth.models import User

from courses.models import AuditEntry, Course, Enrolment
from solver.locales import gettext_noop

ACTIONS = {
    "appeal_answered": gettext_noop("Appeal answered"),
    "appeal_made": gettext_noop("Appeal made"),
    "assignment_changed": gettext_noop("Assignment changed"),
    "assignment_published": gettext_noop("Assignment published"),
    "assignment_withdrawn": gettext_noop("Assignment withdrawn"),
    "assignment_deleted": gettext_noop("Assignment deleted"),
    "column_deleted": gettext_noop("Column of marks deleted"),
    "column_saved": gettext_noop("Column of marks saved"),
    "course_archived": gettext_noop("Course archived"),
    "course_changed": gettext_noop("Course changed"),
    "course_copied": gettext_noop("Copied from another course"),
    "course_reopened": gettext_noop("Course reopened"),
    "export_cancelled": gettext_noop("Export cancelled"),
    "extension": gettext_noop("Extension given"),
    "extra_time": gettext_noop("Extra time set"),
    "flag_cleared": gettext_noop("Flag cleared"),
    "grading_changed": gettext_noop("Final grade's rules changed"),
    "item_dropped": gettext_noop("Problem dropped"),
    "item_given": gettext_noop("Problem's points given to everybody"),
    "item_restored": gettext_noop("Problem counted as marked again"),
    "joined": gettext_noop("Joined the course"),
    "link_issued": gettext_noop("Sign-in link issued"),
    "minutes_added": gettext_noop("Minutes added"),
    "minutes_for_all": gettext_noop("Minutes added for all"),
    "notice_sent": gettext_noop("Notice sent"),
    "notice_taken_down": gettext_noop("Notice taken down"),
    "outside_mark": gettext_noop("Mark from elsewhere entered"),
    "overdue_accepted": gettext_noop("Answer accepted after the end"),
    "overdue_declined": gettext_noop("Answer declined after the end"),
    "override": gettext_noop("Mark overridden"),
    "paper_marked": gettext_noop("Paper marked"),
    "paper_named": gettext_noop("Paper given to its student"),
    "person_added": gettext_noop("Person added"),
    "person_changed": gettext_noop("Person changed"),
    "person_erased": gettext_noop("Person erased"),
    "person_exported": gettext_noop("Personal data exported"),
    "person_removed": gettext_noop("Person removed"),
    "printing_cancelled": gettext_noop("Printing cancelled"),
    "regrade": gettext_noop("Regrade applied"),
    "regrade_cancelled": gettext_noop("Regrade cancelled"),
    "roster_imported": gettext_noop("Class list imported"),
    "scan_placed": gettext_noop("Scanned page placed"),
    "scan_set_aside": gettext_noop("Scanned page set aside"),
    "scans_cancelled": gettext_noop("Sorting of scans cancelled"),
    "sheet_cancelled": gettext_noop("Marking of a spreadsheet cancelled"),
}


def record(
    course: Course, actor: User | None, action: str, enrolment: Enrolment | None = None, **data: Any
) -> None:
    """Call it in the transaction of the change. `data` is JSON, and is shown as it is."""
    assert action in ACTIONS
    AuditEntry.objects.create(
        course=course, actor=actor, action=action, enrolment=enrolment, data=data
    )
