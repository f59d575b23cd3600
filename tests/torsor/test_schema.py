import json
from contextlib import ExitStack

import pytest

from tests.support.needs import postgres_database
from tests.support.server import Server

# Without the names of indexes, which follow a table's first name, or the order of columns.
DESCRIBE = """
import json
from django.contrib.auth.models import Permission
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

look, cursor = connection.introspection, connection.cursor()
found = {
    "migrations": sorted(MigrationRecorder(connection).applied_migrations()),
    "rights": sorted(Permission.objects.values_list("content_type__app_label", "codename")),
}
for table in look.table_names():
    columns = look.get_table_description(cursor, table)
    if table.startswith(("auth_user_", "auth_group_")):  # Django widens these ids in a migration
        columns = [column for column in columns if column.name != "id"]
    rules = look.get_constraints(cursor, table).values()
    found[table] = [
        sorted(repr((c.name, c.type_code, c.display_size, c.null_ok, c.default)) for c in columns),
        sorted(repr(sorted(rule.items())) for rule in rules),
    ]
print(json.dumps(found))
"""


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_new_database_is_the_same_as_a_migrated_one(database, tmp_path):
    def described(name, *command):
        (home := tmp_path / name).mkdir()
        with ExitStack() as held:
            url = held.enter_context(postgres_database()) if database == "postgresql" else ""
            installation = Server(home, TORSOR_DATABASE_URL=url)
            installation.run(*command)
            return json.loads(installation.python(DESCRIBE))

    assert described("new", "instructor", "ana") == described("migrated", "migrate")
