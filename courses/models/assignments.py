"""What a class is set, and under which rules."""

import json
import uuid
from datetime import datetime
from typing import Any, NamedTuple

from django.core.serializers.json import DjangoJSONEncoder
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from bank.format.spec import Credit
from bank.models import Version
from bank.recipes import Recipe
from bank.topics import topic_name
from bank.variants.stream import new_seed
from courses.models.courses import Course
from courses.models.grades import Category
from solver.models import Job

_COUNT = [MinValueValidator(1), MaxValueValidator(10_000)]
_PERCENT = [MaxValueValidator(100)]


class Release(models.TextChoices):
    AT_ONCE = "at_once", _("At once")
    HANDED_IN = "handed_in", _("When the student hands in")
    CLOSED = "closed", _("When it has closed for everyone")
    WITHHELD = "withheld", _("Not yet")


class Dates(NamedTuple):
    opens: datetime | None
    due: datetime | None
    late_until: datetime | None


class DatesDecoder(json.JSONDecoder):
    """Every text that is the value of a key is a time."""

    def __init__(self, **options: Any) -> None:
        super().__init__(object_hook=self._parsed, **options)

    @staticmethod
    def _parsed(found: dict[str, Any]) -> dict[str, Any]:
        return {k: datetime.fromisoformat(v) if isinstance(v, str) else v for k, v in found.items()}


class Assignment(models.Model):
    class Kind(models.TextChoices):
        HOMEWORK = "homework", _("Homework")
        EXAM = "exam", _("Timed exam")
        PRACTICE = "practice", _("Practice")
        PAPER = "paper", _("Exam on paper")

    not_copied = ("hidden", "position", "notices")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    course = models.ForeignKey(Course, models.PROTECT, related_name="assignments")
    title = models.CharField(_("Title"), max_length=200)
    kind = models.CharField(_("Kind"), max_length=10, choices=Kind, default=Kind.HOMEWORK)
    instructions = models.TextField(_("Instructions"), max_length=5000, blank=True)
    published = models.BooleanField(default=False)
    hidden = models.BooleanField(_("Hidden"), default=False)  # from students. Its grades count
    position = models.PositiveSmallIntegerField(default=32_767)  # last, until it is moved
    category = models.ForeignKey(
        Category,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("Category"),
    )

    opens = models.DateTimeField(_("Opens"), null=True, blank=True)
    due = models.DateTimeField(_("Deadline"), null=True, blank=True)
    late_until = models.DateTimeField(_("Late work is taken until"), null=True, blank=True)
    # By group, the dates that it has in place of those three. Here, a clock needs no other query.
    group_dates = models.JSONField(
        _("Dates by group"),
        default=dict,
        blank=True,
        encoder=DjangoJSONEncoder,
        decoder=DatesDecoder,
    )
    late_penalty = models.PositiveSmallIntegerField(
        _("Late penalty (%)"), default=0, validators=_PERCENT
    )
    minutes = models.PositiveSmallIntegerField(
        _("Duration in minutes"), null=True, blank=True, validators=_COUNT
    )
    tries = models.PositiveSmallIntegerField(
        _("Attempts at each part"), null=True, blank=True, validators=_COUNT
    )

    marks = models.CharField(
        _("Show marks"), max_length=10, choices=Release, default=Release.AT_ONCE
    )
    feedback = models.CharField(
        _("Show feedback"), max_length=10, choices=Release, default=Release.AT_ONCE
    )
    solutions = models.CharField(
        _("Show keys and solutions"), max_length=10, choices=Release, default=Release.CLOSED
    )

    follow_through = models.PositiveSmallIntegerField(
        _("Credit for follow-through (%)"), default=100, validators=_PERCENT
    )
    unexplained = models.PositiveSmallIntegerField(
        _("Share of it after an unexplained answer (%)"), default=50, validators=_PERCENT
    )
    sign_slip = models.PositiveSmallIntegerField(
        _("Credit for a wrong sign (%)"), default=0, validators=_PERCENT
    )
    unit_slip = models.PositiveSmallIntegerField(
        _("Credit for a slip of units (%)"), default=0, validators=_PERCENT
    )

    # The latest job that prepared its sittings, and how many have ever been drawn.
    preparation = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    drawn = models.PositiveIntegerField(default=0)
    seed = models.BigIntegerField(default=new_seed)
    # By enrolment, those given to students who have no sitting yet, which it will take on.
    extensions = models.JSONField(default=dict, blank=True)
    notices = models.JSONField(default=list, blank=True)  # to those who sit it: id, text and sent
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["position", "created"]

    def __str__(self) -> str:
        return self.title

    @property
    def visible(self) -> bool:
        """To students."""
        return self.published and not self.hidden

    def dates_of(self, group: str) -> Dates:
        """The class's, but for those that the group has of its own."""
        usual = Dates(self.opens, self.due, self.late_until)
        return usual._replace(**self.group_dates[group]) if group in self.group_dates else usual

    @property
    def credit(self) -> Credit:
        return Credit.model_construct(
            follow_through=self.follow_through / 100,
            unexplained=self.unexplained / 100,
            sign_slip=self.sign_slip / 100,
            unit_slip=self.unit_slip / 100,
        )

    def extension_of(self, enrolment: uuid.UUID) -> dict[str, Any]:
        """The fields that a new sitting of theirs starts with."""
        due, minutes = self.extensions.get(str(enrolment), (None, 0))
        return {"due": due and datetime.fromisoformat(due), "extra_minutes": minutes}

    def hold_extension(
        self, enrolment: uuid.UUID | None, due: datetime | None, minutes: int
    ) -> None:
        """For a sitting that they have yet to get, in place of any held. Nothing is saved."""
        self.extensions.pop(str(enrolment), None)
        if due or minutes:
            self.extensions[str(enrolment)] = [due and due.isoformat(), minutes]

    @property
    def has_generated_items(self) -> bool:
        return self.items.exclude(family="").exists()

    @property
    def points(self) -> float:
        return round(sum(item.points for item in self.items.all() if not item.dropped), 6)


