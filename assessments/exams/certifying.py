"""Who sees a proposed certificate, and what an officer decides about it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext

from assessments.exams import proposals, suspending
from assessments.exams.locks import lock_candidate
from assessments.exams.models import LogEntry, Proposal
from assessments.exams.models.papers import examined_kinds
from training.accounts.access import staff_seen_by
from training.certificates import services as certificates
from training.certificates.services import Holder
from training.fitness.loading import figures_by_zone
from training.models import Certificate, Endorsement, Staff, User, Zone
from training.rules.figures import Figures

State, Action = Proposal.State, LogEntry.Action


def listed() -> QuerySet[Proposal]:
    return Proposal.objects.select_related(
        "candidate__paper", "candidate__user__staff", "sitting", "certificate"
    )


def in_doubt() -> QuerySet[Proposal]:
    """Certificates that are still in the register, though their pass is gone."""
    withdrawn = Endorsement.objects.live().filter(
        certificate=OuterRef("certificate"), action=Endorsement.Action.WITHDRAWN
    )
    return listed().filter(state=State.DOUBTED, certificate__struck_at=None).exclude(Exists(withdrawn))


def seen_by(user: User) -> QuerySet[Proposal]:
    """Those of the staff in an officer's or a supervisor's units."""
    if not user.sees_records:
        return Proposal.objects.none()
    return listed().filter(candidate__user__staff__in=staff_seen_by(user)).exclude(candidate__user=user)


def doubts_for(user: User) -> QuerySet[Proposal]:
    return in_doubt().filter(pk__in=seen_by(user).values("pk"))


def awaiting(officer: User) -> QuerySet[Proposal]:
    """The open proposals of the kinds that this office issues in the holder's zone."""
    if not officer.office:
        return Proposal.objects.none()
    theirs = Q(pk__in=[])
    changed = figures_by_zone()
    for zone in Zone.objects.values_list("code", flat=True):
        own = changed.get(zone) or Figures(zone)
        kinds = [
            kind for kind, _title in examined_kinds() if officer.office in own[f"{kind}.issuers"].offices
        ]
        in_zone = Q(candidate__user__staff__headquarters__zone__code=zone)
        theirs |= in_zone & Q(candidate__paper__certificate_kind__in=kinds)
    return seen_by(officer).filter(theirs, state=State.OPEN)


def staff_of(proposal: Proposal) -> Staff | None:
    return Staff.objects.filter(user=proposal.candidate.user_id).first()


def may_issue(officer: User, proposal: Proposal) -> bool:
    staff = staff_of(proposal) if officer.office else None
    return staff is not None and proposal.candidate.paper.certificate_kind in Holder(staff).kinds_for(officer)


def may_strike(user: User, certificate: Certificate) -> bool:
    holder = Holder(certificate.staff)
    return holder.is_authority(user, certificate) or (user.is_administrator and holder.is_under(user))


@contextmanager
def _deciding(proposal: Proposal, state: str) -> Iterator[Proposal]:
    with transaction.atomic():
        lock_candidate(proposal.candidate_id)  # before the records' lock, as in a regrade
        stored = Proposal.objects.get(pk=proposal.pk)
        if stored.state != state:
            cause = gettext("Nothing was done. The proposal now stands as: %s.")
            raise ValidationError(cause % stored.get_state_display())
        yield stored


def issue(officer: User, proposal: Proposal, certificate: Certificate) -> Certificate:
    """`certificate` is unsaved, and brings the officer's particulars: its dates, number and place."""
    with _deciding(proposal, State.OPEN) as proposal:
        staff, paper, sitting = staff_of(proposal), proposal.candidate.paper, proposal.sitting
        if staff is None:
            raise PermissionDenied
        sat_on = timezone.localdate(sitting.submitted_at)
        if certificate.issued_on < sat_on:
            raise ValidationError({"issued_on": gettext("This is before the examination.")})
        certificate.staff, certificate.kind = staff, paper.certificate_kind
        certificate.course = f"{paper.title}, {sat_on:%d.%m.%Y} ({sitting.code})"
        proposal.certificate = certificates.issue(officer, certificate)
        proposals.move(proposal, State.ISSUED, Action.ISSUED, officer)
    return certificate


def decline(officer: User, proposal: Proposal, reason: str) -> None:
    with _deciding(proposal, State.OPEN) as proposal:
        if not may_issue(officer, proposal):
            raise PermissionDenied
        proposals.move(proposal, State.DECLINED, Action.DECLINED, officer, reason)


def strike(user: User, proposal: Proposal, reason: str) -> None:
    """Unlike a withdrawal, this leaves the person with whatever they held before."""
    with _deciding(proposal, State.DOUBTED) as proposal:
        if not (proposal.certificate and may_strike(user, proposal.certificate)):
            raise PermissionDenied
        suspending.strike(user, proposal.certificate, reason)
        proposals.move(proposal, State.STRUCK, Action.STRUCK, user, reason)
