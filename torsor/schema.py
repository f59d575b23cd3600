"""Brings the database's tables up to date, without keeping a start waiting for nothing."""

from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.core.management import call_command
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder


def update_tables() -> None:
    migrations = MigrationLoader(None).graph.nodes.keys()
    if not connection.introspection.table_names():
        _create_tables(migrations)
    elif migrations - MigrationRecorder(connection).applied_migrations().keys():
        call_command("migrate", verbosity=0, skip_checks=True)
    emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)  # permissions


def _create_tables(migrations: Iterable[tuple[str, str]]) -> None:
    """Straight from the models: replaying every migration would be half of a first start.

    So a migration must do nothing to an empty database that the models do not say.
    """
    applied: Any = MigrationRecorder.Migration
    with connection.schema_editor() as editor:  # all or nothing
        for model in (applied, *apps.get_models()):
            editor.create_model(model)
        applied.objects.bulk_create(applied(app=app, name=name) for app, name in migrations)
