"""Stops a certificate whose pass is lost, by the register's own suspension, and lifts that again.

Both are dated today, so what the records said of an earlier day stays as it was.
"""

from django.db.models import Q, QuerySet

from training.audit.trail import records_transaction
from training.certificates.services import Action, Holder
from training.models import Certificate, Endorsement, User
from training.registers import services as registers
from training.rules.validity import Status, open_suspension

# These begin the reason, and tell such an endorsement from one that a person chose to make.
_BEGINS = {
    Action.SUSPENDED: "Examination result corrected, and no longer a pass.",
    Action.REINSTATED: "Examination result is a pass again.",
}


def _automatic() -> Q:
    kinds = (Q(action=action, reason__startswith=words) for action, words in _BEGINS.items())
    return Q(*kinds, _connector=Q.OR) & Q(office="")


def _endorsements(certificate: Certificate) -> QuerySet[Endorsement]:
    return Endorsement.objects.live().filter(certificate=certificate).order_by("pk")


def _endorse(actor: User | None, holder: Holder, certificate: Certificate, action: Action, why: str) -> None:
    reason = f"{_BEGINS[action]} {why}".strip()[:300]
    entry = Endorsement(
        staff=holder.staff, certificate=certificate, action=action, on=holder.today, reason=reason
    )
    registers.append(actor, entry, action, reason)


def suspend(actor: User | None, certificate: Certificate, why: str) -> None:
    """A withdrawn one counts for nothing already, and nobody could lift a suspension of it."""
    with records_transaction():
        holder = Holder(certificate.staff)
        validity = holder.validity(certificate)
        if validity and validity.status is not Status.WITHDRAWN:
            _endorse(actor, holder, certificate, Action.SUSPENDED, why)


def reinstate(actor: User | None, certificate: Certificate, why: str) -> None:
    """A reinstatement lifts every suspension, so where a person has made one it is left to an officer."""
    with records_transaction():
        holder = Holder(certificate.staff)
        fact = holder.fact(certificate)
        if fact is None or open_suspension(fact, holder.today) is None:
            return
        chosen = _endorsements(certificate).filter(action=Action.SUSPENDED).exclude(_automatic())
        chosen = chosen.exclude(until__lt=holder.today)
        if lifted := _endorsements(certificate).filter(action=Action.REINSTATED).last():
            chosen = chosen.filter(Q(on__gt=lifted.on) | Q(on=lifted.on, pk__gt=lifted.pk))
        if not chosen.exists():
            _endorse(actor, holder, certificate, Action.REINSTATED, why)


def strike(actor: User, certificate: Certificate, reason: str) -> None:
    """With the endorsements that mean nothing without it. Any other stands in the way, as in the register."""
    with records_transaction():
        for endorsement in _endorsements(certificate).filter(_automatic() | Q(action=Action.COUNTERSIGNED)):
            registers.strike_unchecked(actor, endorsement, reason)
        registers.strike_unchecked(actor, certificate, reason)