class Item(models.Model):
    """One question of an assignment: a problem, any one of a topic's, or a generated one."""

    class Counting(models.TextChoices):
        MARKS = "marks", _("As marked")
        DROPPED = "dropped", _("Dropped")
        FULL = "full_points", _("Full points for everybody")

    not_copied = ("counting", "recounted")

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="items")
    position = models.PositiveSmallIntegerField()
    versions = models.ManyToManyField(Version, related_name="+")
    topic = models.CharField(max_length=80, blank=True)
    # A generated one has these and no `versions`: each attempt has a version of its own.
    family = models.CharField(max_length=40, blank=True)
    difficulty = models.PositiveSmallIntegerField(null=True, blank=True)
    points = models.FloatField(
        _("Points"), validators=[MinValueValidator(0.01), MaxValueValidator(1000)]
    )
    parts = models.JSONField(default=list, blank=True)  # none chosen means all
    rtol = models.FloatField(null=True, blank=True)  # in place of each part's own
    regime = models.JSONField(default=dict, blank=True)  # the option that each named step must take
    counting = models.CharField(max_length=12, choices=Counting, default=Counting.MARKS)
    recounted = models.DateTimeField(null=True, blank=True)  # when that last changed

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return f"item {self.position} of {self.assignment}"

    @property
    def recipe(self) -> Recipe | None:
        return Recipe(self.family, self.difficulty) if self.difficulty else None

    @property
    def varies(self) -> bool:
        """Students get different problems."""
        return bool(self.topic or self.family)

    def title(self, locale: str) -> str:
        if self.recipe:
            return self.recipe.title(locale)
        if self.topic:
            return topic_name(self.topic, locale)
        return self.versions.all()[0].template.spec.title(locale)

    @property
    def dropped(self) -> bool:
        return self.counting == self.Counting.DROPPED

    @property
    def full_points(self) -> bool:
        return self.counting == self.Counting.FULL


class Regrade(models.Model):
    """Marking an assignment again: first worked out for the instructor to see, then applied."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="regrades")
    changes = models.JSONField(default=dict)  # the versions, tolerances and credit to mark with
    preview = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    application = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    never_lower = models.BooleanField(default=False)
    count_earlier = models.BooleanField(default=False)  # right answers that were called wrong
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        return f"regrade of {self.assignment}"
