"""What officers do: issue, countersign, extend, suspend, reinstate and withdraw."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from training.accounts.access import staff_in_charge, staff_seen_by
from training.audit.trail import records_transaction
from training.fields import office_names
from training.fitness.loading import load_one
from training.models import Certificate, Endorsement, Staff, User
from training.registers import services as registers
from training.rules import facts, issuing
from training.rules.catalogue import CERTIFICATE_KINDS, FOR_ONE_SECTION, OFFICES
from training.rules.dates import DAY, last_good_day
from training.rules.posts import Post, post_of
from training.rules.validity import Status, Validity, open_suspension, still_to_sign, validity_of

Action = Endorsement.Action


@dataclass
class Holder:
    """One person's certificates as they stand today."""

    staff: Staff

    def __post_init__(self) -> None:
        self.today = timezone.localdate()
        self.person, self.railway = load_one(self.staff, [self.staff.headquarters.code])
        self.figures = self.railway.figures_at(self.staff.headquarters.code)

    @cached_property
    def post(self) -> Post | None:
        return post_of(self.staff.designation, self.staff.headquarters.kind)

    def fact(self, certificate: Certificate) -> facts.Certificate | None:
        """None for one that is struck through."""
        return next((held for held in self.person.certificates if held.id == certificate.pk), None)

    def validity(self, certificate: Certificate) -> Validity | None:
        fact = self.fact(certificate)
        return fact and validity_of(fact, self.person, self.railway, self.today)

    def issuers(self, kind: str, traction: str = "") -> tuple[str, ...]:
        statuses = [
            validity_of(held, self.person, self.railway, self.today).status
            for held in self.person.certificates
            if held.kind == kind
        ]
        renewal = Status.VALID in statuses or Status.EXPIRED in statuses
        return issuing.issuers(kind, self.figures, self.post, traction or self.traction, renewal)

    @property
    def traction(self) -> str:
        return next((posting.traction for posting in self.person.career(self.today)[-1:]), "")

    def is_under(self, officer: User) -> bool:
        """Within the officer's units, and not the officer themselves."""
        return self.staff.user_id != officer.pk and staff_seen_by(officer).filter(pk=self.staff.pk).exists()

    def kinds_for(self, officer: User) -> list[str]:
        """What this officer may issue to this person."""
        if not officer.office or not self.is_under(officer):
            return []
        return [kind for kind in CERTIFICATE_KINDS if officer.office in self.issuers(kind)]

    def is_authority(self, user: User, certificate: Certificate) -> bool:
        """Whether the user's office answers for this kind of certificate."""
        offices = issuing.issuers(
            certificate.kind, self.figures, self.post, certificate.traction, renewal=True
        )
        if certificate.kind == "signal-maintainer":
            offices += self.figures["signal-maintainer.extenders"].offices
        return user.office in (*offices, *certificate.awaits.split()) and self.is_under(user)

    def actions_for(self, user: User, certificate: Certificate) -> list[Action]:
        """The endorsements that this user may make now."""
        fact, validity = self.fact(certificate), self.validity(certificate)
        if fact is None or validity is None or validity.status is Status.WITHDRAWN or not self.is_under(user):
            return []
        authority = self.is_authority(user, certificate)
        keeper = staff_in_charge(user).filter(pk=self.staff.pk).exists()
        suspended = open_suspension(fact, self.today) is not None
        current = validity.status is not Status.REPLACED
        signers = {certificate.entered_by_id if certificate.office else None}
        signers |= set(
            certificate.endorsements.filter(struck_at=None, action=Action.COUNTERSIGNED).values_list(
                "entered_by", flat=True
            )
        )
        allowed = {
            Action.COUNTERSIGNED: user.office in still_to_sign(fact, date.max) and user.pk not in signers,
            Action.EXTENDED: certificate.kind == "signal-maintainer"
            and user.office in self.figures["signal-maintainer.extenders"].offices
            and validity.status in (Status.VALID, Status.EXPIRED)
            and not any(endorsement.action == Action.EXTENDED for endorsement in fact.endorsements),
            Action.DECLARED: certificate.kind in ("push-trolley", "motor-trolley")
            and current
            and (authority or keeper),
            # Stopping someone is open to their supervisor; letting them work again is not.
            Action.SUSPENDED: current and not suspended and (authority or keeper),
            Action.REINSTATED: suspended and authority,
            Action.WITHDRAWN: current and authority,
        }
        return [action for action, may in allowed.items() if may]


