"""How a higher app says what a certificate rests on, and that it has come into doubt."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.db.models import QuerySet

from training.accounts.access import staff_seen_by
from training.models import Certificate, Staff, User


@dataclass(frozen=True)
class Remark:
    text: str
    url: str


Evidence = Callable[[Certificate], Iterable[Remark]]
Doubts = Callable[[User, QuerySet[Staff]], Iterable[Remark]]
_sources: dict[Evidence, Doubts] = {}


def register_evidence(evidence: Evidence, doubts: Doubts) -> None:
    """`doubts(viewer, staff)` is given only staff whose records the viewer may see."""
    _sources[evidence] = doubts


def evidence_for(certificate: Certificate) -> list[Remark]:
    return [remark for source in _sources for remark in source(certificate)]


def doubts_for(viewer: User, member: Staff | None = None) -> list[Remark]:
    """About one person's certificates, or those of everyone whom the viewer sees."""
    staff = staff_seen_by(viewer).filter(pk=member.pk) if member else staff_seen_by(viewer)
    return [remark for source in _sources.values() for remark in source(viewer, staff)]
