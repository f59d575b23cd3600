"""How a course's final grade is made, and the marks that come from elsewhere."""

import uuid
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from courses.models.courses import Course, Enrolment


def usual_letters() -> list[list[Any]]:
    return [["A", 90], ["B", 80], ["C", 70], ["D", 60], ["F", 0]]


class Scheme(models.Model):
    """A course without one gives no final grade."""

    class Scale(models.TextChoices):
        TEN = "ten", _("From 0 to 10")
        PERCENT = "percent", _("Per cent")
        LETTERS = "letters", _("Letters")

    class Missing(models.TextChoices):
        CLOSED = "zero_once_closed", _("Is a zero once it has closed")
        ZERO = "zero", _("Is always a zero")
        LEFT_OUT = "left_out", _("Is left out")

    holding = "setup"

    course = models.OneToOneField(Course, models.CASCADE, related_name="scheme")
    scale = models.CharField(_("Scale"), max_length=10, choices=Scale, default=Scale.TEN)
    letters = models.JSONField(default=usual_letters)  # each with its least percentage, best first
    missing = models.CharField(
        _("Work with no grade"), max_length=20, choices=Missing, default=Missing.CLOSED
    )
    shown = models.BooleanField(_("Students see their grade so far"), default=True)

    def __str__(self) -> str:
        return f"grading of {self.course}"


class Category(models.Model):
    holding = "setup"

    course = models.ForeignKey(Course, models.CASCADE, related_name="categories")
    name = models.CharField(_("Name"), max_length=100)
    weight = models.FloatField(
        _("Weight"), validators=[MinValueValidator(0), MaxValueValidator(1000)]
    )
    drop_lowest = models.PositiveSmallIntegerField(
        _("Lowest grades to drop"), default=0, validators=[MaxValueValidator(100)]
    )

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class OutsideColumn(models.Model):
    """Work that was marked elsewhere, such as a lab."""

    holding = "setup"
    not_copied = ("shown",)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    course = models.ForeignKey(Course, models.CASCADE, related_name="outside_columns")
    title = models.CharField(_("Title"), max_length=200)
    points = models.FloatField(
        _("Points"), validators=[MinValueValidator(0.01), MaxValueValidator(10_000)]
    )
    category = models.ForeignKey(
        Category,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("Category"),
    )
    shown = models.BooleanField(_("Students see their marks"), default=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return self.title


class OutsideMark(models.Model):
    holding = "personal"

    column = models.ForeignKey(OutsideColumn, models.CASCADE, related_name="marks")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="outside_marks")
    points = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["column", "enrolment"], name="one_outside_mark_each")
        ]

    def __str__(self) -> str:
        return f"mark in {self.column}"
