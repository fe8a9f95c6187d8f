import uuid

import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import training.assurances.models
import training.certificates.models
import training.fields
import training.organisation.models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "username",
                    models.CharField(
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                        verbose_name="user name",
                    ),
                ),
                ("name", models.CharField(max_length=150, verbose_name="name")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("trainee", "Trainee"),
                            ("instructor", "Instructor"),
                            ("supervisor", "Supervisor"),
                            ("administrator", "Administrator"),
                        ],
                        default="trainee",
                        max_length=20,
                        verbose_name="role",
                    ),
                ),
                (
                    "office",
                    models.CharField(
                        blank=True,
                        choices=training.fields.office_choices,
                        help_text="An officer may sign this office’s certificates for the staff of the units below.",
                        max_length=20,
                        verbose_name="office",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="may sign in")),
                ("is_sample", models.BooleanField(db_index=True, default=False, editable=False)),
                ("date_joined", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
            ],
            options={
                "verbose_name": "account",
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Division",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
            ],
            options={
                "verbose_name": "division",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Staff",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("staff_no", models.CharField(max_length=30, unique=True, verbose_name="staff number")),
                ("name", models.CharField(max_length=150, verbose_name="name")),
                ("father_name", models.CharField(blank=True, max_length=150, verbose_name="father’s name")),
                (
                    "date_of_birth",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="date of birth",
                    ),
                ),
                (
                    "group",
                    models.CharField(
                        blank=True,
                        choices=[("A", "Group A"), ("B", "Group B"), ("C", "Group C"), ("D", "Group D")],
                        help_text="If left blank, it follows from the designation.",
                        max_length=1,
                        verbose_name="group",
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                (
                    "needs_explanation",
                    models.BooleanField(
                        default=False,
                        help_text="Then only an SM who has explained them can record an assurance.",
                        verbose_name="needs rules explained",
                    ),
                ),
                (
                    "left_on",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="out of service from",
                    ),
                ),
                ("designation", models.CharField(editable=False, max_length=40, verbose_name="designation")),
                ("standing", models.CharField(blank=True, editable=False, max_length=10)),
                ("standing_on", models.DateField(db_index=True, editable=False, null=True)),
                ("attention", models.JSONField(default=list, editable=False)),
                ("urgency", models.IntegerField(default=0, editable=False)),
            ],
            options={
                "verbose_name": "member of staff",
                "verbose_name_plural": "staff",
                "ordering": ["staff_no"],
            },
        ),
        migrations.CreateModel(
            name="Zone",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=10, unique=True, verbose_name="code")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
            ],
            options={
                "verbose_name": "zone",
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="what it is for")),
                ("may_write", models.BooleanField(default=False, verbose_name="may also make entries")),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "user",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="api_tokens",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "API token",
            },
        ),
        migrations.CreateModel(
            name="Certificate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "kind",
                    models.CharField(
                        choices=training.certificates.models.certificate_kinds,
                        max_length=30,
                        verbose_name="kind",
                    ),
                ),
                (
                    "issued_on",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="issued on"),
                ),
                (
                    "valid_to",
                    models.DateField(
                        blank=True,
                        help_text="Leave blank to go by the zone’s rule.",
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="printed last day",
                    ),
                ),
                ("number", models.CharField(blank=True, max_length=60, verbose_name="number")),
                ("issued_by", models.CharField(blank=True, max_length=200, verbose_name="issued by")),
                (
                    "countersigned_by",
                    models.CharField(blank=True, max_length=200, verbose_name="countersigned by"),
                ),
                (
                    "traction",
                    models.CharField(
                        blank=True,
                        choices=[("diesel", "Diesel"), ("electric", "Electric")],
                        max_length=10,
                        verbose_name="for traction",
                    ),
                ),
                (
                    "category",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("A1", "A1"),
                            ("A2", "A2"),
                            ("A3", "A3"),
                            ("B1", "B1"),
                            ("B2", "B2"),
                            ("C1", "C1"),
                            ("C2", "C2"),
                            ("unfit", "Unfit"),
                        ],
                        max_length=5,
                        verbose_name="medical category",
                    ),
                ),
                (
                    "course",
                    models.CharField(
                        blank=True,
                        help_text="Its number and dates.",
                        max_length=200,
                        verbose_name="course or test",
                    ),
                ),
                ("place", models.CharField(blank=True, max_length=100, verbose_name="place")),
                (
                    "office",
                    models.CharField(
                        blank=True, choices=training.fields.office_choices, editable=False, max_length=20
                    ),
                ),
                ("awaits", models.CharField(blank=True, editable=False, max_length=100)),
                ("token", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "certificate",
            },
        ),
        migrations.AddField(
            model_name="user",
            name="divisions",
            field=models.ManyToManyField(blank=True, related_name="supervisors", to="training.division"),
        ),
        migrations.CreateModel(
            name="Photo",
            fields=[
                (
                    "staff",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="photo",
                        serialize=False,
                        to="training.staff",
                    ),
                ),
                ("jpeg", models.BinaryField()),
            ],
        ),
        migrations.AddField(
            model_name="staff",
            name="user",
            field=models.OneToOneField(
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="staff",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=200, unique=True)),
                ("state", models.CharField(max_length=10)),
                ("words", models.JSONField()),
                ("path", models.CharField(max_length=200)),
                ("made_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ("read_at", models.DateTimeField(null=True)),
                ("emailed_at", models.DateTimeField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="notices",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="notices",
                        to="training.staff",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Endorsement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("countersigned", "Countersigned"),
                            ("extended", "Extended"),
                            ("suspended", "Suspended"),
                            ("reinstated", "Reinstated"),
                            ("withdrawn", "Withdrawn"),
                            ("declared", "December declaration given"),
                        ],
                        max_length=15,
                        verbose_name="action",
                    ),
                ),
                (
                    "on",
                    models.DateField(
                        validators=[training.fields.validate_day], verbose_name="with effect from"
                    ),
                ),
                (
                    "until",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="last day",
                    ),
                ),
                (
                    "office",
                    models.CharField(
                        blank=True, choices=training.fields.office_choices, editable=False, max_length=20
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=300, verbose_name="reason")),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="endorsements",
                        to="training.certificate",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
            ],
            options={
                "verbose_name": "endorsement",
            },
        ),
        migrations.AddField(
            model_name="certificate",
            name="staff",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                to="training.staff",
                verbose_name="member of staff",
            ),
        ),
        migrations.CreateModel(
            name="Absence",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "start",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="first day"),
                ),
                (
                    "end",
                    models.DateField(
                        blank=True,
                        help_text="Leave blank while it goes on.",
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="last day",
                    ),
                ),
                (
                    "cause",
                    models.CharField(
                        blank=True,
                        help_text="Leave, sick, training and so on.",
                        max_length=100,
                        verbose_name="cause",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
            ],
            options={
                "verbose_name": "absence",
            },
        ),
        migrations.CreateModel(
            name="Section",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=30, unique=True, verbose_name="code")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("ordinary", "Ordinary"),
                            ("ghat", "Ghat"),
                            ("automatic", "Automatic"),
                            ("ghat-automatic", "Ghat and automatic"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "lines",
                    models.CharField(
                        blank=True,
                        help_text="How many, or their names between commas.",
                        max_length=100,
                        validators=[training.organisation.models.validate_lines],
                        verbose_name="lines",
                    ),
                ),
                (
                    "part_of",
                    models.ForeignKey(
                        blank=True,
                        help_text="For a short ghat or automatic stretch within a longer section.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stretches",
                        to="training.section",
                        verbose_name="part of",
                    ),
                ),
            ],
            options={
                "verbose_name": "section",
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="LapseNotice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "valid_to",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="good to"),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="training.section",
                        verbose_name="section",
                    ),
                ),
            ],
            options={
                "verbose_name": "notice of a coming lapse",
                "verbose_name_plural": "notices of a coming lapse",
            },
        ),
        migrations.CreateModel(
            name="ExtraTrips",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "ordered_on",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="ordered on"),
                ),
                (
                    "each_way",
                    models.PositiveSmallIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(50),
                        ],
                        verbose_name="trips each way",
                    ),
                ),
                ("approved_by", models.CharField(max_length=200, verbose_name="branch officer who approved")),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="training.section",
                        verbose_name="section",
                    ),
                ),
            ],
            options={
                "verbose_name": "order for extra trips",
                "verbose_name_plural": "orders for extra trips",
            },
        ),
        migrations.AddField(
            model_name="certificate",
            name="section",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="training.section",
                verbose_name="for section",
            ),
        ),
        migrations.CreateModel(
            name="SectionUpgrade",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                ("on", models.DateField(validators=[training.fields.validate_day], verbose_name="opened on")),
                (
                    "kind_before",
                    models.CharField(
                        choices=[
                            ("ordinary", "Ordinary"),
                            ("ghat", "Ghat"),
                            ("automatic", "Automatic"),
                            ("ghat-automatic", "Ghat and automatic"),
                        ],
                        max_length=20,
                        verbose_name="kind until then",
                    ),
                ),
                (
                    "lines_before",
                    models.CharField(
                        blank=True,
                        max_length=100,
                        validators=[training.organisation.models.validate_lines],
                        verbose_name="lines until then",
                    ),
                ),
                (
                    "details",
                    models.CharField(blank=True, max_length=500, verbose_name="new signals and gradients"),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="upgrades",
                        to="training.section",
                        verbose_name="section",
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "new line or signals",
                "verbose_name_plural": "new lines and signals",
            },
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=20, unique=True, verbose_name="code")),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("station", "Station"),
                            ("depot", "Depot"),
                            ("traffic-gate", "Traffic gate"),
                            ("engineering-gate", "Engineering gate"),
                        ],
                        default="station",
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("panel", models.BooleanField(blank=True, null=True, verbose_name="worked from a panel")),
                ("ohe", models.BooleanField(blank=True, null=True, verbose_name="has OHE isolators")),
                (
                    "interlocked",
                    models.BooleanField(blank=True, null=True, verbose_name="interlocked, if a gate"),
                ),
                (
                    "division",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stations",
                        to="training.division",
                        verbose_name="division",
                    ),
                ),
                (
                    "zone",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stations",
                        to="training.zone",
                        verbose_name="zone",
                    ),
                ),
            ],
            options={
                "verbose_name": "station",
                "ordering": ["code"],
            },
        ),
        migrations.AddField(
            model_name="staff",
            name="headquarters",
            field=models.ForeignKey(
                db_index=False,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="staff",
                to="training.station",
                verbose_name="headquarters",
            ),
        ),
        migrations.CreateModel(
            name="Posting",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "since",
                    models.DateField(
                        blank=True,
                        help_text="Only the first posting may be left undated.",
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="with effect from",
                    ),
                ),
                ("designation", models.CharField(max_length=40, verbose_name="designation")),
                (
                    "traction",
                    models.CharField(
                        blank=True,
                        choices=[("diesel", "Diesel"), ("electric", "Electric")],
                        max_length=10,
                        verbose_name="traction",
                    ),
                ),
                (
                    "fog_signalman",
                    models.BooleanField(default=False, verbose_name="detailed as a fog signalman"),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "headquarters",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="postings",
                        to="training.station",
                        verbose_name="headquarters",
                    ),
                ),
            ],
            options={
                "verbose_name": "posting",
            },
        ),
        migrations.CreateModel(
            name="NonInterlockedWorking",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                ("reference", models.CharField(max_length=80, verbose_name="circular notice")),
                (
                    "issued_on",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="issued on"),
                ),
                (
                    "start",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="first day"),
                ),
                (
                    "end",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="last day",
                    ),
                ),
                ("summary", models.CharField(blank=True, max_length=500, verbose_name="the work")),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="ni_workings",
                        to="training.station",
                        verbose_name="station",
                    ),
                ),
            ],
            options={
                "verbose_name": "non-interlocked working",
            },
        ),
        migrations.CreateModel(
            name="Duty",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "start",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="first day"),
                ),
                (
                    "end",
                    models.DateField(
                        blank=True,
                        help_text="Leave blank while it goes on.",
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="last day",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="duties",
                        to="training.station",
                        verbose_name="station",
                    ),
                ),
            ],
            options={
                "verbose_name": "duty",
                "verbose_name_plural": "duties",
            },
        ),
        migrations.AddField(
            model_name="certificate",
            name="station",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="training.station",
                verbose_name="for gate",
            ),
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now, verbose_name="when")),
                ("action", models.CharField(max_length=40, verbose_name="action")),
                ("what", models.TextField(verbose_name="what")),
                ("changes", models.JSONField(default=dict, verbose_name="changes")),
                ("reason", models.TextField(blank=True, verbose_name="why")),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="who",
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="audit_entries",
                        to="training.staff",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="training.station",
                    ),
                ),
            ],
            options={
                "verbose_name": "audit entry",
                "verbose_name_plural": "audit trail",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Assurance",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "kind",
                    models.CharField(
                        choices=training.assurances.models._assurance_kinds,
                        max_length=10,
                        verbose_name="register",
                    ),
                ),
                (
                    "signed_on",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="signed on"),
                ),
                (
                    "reference",
                    models.CharField(
                        blank=True,
                        help_text="For an amendment, its book and number: G&SR 12.",
                        max_length=80,
                        verbose_name="document",
                    ),
                ),
                ("for_rules", models.CharField(blank=True, editable=False, max_length=80)),
                (
                    "occasion",
                    models.CharField(blank=True, editable=False, max_length=300, verbose_name="reason"),
                ),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("paper", "Signed on paper"),
                            ("password", "Signed by password"),
                            ("thumb", "Thumb impression"),
                            ("explained", "Signed after explanation"),
                        ],
                        default="paper",
                        editable=False,
                        max_length=10,
                    ),
                ),
                ("explained_in", models.CharField(blank=True, editable=False, max_length=40)),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="assurances",
                        to="training.station",
                        verbose_name="station",
                    ),
                ),
            ],
            options={
                "verbose_name": "assurance",
            },
        ),
        migrations.AddField(
            model_name="user",
            name="stations",
            field=models.ManyToManyField(blank=True, related_name="supervisors", to="training.station"),
        ),
        migrations.CreateModel(
            name="Trip",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                ("date", models.DateField(validators=[training.fields.validate_day], verbose_name="date")),
                (
                    "direction",
                    models.CharField(
                        choices=[("UP", "UP"), ("DN", "DN")], max_length=2, verbose_name="direction"
                    ),
                ),
                (
                    "purpose",
                    models.CharField(
                        choices=[
                            ("learning", "Learning"),
                            ("working", "Working"),
                            ("carried-over", "Carried over from the paper register"),
                        ],
                        max_length=12,
                        verbose_name="purpose",
                    ),
                ),
                ("night", models.BooleanField(default=False, verbose_name="by night")),
                ("line", models.CharField(blank=True, max_length=30, verbose_name="line")),
                ("train", models.CharField(blank=True, max_length=30, verbose_name="train")),
                (
                    "traction",
                    models.CharField(
                        blank=True,
                        choices=[("diesel", "Diesel"), ("electric", "Electric")],
                        help_text="Only if it was not the person’s own.",
                        max_length=10,
                        verbose_name="traction",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "section",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="trips",
                        to="training.section",
                        verbose_name="section",
                    ),
                ),
                (
                    "staff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="training.staff",
                        verbose_name="member of staff",
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "trip",
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=30)),
                ("name", models.CharField(max_length=255)),
                ("content", models.BinaryField()),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="WorkingRules",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                ("edition", models.CharField(max_length=40, verbose_name="edition")),
                (
                    "slip",
                    models.CharField(
                        blank=True,
                        help_text="Leave blank for the edition itself.",
                        max_length=20,
                        verbose_name="slip",
                    ),
                ),
                (
                    "issued_on",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[training.fields.validate_day],
                        verbose_name="issued on",
                    ),
                ),
                (
                    "in_force_from",
                    models.DateField(
                        blank=True,
                        help_text="If left blank, the day of issue.",
                        validators=[training.fields.validate_day],
                        verbose_name="in force from",
                    ),
                ),
                ("summary", models.CharField(blank=True, max_length=500, verbose_name="what changed")),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="working_rules",
                        to="training.station",
                        verbose_name="station",
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "edition or slip",
                "verbose_name_plural": "editions and slips",
            },
        ),
        migrations.AddField(
            model_name="division",
            name="zone",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="divisions",
                to="training.zone",
                verbose_name="zone",
            ),
        ),
        migrations.CreateModel(
            name="Amendment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("struck_at", models.DateTimeField(editable=False, null=True)),
                ("strike_reason", models.CharField(blank=True, editable=False, max_length=300)),
                (
                    "book",
                    models.CharField(
                        choices=[
                            ("G&SR", "G&SR"),
                            ("Block Working Manual", "Block Working Manual"),
                            ("Accident Manual", "Accident Manual"),
                            ("Working Time Table", "Working Time Table"),
                        ],
                        max_length=30,
                        verbose_name="rule book",
                    ),
                ),
                ("number", models.CharField(max_length=20, verbose_name="amendment number")),
                (
                    "issued_on",
                    models.DateField(validators=[training.fields.validate_day], verbose_name="issued on"),
                ),
                ("summary", models.CharField(blank=True, max_length=500, verbose_name="what changed")),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "struck_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "zone",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="amendments",
                        to="training.zone",
                        verbose_name="zone",
                    ),
                ),
            ],
            options={
                "verbose_name": "rule-book amendment",
            },
        ),
        migrations.AddField(
            model_name="user",
            name="zones",
            field=models.ManyToManyField(blank=True, related_name="supervisors", to="training.zone"),
        ),
        migrations.CreateModel(
            name="ZoneFigure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(editable=False, max_length=60)),
                ("value", models.JSONField(blank=True, verbose_name="value")),
                ("rule", models.CharField(blank=True, max_length=100, verbose_name="rule")),
                ("confirmed", models.BooleanField(verbose_name="confirmed")),
                (
                    "zone",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="figures",
                        to="training.zone",
                    ),
                ),
            ],
            options={
                "verbose_name": "figure",
            },
        ),
        migrations.AddIndex(
            model_name="staff",
            index=models.Index(fields=["headquarters", "standing"], name="staff_standing"),
        ),
        migrations.AddIndex(
            model_name="staff",
            index=models.Index(fields=["urgency", "headquarters"], name="staff_urgency"),
        ),
        migrations.AddConstraint(
            model_name="division",
            constraint=models.UniqueConstraint(fields=("zone", "name"), name="one_division_per_name"),
        ),
        migrations.AddConstraint(
            model_name="zonefigure",
            constraint=models.UniqueConstraint(fields=("zone", "key"), name="one_figure_per_zone"),
        ),
    ]
