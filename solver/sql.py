"""Shortcuts past the ORM for the few paths where it costs several times what the database does.

Every request of an exam loads and saves an attempt, and a batch stores 20,000 rows.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar
from uuid import UUID

from django.db import connection, models
from pydantic_core import to_json

M = TypeVar("M", bound=models.Model)


class Lookup(Generic[M]):
    """`select_related(*related).filter(id=...).first()` for a UUID, with its SQL built only once.

    Name a relation before those that go through it.
    """

    def __init__(self, model: type[M], *related: str) -> None:
        self.model, self.related = model, related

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
        rows = self.model._base_manager.filter(pk=UUID(int=0)).order_by().values_list(*columns)
        compiler = rows.query.get_compiler(connection.alias)
        sql, _ = compiler.as_sql()
        return sql, compiler, compiler.get_converters([column for column, *_ in compiler.select])

    def __call__(self, id: UUID) -> M | None:
        sql, compiler, converters = self._query
        for row in compiler.apply_converters(select(sql, id.hex), converters):
            loaded: dict[str, Any] = {}
            for path, model in self._models.items():
                count = len(model._meta.concrete_fields)
                values, row = row[:count], row[count:]
                loaded[path] = model.from_db(connection.alias, None, values) if values[0] else None
                parent, _, name = path.rpartition("__")
                if path and loaded[parent]:
                    loaded[parent]._meta.get_field(name).set_cached_value(
                        loaded[parent], loaded[path]
                    )
            found: M = loaded[""]
            return found
        return None

    def refresh(self, row: M) -> None:
        """Read the row again, and those related to it that it already holds."""
        fresh = self(row.pk)
        if fresh is None:
            raise self.model.DoesNotExist  # type: ignore[attr-defined]
        _copy(fresh, row)


def _copy(fresh: Any, stale: Any) -> None:
    vars(stale).update({name: value for name, value in vars(fresh).items() if name != "_state"})
    held = stale._state.fields_cache
    for name, related in fresh._state.fields_cache.items():
        if related and held.get(name) == related:
            _copy(related, held[name])
        else:
            held[name] = related


def select(sql: str, *parameters: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())


def lock(row: models.Model) -> None:
    """Until the transaction ends. On SQLite, the transaction is the lock."""
    if connection.features.has_select_for_update:
        select(f"SELECT 1 FROM {row._meta.db_table} WHERE id = %s FOR UPDATE", row.pk)


def save(row: models.Model, names: str) -> None:
    """`row.save(update_fields=names.split())`."""
    fields: list[Any] = [row._meta.get_field(name) for name in [*names.split(), "id"]]
    changes = ", ".join(f'"{field.column}" = %s' for field in fields[:-1])
    values = [field.get_db_prep_save(getattr(row, field.attname), connection) for field in fields]
    with connection.cursor() as cursor:
        cursor.execute(f"UPDATE {row._meta.db_table} SET {changes} WHERE id = %s", values)


def json_text(data: Any) -> str:
    return to_json(data).decode()


def insert(model: type[models.Model], columns: str, rows: Iterable[Sequence[Any]]) -> None:
    """Values go in as they are: give a UUID as its `hex`, and JSON as `json_text`."""
    quoted, rows = [f'"{column}"' for column in columns.split()], list(rows)
    table = f"{model._meta.db_table} ({', '.join(quoted)})"
    statement = f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(quoted))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if len(rows) == 1:
            cursor.execute(statement, rows[0])
        elif connection.vendor == "postgresql":
            with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(statement, rows)
