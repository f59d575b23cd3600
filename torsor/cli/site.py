"""What the commands that need the database share."""

from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.files import locks
from django.core.management import execute_from_command_line, get_commands
from django.db import DatabaseError, OperationalError, connection

from solver.errors import TorsorError, suggest
from torsor.cli import COMMANDS

_MIGRATION_LOCK = 0x746F7273


@contextmanager
def configured() -> Iterator[None]:
    try:
        django.setup()
        yield
    except ImproperlyConfigured as error:
        raise TorsorError(str(error)) from None
    except DatabaseError as error:
        if not (isinstance(error, OperationalError) or type(error) is DatabaseError):
            raise  # a fault of ours, where a plain DatabaseError is a damaged file
        raise TorsorError(f"Cannot use the database: {str(error).splitlines()[0]}") from None


@contextmanager
def database() -> Iterator[None]:
    """Set Django up and bring the database up to date. Import models only inside this."""
    with configured():
        migrate()
        yield


def migrate() -> None:
    from torsor.schema import update_tables

    with _one_at_a_time():
        update_tables()


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Two commands that start together must not both migrate."""
    if connection.vendor == "postgresql":
        connection.cursor().execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        yield
        connection.close()
    else:
        with (settings.TORSOR_HOME / "migrate.lock").open("w") as lock:
            locks.lock(lock, locks.LOCK_EX)
            yield


def run_django_command(arguments: list[str]) -> None:
    name = arguments[0]
    with database() if name in ("createsuperuser", "changepassword") else configured():
        if name != "help" and name not in get_commands():
            raise TorsorError(f"There is no command '{name:.40}'. {suggest(name, COMMANDS)}")
        execute_from_command_line(["torsor", *arguments])
