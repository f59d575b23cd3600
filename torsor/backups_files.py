"""The stored files of a backup. They go under `files/`, by the path that their rows give."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any
from zipfile import ZipFile, ZipInfo

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import models

Tables = Iterable[type[models.Model]]


def holders(tables: Tables) -> Iterator[tuple[models.QuerySet[Any], str]]:
    """Each row with a file in the storage, and its path. A migration's models have only fields."""
    for table in tables:
        if {"path", "content"} <= {field.name for field in table._meta.fields}:
            rows = table._base_manager
            for key, path in list(rows.exclude(path="").values_list("pk", "path")):
                yield rows.filter(pk=key), path


def pack(archive: ZipFile, paths: Iterable[str]) -> int:
    """Returns how many were not there. They are compressed already, so the zip only holds them."""
    missing = 0
    for path in paths:
        try:
            source = default_storage.open(path)
        except FileNotFoundError:
            missing += 1
            continue
        with source, archive.open(ZipInfo(f"files/{path}"), "w", force_zip64=True) as target:
            shutil.copyfileobj(source, target)
    return missing


def unpack(archive: ZipFile, tables: Tables, added: list[str]) -> None:
    """Into wherever this installation keeps files. One that is there whole is left alone."""
    packed = {entry.filename: entry.file_size for entry in archive.infolist()}
    for row, path in holders(tables):
        if (name := f"files/{path}") not in packed:
            continue
        if settings.TORSOR_FILES_IN_DATABASE:
            row.update(path="", content=archive.read(name))
            continue
        if not default_storage.exists(path):
            added.append(path)
        elif default_storage.size(path) == packed[name]:
            continue
        default_storage.delete(path)
        with archive.open(name) as source:
            default_storage.save(path, File(source))


@contextmanager
def undone_on_failure() -> Iterator[list[str]]:
    added: list[str] = []
    try:
        yield added
    except BaseException:
        remove(added)
        raise


def remove(paths: Iterable[str]) -> None:
    for path in paths:
        default_storage.delete(path)
