"""The first step in handing this app's models over to `courses`."""

from django.db import migrations

MODELS = ["submission", "attempt", "sitting", "regrade", "item", "assignment"]
MODELS += ["auditentry", "enrolment", "course"]


class Migration(migrations.Migration):
    # Whatever points at these tables must exist first, so that renaming takes it along.
    dependencies = [("grading", "0001_initial"), ("lms", "0001_initial"), ("api", "0001_initial")]
    operations = [migrations.AlterModelTable(name, f"courses_{name}") for name in MODELS]
