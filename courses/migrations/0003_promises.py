from typing import Any

from django.db import migrations, models


def note_withheld(apps: Any, schema_editor: Any) -> None:
    """What was told at the time was not stored. Today's rule is the best guess."""
    sent = apps.get_model("courses", "Submission").objects.using(schema_editor.connection.alias)
    hidden = ["handed_in", "closed", "withheld"]
    sent.filter(attempt__sitting__assignment__marks__in=hidden).update(withheld=True)


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0002_slips"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="extensions",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name="attempt",
            name="earlier",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="attempt",
            name="overdue",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="regrade",
            name="count_earlier",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="sitting",
            name="keys_shown",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="withheld",
            field=models.BooleanField(default=False),
        ),
        migrations.RunPython(note_withheld, migrations.RunPython.noop),
    ]
