from courses.models.appeals import Appeal
from courses.models.assignments import Assignment, Item, Regrade, Release
from courses.models.attempts import Attempt, Sitting, Submission
from courses.models.courses import AuditEntry, Course, Enrolment, JoinRequest, Role
from courses.models.grades import Category, OutsideColumn, OutsideMark, Scheme
from courses.models.origins import Origin
from courses.models.scans import Crop, Printout, Scan

__all__ = [
    "Appeal",
    "Assignment",
    "Attempt",
    "AuditEntry",
    "Category",
    "Course",
    "Crop",
    "Enrolment",
    "Item",
    "JoinRequest",
    "Origin",
    "OutsideColumn",
    "OutsideMark",
    "Printout",
    "Regrade",
    "Release",
    "Role",
    "Scan",
    "Scheme",
    "Sitting",
    "Submission",
]
