from django.db import models
from django.utils import timezone


class Strike(models.Model):
    """A failed try at an account. People type passwords as usernames, so both are keyed hashes."""

    account = models.CharField(max_length=64, db_index=True)
    source = models.CharField(max_length=64, db_index=True)
    created = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"a failed try at {self.created}"
