import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0001_initial"),
        ("lms", "0001_initial"),
    ]

    # The same tables under their new app, so nothing changes in the database.
    state = [
        migrations.AlterField(
            model_name="column",
            name="assignment",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="lms_columns",
                to="courses.assignment",
            ),
        ),
        migrations.AlterField(
            model_name="context",
            name="course",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="lms_context",
                to="courses.course",
            ),
        ),
        migrations.AlterField(
            model_name="delivery",
            name="enrolment",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="courses.enrolment",
            ),
        ),
        migrations.AlterField(
            model_name="link",
            name="assignment",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="courses.assignment",
            ),
        ),
    ]
    operations = [migrations.SeparateDatabaseAndState(state_operations=state)]
