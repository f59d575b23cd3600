"""Registered platforms, what is known of their courses and people, and the outbox of scores."""

import secrets
import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from courses.models import Assignment, Course, Enrolment, Role
from lms.addresses import origin_of, validate_address, validate_addresses
from lms.faults import explain
from solver.models import Job

URL_LENGTH = 1000


def new_secret() -> str:
    return secrets.token_hex(20)


class SigningKey(models.Model):
    """The newest is the next to be used, and the one before it signs."""

    number = models.PositiveIntegerField(primary_key=True)
    private = models.TextField()
    public = models.TextField()
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-number"]

    def __str__(self) -> str:
        return f"signing key {self.number}"


class Platform(models.Model):
    """One registration of Torsor in an LMS. Many may share an issuer."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(_("Name"), max_length=200)
    issuer = models.CharField(_("Issuer (platform ID)"), max_length=255)
    client_id = models.CharField(_("Client ID"), max_length=255)
    login_url = models.CharField(
        _("Authentication request URL"), max_length=URL_LENGTH, validators=[validate_address]
    )
    token_url = models.CharField(
        _("Access token URL"), max_length=URL_LENGTH, validators=[validate_address]
    )
    key_set_url = models.CharField(
        _("Public key set URL"), max_length=URL_LENGTH, validators=[validate_address]
    )
    audience = models.CharField(_("Token audience"), max_length=255, blank=True)
    deployments = models.TextField(_("Deployment IDs"), blank=True)  # one a line
    any_deployment = models.BooleanField(_("Accept every deployment"), default=False)
    sites = models.TextField(_("Other addresses"), blank=True, validators=[validate_addresses])
    time_zone = models.CharField(_("Time zone"), max_length=64, blank=True)
    active = models.BooleanField(_("In use"), default=True)

    key_set = models.JSONField(default=list, editable=False)
    key_set_fetched = models.DateTimeField(null=True, editable=False)
    sender = models.ForeignKey(Job, models.SET_NULL, null=True, editable=False, related_name="+")

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["issuer", "client_id"], name="one_registration")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def origins(self) -> list[str]:
        """All that Torsor may call on its behalf, and all that may frame its launches."""
        urls = [self.login_url, self.token_url, self.key_set_url, *self.sites.split()]
        return sorted({origin_of(url) for url in urls} - {""})

    def has_deployment(self, deployment: str) -> bool:
        return self.any_deployment or deployment in map(str.strip, self.deployments.splitlines())


class Invitation(models.Model):
    """An address at which one LMS may register itself, once."""

    digest = models.CharField(primary_key=True, max_length=64)
    name = models.CharField(_("Name"), max_length=200)
    sites = models.TextField(_("Address of the LMS"), validators=[validate_addresses])
    expires = models.DateTimeField()
    used = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name

    @property
    def origins(self) -> list[str]:
        return [origin_of(url) for url in self.sites.split()]


class Login(models.Model):
    """A launch that has been asked for. Its nonce is spent once."""

    state = models.CharField(primary_key=True, max_length=40, default=new_secret)
    nonce = models.CharField(max_length=40, default=new_secret)
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    hints = models.JSONField()  # as the platform sent them
    spent = models.BooleanField(default=False)
    created = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"login from {self.platform}"


class Person(models.Model):
    platform = models.ForeignKey(Platform, models.PROTECT, related_name="people")
    sub = models.CharField(max_length=255)
    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="lms_person")
    # Of an account that was attached: a digest of its password then. A new password ends the proof.
    proof = models.CharField(max_length=64, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["platform", "sub"], name="one_person_per_sub")
        ]

    def __str__(self) -> str:
        return self.sub


class Context(models.Model):
    """A course of the LMS, and the services that its launches have offered."""

    platform = models.ForeignKey(Platform, models.PROTECT, related_name="contexts")
    deployment = models.CharField(max_length=255)
    key = models.CharField(max_length=255)
    course = models.OneToOneField(Course, models.CASCADE, related_name="lms_context")
    scopes = models.JSONField(default=list)
    columns_url = models.CharField(max_length=URL_LENGTH, blank=True)
    roster_url = models.CharField(max_length=URL_LENGTH, blank=True)
    roster_job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    zone_known = models.BooleanField(default=False)  # or else UTC is only a default
    erased = models.JSONField(default=list)  # keyed digests of the ids of people not to enrol again

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["platform", "deployment", "key"], name="one_context_per_key"
            )
        ]

    def __str__(self) -> str:
        return self.key


class Claimant(models.Model):
    """Somebody in the LMS who may be the holder of a place, and has not shown it yet."""

    holding = "personal"

    context = models.ForeignKey(Context, models.CASCADE, related_name="claimants")
    sub = models.CharField(max_length=255)
    place = models.ForeignKey(Enrolment, models.CASCADE, related_name="+")
    role = models.CharField(max_length=10, choices=Role)
    details = models.JSONField()  # as the LMS gives them

    class Meta:
        constraints = [models.UniqueConstraint(fields=["context", "sub"], name="one_claim_per_sub")]

    def __str__(self) -> str:
        return " · ".join(filter(None, [str(Enrolment(**self.details)), self.details.get("email")]))


class Link(models.Model):
    """An activity in the LMS, and the assignment that it opens."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="links")
    key = models.CharField(max_length=255)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["context", "key"], name="one_link_per_key")]

    def __str__(self) -> str:
        return self.key


