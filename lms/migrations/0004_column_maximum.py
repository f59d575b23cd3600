from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("lms", "0003_attaching_and_reading_back")]

    operations = [migrations.AddField("column", "maximum", models.FloatField(null=True))]
