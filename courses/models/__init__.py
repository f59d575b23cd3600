from courses.models.assignments import Assignment, Item, Regrade, Release
from courses.models.attempts import Attempt, Sitting, Submission
from courses.models.courses import AuditEntry, Course, Enrolment, JoinRequest, Role
from courses.models.origins import Origin

__all__ = [
    "Assignment",
    "Attempt",
    "AuditEntry",
    "Course",
    "Enrolment",
    "Item",
    "JoinRequest",
    "Origin",
    "Regrade",
    "Release",
    "Role",
    "Sitting",
    "Submission",
]