def issue(officer: User, certificate: Certificate) -> Certificate:
    """Issue an unsaved certificate in the officer's name. Its number and countersigners are filled in."""
    with records_transaction():
        holder = Holder(certificate.staff)
        kind = certificate.kind
        if holder.staff.user_id == officer.pk:
            raise PermissionDenied(_("Nobody may issue a certificate to themselves."))
        if not holder.is_under(officer):
            raise PermissionDenied(_("This is outside the units in your charge."))
        if kind == "lp-technical" and not certificate.traction:
            certificate.traction = holder.traction or {"dme": "diesel", "dee-trso": "electric"}.get(
                officer.office, ""
            )
        offices = holder.issuers(kind, certificate.traction)
        if officer.office not in offices:
            raise PermissionDenied(
                _("This certificate is issued only by: %s.") % (office_names(offices) or "–")
            )
        if kind in FOR_ONE_SECTION and not certificate.section:
            raise ValidationError({"section": _("This certificate is for a named section.")})
        if kind == "pme" and not certificate.category:
            raise ValidationError({"category": _("Give the category that was passed.")})
        if kind == "gateman" and holder.figures.says("gateman.one-gate"):
            certificate.station = certificate.station or holder.staff.headquarters
        gate = certificate.station or holder.staff.headquarters
        place = facts.Place(gate.code, gate.zone.code, gate.kind, interlocked=gate.interlocked)
        certificate.awaits = " ".join(issuing.countersigners(kind, holder.figures, holder.post, place))
        certificate.office = officer.office
        certificate.issued_by = f"{officer.name}, {OFFICES[officer.office]}"
        if not certificate.number:
            series = f"{holder.figures.zone}/{kind.upper()}/{certificate.issued_on.year}/"
            certificate.number = (
                f"{series}{Certificate.objects.filter(number__startswith=series).count() + 1}"
            )
        return registers.append(officer, certificate, "issued")


def endorse(user: User, endorsement: Endorsement) -> Endorsement:
    with records_transaction():
        certificate, action = endorsement.certificate, endorsement.action
        holder = Holder(certificate.staff)
        validity = holder.validity(certificate)
        if validity is None or action not in holder.actions_for(user, certificate):
            raise PermissionDenied(_("You may not do that to this certificate as it now stands."))
        if action not in (Action.COUNTERSIGNED, Action.DECLARED) and not endorsement.reason.strip():
            raise ValidationError({"reason": _("Give the reason.")})
        fact = holder.fact(certificate)
        suspended = fact and open_suspension(fact, holder.today)
        if action == Action.REINSTATED and suspended and endorsement.on < suspended:
            raise ValidationError({"on": _("This is before the suspension began.")})
        lifted = certificate.endorsements.live().filter(action=Action.REINSTATED, on__gt=endorsement.on)
        if action == Action.SUSPENDED and lifted.exists():
            raise ValidationError({"on": _("This is before the last reinstatement, which would cancel it.")})
        if action == Action.EXTENDED and (ends := validity.term.valid_to):
            longest = last_good_day(ends + DAY, holder.figures.number("signal-maintainer.extension"))
            endorsement.until = endorsement.until or longest
            if not ends < endorsement.until <= longest:
                message = _("An extension runs from after %(ends)s to %(longest)s at most.")
                raise ValidationError(
                    {"until": message % {"ends": f"{ends:%d.%m.%Y}", "longest": f"{longest:%d.%m.%Y}"}}
                )
        endorsement.staff, endorsement.office = certificate.staff, user.office
        return registers.append(user, endorsement, action, endorsement.reason)


def strike_endorsement(user: User, endorsement: Endorsement, reason: str) -> None:
    """Striking out a suspension lets someone work again, so it takes the same authority as reinstating."""
    with records_transaction():
        if not Holder(endorsement.staff).is_authority(user, endorsement.certificate):
            raise PermissionDenied(
                _("Only an officer who answers for this certificate may strike that through.")
            )
        registers.strike_unchecked(user, endorsement, reason)


def awaiting(officer: User) -> QuerySet[Certificate]:
    """The certificates that wait for this officer's countersignature."""
    if not officer.office:
        return Certificate.objects.none()
    endorsements = Endorsement.objects.live().filter(certificate=OuterRef("pk"))
    return (
        Certificate.objects.live()
        .filter(
            kind="gateman",
            awaits__contains=officer.office,
            staff__in=staff_seen_by(officer).exclude(user=officer),
        )
        .exclude(Exists(endorsements.filter(action=Action.COUNTERSIGNED, office=officer.office)))
        .exclude(Exists(endorsements.filter(action=Action.WITHDRAWN)))
    )
