from django.core.validators import MaxValueValidator
from django.db import migrations, models


def unexplained(default: int) -> "models.Field[int, int]":
    return models.PositiveSmallIntegerField(
        default=default,
        validators=[MaxValueValidator(100)],
        verbose_name="Share of it after an unexplained answer (%)",
    )


class Migration(migrations.Migration):
    dependencies = [("courses", "0001_initial")]

    operations = [
        # Assignments that exist go on giving follow-through in full.
        migrations.AddField("assignment", "unexplained", unexplained(100)),
        migrations.AlterField("assignment", "unexplained", unexplained(50)),
        migrations.AddField("submission", "slip", models.CharField(blank=True, max_length=80)),
    ]
