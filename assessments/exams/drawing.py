"""Fills a paper's lines from the bank."""

from collections.abc import Collection, Sequence

from django.db.models import QuerySet

from assessments.exams.models import Line, Paper, Part
from assessments.questions.content import Kind
from assessments.questions.dealing import shuffled
from assessments.questions.models import QuestionVersion
from assessments.questions.selectors import examinable
from assessments.questions.topics import LOCAL_TOPICS


def lines_of(paper: Paper) -> list[Line]:
    lines = Line.objects.filter(part__paper=paper).select_related("part")
    return list(lines.defer("exercise_text", "station_text"))


def on_offer(part: Part) -> QuerySet[QuestionVersion]:
    """The approved questions of the part's kind, for the course's post and the paper's zone."""
    paper = part.paper
    versions = examinable(post=paper.batch.course.post, zone=paper.zone.code if paper.zone else "")
    written = part.kind == Part.Kind.WRITTEN
    return versions.filter(kind=Kind.WRITTEN) if written else versions.exclude(kind=Kind.WRITTEN)


def pool_now(line: Line) -> list[int]:
    if line.exercise:
        return []
    versions = on_offer(line.part)
    if line.question_id:
        versions = versions.filter(question=line.question_id)
    elif line.topic:
        versions = versions.filter(question__topic=line.topic)
    else:
        versions = versions.exclude(question__topic__in=LOCAL_TOPICS)
    return list(versions.values_list("pk", flat=True))


def draw(lines: Sequence[Line], seed: str, avoid: Sequence[Collection[int]] = ()) -> dict[int, list[int]]:
    """The versions for each line, by its key; none twice. A line comes short if its pool runs out.

    Pools nest (a question, its topic, the bank) or lie apart, so serving the narrowest first fills every
    paper that can be filled. Versions in `avoid` are a last resort, the first collection's most of all.
    """
    taken: set[int] = set()
    drawn = {}
    for line in sorted(lines, key=lambda line: (not line.question_id, not line.topic)):
        free = shuffled((key for key in line.pool if key not in taken), seed)
        free.sort(key=lambda key: [key in unwanted for unwanted in avoid])
        drawn[line.pk] = free[: line.count]
        taken.update(drawn[line.pk])
    return drawn
