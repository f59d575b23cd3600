"""A student's objection to the mark of one part, and the reply to it."""

import uuid

from django.db import models
from django.utils import timezone

from courses.models.attempts import Attempt
from courses.models.courses import Enrolment


class Appeal(models.Model):
    holding = "personal"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="appeals")
    # Who wrote it: a paper may later be found to be another student's.
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="appeals")
    part = models.CharField(max_length=40)
    reason = models.TextField()
    created = models.DateTimeField(default=timezone.now)

    answered = models.DateTimeField(null=True)
    reply = models.TextField(blank=True)
    changed = models.BooleanField(default=False)  # the reply gave the part another mark
    credit = models.FloatField(null=True)  # the part's, as the reply left it

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return f"appeal on {self.part} of {self.attempt_id}"
