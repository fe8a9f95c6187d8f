"""Every write to the bank."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext as _

from assessments.posts import POST_TITLES
from assessments.questions.content import Content, ContentError, tidied
from assessments.questions.models import Approval, Origin, Picture, Question, QuestionVersion
from assessments.questions.pictures import store_picture
from assessments.questions.topics import LONGEST_TOPIC
from training.accounts.models import User
from training.organisation.models import Zone

__all__ = [
    "add_many",
    "add_question",
    "approve",
    "file_under",
    "may_write",
    "new_version",
    "refile",
    "retire",
    "revise",
    "store_picture",
]


def may_write(actor: User | None) -> None:
    """Nobody is the command line."""
    if actor and not (actor.is_instructor or actor.is_administrator):
        raise PermissionDenied


def file_under(question: Question, topic: str, zone: str, posts: Iterable[str]) -> None:
    """Checks and sets, but does not save."""
    topic, posts = " ".join(tidied(topic).split()), set(posts)
    if not 0 < len(topic) <= LONGEST_TOPIC:
        raise ContentError(_("Give a topic of at most %s characters.") % LONGEST_TOPIC)
    if unknown := sorted(posts - set(POST_TITLES)):
        raise ContentError(_("There is no post “%s”.") % unknown[0])
    known = Zone.objects.filter(code__iexact=tidied(zone)).first() if zone else None
    if zone and not known:
        raise ContentError(_("There is no zone “%s”.") % zone)
    question.topic, question.zone = topic, known.code if known else ""
    question.posts = " ".join(post for post in POST_TITLES if post in posts)


def new_version(
    question: Question, number: int, content: Content, author: User | None, *, imported: bool = False
) -> QuestionVersion:
    """Not yet saved."""
    if content.picture and not Picture.objects.filter(key=content.picture).exists():
        raise ContentError(_("The picture is not stored. Choose it again."))
    texts = [content.text, *(words for option in content.options for words in (option.words, option.match))]
    folded = " ".join([content.rule, *(f"{words.en} {words.hi}" for words in texts)]).casefold()
    return QuestionVersion(
        question=question,
        number=number,
        kind=content.kind,
        data=content.as_stored(),
        folded=folded,
        author=author,
        imported=imported,
    )


@transaction.atomic
def add_question(
    actor: User | None,
    content: Content,
    *,
    topic: str,
    zone: str = "",
    posts: Iterable[str] = (),
    origin: str = Origin.OWN,
    for_study: bool = False,
    code: str = "",
) -> Question:
    may_write(actor)
    question = Question(origin=origin, for_study=for_study)
    question.code = code or question.code
    file_under(question, topic, zone, posts)
    question.save()
    question.current = new_version(question, 1, content, actor)
    question.current.save()
    question.save(update_fields=["current"])
    return question


@transaction.atomic
def add_many(actor: User | None, new: list[tuple[Question, Content]], *, imported: bool = False) -> None:
    """The questions are filed already, and not yet saved."""
    may_write(actor)
    Question.objects.bulk_create(question for question, _content in new)
    QuestionVersion.objects.bulk_create(
        new_version(question, 1, content, actor, imported=imported) for question, content in new
    )
    first = QuestionVersion.objects.filter(question=OuterRef("pk")).values("pk")
    Question.objects.filter(current=None).update(current=Subquery(first))


@transaction.atomic
def revise(
    actor: User | None, question: Question, content: Content, *, anew: bool = False, imported: bool = False
) -> QuestionVersion:
    """Adds a version, which is not yet approved. The same content adds none, unless `anew`."""
    may_write(actor)
    current = Question.objects.select_for_update().get(pk=question.pk).current
    assert current
    if anew or current.content != content:
        current = new_version(question, current.number + 1, content, actor, imported=imported)
        current.save()
        Question.objects.filter(pk=question.pk).update(current=current)
    question.current = current
    return current


def refile(
    actor: User | None, question: Question, *, topic: str, zone: str, posts: Iterable[str], for_study: bool
) -> None:
    may_write(actor)
    file_under(question, topic, zone, posts)
    question.for_study = for_study
    question.save(update_fields=["topic", "zone", "posts", "for_study"])


def approve(actor: User, version: QuestionVersion) -> None:
    """Only an instructor does. It is the version that they read, whatever has been written since."""
    if not actor.is_instructor:
        raise PermissionDenied
    version.approval = Approval.objects.get_or_create(version=version, defaults={"by": actor})[0]


def retire(actor: User | None, question: Question, *, retired: bool = True) -> None:
    """It leaves new papers and self-study. Papers already dealt keep it."""
    may_write(actor)
    question.retired = retired
    question.save(update_fields=["retired"])
