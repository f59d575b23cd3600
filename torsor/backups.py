"""A backup is a zip of each table's rows as JSON Lines, with the migrations that they were under.

So it needs no database's own tools, moves between SQLite and PostgreSQL, and opens in any later
release: restoring builds the tables as they were, fills them, and migrates on from there.
"""

import base64
import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.graph import MigrationGraph

from solver.errors import TorsorError

FORMAT = 1

_MANIFEST = "manifest.json"
_AT_A_TIME = 200


def write_backup(file: IO[bytes]) -> None:
    with _snapshot(), ZipFile(file, "w", ZIP_DEFLATED) as archive:
        executor = MigrationExecutor(connection)
        applied = sorted(executor.loader.applied_migrations)
        if not applied:
            raise TorsorError(
                "There is nothing to back up. Check TORSOR_HOME and TORSOR_DATABASE_URL."
            )
        manifest = {"format": FORMAT, "migrations": applied, "secret_key": settings.SECRET_KEY}
        archive.writestr(_MANIFEST, json.dumps(manifest))
        for model in _models(executor, applied):
            columns = [field.attname for field in model._meta.concrete_fields]
            with archive.open(_entry(model), "w", force_zip64=True) as table:
                for row in model._base_manager.values(*columns).iterator(_AT_A_TIME):
                    table.write(json.dumps(row, default=_plain).encode() + b"\n")


@contextmanager
def _snapshot() -> Iterator[None]:
    """One view of the whole database, which holds up no writer."""
    connection.ensure_connection()
    vars(connection)["transaction_mode"] = None  # on SQLite, ours would take the write lock
    with transaction.atomic():
        if connection.vendor == "postgresql":
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield


def _plain(value: object) -> str:
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def restore_backup(path: Path, replace: bool) -> None:
    """All or nothing. The caller migrates afterwards."""
    if _holds_accounts() and not replace:
        raise TorsorError(
            "This installation holds data. To replace it all, stop Torsor and add --force."
        )
    try:
        with ZipFile(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            with connection.constraint_checks_disabled(), transaction.atomic():
                _rebuild(archive, manifest)
    except OSError as error:
        raise TorsorError(error.strerror or str(error), place=str(path)) from None
    except (BadZipFile, KeyError, EOFError, json.JSONDecodeError, zlib.error):
        raise TorsorError(
            "This is not a whole Torsor backup. Nothing was changed.", place=str(path)
        ) from None
    key = settings.TORSOR_HOME / "secret-key"
    key.touch(mode=0o600)
    key.write_text(manifest["secret_key"])


def _holds_accounts() -> bool:
    if "auth_user" not in connection.introspection.table_names():
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM auth_user LIMIT 1")
        return cursor.fetchone() is not None


def _rebuild(archive: ZipFile, manifest: dict[str, Any]) -> None:
    executor = MigrationExecutor(connection)
    applied = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] != FORMAT or not executor.loader.graph.nodes.keys() >= set(applied):
        raise TorsorError("This backup was made by a later release. Upgrade Torsor first.")
    present = [
        model._meta.db_table for model in _models(executor, [*executor.loader.applied_migrations])
    ]
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in [*present, "django_migrations"]:
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)}{cascade}")
        executor = MigrationExecutor(connection)
        graph = executor.loader.graph
        executor.migrate([], [(graph.nodes[key], False) for key in _in_order(graph, applied)])
        if connection.vendor == "postgresql":  # migrating made some of them immediate
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        restored = _models(executor, applied)
        for model in restored:
            with archive.open(_entry(model)) as lines:
                while chunk := [_row(model, line) for line in islice(lines, _AT_A_TIME)]:
                    model._base_manager.bulk_create(chunk)
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), restored):
            cursor.execute(statement)


def _in_order(graph: MigrationGraph, keys: list[tuple[str, str]]) -> list[tuple[str, str]]:
    return list(dict.fromkeys(needed for key in keys for needed in graph.forwards_plan(key)))


def _row(model: type[models.Model], line: bytes) -> models.Model:
    row = json.loads(line)
    for field in model._meta.concrete_fields:
        vars(field).update(auto_now=False, auto_now_add=False)  # keep the stored time
        row[field.attname] = field.to_python(row[field.attname])
    return model(**row)


def _models(
    executor: MigrationExecutor, applied: list[tuple[str, str]]
) -> list[type[models.Model]]:
    """The models as they were under these migrations, one for each table.

    While a model moves between apps, both describe its table.
    """
    known = [key for key in applied if key in executor.loader.graph.nodes]
    found = executor.loader.project_state(known).apps.get_models(include_auto_created=True)
    return list({model._meta.db_table: model for model in found}.values())


def _entry(model: type[models.Model]) -> str:
    return f"{model._meta.db_table}.jsonl"
