from grading.models.assignments import Assignment, Item, Regrade, Release
from grading.models.attempts import Attempt, Sitting, Submission
from grading.models.courses import AuditEntry, Course, Enrolment, Role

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
