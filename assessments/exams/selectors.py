"""Reads of papers and sittings, with who may see them. Call `sittings.settle` before showing a result."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from uuid import UUID

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.classroom.selectors import batches_of, batches_run_by, is_enrolled, roll_of, staff_no_of
from assessments.exams import certifying
from assessments.exams.models import GRACE, Candidate, Item, Outcome, Paper, Proposal, Sitting
from assessments.exams.models.sittings import FINAL
from assessments.exams.scoring import keys_of
from assessments.questions.content import Kind
from training.accounts.models import User
from training.extensions import may_see_results


def _sittings() -> QuerySet[Sitting]:
    return Sitting.objects.select_related("candidate__paper", "candidate__user")


def sittings_of(paper: Paper) -> QuerySet[Sitting]:
    return _sittings().filter(candidate__paper=paper)


def sittings_by(person: User) -> QuerySet[Sitting]:
    return _sittings().filter(candidate__user=person)


def under_way(sittings: QuerySet[Sitting]) -> QuerySet[Sitting]:
    return sittings.filter(submitted_at=None, deadline__gt=timezone.now() - GRACE)


def in_examination(user: User) -> bool:
    """Whether they have a paper open, during which nothing that gives answers should be shown."""
    return under_way(Sitting.objects.filter(candidate__user=user)).exists()


def papers_run_by(user: User) -> QuerySet[Paper]:
    """Nobody runs a paper that they may sit, or have sat."""
    papers = Paper.objects.filter(batch__in=batches_run_by(user)).exclude(batch__in=batches_of(user))
    return papers.exclude(pk__in=sittings_by(user).values("candidate__paper")).select_related("batch")


def may_run(user: User, paper: Paper) -> bool:
    return papers_run_by(user).filter(pk=paper.pk).exists()


def paper_to_run(user: User, pk: int) -> Paper:
    return get_object_or_404(papers_run_by(user), pk=pk)


def papers_set_for(person: User) -> QuerySet[Paper]:
    theirs = Q(batch__in=batches_of(person)) | Q(pk__in=sittings_by(person).values("candidate__paper"))
    return Paper.objects.filter(theirs, published_at__isnull=False).select_related("batch")


def coming_papers(person: User) -> list[Paper]:
    """Those that are open or yet to open and that `person` has not submitted, soonest first."""
    on_roll = Paper.objects.filter(batch__enrolments__user=person, batch__enrolments__withdrawn_at=None)
    papers = list(
        on_roll.filter(published_at__isnull=False, closes_at__gt=timezone.now()).order_by("opens_at")
    )
    if not papers:
        return []
    submitted = Sitting.objects.filter(candidate__user=person, submitted_at__isnull=False)
    done = set(submitted.values_list("candidate__paper", flat=True))
    return [paper for paper in papers if paper.pk not in done]


def own_sitting(user: User, key: UUID) -> Sitting:
    return get_object_or_404(Sitting, pk=key, candidate__user=user)


def sitting_seen_by(viewer: User, key: UUID) -> Sitting:
    """Beyond the candidate and the paper's instructors, only a released result exists."""
    sitting = get_object_or_404(_sittings(), pk=key)
    person = sitting.candidate.user
    if viewer == person or may_run(viewer, sitting.paper):
        return sitting
    is_evidence = certifying.seen_by(viewer).filter(sitting=sitting)
    if sitting.released_at and (may_see_results(viewer, person) or is_evidence.exists()):
        return sitting
    raise Http404


def is_over(paper: Paper) -> bool:
    return paper.stage == "closed" and not under_way(sittings_of(paper)).exists()


def keys_are_out(paper: Paper) -> bool:
    """Whether any candidate may see the right answers."""
    released = sittings_of(paper).filter(released_at__isnull=False)
    return paper.shows_answers and is_over(paper) and released.exists()


def why_not_start(candidate: Candidate, earlier: Sequence[Sitting]) -> str:
    paper = candidate.paper
    if any(each.released_at and each.outcome == Outcome.PASSED for each in earlier):
        return _("You have passed this paper.")
    if not is_enrolled(candidate.user, paper.batch):
        return _("You are no longer on this batch’s roll.")
    if paper.stage != "open":
        return _("The paper has closed.") if paper.stage == "closed" else _("The paper is not open yet.")
    if len(earlier) >= paper.attempts + candidate.extra_attempts:
        return _("You have no attempts left.")
    return ""


def written_answers(paper: Paper) -> QuerySet[Item]:
    """Those that need a marker, whether or not they have had one."""
    void = [version for version, key in keys_of(paper).items() if key is None]
    graded = sittings_of(paper).exclude(outcome="")
    items = Item.objects.filter(sitting__in=graded, version__kind=Kind.WRITTEN, response__isnull=False)
    return items.exclude(version__in=void)


@dataclass
class Standing:
    """Where one candidate stands in one paper. With `released_only`, as the candidate may know it."""

    candidate: Candidate  # not saved, if they have neither sat nor had an allowance
    sittings: Sequence[Sitting]
    released_only: bool = False
    proposal: Proposal | None = None

    def state_of(self, sitting: Sitting) -> str:
        if not sitting.submitted_at:
            return Outcome.SITTING
        known = sitting.released_at or not self.released_only
        return sitting.outcome if known and sitting.outcome else Outcome.PENDING

    @property
    def counted(self) -> Sitting | None:
        """A pass counts; failing that, whatever is still undecided; failing that, the best marks."""
        order: list[str] = [Outcome.FAILED, Outcome.PENDING, Outcome.SITTING, Outcome.PASSED]

        def rank(sitting: Sitting) -> tuple[int, Decimal | int]:
            state = self.state_of(sitting)
            return order.index(state), sitting.percent if state in FINAL else sitting.number

        return max(self.sittings, key=rank, default=None)

    @property
    def state(self) -> str:
        if counted := self.counted:
            return self.state_of(counted)
        return Outcome.ABSENT if self.candidate.paper.stage == "closed" else Outcome.NOT_STARTED

    @property
    def result(self) -> Sitting | None:
        return self.counted if self.state in FINAL else None

    @property
    def staff_no(self) -> str:
        return staff_no_of(self.candidate.user)


def standing_of(person: User, paper: Paper) -> Standing:
    candidate = paper.candidates.filter(user=person).first() or Candidate(paper=paper, user=person)
    return Standing(candidate, list(sittings_of(paper).filter(candidate__user=person)), released_only=True)


def standings(paper: Paper) -> list[Standing]:
    """Everyone who was on the roll before the paper closed, and anyone else who sat it; by name."""
    sat = defaultdict(list)
    for sitting in sittings_of(paper):
        sat[sitting.candidate.user_id].append(sitting)
    known = {each.user_id: each for each in paper.candidates.all()}
    proposed = {each.candidate_id: each for each in Proposal.objects.filter(candidate__paper=paper)}
    on_roll = roll_of(paper.batch).filter(enrolled_at__lte=paper.closes_at).values("user")
    found = []
    for person in User.objects.filter(Q(pk__in=on_roll) | Q(pk__in=sat)).select_related(
        "staff", "class_account"
    ):
        candidate = known.get(person.pk) or Candidate(paper=paper)
        candidate.user = person
        found.append(Standing(candidate, sat[person.pk], proposal=proposed.get(candidate.pk)))
    return found
