from django.db import models
from django.utils.translation import gettext_lazy as _

from training.accounts.models import User
from training.organisation.models import Station


class Staff(models.Model):
    staff_no = models.CharField(_("staff number"), max_length=30, unique=True)
    name = models.CharField(_("name"), max_length=150)
    designation = models.CharField(_("designation"), max_length=40)
    headquarters = models.ForeignKey(Station, models.PROTECT, related_name="staff")
    user = models.OneToOneField(User, models.PROTECT, null=True, blank=True, related_name="staff")

    def __str__(self) -> str:
        return f"{self.name} ({self.staff_no})"
