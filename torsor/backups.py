"""A backup is a zip of each table's rows as JSON Lines, with the migrations that they were under.
The stored files that the rows name go with them.

So it needs no database's own tools, moves between SQLite and PostgreSQL, and opens in any later
release: restoring builds the tables as they were, fills them, and migrates on from there.
"""

import base64
import json
import time
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from itertools import islice
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.management.color import no_style
from django.db import DatabaseError, OperationalError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.graph import MigrationGraph

from solver.errors import TorsorError
from solver.storable import storable
from torsor import backups_files, presence

FORMAT = 1

_MANIFEST = "manifest.json"
_REMADE = "bank_memo"  # drawings, which workers make again
_AT_A_TIME = 200


def write_backup(file: IO[bytes]) -> list[str]:
    """Returns what the operator should know."""
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        missing = backups_files.pack(archive, _write_tables(archive))
    note = f"{missing} file(s) were not in the storage: deleted just now, or lost."
    return [note] if missing else []


def _write_tables(archive: ZipFile) -> list[str]:
    """Returns the paths of their files."""
    with _snapshot():
        executor = MigrationExecutor(connection)
        applied = sorted(executor.loader.applied_migrations)
        if not applied:
            raise TorsorError(
                "There is nothing to back up. Check TORSOR_HOME and TORSOR_DATABASE_URL."
            )
        manifest = {"format": FORMAT, "migrations": applied, "secret_key": settings.SECRET_KEY}
        archive.writestr(_MANIFEST, json.dumps(manifest))
        tables = _models(executor, applied)
        for model in tables:
            columns = [field.attname for field in model._meta.concrete_fields]
            with archive.open(_entry(model), "w", force_zip64=True) as table:
                rows = model._base_manager.values(*columns)
                for row in () if model._meta.db_table == _REMADE else rows.iterator(_AT_A_TIME):
                    table.write(json.dumps(row, default=_plain).encode() + b"\n")
        return [path for _row, path in backups_files.holders(tables)]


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


def restore_backup(path: Path, replace: bool) -> list[str]:
    """All or nothing. Returns what the operator should know. The caller migrates afterwards."""
    with presence.alone() if replace else nullcontext():
        damaged = _damaged_file()
        if not replace and (damaged or _holds_accounts()):
            state = "has a damaged database" if damaged else "holds data"
            raise TorsorError(
                f"This installation {state}. To replace it all, stop Torsor and add --force."
            )
        with _set_aside(damaged) if damaged else nullcontext() as kept:
            mended = _load(path)
    notes = [f"The database was damaged. Its file is kept as {kept}."] if kept else []
    return notes + [
        f"{count} value(s) of {field} had a character or a length that PostgreSQL cannot store, "
        "and were made to fit."
        for field, count in mended.items()
    ]


def _damaged_file() -> Path | None:
    if not (file := presence.database_file()):
        return None
    try:
        with connection.cursor() as cursor:
            return None if cursor.execute("PRAGMA quick_check(1)").fetchone() == ("ok",) else file
    except OperationalError:  # such as a full disk, which says nothing of the file
        raise
    except (DatabaseError, UnicodeError):
        return file


@contextmanager
def _set_aside(file: Path) -> Iterator[Path]:
    """It may hold work newer than the backup, so it is kept. If the restore fails, it goes back."""

    def move(source: Path, target: Path) -> None:
        connection.close()
        for suffix in ("-wal", "-shm", ""):
            Path(f"{target}{suffix}").unlink(missing_ok=True)
            if (part := Path(f"{source}{suffix}")).exists():
                part.rename(f"{target}{suffix}")

    kept = Path(f"{file}.damaged-{time.strftime('%Y%m%d-%H%M%S')}")
    move(file, kept)
    try:
        yield kept
    except BaseException:
        move(kept, file)
        raise


def _load(path: Path) -> Counter[str]:
    try:
        with ZipFile(path) as archive, backups_files.undone_on_failure() as added:
            manifest = json.loads(archive.read(_MANIFEST))
            with connection.constraint_checks_disabled(), transaction.atomic():
                replaced = _stored_paths()
                mended = _rebuild(archive, manifest, added)
    except OSError as error:
        raise TorsorError(error.strerror or str(error), place=str(path)) from None
    except (BadZipFile, KeyError, EOFError, json.JSONDecodeError, zlib.error):
        raise TorsorError(
            "This is not a whole Torsor backup. Nothing was changed.", place=str(path)
        ) from None
    except DatabaseError as error:
        cause = str(error).partition("\n")[0]
        raise TorsorError(f"The database refused it ({cause}). Nothing was changed.") from None
    key = settings.TORSOR_HOME / "secret-key"
    key.touch(mode=0o600)
    key.write_text(manifest["secret_key"])
    backups_files.remove(replaced - _stored_paths())
    return mended


def _stored_paths() -> set[str]:
    executor = MigrationExecutor(connection)
    present = connection.introspection.table_names()
    tables = _models(executor, [*executor.loader.applied_migrations])
    holders = backups_files.holders(t for t in tables if t._meta.db_table in present)
    return {path for _row, path in holders}


def _holds_accounts() -> bool:
    if "auth_user" not in connection.introspection.table_names():
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM auth_user LIMIT 1")
        return cursor.fetchone() is not None


def _rebuild(archive: ZipFile, manifest: dict[str, Any], added: list[str]) -> Counter[str]:
    """Returns how many values of each field had to be mended. New files are `added`."""
    executor, mended = MigrationExecutor(connection), Counter[str]()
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
                while chunk := [_row(model, line, mended) for line in islice(lines, _AT_A_TIME)]:
                    model._base_manager.bulk_create(chunk)
        connection.check_constraints()
        backups_files.unpack(archive, restored, added)
        for statement in connection.ops.sequence_reset_sql(no_style(), restored):
            cursor.execute(statement)
    return mended


def _in_order(graph: MigrationGraph, keys: list[tuple[str, str]]) -> list[tuple[str, str]]:
    return list(dict.fromkeys(needed for key in keys for needed in graph.forwards_plan(key)))


def _row(model: type[models.Model], line: bytes, mended: Counter[str]) -> models.Model:
    row = json.loads(line)
    for field in model._meta.concrete_fields:
        vars(field).update(auto_now=False, auto_now_add=False)  # keep the stored time
        value = row[field.attname]
        if connection.vendor == "postgresql" and (fitted := _fitted(field, value)) != value:
            value = fitted
            mended[str(field)] += 1
        row[field.attname] = field.to_python(value)
    return model(**row)


def _fitted(field: "models.Field[Any, Any]", value: Any) -> Any:
    """SQLite holds text to no length."""
    limited = isinstance(field, models.CharField) and value
    return storable(value[: field.max_length] if limited else value)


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
