"""Inserts many rows with no model instances, which cost several times what the database does."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import connection, models
from pydantic_core import to_json


def json_text(data: Any) -> str:
    return to_json(data).decode()


def insert(model: type[models.Model], columns: str, rows: Iterable[Sequence[Any]]) -> None:
    """Values go in as they are: give a UUID as its `hex`, and JSON as `json_text`."""
    quote = connection.ops.quote_name
    table = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns.split()))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            places = ", ".join("%s" for _ in columns.split())
            cursor.executemany(f"INSERT INTO {table} VALUES ({places})", list(rows))
