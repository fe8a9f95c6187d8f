from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from training.audit.models import Entry
from training.fields import validate_day
from training.rules.figures import BUILT_IN_ZONES
from training.rules.road import line_key, line_names


class Zone(models.Model):
    code = models.CharField(_("code"), max_length=10, unique=True)
    name = models.CharField(_("name"), max_length=100)

    class Meta:
        ordering = ["code"]
        verbose_name = _("zone")

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if Zone.objects.exclude(pk=self.pk).filter(code__iexact=self.code).exists():
            raise ValidationError({"code": _("There is already a zone with this code.")})


def add_built_in_zones(apps: Any = None, using: str = "default", **kwargs: Any) -> None:
    """Runs after every `migrate` and `flush`."""
    try:
        zones = apps.get_model("training", "Zone") if apps else Zone
    except LookupError:  # migrated back to nothing
        return
    for code, name in BUILT_IN_ZONES.items():
        zones.objects.using(using).get_or_create(code=code, defaults={"name": name})


class ZoneFigure(models.Model):
    """An administrator's replacement for one of `training.rules.figures.DEFINITIONS`."""

    zone = models.ForeignKey(Zone, models.PROTECT, related_name="figures")
    key = models.CharField(max_length=60, editable=False)
    value = models.JSONField(_("value"), blank=True)
    rule = models.CharField(_("rule"), max_length=100, blank=True)
    confirmed = models.BooleanField(_("confirmed"))

    class Meta:
        constraints = [models.UniqueConstraint(fields=["zone", "key"], name="one_figure_per_zone")]
        verbose_name = _("figure")

    def __str__(self) -> str:
        return f"{self.zone.code} {self.key} = {self.value}"


class Division(models.Model):
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="divisions", verbose_name=_("zone"))
    name = models.CharField(_("name"), max_length=100)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["zone", "name"], name="one_division_per_name")]
        ordering = ["name"]
        verbose_name = _("division")

    def __str__(self) -> str:
        return self.name


class Station(models.Model):
    """A station, a crew depot or a gate."""

    class Kind(models.TextChoices):
        STATION = "station", _("Station")
        DEPOT = "depot", _("Depot")
        TRAFFIC_GATE = "traffic-gate", _("Traffic gate")
        ENGINEERING_GATE = "engineering-gate", _("Engineering gate")

    code = models.CharField(_("code"), max_length=20, unique=True)
    name = models.CharField(_("name"), max_length=100)
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="stations", verbose_name=_("zone"))
    division = models.ForeignKey(
        Division, models.PROTECT, null=True, blank=True, related_name="stations", verbose_name=_("division")
    )
    kind = models.CharField(_("kind"), max_length=20, choices=Kind.choices, default=Kind.STATION)
    panel = models.BooleanField(_("worked from a panel"), null=True, blank=True)
    ohe = models.BooleanField(_("has OHE isolators"), null=True, blank=True)
    interlocked = models.BooleanField(_("interlocked, if a gate"), null=True, blank=True)

    class Meta:
        ordering = ["code"]
        verbose_name = _("station")

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"

    def clean(self) -> None:
        if self.division and self.division.zone_id != self.zone_id:
            raise ValidationError({"division": _("That division is in another zone.")})


class SectionKind(models.TextChoices):
    ORDINARY = "ordinary", _("Ordinary")
    GHAT = "ghat", _("Ghat")
    AUTOMATIC = "automatic", _("Automatic")
    GHAT_AUTOMATIC = "ghat-automatic", _("Ghat and automatic")


def validate_lines(lines: str) -> None:
    keys = [line_key(name) for name in line_names(lines)]
    if lines.isdecimal() and not 1 <= int(lines) <= 12:
        raise ValidationError(_("A section has from 1 to 12 lines."))
    if not all(keys) or len(set(keys)) < len(keys):
        raise ValidationError(_("Give the number of lines, or each line’s name once, between commas."))


class Section(models.Model):
    code = models.CharField(_("code"), max_length=30, unique=True)
    name = models.CharField(_("name"), max_length=100)
    kind = models.CharField(_("kind"), max_length=20, choices=SectionKind.choices)
    lines = models.CharField(
        _("lines"),
        max_length=100,
        blank=True,
        validators=[validate_lines],
        help_text=_("How many, or their names between commas."),
    )
    part_of = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="stretches",
        verbose_name=_("part of"),
        help_text=_("For a short ghat or automatic stretch within a longer section."),
    )

    class Meta:
        ordering = ["code"]
        verbose_name = _("section")

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"

    def clean(self) -> None:
        whole = self.part_of
        if whole and (whole.code == self.code or whole.part_of_id or (self.pk and self.stretches.exists())):
            raise ValidationError(
                {"part_of": _("A stretch lies in one whole section, and has no stretches itself.")}
            )


class SectionUpgrade(Entry):
    """A new line or automatic signals, with what the section was: earlier trips are judged by that."""

    KEY = ("section_id", "on")

    section = models.ForeignKey(Section, models.PROTECT, related_name="upgrades", verbose_name=_("section"))
    on = models.DateField(_("opened on"), validators=[validate_day])
    kind_before = models.CharField(_("kind until then"), max_length=20, choices=SectionKind.choices)
    lines_before = models.CharField(
        _("lines until then"), max_length=100, blank=True, validators=[validate_lines]
    )
    details = models.CharField(_("new signals and gradients"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("new line or signals")
        verbose_name_plural = _("new lines and signals")

    def __str__(self) -> str:
        return f"{self.section.code}, {self.on:%d.%m.%Y}"
