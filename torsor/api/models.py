from django.conf import settings
from django.db import models
from django.utils import timezone


class ApiToken(models.Model):
    """Only the hash is stored, so a copy of the database opens no door."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"a token of {self.user}"
