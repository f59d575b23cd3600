from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from courses.models import Attempt, Course


class ApiToken(models.Model):
    """Only the hash is stored, so a copy of the database opens no door."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    digest = models.CharField(max_length=64, unique=True)
    name = models.CharField(_("Name"), max_length=100, blank=True)
    course = models.ForeignKey(Course, models.CASCADE, null=True, blank=True, related_name="+")
    read_only = models.BooleanField(default=False)
    expires = models.DateTimeField(null=True, blank=True)
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"a token of {self.user}"

    @property
    def expired(self) -> bool:
        return bool(self.expires and self.expires <= timezone.now())


class StoredReply(models.Model):
    """The reply to a submission that came with an Idempotency-Key."""

    holding = "personal"

    id = models.CharField(primary_key=True, max_length=64)  # a hash of the attempt and the key
    attempt = models.ForeignKey(Attempt, models.CASCADE, null=True, related_name="+")
    fingerprint = models.CharField(max_length=64)  # a hash of the answers
    body = models.TextField()  # not JSONField: PostgreSQL would put the parts in another order
    created = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"reply {self.id}"
