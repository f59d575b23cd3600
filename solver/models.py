"""Jobs, and the reference solutions that they store."""

import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from solver.files import Stored


class Job(models.Model):
    """The row is the job. A Celery message only tells a worker to look at it."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    ACTIVE = (Status.QUEUED, Status.RUNNING)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    kind = models.CharField(max_length=40)
    arguments = models.JSONField(default=dict)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=1)
    attempts = models.PositiveSmallIntegerField(default=0)
    pauses = models.PositiveSmallIntegerField(default=0)  # attempts that ended by giving way
    hurried = models.BooleanField(default=False)  # somebody is waiting for it
    committed = models.BooleanField(default=False)  # too far on to be cancelled
    cancelled = models.BooleanField(default=False)  # its status is then "failed"
    worker = models.CharField(max_length=200, blank=True)
    result = models.JSONField(default=dict, blank=True)
    error = models.TextField(blank=True)
    created = models.DateTimeField(default=timezone.now)
    turn = models.DateTimeField(default=timezone.now)  # when it last went to the back of its lane
    # When the job was last published or its worker last gave a sign of life.
    touched = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(fields=["status", "touched"])]

    def __str__(self) -> str:
        return f"{self.kind} job {self.id}"

    @property
    def finished(self) -> bool:
        return self.status in (self.Status.DONE, self.Status.FAILED)


class JobFile(Stored):
    """A file that a job made, or that it is to read."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="files")
    name = models.CharField(max_length=100)

    class Meta(Stored.Meta):
        constraints = [models.UniqueConstraint(fields=["job", "name"], name="job_file_name")]

    def __str__(self) -> str:
        return self.name


class ReferenceSolution(models.Model):
    """Kept apart from its variant, so that no query loads a key without asking for it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    data = models.JSONField()

    def __str__(self) -> str:
        return f"reference solution {self.id}"
