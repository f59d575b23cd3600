"""Problems with their drafts, published versions and variants, and the table of memos."""

import uuid
from dataclasses import replace
from functools import lru_cache
from typing import Any, NoReturn, Self

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from bank.format.source import Source
from bank.template import Template
from bank.variants.derived import with_stored_steps
from bank.variants.instance import Instance
from solver.models import Job, ReferenceSolution
from solver.publishing import as_stored
from solver.steps.derivation import formulas_from_json

TEACH = "bank.teach"
"""The permission that makes someone an instructor."""


class _Problems(models.QuerySet["Problem"]):
    def visible_to(self, user: User) -> Self:
        """Sharing is with other instructors: students meet such a problem only when it is set."""
        visible = models.Q(owner=None, current__isnull=False)  # see `bank.layouts`
        if user.has_perm(TEACH):
            visible |= models.Q(owner=user) | models.Q(shared=True)
        return self.filter(visible)


class Problem(models.Model):
    slug = models.SlugField(max_length=80, unique=True)
    current = models.OneToOneField("Version", models.PROTECT, null=True, related_name="+")
    # An instructor's problem is theirs alone until they share it. A built-in one has no owner.
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="problems"
    )
    shared = models.BooleanField(default=False)

    objects = _Problems.as_manager()

    class Meta:
        ordering = ["slug"]
        permissions = [("teach", "Can make variants and see keys")]

    def __str__(self) -> str:
        return self.slug

    @property
    def version(self) -> "Version":
        """The current one. A problem is created in one transaction with its first."""
        assert self.current
        return self.current


class _Immutable(models.QuerySet["Version"]):
    def update(self, **changes: Any) -> NoReturn:
        raise TypeError("A published version never changes. Publish a new one.")


class Version(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    problem = models.ForeignKey(Problem, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    source = models.TextField()
    digest = models.CharField(max_length=64)
    derivation = models.JSONField()
    derived = models.JSONField(null=True)  # the steps that Torsor wrote, and their formulas
    # Of a generated one: its fingerprint, and each part with its share of the points, in order.
    # With these, a page about a whole class need not load a template for each student.
    layout = models.CharField(max_length=16, blank=True)
    weights = models.JSONField(null=True)
    created = models.DateTimeField(default=timezone.now)

    objects = _Immutable.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["problem", "number"], name="version_number")]

    def __str__(self) -> str:
        return f"{self.problem}, version {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            Version.objects.update()  # which raises
        super().save(*args, **kwargs)

    @property
    def address(self) -> str:
        return f"version/{self.id}"

    @property
    def template(self) -> Template:
        return template_of(self.id)


@lru_cache(maxsize=256)
def template_of(version_id: uuid.UUID) -> Template:
    """A version never changes and its id is never used again, so this cannot go stale."""
    version = Version.objects.select_related("problem").get(id=version_id)
    with as_stored():
        source = Source(version.source, f"{version.problem}.yaml")
        template = Template(source, formulas_from_json(version.derivation))
        template.single, template.address = bool(version.layout), version.address
        return with_stored_steps(template, version.derived)


@lru_cache(maxsize=8192)
def fingerprint_of(version_id: uuid.UUID) -> str:
    return Version.objects.values_list("layout", flat=True).get(id=version_id)


class Variant(models.Model):
    # Not a counter: whoever is signed in and has the id can read the statement.
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    version = models.ForeignKey(Version, models.PROTECT, related_name="variants")
    seed = models.BigIntegerField()
    parameters = models.JSONField()
    solution = models.OneToOneField(ReferenceSolution, models.PROTECT)
    job = models.ForeignKey(Job, models.PROTECT, related_name="variants")
    position = models.PositiveIntegerField()  # in its batch
    # Only these are handed to students who ask; an instructor's batch may be an exam.
    practice = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"variant {self.seed} of {self.version}"

    def instance(self) -> Instance:
        template = template_of(self.version_id)
        instance = Instance.from_json(template, self.seed, self.parameters, self.solution.data)
        return replace(instance, address=f"variant/{self.id}")


class Memo(models.Model):
    """Something that a worker has drawn or solved, and could again. See `bank.memos`."""

    key = models.CharField(max_length=32, primary_key=True)
    data = models.BinaryField()  # JSON, compressed
    created = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"memo {self.key}"


class Draft(models.Model):
    """A template that an instructor is writing in the browser."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="drafts")
    text = models.TextField()
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # its latest
    updated = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-updated"]

    def __str__(self) -> str:
        return f"draft {self.id}"
