from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0008_setting"),
    ]

    operations = [
        migrations.AddField(
            model_name="item",
            name="difficulty",
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="item",
            name="family",
            field=models.CharField(blank=True, max_length=40),
        ),
    ]
