"""Papers as they were printed, and their pages as they came back."""

import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from bank.printing.stamps import Rectangle
from courses.models.assignments import Assignment
from courses.models.attempts import Attempt, Sitting
from solver.files import Stored


class Printout(models.Model):
    """One layout of a paper. Printed again in another language or size, it gets another."""

    sitting = models.ForeignKey(Sitting, models.CASCADE, related_name="printouts")
    printing = models.CharField(max_length=12, db_index=True)  # as its QR codes say
    size = models.CharField(max_length=10)
    pages = models.PositiveSmallIntegerField()
    name_line = models.JSONField()
    areas = models.JSONField()  # each part's `layouts.Area`, with its attempt
    created = models.DateTimeField(default=timezone.now)  # when it was last printed

    holding = "personal"

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["sitting", "printing", "size"], name="one_printout")
        ]

    def __str__(self) -> str:
        return f"printout {self.printing}"


class Scan(Stored):
    """One scanned page, as a JPEG."""

    class State(models.TextChoices):
        PLACED = "placed"
        LOOSE = "loose"  # a sheet of working, attached to a paper
        WAITING = "waiting"  # for a person to decide
        ASIDE = "aside"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="scans")
    state = models.CharField(max_length=10, choices=State)
    reason = models.CharField(max_length=20, blank=True)  # why it is waiting or set aside
    # Only a guess unless it is placed or loose. The printout may then be another exam's.
    sitting = models.ForeignKey(Sitting, models.CASCADE, null=True, related_name="scans")
    printout = models.ForeignKey(Printout, models.CASCADE, null=True, related_name="scans")
    page = models.PositiveSmallIntegerField(null=True)
    pose = models.JSONField(null=True)  # see `courses.scans.pile.geometry`
    by_hand = models.BooleanField(default=False)  # so the pose is rough
    turn = models.PositiveSmallIntegerField(default=0)  # degrees clockwise, if a person gave them

    file_name = models.CharField(max_length=200)
    file_page = models.PositiveIntegerField()
    digest = models.CharField(max_length=64, blank=True, db_index=True)  # none if it has no image
    created = models.DateTimeField(default=timezone.now)

    holding = "personal"

    class Meta(Stored.Meta):
        ordering = ["created"]
        constraints = [
            models.UniqueConstraint(
                fields=["sitting", "page"], condition=models.Q(state="placed"), name="page_once"
            )
        ]

    def __str__(self) -> str:
        return f"page {self.file_page} of {self.file_name}"


class Crop(models.Model):
    """One part's answer on a scanned page, and how far its marking has got."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    scan = models.ForeignKey(Scan, models.CASCADE, related_name="crops")
    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="crops")
    part = models.CharField(max_length=40)
    label = models.CharField(max_length=12)
    area = models.JSONField()
    looks_blank = models.BooleanField(default=False)
    reading = models.CharField(max_length=100, blank=True)

    # Who has it in view, or who last marked it.
    marker = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    held_until = models.DateTimeField(null=True)
    marked = models.DateTimeField(null=True)
    revision = models.PositiveIntegerField(default=0)  # how many times it has been marked

    holding = "personal"

    def __str__(self) -> str:
        return f"{self.label} of {self.scan_id}"

    @property
    def rectangle(self) -> Rectangle:
        return Rectangle(*self.area)
