import uuid

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from training.fields import Traction, check_order, office_choices, say_lazily, validate_day
from training.organisation.models import Section, Station
from training.rules.catalogue import CERTIFICATE_KINDS, FOR_ONE_SECTION
from training.rules.posts import MEDICAL_CATEGORIES, MEDICALLY_UNFIT
from training.rules.words import fold
from training.staff.models import StaffEntry


def certificate_kinds() -> list[tuple[str, StrOrPromise]]:
    return [(key, say_lazily(kind.title)) for key, kind in CERTIFICATE_KINDS.items()]


class Certificate(StaffEntry):
    """With an `office`, it was issued here by the officer in `entered_by`; otherwise it is from paper."""

    KEY = ("staff_id", "kind", "issued_on", "station_id", "section_id", "traction")
    HAPPENED_ON = "issued_on"

    kind = models.CharField(_("kind"), max_length=30, choices=certificate_kinds)
    issued_on = models.DateField(_("issued on"), validators=[validate_day])
    valid_to = models.DateField(
        _("printed last day"),
        null=True,
        blank=True,
        validators=[validate_day],
        help_text=_("Leave blank to go by the zone’s rule."),
    )
    number = models.CharField(_("number"), max_length=60, blank=True)
    issued_by = models.CharField(_("issued by"), max_length=200, blank=True)
    countersigned_by = models.CharField(_("countersigned by"), max_length=200, blank=True)
    station = models.ForeignKey(
        Station, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("for gate")
    )
    section = models.ForeignKey(
        Section, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("for section")
    )
    traction = models.CharField(_("for traction"), max_length=10, choices=Traction.choices, blank=True)
    category = models.CharField(
        _("medical category"),
        max_length=5,
        blank=True,
        choices=[*((category, category) for category in MEDICAL_CATEGORIES), (MEDICALLY_UNFIT, _("Unfit"))],
    )
    course = models.CharField(
        _("course or test"), max_length=200, blank=True, help_text=_("Its number and dates.")
    )
    place = models.CharField(_("place"), max_length=100, blank=True)
    office = models.CharField(max_length=20, choices=office_choices, blank=True, editable=False)
    awaits = models.CharField(max_length=100, blank=True, editable=False)  # offices, between spaces
    token = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)  # in the QR code

    class Meta:
        verbose_name = _("certificate")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}, {self.issued_on:%d.%m.%Y}"

    def get_absolute_url(self) -> str:
        return reverse("records:certificate", args=[self.pk])

    def clean(self) -> None:
        check_order(self.issued_on, self.valid_to, "valid_to")
        only_for = {
            "station": ("gateman",),
            "section": FOR_ONE_SECTION,
            "traction": ("lp-technical",),
            "category": ("pme",),
        }
        for field, kinds in only_for.items():
            if getattr(self, field) and self.kind not in kinds:
                raise ValidationError(
                    {field: _("This is only for: %(kinds)s.") % {"kinds": ", ".join(sorted(kinds))}}
                )
        if self.issued_by and fold(self.issued_by) in (fold(self.staff.staff_no), fold(self.staff.name)):
            cause = _("Nobody may issue a certificate to themselves. For a namesake, add the office.")
            raise ValidationError({"issued_by": cause})

    def why_fixed(self) -> str:
        if self.endorsements.filter(struck_at=None).exists():
            return gettext(
                "This certificate carries endorsements. An officer must strike those through first."
            )
        return ""

    def why_not_correctable(self) -> str:
        if self.office:
            return gettext(
                "A certificate issued on this site cannot be altered. Withdraw it and issue another."
            )
        return self.why_fixed()


class Endorsement(StaffEntry):
    """Something done to a certificate after its issue."""

    class Action(models.TextChoices):
        COUNTERSIGNED = "countersigned", _("Countersigned")
        EXTENDED = "extended", _("Extended")
        SUSPENDED = "suspended", _("Suspended")
        REINSTATED = "reinstated", _("Reinstated")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        DECLARED = "declared", _("December declaration given")

    KEY = ("certificate_id", "action", "on", "office", "entered_at")
    HAPPENED_ON = "on"

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="endorsements")
    action = models.CharField(_("action"), max_length=15, choices=Action.choices)
    on = models.DateField(_("with effect from"), validators=[validate_day])
    until = models.DateField(_("last day"), null=True, blank=True, validators=[validate_day])
    office = models.CharField(max_length=20, choices=office_choices, blank=True, editable=False)
    reason = models.CharField(_("reason"), max_length=300, blank=True)

    class Meta:
        verbose_name = _("endorsement")

    def __str__(self) -> str:
        return f"{self.get_action_display()} {self.on:%d.%m.%Y} ({self.certificate})"

    def clean(self) -> None:
        check_order(self.certificate.issued_on, self.on, "on")
        check_order(self.on, self.until, "until")

    def why_not_correctable(self) -> str:
        return gettext("An endorsement cannot be altered. Strike it through and endorse again.")
