from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("bank", "0002_derived_steps"),
    ]

    operations = [
        migrations.AddField(
            model_name="version",
            name="layout",
            field=models.CharField(blank=True, max_length=16),
        ),
        migrations.AddField(
            model_name="version",
            name="weights",
            field=models.JSONField(null=True),
        ),
    ]
