import uuid

import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import bank.variants.stream
import courses.models.courses


class Migration(migrations.Migration):
    initial = False

    dependencies = [
        ("grading", "0002_rename_tables"),
        ("bank", "0001_initial"),
        ("solver", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    # The tables exist already: `grading` made them, and its second migration renamed them.
    state = [
        migrations.CreateModel(
            name="Course",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="Name")),
                (
                    "time_zone",
                    models.CharField(default="UTC", max_length=64, verbose_name="Time zone"),
                ),
                (
                    "locale",
                    models.CharField(
                        choices=[
                            ("en", "English"),
                            ("es", "Español"),
                            ("es-mx", "Español (México)"),
                        ],
                        default="en",
                        max_length=20,
                        verbose_name="Language and numbers",
                    ),
                ),
                (
                    "join_code",
                    models.CharField(
                        default=courses.models.courses.new_join_code, max_length=10, unique=True
                    ),
                ),
                (
                    "open_to_join",
                    models.BooleanField(
                        default=True, verbose_name="Students may join with the code"
                    ),
                ),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["-created"],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="Title")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("homework", "Homework"),
                            ("exam", "Timed exam"),
                            ("practice", "Practice"),
                            ("paper", "Exam on paper"),
                        ],
                        default="homework",
                        max_length=10,
                        verbose_name="Kind",
                    ),
                ),
                (
                    "instructions",
                    models.TextField(blank=True, max_length=5000, verbose_name="Instructions"),
                ),
                ("published", models.BooleanField(default=False)),
                ("opens", models.DateTimeField(blank=True, null=True, verbose_name="Opens")),
                ("due", models.DateTimeField(blank=True, null=True, verbose_name="Deadline")),
                (
                    "late_until",
                    models.DateTimeField(
                        blank=True, null=True, verbose_name="Late work is taken until"
                    ),
                ),
                (
                    "late_penalty",
                    models.PositiveSmallIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="Late penalty (%)",
                    ),
                ),
                (
                    "minutes",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(10000),
                        ],
                        verbose_name="Duration in minutes",
                    ),
                ),
                (
                    "tries",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(10000),
                        ],
                        verbose_name="Attempts at each part",
                    ),
                ),
                (
                    "marks",
                    models.CharField(
                        choices=[
                            ("at_once", "At once"),
                            ("handed_in", "When the student hands in"),
                            ("closed", "When it has closed for everyone"),
                            ("withheld", "Not yet"),
                        ],
                        default="at_once",
                        max_length=10,
                        verbose_name="Show marks",
                    ),
                ),
                (
                    "feedback",
                    models.CharField(
                        choices=[
                            ("at_once", "At once"),
                            ("handed_in", "When the student hands in"),
                            ("closed", "When it has closed for everyone"),
                            ("withheld", "Not yet"),
                        ],
                        default="at_once",
                        max_length=10,
                        verbose_name="Show feedback",
                    ),
                ),
                (
                    "solutions",
                    models.CharField(
                        choices=[
                            ("at_once", "At once"),
                            ("handed_in", "When the student hands in"),
                            ("closed", "When it has closed for everyone"),
                            ("withheld", "Not yet"),
                        ],
                        default="closed",
                        max_length=10,
                        verbose_name="Show keys and solutions",
                    ),
                ),
                (
                    "follow_through",
                    models.PositiveSmallIntegerField(
                        default=100,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="Credit for follow-through (%)",
                    ),
                ),
                (
                    "sign_slip",
                    models.PositiveSmallIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="Credit for a wrong sign (%)",
                    ),
                ),
                (
                    "unit_slip",
                    models.PositiveSmallIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="Credit for a slip of units (%)",
                    ),
                ),
                ("drawn", models.PositiveIntegerField(default=0)),
                ("seed", models.BigIntegerField(default=bank.variants.stream.new_seed)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "preparation",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="solver.job",
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="assignments",
                        to="courses.course",
                    ),
                ),
            ],
            options={
                "ordering": ["created"],
            },
        ),
        migrations.CreateModel(
            name="Enrolment",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("student", "Student"),
                            ("assistant", "Assistant"),
                            ("instructor", "Instructor"),
                        ],
                        default="student",
                        max_length=10,
                        verbose_name="Role",
                    ),
                ),
                ("active", models.BooleanField(default=True)),
                (
                    "first_name",
                    models.CharField(blank=True, max_length=150, verbose_name="First name"),
                ),
                (
                    "last_name",
                    models.CharField(blank=True, max_length=150, verbose_name="Last name"),
                ),
                (
                    "email",
                    models.EmailField(blank=True, max_length=254, verbose_name="Email address"),
                ),
                (
                    "student_id",
                    models.CharField(blank=True, max_length=100, verbose_name="Student number"),
                ),
                (
                    "username",
                    models.CharField(
                        blank=True, max_length=150, verbose_name="Username in the LMS"
                    ),
                ),
                ("lms_id", models.CharField(blank=True, max_length=100)),
                ("section", models.CharField(blank=True, max_length=200, verbose_name="Group")),
                ("external_id", models.CharField(blank=True, max_length=255)),
                (
                    "extra_time",
                    models.PositiveSmallIntegerField(
                        default=0, verbose_name="Extra time in exams (%)"
                    ),
                ),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="enrolments",
                        to="courses.course",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="enrolments",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": [
                    django.db.models.functions.text.Replace(
                        django.db.models.functions.text.Replace(
                            django.db.models.functions.text.Replace(
                                django.db.models.functions.text.Replace(
                                    django.db.models.functions.text.Replace(
                                        django.db.models.functions.text.Replace(
                                            django.db.models.functions.text.Replace(
                                                django.db.models.functions.text.Replace(
                                                    django.db.models.functions.text.Replace(
                                                        django.db.models.functions.text.Replace(
                                                            django.db.models.functions.text.Replace(
                                                                django.db.models.functions.text.Replace(
                                                                    django.db.models.functions.text.Lower(
                                                                        "last_name"
                                                                    ),
                                                                    models.Value("á"),
                                                                    models.Value("a"),
                                                                ),
                                                                models.Value("Á"),
                                                                models.Value("a"),
                                                            ),
                                                            models.Value("é"),
                                                            models.Value("e"),
                                                        ),
                                                        models.Value("É"),
                                                        models.Value("e"),
                                                    ),
                                                    models.Value("í"),
                                                    models.Value("i"),
                                                ),
                                                models.Value("Í"),
                                                models.Value("i"),
                                            ),
                                            models.Value("ó"),
                                            models.Value("o"),
                                        ),
                                        models.Value("Ó"),
                                        models.Value("o"),
                                    ),
                                    models.Value("ú"),
                                    models.Value("u"),
                                ),
                                models.Value("Ú"),
                                models.Value("u"),
                            ),
                            models.Value("ñ"),
                            models.Value("nzz"),
                        ),
                        models.Value("Ñ"),
                        models.Value("nzz"),
                    ),
                    "first_name",
                    "id",
                ],
            },
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("action", models.CharField(max_length=40)),
                ("data", models.JSONField(default=dict)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="audit_trail",
                        to="courses.course",
                    ),
                ),
                (
                    "enrolment",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="courses.enrolment",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("topic", models.CharField(blank=True, max_length=80)),
                (
                    "points",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0.01),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="Points",
                    ),
                ),
                ("parts", models.JSONField(blank=True, default=list)),
                ("rtol", models.FloatField(blank=True, null=True)),
                ("regime", models.JSONField(blank=True, default=dict)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="items",
                        to="courses.assignment",
                    ),
                ),
                ("versions", models.ManyToManyField(related_name="+", to="bank.version")),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="Regrade",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("changes", models.JSONField(default=dict)),
                ("never_lower", models.BooleanField(default=False)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "application",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="solver.job",
                    ),
                ),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="regrades",
                        to="courses.assignment",
                    ),
                ),
                (
                    "preview",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="solver.job",
                    ),
                ),
            ],
            options={
                "ordering": ["-created"],
            },
        ),
        migrations.CreateModel(
            name="Sitting",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("code", models.CharField(blank=True, max_length=12)),
                ("due", models.DateTimeField(blank=True, null=True)),
                ("extra_minutes", models.PositiveSmallIntegerField(default=0)),
                ("started", models.DateTimeField(blank=True, null=True)),
                ("ends", models.DateTimeField(blank=True, null=True)),
                ("finished", models.DateTimeField(blank=True, null=True)),
                ("flagged", models.BooleanField(default=False)),
                ("score", models.FloatField(blank=True, null=True)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sittings",
                        to="courses.assignment",
                    ),
                ),
                (
                    "enrolment",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sittings",
                        to="courses.enrolment",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Attempt",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("drafts", models.JSONField(default=dict)),
                ("answers", models.JSONField(default=dict)),
                ("tries", models.JSONField(default=dict)),
                ("marks", models.JSONField(default=dict)),
                ("floors", models.JSONField(default=dict)),
                ("overrides", models.JSONField(default=dict)),
                ("credits", models.JSONField(default=dict)),
                ("score", models.FloatField(null=True)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "student",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attempts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attempts",
                        to="bank.variant",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attempts",
                        to="courses.item",
                    ),
                ),
                (
                    "sitting",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attempts",
                        to="courses.sitting",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("part", models.CharField(max_length=40)),
                ("text", models.TextField()),
                ("locale", models.CharField(max_length=20)),
                ("verdict", models.CharField(max_length=10)),
                ("reason", models.CharField(max_length=40)),
                ("credit", models.FloatField()),
                ("mistake", models.CharField(blank=True, max_length=80)),
                ("created", models.DateTimeField()),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="courses.attempt",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddConstraint(
            model_name="enrolment",
            constraint=models.UniqueConstraint(
                fields=("course", "user"), name="one_enrolment_per_user"
            ),
        ),
        migrations.AddConstraint(
            model_name="enrolment",
            constraint=models.UniqueConstraint(
                condition=models.Q(("external_id", ""), _negated=True),
                fields=("course", "external_id"),
                name="one_enrolment_per_external_id",
            ),
        ),
        migrations.AddIndex(
            model_name="sitting",
            index=models.Index(
                condition=models.Q(("finished", None)), fields=["ends"], name="open_sittings"
            ),
        ),
        migrations.AddConstraint(
            model_name="sitting",
            constraint=models.UniqueConstraint(
                fields=("assignment", "number"), name="sitting_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="sitting",
            constraint=models.UniqueConstraint(
                fields=("assignment", "enrolment"), name="one_sitting_each"
            ),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(
                        ("item__isnull", False), ("sitting__isnull", False), ("student", None)
                    ),
                    models.Q(("item", None), ("sitting", None), ("student__isnull", False)),
                    _connector="OR",
                ),
                name="attempt_is_set_work_or_practice",
            ),
        ),
    ]
    operations = [migrations.SeparateDatabaseAndState(state_operations=state)]
