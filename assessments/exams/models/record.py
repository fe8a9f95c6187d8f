"""What instructors and officers decide about results."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessments.append_only import AppendOnly
from assessments.attempts.models import Attempt
from assessments.exams.models.papers import Paper
from assessments.exams.models.sittings import Candidate, Sitting
from assessments.questions.models import QuestionVersion
from training.accounts.models import User
from training.certificates.models import Certificate


class Ruling(AppendOnly):
    """In this paper, `version` is marked by `key`, or is void if there is none. The latest stands."""

    paper = models.ForeignKey(Paper, models.PROTECT, related_name="rulings")
    version = models.ForeignKey(QuestionVersion, models.PROTECT, related_name="+")
    key = models.ForeignKey(QuestionVersion, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"ruling on version {self.version_id}"


class Overruling(AppendOnly):
    """Sets a simulator finding aside, or restores it. The debrief keeps the finding and the first score."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="overrulings")
    finding = models.PositiveSmallIntegerField()  # its place among the result's findings
    restores = models.BooleanField(default=False)
    reason = models.CharField(max_length=300)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"overruling of finding {self.finding}"


class LogEntry(AppendOnly):
    class Action(models.TextChoices):
        PUBLISHED = "published", _("Published")
        UNPUBLISHED = "unpublished", _("Taken back to draft")
        WINDOW = "window", _("Closing time changed")
        MINUTES = "minutes", _("Extra minutes changed")
        ATTEMPTS = "attempts", _("Extra attempts changed")
        MARKED = "marked", _("Written answer marked")
        VOIDED = "voided", _("Question voided")
        REGRADED = "regraded", _("Question regraded")
        OVERRULED = "overruled", _("Finding overruled")
        RESTORED = "restored", _("Finding restored")
        RELEASED = "released", _("Result released")
        PROPOSED = "proposed", _("Certificate proposed")
        WITHDRAWN = "withdrawn", _("Proposal withdrawn")
        DECLINED = "declined", _("Proposal declined")
        ISSUED = "issued", _("Certificate issued")
        DOUBTED = "doubted", _("Certificate in doubt")
        UPHELD = "upheld", _("Certificate rests on a pass again")
        STRUCK = "struck", _("Certificate struck through")

    paper = models.ForeignKey(Paper, models.PROTECT, related_name="log")
    at = models.DateTimeField(default=timezone.now)
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: the site itself
    action = models.CharField(max_length=12, choices=Action.choices)
    about = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    changes = models.JSONField(default=list)  # of `regrading.Change`

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.action}: {self.about}"


class Proposal(models.Model):
    """A certificate that a released pass asks for, with `sitting` as its evidence."""

    class State(models.TextChoices):
        OPEN = "open", _("Awaits the officer")
        DECLINED = "declined", _("Declined")
        ISSUED = "issued", _("Issued")
        DOUBTED = "doubted", _("Issued, now in doubt")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        STRUCK = "struck", _("Struck through")

    ENDED = (State.WITHDRAWN, State.STRUCK)

    candidate = models.ForeignKey(Candidate, models.PROTECT, related_name="proposals")
    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="proposals")
    state = models.CharField(max_length=10, choices=State.choices, default=State.OPEN, db_index=True)
    certificate = models.OneToOneField(Certificate, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["candidate"],
                condition=~models.Q(state__in=["withdrawn", "struck"]),
                name="one_proposal_at_a_time",
            ),
            models.CheckConstraint(
                name="proposal_has_certificate_once_issued",
                condition=models.Q(state__in=["issued", "doubted", "struck"], certificate__isnull=False)
                | models.Q(state__in=["open", "declined", "withdrawn"], certificate__isnull=True),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.candidate}: {self.candidate.paper.get_certificate_kind_display()}"
