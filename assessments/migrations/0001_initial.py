import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Attempt",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                (
                    "mode",
                    models.CharField(
                        choices=[("practice", "Practice"), ("assessed", "Assessed")], max_length=20
                    ),
                ),
                ("post", models.CharField(default="sm", max_length=20)),
                ("guided", models.BooleanField(default=False)),
                ("drawn", models.BooleanField(default=False, help_text="The exercise was picked unseen.")),
                ("exercise", models.CharField(max_length=64)),
                ("title", models.CharField(max_length=120)),
                ("station_code", models.TextField()),
                ("station_name", models.TextField()),
                ("exercise_text", models.TextField()),
                ("station_text", models.TextField()),
                ("seed", models.BigIntegerField()),
                ("snapshot", models.JSONField()),
                ("moves_made", models.PositiveIntegerField(default=0)),
                ("steps_made", models.PositiveIntegerField(default=0)),
                ("notes_made", models.PositiveIntegerField(default=0)),
                (
                    "speed",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="Railway seconds to each real one."
                    ),
                ),
                ("ticked_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("hint_open", models.BooleanField(default=False)),
                ("hints", models.PositiveIntegerField(default=0)),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("ended_at", models.DateTimeField(null=True)),
                ("passed", models.BooleanField(null=True)),
                ("score", models.PositiveSmallIntegerField(null=True)),
                ("accident", models.BooleanField(default=False)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attempts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-started_at"],
            },
        ),
        migrations.CreateModel(
            name="Debrief",
            fields=[
                (
                    "attempt",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="debrief",
                        serialize=False,
                        to="assessments.attempt",
                    ),
                ),
                ("result", models.JSONField()),
                ("document", models.JSONField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Move",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("seq", models.PositiveIntegerField()),
                ("at", models.PositiveIntegerField(help_text="Railway time, in seconds from midnight.")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("act", "Act"),
                            ("speed", "Speed"),
                            ("skip", "Skip"),
                            ("hint", "Hint"),
                            ("hand-over", "Hand Over"),
                        ],
                        max_length=20,
                    ),
                ),
                ("words", models.JSONField(default=list)),
                ("received_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="moves",
                        to="assessments.attempt",
                    ),
                ),
            ],
            options={
                "ordering": ["seq"],
            },
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("events", models.JSONField()),
                ("frames", models.JSONField()),
                (
                    "notes_made",
                    models.PositiveIntegerField(help_text="The notes in all frames up to and with these."),
                ),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="assessments.attempt",
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
            },
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(fields=["user", "-ended_at"], name="assessments_user_id_461f32_idx"),
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(fields=["-ended_at"], name="assessments_ended_a_51d078_idx"),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("ended_at__isnull", True), ("passed__isnull", True), ("score__isnull", True)),
                    models.Q(
                        ("ended_at__isnull", False), ("passed__isnull", False), ("score__isnull", False)
                    ),
                    _connector="OR",
                ),
                name="attempt_has_marks_once_ended",
            ),
        ),
        migrations.AddConstraint(
            model_name="move",
            constraint=models.UniqueConstraint(fields=("attempt", "seq"), name="one_move_to_a_number"),
        ),
        migrations.AddIndex(
            model_name="step",
            index=models.Index(fields=["attempt", "notes_made"], name="assessments_attempt_b4cfbe_idx"),
        ),
        migrations.AddConstraint(
            model_name="step",
            constraint=models.UniqueConstraint(fields=("attempt", "number"), name="one_step_to_a_number"),
        ),
    ]
