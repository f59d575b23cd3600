"""Courses and their people."""

import secrets
import uuid
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from courses.models.ordering import Alphabetical


def new_join_code() -> str:
    return "".join(secrets.choice("ABCDEFGHJKMNPQRSTUVWXYZ23456789") for _ in range(10))


class Course(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(_("Name"), max_length=200)
    time_zone = models.CharField(_("Time zone"), max_length=64, default="UTC")
    # The language and decimal mark that its pages start in, and that its papers are printed in.
    locale = models.CharField(
        _("Language and numbers"), max_length=20, choices=settings.LANGUAGES, default="en"
    )
    join_code = models.CharField(max_length=10, unique=True, default=new_join_code)
    open_to_join = models.BooleanField(_("Students may join with the code"), default=True)
    approve_joins = models.BooleanField(_("Approve those who join with the code"), default=False)
    archived = models.BooleanField(default=False)  # it can be read, and not changed
    copied_from = models.ForeignKey(
        "self", models.SET_NULL, null=True, blank=True, related_name="copies"
    )
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def students(self) -> "models.QuerySet[Enrolment]":
        return self.enrolments.filter(role=Role.STUDENT, active=True)


class Role(models.TextChoices):
    STUDENT = "student", _("Student")
    ASSISTANT = "assistant", _("Assistant")
    INSTRUCTOR = "instructor", _("Instructor")


class Enrolment(models.Model):
    """A place in a course. Work belongs to it, so a student on paper needs no account."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    course = models.ForeignKey(Course, models.PROTECT, related_name="enrolments")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="enrolments"
    )
    role = models.CharField(_("Role"), max_length=10, choices=Role, default=Role.STUDENT)
    active = models.BooleanField(default=True)  # someone removed keeps their work
    first_name = models.CharField(_("First name"), max_length=150, blank=True)
    last_name = models.CharField(_("Last name"), max_length=150, blank=True)
    email = models.EmailField(_("Email address"), blank=True)
    student_id = models.CharField(_("Student number"), max_length=100, blank=True)
    # As an LMS's class list gives them, for gradebook files that it must recognise.
    username = models.CharField(_("Username in the LMS"), max_length=150, blank=True)
    lms_id = models.CharField(max_length=100, blank=True)
    section = models.CharField(_("Group"), max_length=200, blank=True)
    # How an integration that uses the API knows this person.
    external_id = models.CharField(max_length=255, blank=True)
    extra_time = models.PositiveSmallIntegerField(_("Extra time in exams (%)"), default=0)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = [Alphabetical("last_name"), Alphabetical("first_name"), "id"]
        constraints = [
            models.UniqueConstraint(fields=["course", "user"], name="one_enrolment_per_user"),
            models.UniqueConstraint(
                fields=["course", "external_id"],
                condition=~models.Q(external_id=""),
                name="one_enrolment_per_external_id",
            ),
        ]

    def __str__(self) -> str:
        name = ", ".join(filter(None, [self.last_name, self.first_name]))
        return name or self.username or self.email or self.student_id or self.external_id or "—"

    @property
    def is_staff(self) -> bool:
        return self.role != Role.STUDENT

    @property
    def is_instructor(self) -> bool:
        return self.role == Role.INSTRUCTOR


class JoinRequest(models.Model):
    """Somebody who gave the course's code, and waits for an instructor to let them in."""

    holding = "personal"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    course = models.ForeignKey(Course, models.CASCADE, related_name="join_requests")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="join_requests")
    # The place on the class list that they ask for, if any, and what they typed.
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, null=True, related_name="+")
    first_name = models.CharField(max_length=150)
    last_name = models.CharField(max_length=150)
    email = models.EmailField()
    student_id = models.CharField(max_length=100, blank=True)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["created"]
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_request_each")]

    def __str__(self) -> str:
        return f"{self.last_name}, {self.first_name}"


class AuditEntry(models.Model):
    """Who changed a mark, a time or a person. Written in the transaction of the change."""

    course = models.ForeignKey(Course, models.PROTECT, related_name="audit_trail")
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=40)
    enrolment = models.ForeignKey(Enrolment, models.PROTECT, null=True, related_name="+")
    data = models.JSONField(default=dict)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.action
