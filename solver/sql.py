"""Shortcuts past the ORM for the few paths where it costs several times what the database does.

Every request of an exam loads and saves an attempt, and a batch stores 20,000 rows. Each
shortcut states the ORM's CPU time over its own, on SQLite and PostgreSQL, and what the ORM would
add to the whole request or job. `benchmarks/shortcuts.py` measures both.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar

import psycopg
from django.db import DEFAULT_DB_ALIAS, connection, connections, models
from pydantic_core import to_json

M = TypeVar("M", bound=models.Model)

_AS_READ = "_as_read"


class Lookup(Generic[M]):
    """`select_related(*related).filter(...).first()`, with its SQL built only once.

    It is called with a value for each field of `by`, which together are unique. Name a relation
    before those that go through it. The ORM takes 3.2-4.9 times as long, which would add 22-44 %
    to an answer.
    """

    def __init__(self, model: type[M], *related: str, by: str = "id") -> None:
        self.model, self.related = model, related
        self.keys: list[Any] = [model._meta.get_field(name) for name in by.split()]

    @cached_property
    def _models(self) -> dict[str, Any]:
        found: dict[str, Any] = {"": self.model}
        for path in self.related:
            parent, _, name = path.rpartition("__")
            found[path] = found[parent]._meta.get_field(name).related_model
        return found

    @cached_property
    def _query(self) -> tuple[str, Any, Any]:
        columns = [
            f"{path}__{field.attname}".removeprefix("__")
            for path, model in self._models.items()
            for field in model._meta.concrete_fields
        ]
        rows = self.model._base_manager.order_by()
        for key in self.keys:  # one at a time, to keep their order
            rows = rows.filter(**{key.attname: 0})
        compiler = rows.values_list(*columns).query.get_compiler(connection.alias)
        sql, _ = compiler.as_sql()
        return sql, compiler, compiler.get_converters([column for column, *_ in compiler.select])

    def __call__(self, *values: object) -> M | None:
        rows = self._read(values)
        if not rows:
            return None
        found = self._built(rows)
        vars(found)[_AS_READ] = rows
        return found

    def refresh(self, row: M) -> None:
        """Read the row again, and those related to it that it already holds.

        `refresh_from_db` takes 5.9-12 times as long, which would add 37-59 % to an answer.
        """
        rows = self._read(getattr(row, key.attname) for key in self.keys)
        if not rows:
            raise self.model.DoesNotExist  # type: ignore[attr-defined]
        if rows != vars(row).pop(_AS_READ, None):
            _copy(self._built(rows), row)

    def _read(self, values: Iterable[object]) -> list[Any]:
        given, database = zip(self.keys, values, strict=True), _database()
        return run(self._query[0], *(key.get_db_prep_value(v, database) for key, v in given))

    def _built(self, rows: list[Any]) -> M:
        _, compiler, converters = self._query
        (row,), loaded = compiler.apply_converters(rows, converters), dict[str, Any]()
        for path, model in self._models.items():
            count = len(model._meta.concrete_fields)
            values, row = row[:count], row[count:]
            loaded[path] = model.from_db(DEFAULT_DB_ALIAS, None, values) if values[0] else None
            parent, _, name = path.rpartition("__")
            if path and loaded[parent]:
                loaded[parent]._state.fields_cache[name] = loaded[path]
        found: M = loaded[""]
        return found


def _copy(fresh: Any, stale: Any) -> None:
    vars(stale).update({name: value for name, value in vars(fresh).items() if name != "_state"})
    held = stale._state.fields_cache
    for name, related in fresh._state.fields_cache.items():
        if related and held.get(name) == related:
            _copy(related, held[name])
        else:
            held[name] = related


def run(sql: str, *parameters: Any) -> list[Any]:
    """A fixed statement, which PostgreSQL then plans only once. Django's query log misses it.

    A queryset takes 3-21 times as long. Each caller states what its own statement saves.
    """
    database = _database()
    database.close_if_health_check_failed()
    database.ensure_connection()
    with database.wrap_database_errors:
        if database.vendor == "postgresql":
            cursor = psycopg.Cursor(database.connection).execute(sql, parameters, prepare=True)
        else:
            cursor = database.connection.execute(sql.replace("%s", "?"), parameters)
        return list(cursor.fetchall()) if cursor.description else []


def _database() -> Any:
    """`connection` looks for this thread's own again at each attribute that is asked of it."""
    return connections[DEFAULT_DB_ALIAS]


def lock(row: models.Model) -> None:
    """Until the transaction ends. On SQLite, the transaction is the lock.

    On PostgreSQL `select_for_update` takes 1.9-3.0 times as long, and would add 7-15 % to a draft.
    """
    if connection.features.has_select_for_update:
        run(f"SELECT 1 FROM {row._meta.db_table} WHERE id = %s FOR UPDATE", row.pk)


def save(row: models.Model, names: str) -> None:
    """`row.save(update_fields=names.split())`.

    That takes 2.0-4.3 times as long, which would add 9-16 % to an answer.
    """
    fields: list[Any] = [row._meta.get_field(name) for name in [*names.split(), "id"]]
    changes = ", ".join(f'"{field.column}" = %s' for field in fields[:-1])
    run(f"UPDATE {row._meta.db_table} SET {changes} WHERE id = %s", *_values(row, fields))


def add(row: models.Model) -> None:
    """`row.save(force_insert=True)`, for a row whose automatic id nobody needs."""
    fields = [field for field in row._meta.concrete_fields if not field.db_returning]
    columns, marks = ", ".join(f'"{f.column}"' for f in fields), ", ".join(["%s"] * len(fields))
    run(f"INSERT INTO {row._meta.db_table} ({columns}) VALUES ({marks})", *_values(row, fields))


def _values(row: models.Model, fields: Iterable[Any]) -> list[Any]:
    database = _database()
    return [field.get_db_prep_save(getattr(row, field.attname), database) for field in fields]


def json_text(data: Any) -> str:
    """With `json.dumps`, storing a batch takes 1.3-2.1 times as long: 7-33 % more for its job."""
    return to_json(data).decode()


def insert(model: type[models.Model], columns: str, rows: Iterable[Sequence[Any]]) -> None:
    """Values go in as they are: give a UUID as its `hex`, and JSON as `json_text`.

    For a batch, `bulk_create` takes 2.3-5.1 times as long, which would add 26-119 % to its job.
    """
    quoted, rows = [f'"{column}"' for column in columns.split()], list(rows)
    table = f"{model._meta.db_table} ({', '.join(quoted)})"
    statement = f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(quoted))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(statement, rows)
