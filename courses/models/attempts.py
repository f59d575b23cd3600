"""Students' work."""

import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from bank.models import Variant
from bank.variants.instance import Instance
from courses.models.assignments import Assignment, Item
from courses.models.courses import Enrolment
from grading.marking.marks import Mark, Typed
from solver.sql import Lookup


class Sitting(models.Model):
    """One copy of an assignment, solved ahead of time. A spare one has no student yet."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="sittings")
    number = models.PositiveIntegerField()
    code = models.CharField(max_length=12, blank=True)  # once it has been printed
    enrolment = models.ForeignKey(Enrolment, models.PROTECT, null=True, related_name="sittings")

    # This student's extension: a later deadline, and more minutes.
    due = models.DateTimeField(null=True, blank=True)
    extra_minutes = models.PositiveSmallIntegerField(default=0)

    started = models.DateTimeField(null=True, blank=True)
    ends = models.DateTimeField(null=True, blank=True)  # stored, so that expiry can be queried
    finished = models.DateTimeField(null=True, blank=True)
    flagged = models.BooleanField(default=False)  # text could not be read, or came after the end
    keys_shown = models.DateTimeField(null=True, blank=True)  # to its student, for the first time
    score = models.FloatField(null=True, blank=True)  # in points; no grade is not a zero

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", "number"], name="sitting_number"),
            models.UniqueConstraint(fields=["assignment", "enrolment"], name="one_sitting_each"),
        ]
        indexes = [
            models.Index(fields=["ends"], condition=models.Q(finished=None), name="open_sittings")
        ]

    def __str__(self) -> str:
        return f"sitting {self.number} of {self.assignment}"


class Presence(models.Model):
    """When an exam's page was last open. Apart from the sitting, whose row answers lock."""

    holding = "personal"

    sitting = models.OneToOneField(Sitting, models.CASCADE, primary_key=True)
    seen = models.DateTimeField()

    def __str__(self) -> str:
        return f"presence at {self.sitting_id}"


class Attempt(models.Model):
    """Work on one variant: an item of a sitting, or a student's own practice from the bank."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="attempts")
    sitting = models.ForeignKey(Sitting, models.CASCADE, null=True, related_name="attempts")
    item = models.ForeignKey(Item, models.CASCADE, null=True, related_name="attempts")
    student = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="attempts"
    )

    # Each of these is by part.
    drafts = models.JSONField(default=dict)  # text, locale, and when it was saved
    answers = models.JSONField(default=dict)  # text, locale and time of the last readable one
    earlier = models.JSONField(default=dict)  # time and credit of the best answers since replaced
    overdue = models.JSONField(default=dict)  # text that came after the end
    tries = models.JSONField(default=dict)
    marks = models.JSONField(default=dict)
    floors = models.JSONField(default=dict)  # credit that a regrade promised not to lower
    overrides = models.JSONField(default=dict)  # an instructor's credit and comment
    credits = models.JSONField(default=dict)  # what counts, after all of those and any penalty

    hints = models.PositiveSmallIntegerField(default=0)  # how many were given, in practice
    given_up = models.DateTimeField(null=True, blank=True)  # when its solution was asked for
    score = models.FloatField(null=True)  # a share of the problem; no answer yet is not a zero
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(student=None, sitting__isnull=False, item__isnull=False)
                | models.Q(student__isnull=False, sitting=None, item=None),
                name="attempt_is_set_work_or_practice",
            )
        ]

    def __str__(self) -> str:
        return f"attempt {self.id}"

    def instance(self) -> Instance:
        """The variant as it was set: with the item's parts and tolerance."""
        instance = self.variant.instance()
        return instance.asking(self.item.parts, self.item.rtol) if self.item else instance

    def standing_answers(self) -> dict[str, Typed]:
        return {part: Typed(text, locale) for part, (text, locale, _) in self.answers.items()}

    def standing_marks(self) -> dict[str, Mark]:
        return {part: Mark(**fields) for part, fields in self.marks.items()}


timed_sitting = Lookup(Sitting, "assignment", "enrolment")
"""A sitting by its id, with all that its clock needs, in one query."""

whole_attempt = Lookup(
    Attempt,
    "item",
    "variant",
    "variant__solution",
    "sitting",
    "sitting__enrolment",
    "sitting__assignment",
    "sitting__assignment__course",
)
"""An attempt by its id, with all that marking and showing it needs, in one query."""


class Submission(models.Model):
    """One answer to one part, as typed, and the mark that it got then. Never changed."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="submissions")
    part = models.CharField(max_length=40)
    text = models.TextField()
    locale = models.CharField(max_length=20)
    verdict = models.CharField(max_length=10)
    reason = models.CharField(max_length=40)
    credit = models.FloatField()
    mistake = models.CharField(max_length=80, blank=True)
    slip = models.CharField(max_length=80, blank=True)
    withheld = models.BooleanField(default=False)  # the student was not told that mark
    created = models.DateTimeField()  # answers sent together share it

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.part} of {self.attempt_id}"
