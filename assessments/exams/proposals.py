"""Keeps a candidate's proposed certificate in step with their released results."""

from django.db.models import Q
from django.urls import reverse

from assessments.exams import suspending
from assessments.exams.models import Candidate, LogEntry, Outcome, Proposal
from training.models import Notice, Role, User
from training.notices.models import pack
from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.requirement import State as Standing
from training.rules.words import words as _

State, Action = Proposal.State, LogEntry.Action


def follow_results(candidate: Candidate, actor: User | None = None, reason: str = "") -> None:
    """Under the candidate's lock. `actor` and `reason` are those of a correction, if it was one."""
    if not candidate.paper.certificate_kind:
        return
    passes = list(candidate.sittings.filter(outcome=Outcome.PASSED, released_at__isnull=False))
    proposal = candidate.proposals.exclude(state__in=Proposal.ENDED).first()
    if proposal and proposal.certificate and proposal.certificate.struck_at:  # in the register itself
        if proposal.sitting in passes and proposal.state == State.ISSUED:
            return
        move(proposal, State.STRUCK, Action.STRUCK, proposal.certificate.struck_by)
        proposal = None
    if proposal is None:
        if passes:
            _log(candidate.proposals.create(sitting=passes[0]), Action.PROPOSED)
    elif passes:
        if proposal.sitting not in passes:
            proposal.sitting = passes[0]
            proposal.save(update_fields=["sitting"])
        if proposal.certificate and proposal.state == State.DOUBTED:
            suspending.reinstate(actor, proposal.certificate, reason)
            move(proposal, State.ISSUED, Action.UPHELD)
    elif proposal.state == State.OPEN:
        move(proposal, State.WITHDRAWN, Action.WITHDRAWN)
    elif proposal.certificate and proposal.state == State.ISSUED:
        suspending.suspend(actor, proposal.certificate, reason)
        _warn(proposal, move(proposal, State.DOUBTED, Action.DOUBTED))


def _log(proposal: Proposal, action: str, actor: User | None = None, reason: str = "") -> LogEntry:
    candidate = proposal.candidate
    return candidate.paper.log.create(by=actor, action=action, about=str(candidate), reason=reason)


def move(
    proposal: Proposal, state: str, action: str, actor: User | None = None, reason: str = ""
) -> LogEntry:
    proposal.state = state
    proposal.save()
    return _log(proposal, action, actor, reason)


def _warn(proposal: Proposal, entry: LogEntry) -> None:
    """Tells the officer who issued it, and each supervisor of the holder."""
    certificate = proposal.certificate
    assert certificate
    unit = certificate.staff.headquarters
    over = Q(stations=unit) | Q(divisions=unit.division_id or 0) | Q(zones=unit.zone_id)
    readers = User.objects.filter((over & Q(role=Role.SUPERVISOR)) | Q(pk=certificate.entered_by_id or 0))
    words = _("%(name)s no longer has the pass on which this certificate was issued: %(kind)s, %(number)s.")(
        name=str(certificate.staff), kind=CERTIFICATE_KINDS[certificate.kind].title, number=certificate.number
    )
    Notice.objects.bulk_create(
        Notice(
            key=f"doubt|{entry.pk}|{reader.pk}",
            user=reader,
            state=Standing.NOT_FIT,
            words=pack(words),
            path=reverse("exams:proposal", args=[proposal.pk]),
        )
        for reader in readers.distinct()
    )
