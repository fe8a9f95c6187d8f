from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from training.audit.models import Entry
from training.fields import check_order, say_lazily, validate_day
from training.organisation.models import Station, Zone
from training.rules import facts
from training.rules.assurances import RULE_BOOKS, TITLES
from training.staff.models import StaffEntry


class WorkingRules(Entry):
    """An edition of a station's or gate's working rules, or a correction slip to one."""

    KEY = ("station_id", "edition", "slip")

    station = models.ForeignKey(
        Station, models.PROTECT, related_name="working_rules", verbose_name=_("station")
    )
    edition = models.CharField(_("edition"), max_length=40)
    slip = models.CharField(
        _("slip"), max_length=20, blank=True, help_text=_("Leave blank for the edition itself.")
    )
    issued_on = models.DateField(_("issued on"), null=True, blank=True, validators=[validate_day])
    in_force_from = models.DateField(
        _("in force from"),
        blank=True,
        validators=[validate_day],
        help_text=_("If left blank, the day of issue."),
    )
    summary = models.CharField(_("what changed"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("edition or slip")
        verbose_name_plural = _("editions and slips")

    def __str__(self) -> str:
        return f"{self.station.code} {self.revision.label}"

    @property
    def revision(self) -> facts.Revision:
        return facts.Revision(self.edition, self.slip, self.in_force_from, self.issued_on)

    def clean(self) -> None:
        day = self.in_force_from or self.issued_on
        if not day:
            raise ValidationError({"in_force_from": _("Give this date, or the day of issue.")})
        self.in_force_from = day
        check_order(self.issued_on, day, "in_force_from")


class Amendment(Entry):
    KEY = ("zone_id", "book", "number")

    zone = models.ForeignKey(Zone, models.PROTECT, related_name="amendments", verbose_name=_("zone"))
    book = models.CharField(_("rule book"), max_length=30, choices=[(book, book) for book in RULE_BOOKS])
    number = models.CharField(_("amendment number"), max_length=20)
    issued_on = models.DateField(_("issued on"), validators=[validate_day])
    summary = models.CharField(_("what changed"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("rule-book amendment")

    def __str__(self) -> str:
        return f"{self.book} {self.number}"


class NonInterlockedWorking(Entry):
    KEY = ("station_id", "reference")

    station = models.ForeignKey(
        Station, models.PROTECT, related_name="ni_workings", verbose_name=_("station")
    )
    reference = models.CharField(_("circular notice"), max_length=80)
    issued_on = models.DateField(_("issued on"), validators=[validate_day])
    start = models.DateField(_("first day"), validators=[validate_day])
    end = models.DateField(_("last day"), null=True, blank=True, validators=[validate_day])
    summary = models.CharField(_("the work"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("non-interlocked working")

    def __str__(self) -> str:
        return f"{self.station.code} {self.reference}"

    def clean(self) -> None:
        check_order(self.issued_on, self.start, "start")
        check_order(self.start, self.end, "end")


def _assurance_kinds() -> list[tuple[str, StrOrPromise]]:
    return [(kind, say_lazily(title)) for kind, title in TITLES.items()]


class Assurance(StaffEntry):
    class Method(models.TextChoices):
        PAPER = "paper", _("Signed on paper")
        PASSWORD = "password", _("Signed by password")
        THUMB = "thumb", _("Thumb impression")
        EXPLAINED = "explained", _("Signed after explanation")

    KEY = ("staff_id", "kind", "station_id", "signed_on", "reference")
    HAPPENED_ON = "signed_on"

    kind = models.CharField(_("register"), max_length=10, choices=_assurance_kinds)
    station = models.ForeignKey(Station, models.PROTECT, related_name="assurances", verbose_name=_("station"))
    signed_on = models.DateField(_("signed on"), validators=[validate_day])
    reference = models.CharField(
        _("document"),
        max_length=80,
        blank=True,
        help_text=_("For an amendment, its book and number: G&SR 12."),
    )
    for_rules = models.CharField(max_length=80, blank=True, editable=False)
    occasion = models.CharField(_("reason"), max_length=300, blank=True, editable=False)
    method = models.CharField(max_length=10, choices=Method.choices, default=Method.PAPER, editable=False)
    explained_in = models.CharField(max_length=40, blank=True, editable=False)  # by `entered_by`

    class Meta:
        verbose_name = _("assurance")

    def __str__(self) -> str:
        what = " ".join(filter(None, [str(self.get_kind_display()), self.reference]))
        return f"{what}, {self.station.code}, {self.signed_on:%d.%m.%Y}"

    def why_not_correctable(self) -> str:
        if self.method == self.Method.PAPER:
            return ""
        return gettext("A signature given on this site cannot be altered. Strike it through and sign again.")
