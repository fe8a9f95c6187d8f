"""Which questions are one person's to study."""

from dataclasses import dataclass

from django.db.models import QuerySet
from django.utils import timezone
from django_stubs_ext import StrOrPromise

from assessments.attempts.selectors import results_of
from assessments.classroom.models import Batch
from assessments.classroom.selectors import batches_of
from assessments.posts import POST_TITLES, SM
from assessments.questions.content import Kind
from assessments.questions.models import QuestionVersion
from assessments.questions.selectors import studiable
from assessments.questions.topics import LOCAL_TOPICS
from training.models import User
from training.rules import posts

_SIMULATED = {
    posts.SM: SM,
    posts.LP: "lp",
    posts.ALP: "lp",
    posts.GUARD: "guard",
    posts.POINTSMAN: "pointsman",
    posts.SHUNTING_MASTER: "pointsman",
    posts.TRAFFIC_GATEMAN: "gateman",
    posts.ENGINEERING_GATEMAN: "gateman",
}


@dataclass(frozen=True)
class Syllabus:
    post: str
    zone: str  # "" while it is not known, which leaves out every zone's own rules
    headquarters: str = ""

    @property
    def post_title(self) -> StrOrPromise:
        return POST_TITLES[self.post]

    def questions(self, topic: str = "") -> QuerySet[QuestionVersion]:
        """Written answers are left out, since nobody is there to mark them."""
        return studiable(topic=topic, post=self.post, zone=self.zone).exclude(kind=Kind.WRITTEN)

    def is_elsewhere(self, topic: str) -> bool:
        return LOCAL_TOPICS.get(topic, self.headquarters) != self.headquarters


def _own_zone(person: User, batch: Batch | None) -> str:
    if staff := getattr(person, "staff", None):
        return str(staff.headquarters.zone.code)
    return batch.zone.code if batch and batch.zone else ""


def _latest_batch(person: User) -> Batch | None:
    return batches_of(person).order_by("-ends_on").first()


def fixed_zone(person: User) -> str:
    """That of their record, or else of their batch. Only a person with neither chooses one."""
    return _own_zone(person, _latest_batch(person))


def syllabus_of(person: User) -> Syllabus:
    staff, batch = getattr(person, "staff", None), _latest_batch(person)
    chosen = getattr(person, "study_preference", None)
    held = staff and posts.post_of(staff.designation)
    post = (
        (chosen and chosen.post)
        or (batch and batch.ends_on >= timezone.localdate() and batch.course.post)
        or (held and _SIMULATED.get(held))
        or (batch and batch.course.post)
        or results_of(person).values_list("post", flat=True).first()
        or SM
    )
    zone = _own_zone(person, batch) or (chosen.zone if chosen else "")
    return Syllabus(post, zone, staff.headquarters.code if staff else "")


def syllabus_in(batch: Batch, person: User) -> Syllabus:
    """For an assignment: the course's post, but still the person's own zone."""
    chosen = getattr(person, "study_preference", None)
    zone = _own_zone(person, batch) or fixed_zone(person) or (chosen.zone if chosen else "")
    return Syllabus(batch.course.post, zone)
