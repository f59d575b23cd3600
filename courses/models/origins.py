from django.db import models

from courses.models.assignments import Assignment


class Origin(models.Model):
    """What an assignment was copied from. Plain ids, since those assignments may be deleted."""

    holding = "record"

    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="origin")
    source = models.UUIDField()
    # Those of other courses that it stands for, the nearest first. A copy beside its source is
    # new work, and stands for none.
    forebears = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"a copy of {self.source}"
