from django.db import models
from django.utils.translation import gettext_lazy as _


class Zone(models.Model):
    code = models.CharField(_("code"), max_length=10, unique=True)
    name = models.CharField(_("name"), max_length=100)

    def __str__(self) -> str:
        return self.name


class Division(models.Model):
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="divisions", verbose_name=_("zone"))
    name = models.CharField(_("name"), max_length=100)

    def __str__(self) -> str:
        return self.name


class Station(models.Model):
    code = models.CharField(_("code"), max_length=20, unique=True)
    name = models.CharField(_("name"), max_length=100)
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="stations", verbose_name=_("zone"))
    division = models.ForeignKey(Division, models.PROTECT, null=True, blank=True, related_name="stations")

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"
