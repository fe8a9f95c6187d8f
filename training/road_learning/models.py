from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from training.fields import Traction, validate_day
from training.organisation.models import Section
from training.rules.facts import DIRECTIONS
from training.rules.road import line_key, line_names
from training.staff.models import StaffEntry


class Trip(StaffEntry):
    class Purpose(models.TextChoices):
        LEARNING = "learning", _("Learning")
        WORKING = "working", _("Working")
        CARRIED_OVER = "carried-over", _("Carried over from the paper register")

    KEY = ("staff_id", "section_id", "date", "direction", "train")
    HAPPENED_ON = "date"

    section = models.ForeignKey(Section, models.PROTECT, related_name="trips", verbose_name=_("section"))
    date = models.DateField(_("date"), validators=[validate_day])
    direction = models.CharField(_("direction"), max_length=2, choices=[(way, way) for way in DIRECTIONS])
    purpose = models.CharField(_("purpose"), max_length=12, choices=Purpose.choices)
    night = models.BooleanField(_("by night"), default=False)
    line = models.CharField(_("line"), max_length=30, blank=True)
    train = models.CharField(_("train"), max_length=30, blank=True)
    traction = models.CharField(
        _("traction"),
        max_length=10,
        choices=Traction.choices,
        blank=True,
        help_text=_("Only if it was not the person’s own."),
    )

    class Meta:
        verbose_name = _("trip")

    def __str__(self) -> str:
        return f"{self.section.code} {self.direction}, {self.purpose}, {self.date:%d.%m.%Y}"

    @classmethod
    def key_fields(cls, values: Mapping[str, Any]) -> tuple[str, ...]:
        # With no train number, only these tell two trips of one day apart.
        return cls.KEY if values["train"] else (*cls.KEY, "purpose", "night", "line")

    def clean(self) -> None:
        names = line_names(self.section.lines) if self.line and self.section_id else []
        if names and line_key(self.line) not in map(line_key, names):
            message = _("The lines of %(section)s are: %(lines)s.")
            raise ValidationError(
                {"line": message % {"section": self.section.code, "lines": self.section.lines}}
            )


class ExtraTrips(StaffEntry):
    """Learning trips beyond the scale, approved by the branch officer."""

    KEY = ("staff_id", "section_id", "ordered_on")

    section = models.ForeignKey(Section, models.PROTECT, related_name="+", verbose_name=_("section"))
    ordered_on = models.DateField(_("ordered on"), validators=[validate_day])
    each_way = models.PositiveSmallIntegerField(
        _("trips each way"), validators=[MinValueValidator(1), MaxValueValidator(50)]
    )
    approved_by = models.CharField(_("branch officer who approved"), max_length=200)

    class Meta:
        verbose_name = _("order for extra trips")
        verbose_name_plural = _("orders for extra trips")

    def __str__(self) -> str:
        return f"{self.section.code} +{self.each_way}, {self.ordered_on:%d.%m.%Y}"


class LapseNotice(StaffEntry):
    """The employee's own entry that a road is about to lapse."""

    KEY = ("staff_id", "section_id", "valid_to")

    section = models.ForeignKey(Section, models.PROTECT, related_name="+", verbose_name=_("section"))
    valid_to = models.DateField(_("good to"), validators=[validate_day])

    class Meta:
        verbose_name = _("notice of a coming lapse")
        verbose_name_plural = _("notices of a coming lapse")

    def __str__(self) -> str:
        return f"{self.section.code}, {self.valid_to:%d.%m.%Y}"