class Faulty(models.Model):
    """Keeps the last `lms.faults.Fault`."""

    fault = models.CharField(max_length=20, blank=True)
    detail = models.CharField(max_length=300, blank=True)

    class Meta:
        abstract = True

    @property
    def reason(self) -> str:
        return self.fault and explain(self.fault, self.detail)


class Column(Faulty):
    """A line item of the LMS's gradebook. With no `url`, it is still to be found or added."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="columns")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lms_columns")
    url = models.CharField(max_length=URL_LENGTH, blank=True)
    failures = models.PositiveIntegerField(default=0)  # in a row
    resume = models.DateTimeField(default=timezone.now)  # nothing is sent before this
    review = models.DateTimeField(db_index=True)  # when it is next compared with the gradebook
    awaited = models.BooleanField(default=False)  # an activity will bring it, so none is added
    maximum = models.FloatField(null=True)  # the points that its line item was last fitted to
    read_due = models.DateTimeField(null=True, db_index=True)  # when the LMS's grades are next read
    read_at = models.DateTimeField(null=True)
    read_fault = models.JSONField(default=list)  # its code and detail

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["context", "url"], condition=~models.Q(url=""), name="one_column_per_url"
            ),
            models.UniqueConstraint(
                fields=["assignment"], condition=models.Q(url=""), name="one_column_to_find"
            ),
        ]

    def __str__(self) -> str:
        return f"column of {self.assignment}"


class Delivery(Faulty):
    """One student's place in the outbox. The score is read as it is sent, so it is the newest."""

    class Status(models.TextChoices):
        HELD = "held", _("Waiting for marks to be released")
        PENDING = "pending", _("Pending")
        SENT = "sent", _("Sent")
        REFUSED = "refused", _("Refused")

    # Unconstrained, so that a submission cannot fail because its column has just been deleted.
    column = models.ForeignKey(
        Column, models.CASCADE, related_name="deliveries", db_constraint=False
    )
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="+")
    status = models.CharField(max_length=10, choices=Status, db_index=True)
    change = models.UUIDField(default=uuid.uuid4)  # new whenever the score changes
    sent = models.FloatField(null=True)  # the last score that the LMS is known to have taken
    tried = models.DateTimeField(null=True)  # the timestamp of the last one posted
    free = models.DateTimeField(default=timezone.now)  # until then, no other may be posted
    stale = models.BooleanField(default=False)  # the LMS's grade is that of another assignment
    erase = models.BooleanField(default=False)  # an instructor has asked for it to be cleared

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["column", "enrolment"], name="one_delivery_each")
        ]

    def __str__(self) -> str:
        return f"score of {self.enrolment}"


class Result(models.Model):
    """A grade that the LMS had when its column was last read."""

    holding = "personal"

    column = models.ForeignKey(Column, models.CASCADE, related_name="results")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="+")
    score = models.FloatField()
    maximum = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["column", "enrolment"], name="one_result_each")
        ]

    def __str__(self) -> str:
        return f"grade of {self.enrolment}"
