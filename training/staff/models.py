from datetime import date

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from training.accounts.models import User
from training.audit.models import Entry
from training.fields import Traction, check_order, validate_day
from training.organisation.models import Station
from training.rules.posts import post_of


class Staff(models.Model):
    class Group(models.TextChoices):
        A = "A", _("Group A")
        B = "B", _("Group B")
        C = "C", _("Group C")
        D = "D", _("Group D")

    staff_no = models.CharField(_("staff number"), max_length=30, unique=True)
    name = models.CharField(_("name"), max_length=150)
    father_name = models.CharField(_("father’s name"), max_length=150, blank=True)
    date_of_birth = models.DateField(_("date of birth"), null=True, blank=True, validators=[validate_day])
    group = models.CharField(
        _("group"),
        max_length=1,
        choices=Group.choices,
        blank=True,
        help_text=_("If left blank, it follows from the designation."),
    )
    email = models.EmailField(_("email"), blank=True)
    needs_explanation = models.BooleanField(
        _("needs rules explained"),
        default=False,
        help_text=_("Then only an SM who has explained them can record an assurance."),
    )
    left_on = models.DateField(_("out of service from"), null=True, blank=True, validators=[validate_day])
    user = models.OneToOneField(User, models.PROTECT, null=True, related_name="staff", editable=False)

    # Today's posting and standing, worked out from the registers by `training.fitness.standing`.
    designation = models.CharField(_("designation"), max_length=40, editable=False)
    headquarters = models.ForeignKey(
        Station,
        models.PROTECT,
        related_name="staff",
        editable=False,
        db_index=False,
        verbose_name=_("headquarters"),
    )
    standing = models.CharField(max_length=10, blank=True, editable=False)  # blank once out of service
    standing_on = models.DateField(null=True, editable=False, db_index=True)  # None: to be worked out again
    attention = models.JSONField(default=list, editable=False)  # [kind, state, subject, valid to]
    urgency = models.IntegerField(default=0, editable=False)  # the lowest comes first

    class Meta:
        indexes = [
            models.Index(fields=["headquarters", "standing"], name="staff_standing"),
            models.Index(fields=["urgency", "headquarters"], name="staff_urgency"),
        ]
        ordering = ["staff_no"]
        verbose_name = _("member of staff")
        verbose_name_plural = _("staff")

    def __str__(self) -> str:
        return f"{self.name} ({self.staff_no})"

    def get_absolute_url(self) -> str:
        return reverse("records:person", args=[self.pk])

    def group_as(self, designation: str) -> str:
        post = post_of(designation)
        return self.group or (post.group if post else "C")


class Photo(models.Model):
    """Kept in the database, so that every host of a site has it and a backup holds it."""

    staff = models.OneToOneField(Staff, models.PROTECT, primary_key=True, related_name="photo")
    jpeg = models.BinaryField()

    def __str__(self) -> str:
        return str(self.staff)


class StaffEntry(Entry):
    staff = models.ForeignKey(Staff, models.PROTECT, verbose_name=_("member of staff"))

    class Meta:
        abstract = True


class Posting(StaffEntry):
    """Designation and headquarters from a day until the next posting."""

    KEY = ("staff_id", "since")

    since = models.DateField(
        _("with effect from"),
        null=True,
        blank=True,
        validators=[validate_day],
        help_text=_("Only the first posting may be left undated."),
    )
    designation = models.CharField(_("designation"), max_length=40)
    headquarters = models.ForeignKey(
        Station, models.PROTECT, related_name="postings", verbose_name=_("headquarters")
    )
    traction = models.CharField(_("traction"), max_length=10, choices=Traction.choices, blank=True)
    fog_signalman = models.BooleanField(_("detailed as a fog signalman"), default=False)

    class Meta:
        verbose_name = _("posting")

    def __str__(self) -> str:
        return f"{self.designation}, {self.headquarters.code}" + (
            f", {self.since:%d.%m.%Y}" if self.since else ""
        )

    @property
    def start(self) -> date:
        return self.since or date.min


def posting_on(postings: list[Posting], day: date) -> Posting:
    """The one in effect that day or, before them all, the first."""
    ordered = sorted(postings, key=lambda posting: posting.start)
    return ([posting for posting in ordered if posting.start <= day] or ordered[:1])[-1]


class _Spell(StaffEntry):
    start = models.DateField(_("first day"), validators=[validate_day])
    end = models.DateField(
        _("last day"),
        null=True,
        blank=True,
        validators=[validate_day],
        help_text=_("Leave blank while it goes on."),
    )

    class Meta:
        abstract = True

    def clean(self) -> None:
        check_order(self.start, self.end, "end")

    @property
    def period(self) -> str:
        return f"{self.start:%d.%m.%Y} – {f'{self.end:%d.%m.%Y}' if self.end else gettext('continuing')}"


class Duty(_Spell):
    KEY = ("staff_id", "station_id", "start")

    station = models.ForeignKey(Station, models.PROTECT, related_name="duties", verbose_name=_("station"))

    class Meta:
        verbose_name = _("duty")
        verbose_name_plural = _("duties")

    def __str__(self) -> str:
        return f"{self.station.code}, {self.period}"


class Absence(_Spell):
    KEY = ("staff_id", "start")

    cause = models.CharField(
        _("cause"), max_length=100, blank=True, help_text=_("Leave, sick, training and so on.")
    )

    class Meta:
        verbose_name = _("absence")

    def __str__(self) -> str:
        return f"{self.cause}, {self.period}" if self.cause else self.period
