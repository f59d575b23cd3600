from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("solver", "0002_stored_files"),
    ]

    operations = [
        migrations.AddField(
            model_name="job",
            name="pauses",
            field=models.PositiveSmallIntegerField(default=0),
        ),
    ]
