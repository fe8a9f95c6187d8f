"""What examinations add to the pages of staff records."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from assessments.exams import certifying, selectors
from assessments.exams.models import Outcome, Proposal
from assessments.exams.sittings import settle
from training.certificates.evidence import Remark
from training.extensions import TimelineEntry
from training.models import Certificate, Staff, User


def timeline_of(person: User) -> Iterator[TimelineEntry]:
    settle(selectors.sittings_by(person))
    for sitting in selectors.sittings_by(person).filter(released_at__isnull=False):
        assert sitting.submitted_at
        yield TimelineEntry(
            sitting.submitted_at,
            _("Examination: %s") % sitting.paper,
            f"{sitting.get_outcome_display()}, {sitting.percent}%",
            sitting.get_absolute_url(),
            "good" if sitting.outcome == Outcome.PASSED else "bad",
        )


def evidence_for(certificate: Certificate) -> Iterator[Remark]:
    for proposal in certifying.listed().filter(certificate=certificate):
        sitting = proposal.sitting
        text = f"{proposal.candidate.paper}: {sitting.get_outcome_display()}, {sitting.percent}%"
        yield Remark(text, sitting.get_absolute_url())


def doubt_about(proposal: Proposal, viewer: User) -> Remark:
    assert proposal.certificate
    text = _(
        "%(name)s no longer has the pass on which this certificate was issued: %(kind)s, %(number)s."
    ) % {
        "name": proposal.certificate.staff,
        "kind": proposal.certificate.get_kind_display(),
        "number": proposal.certificate.number,
    }
    own = proposal.candidate.user == viewer
    return Remark(
        text, proposal.sitting.get_absolute_url() if own else reverse("exams:proposal", args=[proposal.pk])
    )


def doubts_about(viewer: User, staff: QuerySet[Staff]) -> Iterator[Remark]:
    for proposal in certifying.in_doubt().filter(certificate__staff__in=staff):
        yield doubt_about(proposal, viewer)


def waiting_for(user: User) -> int:
    """The figure beside the navigation link: certificates to decide on, or papers to sit."""
    if user.sees_records:
        return certifying.awaiting(user).count() + certifying.doubts_for(user).count()
    return sum(paper.stage == "open" for paper in selectors.coming_papers(user))
