"""Rows that hold a file, in Django's storage or, where machines share nothing else, in the row."""

import logging
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import IO, Any, TypeVar

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import models, transaction
from django.db.models.signals import class_prepared, post_delete
from django.dispatch import receiver
from django.http import Http404

from solver.errors import Refused

logger = logging.getLogger(__name__)
Row = TypeVar("Row", bound=models.Model)


class Missing(Refused, Http404):
    """A refusal in the API, and on any page a 404."""


class _WithoutContent(models.Manager[Row]):
    def get_queryset(self) -> models.QuerySet[Row]:
        return super().get_queryset().defer("content")


class Stored(models.Model):
    """A file is never changed, and goes when its row does."""

    path = models.CharField(max_length=100, blank=True, default="")
    content = models.BinaryField(default=b"")  # if there is no path

    objects = _WithoutContent[Any]()

    class Meta:
        abstract = True
        base_manager_name = "objects"

    def keep(self, file: IO[bytes]) -> None:
        """Then save the row, inside `storing`."""
        if settings.TORSOR_FILES_IN_DATABASE:
            self.content = file.read()
        else:
            name = uuid.uuid4().hex
            self.path = default_storage.save(f"{name[:2]}/{name}", File(file))

    def open(self) -> IO[bytes]:
        try:
            return default_storage.open(self.path) if self.path else BytesIO(self._content())
        except FileNotFoundError:
            logger.error("%s is not in the storage. Check TORSOR_STORAGE_URL.", self.path)
            raise Missing("The file is missing from the storage.", "file_missing") from None

    def _content(self) -> bytes:
        """Left to Django, loading it would read every other field again, over unsaved changes."""
        return bytes(type(self).objects.values_list("content", flat=True).get(pk=self.pk))

    def read(self) -> bytes:
        with self.open() as file:
            return file.read()

    def discard(self) -> None:
        if self.path:
            litter = Litter.objects.create(path=self.path)
            transaction.on_commit(litter.remove, robust=True)


class Litter(models.Model):
    """A file whose row has gone. It is listed until the storage has let it go too."""

    path = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.path

    def remove(self) -> None:
        default_storage.delete(self.path)
        self.delete()


@contextmanager
def storing() -> Iterator[list[Stored]]:
    """Add rows to the list before they `keep` a file. If the block fails, their files go."""
    rows: list[Stored] = []
    try:
        yield rows
    except Exception:
        for row in rows:
            row.discard()
        raise


def sweep() -> None:
    for litter in Litter.objects.all()[:100]:
        litter.remove()


@receiver(class_prepared)
def _watch(sender: type[models.Model], **_: Any) -> None:
    """Each by name: a receiver for all models would slow every deletion."""
    if issubclass(sender, Stored):
        post_delete.connect(_deleted, sender)


def _deleted(instance: Stored, **_: Any) -> None:
    instance.discard()
