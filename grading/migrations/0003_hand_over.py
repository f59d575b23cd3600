"""The last step: this app forgets the models, and their permissions follow them."""

from django.apps.registry import Apps
from django.db import migrations

MODELS = ["submission", "attempt", "sitting", "regrade", "item", "assignment"]
MODELS += ["auditentry", "enrolment", "course"]


def move_content_types(apps: Apps, _editor: object) -> None:
    types = apps.get_model("contenttypes", "ContentType").objects
    old = types.filter(app_label="grading")
    # A `migrate` that ended before this step has made twins of them, which nobody holds.
    types.filter(app_label="courses", model__in=old.values("model")).delete()
    old.update(app_label="courses")


class Migration(migrations.Migration):
    dependencies = [
        ("grading", "0002_rename_tables"),
        ("auth", "0012_alter_user_first_name_max_length"),
        ("contenttypes", "0002_remove_content_type_name"),
        ("lms", "0002_courses_app"),
        ("api", "0002_courses_app"),
    ]
    operations = [
        migrations.SeparateDatabaseAndState(
            state_operations=[migrations.DeleteModel(name) for name in MODELS]
        ),
        migrations.RunPython(move_content_types),
    ]
