import uuid
from typing import Any

import django.utils.timezone
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import migrations, models

import courses.models.grades
from courses.models.ordering import Alphabetical


def serial() -> "models.Field[Any, Any]":
    return models.BigAutoField(
        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
    )


def random_id() -> "models.Field[Any, Any]":
    return models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)


def owner(to: str, related_name: str) -> "models.Field[Any, Any]":
    return models.ForeignKey(to, models.CASCADE, related_name=related_name)


def category() -> "models.Field[Any, Any]":
    return models.ForeignKey(
        "courses.category",
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        verbose_name="Category",
    )


class Migration(migrations.Migration):
    dependencies = [("courses", "0004_next_year")]

    operations = [
        migrations.AlterModelOptions(
            "enrolment", {"ordering": [Alphabetical("last_name"), Alphabetical("first_name"), "id"]}
        ),
        migrations.AddField(
            "item",
            "counting",
            models.CharField(
                choices=[
                    ("marks", "As marked"),
                    ("dropped", "Dropped"),
                    ("full_points", "Full points for everybody"),
                ],
                default="marks",
                max_length=12,
            ),
        ),
        migrations.AddField("item", "recounted", models.DateTimeField(blank=True, null=True)),
        migrations.CreateModel(
            "Scheme",
            [
                ("id", serial()),
                (
                    "course",
                    models.OneToOneField("courses.course", models.CASCADE, related_name="scheme"),
                ),
                (
                    "scale",
                    models.CharField(
                        "Scale",
                        max_length=10,
                        default="ten",
                        choices=[
                            ("ten", "From 0 to 10"),
                            ("percent", "Per cent"),
                            ("letters", "Letters"),
                        ],
                    ),
                ),
                ("letters", models.JSONField(default=courses.models.grades.usual_letters)),
                (
                    "missing",
                    models.CharField(
                        "Work with no grade",
                        max_length=20,
                        default="zero_once_closed",
                        choices=[
                            ("zero_once_closed", "Is a zero once it has closed"),
                            ("zero", "Is always a zero"),
                            ("left_out", "Is left out"),
                        ],
                    ),
                ),
                ("shown", models.BooleanField("Students see their grade so far", default=True)),
            ],
        ),
        migrations.CreateModel(
            "Category",
            [
                ("id", serial()),
                ("course", owner("courses.course", "categories")),
                ("name", models.CharField("Name", max_length=100)),
                (
                    "weight",
                    models.FloatField(
                        "Weight", validators=[MinValueValidator(0), MaxValueValidator(1000)]
                    ),
                ),
                (
                    "drop_lowest",
                    models.PositiveSmallIntegerField(
                        "Lowest grades to drop", default=0, validators=[MaxValueValidator(100)]
                    ),
                ),
            ],
            {"ordering": ["id"]},
        ),
        migrations.AddField("assignment", "category", category()),
        migrations.CreateModel(
            "OutsideColumn",
            [
                ("id", random_id()),
                ("course", owner("courses.course", "outside_columns")),
                ("title", models.CharField("Title", max_length=200)),
                (
                    "points",
                    models.FloatField(
                        "Points", validators=[MinValueValidator(0.01), MaxValueValidator(10_000)]
                    ),
                ),
                ("category", category()),
                ("shown", models.BooleanField("Students see their marks", default=False)),
                ("created", models.DateTimeField(auto_now_add=True)),
            ],
            {"ordering": ["created"]},
        ),
        migrations.CreateModel(
            "OutsideMark",
            [
                ("id", serial()),
                ("column", owner("courses.outsidecolumn", "marks")),
                ("enrolment", owner("courses.enrolment", "outside_marks")),
                ("points", models.FloatField()),
            ],
            {
                "constraints": [
                    models.UniqueConstraint(
                        fields=("column", "enrolment"), name="one_outside_mark_each"
                    )
                ]
            },
        ),
        migrations.CreateModel(
            "Appeal",
            [
                ("id", random_id()),
                ("attempt", owner("courses.attempt", "appeals")),
                ("enrolment", owner("courses.enrolment", "appeals")),
                ("part", models.CharField(max_length=40)),
                ("reason", models.TextField()),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                ("answered", models.DateTimeField(null=True)),
                ("reply", models.TextField(blank=True)),
                ("changed", models.BooleanField(default=False)),
                ("credit", models.FloatField(null=True)),
            ],
            {"ordering": ["created"]},
        ),
    ]
