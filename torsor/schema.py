"""Brings the database's tables up to date."""

from django.apps import apps
from django.core.management import call_command
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder


def update_tables() -> None:
    if connection.introspection.table_names():
        call_command("migrate", verbosity=0, skip_checks=True)
    else:
        _create_tables()


def _create_tables() -> None:
    """Straight from the models: replaying every migration would be half of a first start.

    So a migration must do nothing to an empty database that the models do not say.
    """
    with connection.schema_editor() as editor:  # all or nothing
        for model in (MigrationRecorder.Migration, *apps.get_models()):
            editor.create_model(model)
        MigrationRecorder.Migration.objects.bulk_create(
            MigrationRecorder.Migration(app=app, name=name)
            for app, name in MigrationLoader(None).graph.nodes
        )
    emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)
