from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("courses", "0006_scans")]

    operations = [
        migrations.AddField("attempt", "hints", models.PositiveSmallIntegerField(default=0)),
        migrations.AddField("attempt", "given_up", models.DateTimeField(blank=True, null=True)),
    ]
