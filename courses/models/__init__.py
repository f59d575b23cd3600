from courses.models.assignments import Assignment, Item, Regrade, Release
from courses.models.attempts import Attempt, Sitting, Submission
from courses.models.courses import AuditEntry, Course, Enrolment, Role

__all__ = [
    "Assignment",
    "Attempt",
    "AuditEntry",
    "Course",
    "Enrolment",
    "Item",
    "Regrade",
    "Release",
    "Role",
    "Sitting",
    "Submission",
]
