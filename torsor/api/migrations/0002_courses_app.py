import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("api", "0001_initial"),
        ("courses", "0001_initial"),
    ]

    # The same tables under their new app, so nothing changes in the database.
    state = [
        migrations.AlterField(
            model_name="apitoken",
            name="course",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="courses.course",
            ),
        ),
    ]
    operations = [migrations.SeparateDatabaseAndState(state_operations=state)]
